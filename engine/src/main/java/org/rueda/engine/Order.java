package org.rueda.engine;

import java.math.BigDecimal;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** An order, or a side of a quote, as it stood at one moment. Immutable. */
public final class Order {
    private final long number;
    private final String symbol;
    private final Side side;
    private final @Nullable BigDecimal price;
    private final long lots;
    private final long filled;
    private final boolean isQuote;
    private final @Nullable String endReason;

    Order(
            long number,
            String symbol,
            Side side,
            @Nullable BigDecimal price,
            long lots,
            long filled,
            boolean isQuote,
            @Nullable String endReason) {
        this.number = number;
        this.symbol = symbol;
        this.side = side;
        this.price = price;
        this.lots = lots;
        this.filled = filled;
        this.isQuote = isQuote;
        this.endReason = endReason;
    }

    /** {@return the exchange's number for it} */
    public long number() {
        return number;
    }

    /** {@return its series} */
    public String symbol() {
        return symbol;
    }

    /** {@return whether it buys or sells} */
    public Side side() {
        return side;
    }

    /** {@return its limit, which a market or stop order lacks} */
    public Optional<BigDecimal> price() {
        return Optional.ofNullable(price);
    }

    /** {@return its total, with those filled} */
    public long lots() {
        return lots;
    }

    /** {@return the lots that have traded} */
    public long filled() {
        return filled;
    }

    /** {@return whether it is a side of a quote} */
    public boolean isQuote() {
        return isQuote;
    }

    /** {@return why it left with lots unfilled, such as {@code cancelled}, {@code unfilled} or {@code expired}} */
    public Optional<String> endReason() {
        return Optional.ofNullable(endReason);
    }

    /** {@return whether it can still trade} */
    public boolean isLive() {
        return endReason == null && filled < lots;
    }

    /** {@return text such as {@code 7 buy 10 C120 at 6.5 filled=4 cancelled}} */
    @Override
    public String toString() {
        return number + " " + side + " " + lots + " " + symbol + (price == null ? "" : " at " + price.toPlainString())
                + " filled=" + filled + (endReason == null ? "" : " " + endReason);
    }
}
