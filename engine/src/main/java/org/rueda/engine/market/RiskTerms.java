package org.rueda.engine.market;

import java.util.List;
import org.rueda.engine.log.Refusal;
import org.rueda.engine.money.Decimals;
import org.rueda.journal.record.Margining;

/**
 * How an underlying's series are valued and margined.
 *
 * @param volatilityPpm for its options that have none of their own, in millionths
 */
public record RiskTerms(long volatilityPpm, Margining margining) {

    public static final RiskTerms USUAL = new RiskTerms(400_000, Margining.STRATEGIES);

    static long volatilityPpm(String percent) {
        long ppm = Decimals.ppm("volatility_pct", percent, 1000);
        Refusal.expect(ppm >= 10_000, "volatility_pct must be at least 1; for 40%, write 40");
        return ppm;
    }

    public boolean byScenarios() {
        return margining == Margining.SCENARIOS;
    }

    /** Each as a declaration would give it. */
    List<String> texts() {
        return List.of(Decimals.text(Decimals.pct(volatilityPpm)), margining.name());
    }
}
