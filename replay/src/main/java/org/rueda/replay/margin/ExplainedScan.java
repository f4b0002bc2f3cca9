package org.rueda.replay.margin;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.rueda.engine.money.Decimals;
import org.rueda.engine.money.Micros;
import org.rueda.engine.risk.scenario.Holding;
import org.rueda.engine.risk.scenario.RiskArray;
import org.rueda.engine.risk.scenario.Scan;
import org.rueda.engine.risk.scenario.Scenarios;
import org.rueda.engine.risk.strategy.Leg;

/** Scenario margin in words and numbers. It is one group, as all of an underlying's series are charged together. */
final class ExplainedScan {

    private ExplainedScan() {}

    static ExplainedGroup of(Scan scan, Function<Leg, String> names) {
        int worst = scan.worst();
        List<String> legs = new ArrayList<>();
        BigDecimal apart = BigDecimal.ZERO;
        long lots = 0;
        for (Holding holding : scan.holdings()) {
            Leg leg = holding.leg();
            legs.add(ExplainedGroup.leg(leg, leg.lots(), names) + ": " + outcome(holding.loss(worst)) + " in the worst"
                    + (holding.isOption() ? valuation(holding) : ""));
            apart = apart.add(Scan.of(scan.scenarios(), List.of(holding)).margin());
            lots += Math.abs(leg.lots());
        }
        String formula = "max(max(%s + %s, %s) %s %s, 0)"
                .formatted(
                        Decimals.text(scan.scan()),
                        Decimals.text(scan.calendar()),
                        Decimals.text(scan.minimum()),
                        scan.value().signum() < 0 ? "+" : "-",
                        Decimals.text(scan.value().abs()));
        return new ExplainedGroup(
                "scenarios", lots, legs, formula, terms(scan), "Rueda's scenarios", scan.margin(), apart);
    }

    private static List<String> terms(Scan scan) {
        Scenarios scenarios = scan.scenarios();
        List<String> terms = new ArrayList<>(List.of(
                "scan " + Decimals.text(scan.scan()) + " = the worst loss below, or 0",
                "calendar %s = %s x %s x %s of futures that offset"
                        .formatted(
                                Decimals.text(scan.calendar()),
                                percent(scenarios.rules().calendarPpm()),
                                percent(scenarios.rangePpm()),
                                Decimals.text(scan.offsetFutures())),
                "minimum %s = %s x %s of underlying written on"
                        .formatted(
                                Decimals.text(scan.minimum()),
                                percent(scenarios.rules().shortMinimumPpm()),
                                Decimals.text(scan.writtenUnderlying())),
                "value " + Decimals.text(scan.value()) + " = options and forwards, net"));
        for (int scenario = 0; scenario < Scenarios.COUNT; scenario++) {
            terms.add(scenarios.name(scenario) + ": " + outcome(scan.totals().get(scenario))
                    + (scenario == scan.worst() ? " (the worst)" : ""));
        }
        return terms;
    }

    private static String valuation(Holding option) {
        RiskArray.Inputs inputs = option.array().inputs();
        return ", and counts at " + Micros.text(option.leg().premiumMicros())
                + (requireNonNull(inputs.option()).days() > 0 ? "; volatility " + percent(inputs.volatilityPpm()) : "");
    }

    private static String outcome(BigDecimal loss) {
        return (loss.signum() < 0 ? "gains " : "loses ") + Decimals.text(loss.abs());
    }

    private static String percent(long ppm) {
        return Decimals.text(Decimals.pct(ppm)) + "%";
    }
}
