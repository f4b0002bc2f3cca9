package org.rueda.engine;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.rueda.engine.core.Engine;
import org.rueda.engine.market.Series;

/** The market makers' part of a {@link RandomMarket}. */
final class RandomQuotes {
    private final SplittableRandom random;

    RandomQuotes(long seed) {
        random = new SplittableRandom(seed * 31 + 7);
    }

    boolean takesTurn() {
        return random.nextInt(6) == 0;
    }

    /** The series, or now and then one that implies prices for it. */
    Series orLinked(Engine engine, Series series) {
        List<Series> linked = engine.impliedBy(series);
        return linked.isEmpty() || random.nextBoolean()
                ? series
                : linked.get(random.nextInt(Math.min(3, linked.size())));
    }

    String next(String account, Supplier<Series> anySeries) {
        Series series = anySeries.get();
        String named = " id=q" + random.nextInt(3) + " account=" + account;
        String underlying = series.underlying().symbol();
        return switch (random.nextInt(16)) {
            case 0 -> "cancel_quotes" + named + " underlying=" + underlying;
            case 1, 2 ->
                "protect" + named + " symbol=" + underlying + " seconds=3600 "
                        + List.of("lots", "delta", "vega").get(random.nextInt(3)) + "=" + (1 + random.nextInt(20));
            case 3 -> "underlying_price symbol=" + underlying + " price=" + (90 + random.nextInt(20));
            case 4, 5, 6 ->
                "mass_quote" + named + " entries="
                        + Stream.generate(anySeries)
                                .limit(1 + random.nextInt(4))
                                .map(each -> "%s:%d:%d:%d:%d".formatted(terms(each)))
                                .collect(Collectors.joining("|"));
            default ->
                "quote" + named + " symbol=%s bid=%d bid_lots=%d offer=%d offer_lots=%d".formatted(terms(series));
        };
    }

    private Object[] terms(Series series) {
        int bid = RandomMarket.middle(series) + random.nextInt(-2, 2);
        return new Object[] {series.symbol(), bid, lots(series), bid + random.nextInt(4), lots(series)};
    }

    private int lots(Series series) {
        return random.nextInt(6) == 0 ? 0 : (series.combinesOptions() ? 19 : 1) + random.nextInt(9);
    }
}
