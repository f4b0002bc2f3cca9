package org.rueda.engine.risk.scenario;

import java.util.ArrayList;
import java.util.List;
import java.util.function.LongUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.risk.pricing.Option;

/** What one unit of a series, held, loses in each scenario. One serves every position in the series. */
public final class RiskArray {

    /**
     * All that an array follows from.
     *
     * @param option null for a future or a forward
     * @param priceMicros that of the future or the forward's underlying, or of what the option is on
     */
    public record Inputs(Scenarios scenarios, @Nullable Option option, long priceMicros, long volatilityPpm) {}

    private final Inputs inputs;
    private final long valueMicros;
    private final long[] losses = new long[Scenarios.COUNT];

    public RiskArray(Inputs inputs) {
        this.inputs = inputs;
        Scenarios scenarios = inputs.scenarios;
        Option option = inputs.option;
        List<LongUnaryOperator> byVolatility = new ArrayList<>();
        for (int sign = -1; sign <= 1; sign++) {
            byVolatility.add(
                    option == null
                            ? LongUnaryOperator.identity()
                            : option.at(scenarios.movedVolatilityPpm(sign, inputs.volatilityPpm))::valueMicros);
        }
        valueMicros = byVolatility.get(1).applyAsLong(inputs.priceMicros);
        for (int scenario = 0; scenario < losses.length; scenario++) {
            losses[scenario] = valueMicros
                    - byVolatility
                            .get(1 + Scenarios.volatilitySign(scenario))
                            .applyAsLong(scenarios.movedMicros(scenario, inputs.priceMicros));
        }
    }

    public Inputs inputs() {
        return inputs;
    }

    /** An option's value by the model, or else the price that the scenarios move. */
    public long valueMicros() {
        return valueMicros;
    }

    /** In full, whatever the scenario's weight. */
    public long lossMicros(int scenario) {
        return losses[scenario];
    }

    /** What an option counts at in the exchange: the worse, for its owner, of its close and its model value. */
    public long prudentMicros(long closeMicros, boolean isHeld) {
        return isHeld ? Math.min(closeMicros, valueMicros) : Math.max(closeMicros, valueMicros);
    }
}
