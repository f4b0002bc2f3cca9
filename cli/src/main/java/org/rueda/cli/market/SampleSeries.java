package org.rueda.cli.market;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.core.Engine;
import org.rueda.engine.market.Series;
import org.rueda.engine.risk.pricing.Option;
import org.rueda.journal.schema.Canonical;

/**
 * A series on one day as the sample's traders see it: what it is worth, and how they quote it. It keeps nothing of the
 * engine's, so it can be used off the engine's thread.
 *
 * @param carry what the underlying's price is multiplied by, for a future or an option on one
 */
public record SampleSeries(
        String symbol,
        String underlying,
        long tickMicros,
        double carry,
        @Nullable Option option,
        long volatilityPpm,
        List<Leg> legs) {
    /** Options are quoted in half pesos, though their tick is finer. */
    private static final long OPTION_STEP_MICROS = 500_000;

    private static final long FINEST_TICK_MICROS = 1_000;

    /** A part of a combination. */
    public record Leg(SampleSeries series, int ratio) {}

    public static SampleSeries of(Engine engine, Series series, int day) {
        Series future = series.isOption() ? series.family().future() : series;
        double years = future == null ? 0 : (future.expiryDay() - day) / 365.0;
        double rate = engine.market().settings().model().ratePpm(series.currency()) / 1e6;
        return new SampleSeries(
                series.symbol(),
                series.underlying().symbol(),
                series.terms().tickMicros(),
                StrictMath.exp(rate * years),
                series.isOption() ? engine.model().option(series, day) : null,
                series.underlying().risk().volatilityPpm(),
                series.legs().stream()
                        .map(leg -> new Leg(of(engine, leg.series(), day), leg.ratio()))
                        .toList());
    }

    public boolean isCombination() {
        return !legs.isEmpty();
    }

    /** Its value with the underlying at that price. Volatility rises away from the money, and more so below it. */
    public long fairMicros(long spotMicros) {
        if (isCombination()) {
            return legs.stream()
                    .mapToLong(leg -> leg.ratio * leg.series.fairMicros(spotMicros))
                    .sum();
        }
        long price = Math.round(spotMicros * carry);
        if (option == null) {
            return price;
        }
        double away = Math.max(-0.4, Math.min(0.4, StrictMath.log((double) option.strikeMicros() / price)));
        return option.at(Math.round(volatilityPpm * (1 - 0.15 * away + 1.5 * away * away)))
                .valueMicros(price);
    }

    /** A price so many half spreads from its value: below it if they are negative. Never under a step. */
    public BigDecimal price(long fairMicros, int halfSpreads) {
        long step = tickMicros == FINEST_TICK_MICROS ? OPTION_STEP_MICROS : tickMicros;
        boolean hasOptions = option != null || (isCombination() && legs.get(0).series.option != null);
        long half = Math.max(2, hasOptions ? Math.abs(fairMicros) / 70 / step : 0);
        long steps = Math.round((double) fairMicros / step) + half * halfSpreads;
        long least = halfSpreads > 0 ? 2 : 1;
        return new BigDecimal(Canonical.price(step * Math.max(least, steps)));
    }

    /** The fields of a {@code quote}. */
    public Map<String, Object> quote(String account, long fairMicros, int halfSpreads, long lots) {
        return Map.of(
                "action",
                "quote",
                "id",
                "q",
                "account",
                account,
                "symbol",
                symbol,
                "bid",
                price(fairMicros, -halfSpreads),
                "bid_lots",
                lots,
                "offer",
                price(fairMicros, halfSpreads),
                "offer_lots",
                lots);
    }

    /** The fields of an {@code order} that reaches the makers' quote. */
    public Map<String, Object> order(String id, String account, long signedLots, long fairMicros) {
        return Map.of(
                "action",
                "order",
                "id",
                id,
                "account",
                account,
                "symbol",
                symbol,
                "side",
                signedLots > 0 ? "buy" : "sell",
                "lots",
                Math.abs(signedLots),
                "price",
                price(fairMicros, Long.signum(signedLots)));
    }
}
