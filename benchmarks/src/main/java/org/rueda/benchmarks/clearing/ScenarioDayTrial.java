package org.rueda.benchmarks.clearing;

import java.io.IOException;
import org.rueda.benchmarks.harness.Sample;
import org.rueda.benchmarks.harness.Setup;
import org.rueda.benchmarks.harness.Trial;
import org.rueda.journal.record.CloseSource;

/**
 * Seconds for the end of a day in a {@link ScenarioMarket}: closes, scenarios, margin, calls for collateral, the
 * journal's sync, and a snapshot when one is due. Each round ends one more day, at new prices.
 */
public final class ScenarioDayTrial implements Trial, AutoCloseable {
    private final ScenarioMarket market;

    public ScenarioDayTrial(Setup setup) throws IOException {
        market = new ScenarioMarket(setup, setup.number("accounts", 100_000));
    }

    @Override
    public Sample round() {
        market.approachEndOfDay();
        long before = market.exchange().charges();
        long start = System.nanoTime();
        market.exchange().endDay();
        double seconds = (double) (System.nanoTime() - start) / 1e9;
        long quoted = market.closes.values().stream()
                .filter(close -> close.source() == CloseSource.QUOTES)
                .count();
        return new Sample(seconds, market.margins.size())
                .with("closes", market.closes.size())
                .with("from quotes", (double) quoted)
                .with("charges", (double) (market.exchange().charges() - before));
    }

    @Override
    public void close() {
        market.close();
    }
}
