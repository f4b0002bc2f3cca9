package org.rueda.engine;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** An account's quote in a series at one moment. Immutable. */
public final class Quote {
    private final String symbol;
    private final @Nullable Level bid;
    private final @Nullable Level offer;

    Quote(String symbol, @Nullable Level bid, @Nullable Level offer) {
        this.symbol = symbol;
        this.bid = bid;
        this.offer = offer;
    }

    /** {@return its series} */
    public String symbol() {
        return symbol;
    }

    /** {@return the side that buys, if any of it is open} */
    public Optional<Level> bid() {
        return Optional.ofNullable(bid);
    }

    /** {@return the side that sells, if any of it is open} */
    public Optional<Level> offer() {
        return Optional.ofNullable(offer);
    }

    /** {@return text such as {@code C120 bid=4 at 6 offer=none}} */
    @Override
    public String toString() {
        return symbol + " bid=" + (bid == null ? "none" : bid) + " offer=" + (offer == null ? "none" : offer);
    }
}
