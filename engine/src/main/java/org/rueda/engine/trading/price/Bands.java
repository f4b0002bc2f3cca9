package org.rueda.engine.trading.price;

import org.rueda.engine.market.Market;
import org.rueda.engine.market.Series;
import org.rueda.engine.money.Micros;

/** How far a series' price may move: its band in a day, and its interruption's width at a time. */
public final class Bands {
    /** The width where there is no check. No two prices are this far apart. */
    public static final long ANY = 4 * Micros.MAX_PRICE;

    private static final long MILLION = 1_000_000;

    private final Market market;
    private final Prices prices;

    public Bands(Market market, Prices prices) {
        this.market = market;
        this.prices = prices;
    }

    /** The lowest price inside the band. */
    public long low(Series series) {
        return edge(series, -1);
    }

    public long high(Series series) {
        return edge(series, 1);
    }

    public boolean contains(Series series, long priceMicros) {
        return priceMicros >= low(series) && priceMicros <= high(series);
    }

    /** What an auction and an interruption measure from: the official price, else the previous close. */
    public long reference(Series series) {
        SeriesPrices known = prices.of(series);
        return known.official() == Micros.NONE ? known.close() : known.official();
    }

    /** How far from the {@link #reference} a fill may be. */
    public long interruptionWidth(Series series) {
        long ppm = series.underlying().trading().interruptPpm();
        return ppm == 0 || market.settings().calls().reopening() == 0 || reference(series) == Micros.NONE
                ? ANY
                : width(series, ppm);
    }

    private long edge(Series series, int sign) {
        long ppm = series.underlying().trading().bandPpm();
        long close = ppm == 0 ? Micros.NONE : prices.of(series).close();
        return close == Micros.NONE ? sign * ANY : close + sign * width(series, ppm);
    }

    /** An option's own price is too small to measure by, so its width follows what it is on. */
    private long width(Series series, long ppm) {
        long base = series.isOption()
                ? prices.spot(series.family())
                : prices.of(series).close();
        if (base == Micros.NONE || series.isCombination()) {
            return ANY;
        }
        return Math.min(ANY, base / MILLION * ppm + base % MILLION * ppm / MILLION);
    }
}
