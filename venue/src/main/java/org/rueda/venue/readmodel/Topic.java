package org.rueda.venue.readmodel;

import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.market.Market;
import org.rueda.engine.market.Series;
import org.rueda.engine.market.Underlying;

/**
 * What a subscriber asks of the feed. All who ask the same share its updates and their sequence numbers.
 *
 * @param instrument a series' number, or below zero the complement of an underlying's
 * @param depth prices a side; 0 asks for as many as may be had
 */
public record Topic(int instrument, int depth, Set<FeedEntry.Type> types) {
    public static final int MAX_DEPTH = 400;

    public Topic {
        depth = depth == 0 ? MAX_DEPTH : Math.min(depth, MAX_DEPTH);
    }

    boolean hasImplied() {
        return types.contains(FeedEntry.Type.IMPLIED_BID) || types.contains(FeedEntry.Type.IMPLIED_OFFER);
    }

    /** The series with that symbol, or else the underlying; null if there is neither. */
    public static @Nullable Integer instrument(Market market, String symbol) {
        Series series = market.series(symbol);
        if (series != null) {
            return series.number();
        }
        Underlying underlying = market.underlying(symbol);
        return underlying == null ? null : ~underlying.number();
    }

    /** Null once the market has forgotten an expired series. */
    public static @Nullable String symbol(Market market, int instrument) {
        if (instrument < 0) {
            return market.underlying(~instrument).symbol();
        }
        return market.hasSeries(instrument) ? market.series(instrument).symbol() : null;
    }
}
