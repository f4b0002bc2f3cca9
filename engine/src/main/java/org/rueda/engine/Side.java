package org.rueda.engine;

/** The side of an order or a trade. */
public enum Side {
    /** Buys. */
    BUY,
    /** Sells, or writes. */
    SELL;

    /** {@return {@code buy} or {@code sell}, as in a commands file} */
    @Override
    public String toString() {
        return this == BUY ? "buy" : "sell";
    }
}
