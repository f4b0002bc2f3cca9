package org.rueda.venue.readmodel;

import org.jspecify.annotations.Nullable;
import org.rueda.engine.money.Micros;

/**
 * One change to what the feed shows of an instrument. A price or lots that it has no use for is {@link Micros#NONE}.
 *
 * @param lots all that there now are, never a difference
 */
public record FeedEntry(
        Type type,
        Action action,
        long priceMicros,
        long lots,
        @Nullable Trade trade) {
    /** Bids and offers are told apart by price, and trades by number. An instrument has one at most of the others. */
    public enum Type {
        BID,
        OFFER,
        TRADE,
        IMPLIED_BID,
        IMPLIED_OFFER,
        /** What a call would trade if it ended now. */
        AUCTION,
        /** With it, demand less supply. */
        SURPLUS,
        OPEN,
        HIGH,
        LOW,
        CLOSE,
        /** The close, under the name that futures have for it. */
        SETTLEMENT,
        OFFICIAL,
        VOLUME,
        OPEN_INTEREST,
        /** The only type that an underlying has. */
        UNDERLYING_PRICE
    }

    /** A trade that changes was repriced, and one that is deleted was busted. */
    public enum Action {
        NEW,
        CHANGE,
        DELETE
    }

    /** Who or what brought a trade about. */
    public enum Cause {
        BUYER,
        SELLER,
        AUCTION,
        NEGOTIATED,
        /** Two orders met in a combination, which has the trade too. */
        LEG
    }

    /**
     * Which trade an entry is about.
     *
     * @param cause null in a bust or a new price, whose time is its own
     */
    public record Trade(
            long number, long timeNanos, @Nullable Cause cause) {}

    FeedEntry(Type type, Action action, long priceMicros, long lots) {
        this(type, action, priceMicros, lots, null);
    }
}
