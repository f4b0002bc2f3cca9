package org.rueda.engine;

import java.util.List;

/** The best prices in a series' book at one moment. Immutable. */
public final class Depth {
    private final List<Level> bids;
    private final List<Level> offers;

    Depth(List<Level> bids, List<Level> offers) {
        this.bids = bids;
        this.offers = offers;
    }

    /** {@return the levels to buy, highest first} */
    public List<Level> bids() {
        return bids;
    }

    /** {@return the levels to sell, lowest first} */
    public List<Level> offers() {
        return offers;
    }

    /** {@return text such as {@code bids=[4 at 6] offers=[10 at 6.5]}} */
    @Override
    public String toString() {
        return "bids=" + bids + " offers=" + offers;
    }
}
