package org.rueda.fix.query;

import java.util.function.Predicate;
import org.rueda.engine.market.Series;
import org.rueda.fix.codec.Codes;
import org.rueda.fix.codec.Inbound;
import org.rueda.fix.codec.Tags;
import org.rueda.venue.SeriesFacts;

/** The series that a query names. A part that it leaves out is empty, and takes in all. */
record SeriesFilter(String symbol, String underlying, String cfi) implements Predicate<Series> {
    static SeriesFilter of(Inbound request) {
        return new SeriesFilter(
                Codes.symbol(request), request.text(Tags.UNDERLYING_SYMBOL), request.text(Tags.CFI_CODE));
    }

    @Override
    public boolean test(Series series) {
        return (symbol.isEmpty() || series.symbol().equals(symbol))
                && (underlying.isEmpty() || isOnUnderlying(series))
                && (cfi.isEmpty() || SeriesFacts.cfi(series).equals(cfi));
    }

    /** As a mass cancel reads it: a future stands for its options, and a combination is on what any leg is. */
    private boolean isOnUnderlying(Series series) {
        Series future = series.family().future();
        return series.underlying().symbol().equals(underlying)
                || (future != null && future.symbol().equals(underlying))
                || series.legs().stream().anyMatch(leg -> isOnUnderlying(leg.series()));
    }
}
