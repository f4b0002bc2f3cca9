package org.rueda.engine;

import java.math.BigDecimal;
import java.time.LocalDateTime;

/** One account's side of a trade. An order in a combination has one for each leg. Immutable. */
public final class Fill {
    private final long trade;
    private final long order;
    private final LocalDateTime time;
    private final String symbol;
    private final Side side;
    private final BigDecimal price;
    private final long lots;
    private final BigDecimal fee;

    Fill(
            long trade,
            long order,
            LocalDateTime time,
            String symbol,
            Side side,
            BigDecimal price,
            long lots,
            BigDecimal fee) {
        this.trade = trade;
        this.order = order;
        this.time = time;
        this.symbol = symbol;
        this.side = side;
        this.price = price;
        this.lots = lots;
        this.fee = fee;
    }

    /** {@return the trade's number, which {@link Command#bust} takes} */
    public long trade() {
        return trade;
    }

    /** {@return the number of the order or quote side, or 0 for a negotiated or forced trade} */
    public long order() {
        return order;
    }

    /** {@return when it traded, on the market's clock} */
    public LocalDateTime time() {
        return time;
    }

    /** {@return its series} */
    public String symbol() {
        return symbol;
    }

    /** {@return whether the account bought or sold} */
    public Side side() {
        return side;
    }

    /** {@return what it traded at} */
    public BigDecimal price() {
        return price;
    }

    /** {@return how many traded, which is above zero} */
    public long lots() {
        return lots;
    }

    /** {@return what the account pays in fees, in the series' currency} */
    public BigDecimal fee() {
        return fee;
    }

    /** {@return text such as {@code buy 4 C120 at 6.5}} */
    @Override
    public String toString() {
        return side + " " + lots + " " + symbol + " at " + price.toPlainString();
    }
}
