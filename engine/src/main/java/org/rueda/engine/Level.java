package org.rueda.engine;

import java.math.BigDecimal;

/** The lots at one price. Immutable. */
public final class Level {
    private final BigDecimal price;
    private final long lots;

    Level(BigDecimal price, long lots) {
        this.price = price;
        this.lots = lots;
    }

    /** {@return the price} */
    public BigDecimal price() {
        return price;
    }

    /** {@return the lots shown, which leave out the hidden part of an iceberg} */
    public long lots() {
        return lots;
    }

    /** {@return text such as {@code 10 at 6.5}} */
    @Override
    public String toString() {
        return lots + " at " + price.toPlainString();
    }
}
