package org.rueda.engine.trading.price;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.market.Series;
import org.rueda.engine.market.Underlying;
import org.rueda.engine.money.Decimals;
import org.rueda.journal.record.Currency;
import org.rueda.journal.record.Kind;

/** The volatilities that a day's closes imply, by strike, for each underlying and expiry. */
final class Smiles {

    private record Chain(Underlying underlying, @Nullable Series future, Currency currency, int expiryDay) {
        static Chain of(Series option) {
            return new Chain(option.underlying(), option.family().future(), option.currency(), option.expiryDay());
        }
    }

    private record Point(Kind kind, long volatilityPpm) {}

    private final Map<Chain, NavigableMap<Long, Point>> smiles = new HashMap<>();

    /** Options in the money are left out, as their prices say little of a volatility. At one strike the call counts. */
    void add(Series option, long underlyingMicros, long volatilityPpm) {
        if (option.intrinsicMicros(underlyingMicros) <= 0) {
            smiles.computeIfAbsent(Chain.of(option), chain -> new TreeMap<>())
                    .merge(
                            option.strikeMicros(),
                            new Point(option.kind(), volatilityPpm),
                            (first, later) -> first.kind == Kind.PUT && later.kind == Kind.CALL ? later : first);
        }
    }

    /** In a straight line between the nearest strikes, and flat beyond the ends. With no smile it is the prior. */
    long volatilityPpm(Series option, long priorPpm) {
        NavigableMap<Long, Point> smile = smiles.get(Chain.of(option));
        if (smile == null) {
            return priorPpm;
        }
        long strike = Math.max(smile.firstKey(), Math.min(smile.lastKey(), option.strikeMicros()));
        Map.Entry<Long, Point> below = requireNonNull(smile.floorEntry(strike));
        Map.Entry<Long, Point> above = requireNonNull(smile.ceilingEntry(strike));
        long start = below.getValue().volatilityPpm;
        if (below.getKey() == strike) {
            return start;
        }
        return start
                + Decimals.times(BigDecimal.valueOf(above.getValue().volatilityPpm - start), strike - below.getKey())
                        .divide(BigDecimal.valueOf(above.getKey() - below.getKey()), 0, RoundingMode.HALF_UP)
                        .longValueExact();
    }
}
