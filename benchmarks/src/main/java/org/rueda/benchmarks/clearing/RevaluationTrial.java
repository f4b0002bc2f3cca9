package org.rueda.benchmarks.clearing;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongFunction;
import org.rueda.benchmarks.harness.Sample;
import org.rueda.benchmarks.harness.Setup;
import org.rueda.benchmarks.harness.Trial;
import org.rueda.engine.risk.pricing.Option;
import org.rueda.engine.risk.pricing.Valuer;

/**
 * The baseline of scenario margin: each position is valued by Rueda's model, now and in every scenario. It is timed on
 * the first thousand accounts and scaled to all. It is given the closes, and journals nothing. A round fails unless it
 * comes to the exchange's margins, within a cent.
 */
public final class RevaluationTrial implements Trial, AutoCloseable {
    private static final double RANGE = ScenarioMarket.MARGIN_PCT / 100.0;
    private static final int SCENARIOS = 16;

    private final ScenarioMarket market;
    private final double scale;

    /** Whether a position's scenarios at one volatility share the boundary of early exercise. */
    private final boolean sharesBoundaries;

    public RevaluationTrial(Setup setup) throws IOException {
        int accounts = setup.number("accounts", 100_000);
        int sampled = Math.min(accounts, ScenarioMarket.SAMPLE);
        market = new ScenarioMarket(setup, sampled);
        scale = (double) accounts / sampled;
        sharesBoundaries = setup.text("boundaries", "each").equals("shared");
    }

    @Override
    public Sample round() {
        market.approachEndOfDay();
        LocalDate day = market.exchange().today();
        market.exchange().endDay();
        Map<ScenarioMarket.Charged, Double> margins = new HashMap<>();
        long start = System.nanoTime();
        market.sample.forEach((whose, positions) -> {
            if (positions.stream().anyMatch(held -> held.lots() < 0)) {
                margins.put(whose, margin(positions, market.spotMicros(whose.share()), day));
            }
        });
        double seconds = (double) (System.nanoTime() - start) / 1e9;
        margins.forEach((whose, margin) -> {
            String charged = market.margins.get(whose);
            if (charged == null || Math.abs(Double.parseDouble(charged) - margin) > 0.015) {
                throw new IllegalStateException(whose + " comes to " + margin + ", and was charged " + charged);
            }
        });
        return new Sample(seconds * scale, margins.size());
    }

    @Override
    public void close() {
        market.close();
    }

    private double margin(List<ScenarioMarket.Held> positions, long spot, LocalDate day) {
        double[] losses = new double[SCENARIOS];
        double value = 0;
        double written = 0;
        for (ScenarioMarket.Held held : positions) {
            ScenarioMarket.Closed close =
                    requireNonNull(market.closes.get(held.series().number()));
            LongFunction<Valuer> at = valuers(held.series().on(day));
            double units = held.lots() * ScenarioMarket.LOT / 1e6;
            long now = at.apply(close.volatilityPpm()).valueMicros(spot);
            for (int i = 0; i < SCENARIOS; i++) {
                boolean isExtreme = i >= SCENARIOS - 2;
                int thirds = isExtreme ? 12 * (i % 2) - 6 : i / 2 - 3;
                long volatility = Math.round((double) close.volatilityPpm() * (isExtreme ? 1 : i % 2 == 0 ? 1.2 : 0.8));
                long then = at.apply(volatility).valueMicros(Math.round((double) spot * (1 + RANGE * thirds / 3)));
                losses[i] += units * (double) (now - then) * (isExtreme ? 0.35 : 1);
            }
            value += units * (double) (units > 0 ? Math.min(now, close.micros()) : Math.max(now, close.micros()));
            written -= Math.min(0, units) * (double) spot;
        }
        return Math.max(0, Math.max(Arrays.stream(losses).max().orElseThrow(), written / 100) - value);
    }

    private LongFunction<Valuer> valuers(Option option) {
        if (!sharesBoundaries) {
            return option::at;
        }
        Map<Long, Valuer> byVolatility = new HashMap<>();
        return volatility -> byVolatility.computeIfAbsent(volatility, option::at);
    }
}
