package org.rueda.engine.trading.book;

import org.rueda.engine.market.Series;
import org.rueda.engine.money.Micros;
import org.rueda.engine.trading.price.Bands;

/**
 * The prices and sizes that a series takes at present, so that a sound order passes in a few comparisons. It is a quick
 * check: if it fails, the full checks decide and name the cause.
 */
public final class ValidationCache {
    /** The count of changes off the order path when it was last refreshed. */
    private long refreshedAt = -1;

    private long tickMicros = 1;
    private long lowMicros;
    private long highMicros;
    private long minLots;
    private long maxLots;
    private long maxValueMicros;

    public boolean isCurrent(long changes) {
        return refreshedAt == changes;
    }

    public void refresh(Series series, boolean trades, Bands bands, long changes) {
        refreshedAt = changes;
        Series.Terms terms = series.terms();
        tickMicros = terms.tickMicros();
        lowMicros = Math.max(1, Math.max(terms.lowMicros(), bands.low(series)));
        highMicros = Math.min(terms.highMicros(), bands.high(series));
        minLots = Math.max(1, terms.minLots());
        maxLots = trades && !series.isCombination() ? terms.maxLots() : 0;
        maxValueMicros = series.family().maxValueMicros();
    }

    public boolean admits(long priceMicros, long lots) {
        return lots >= minLots
                && lots <= maxLots
                && priceMicros >= lowMicros
                && priceMicros <= highMicros
                && priceMicros % tickMicros == 0
                && Micros.times(priceMicros, lots) <= maxValueMicros;
    }
}
