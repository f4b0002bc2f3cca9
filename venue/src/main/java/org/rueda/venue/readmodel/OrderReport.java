package org.rueda.venue.readmodel;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.market.Account;
import org.rueda.engine.market.Series;
import org.rueda.engine.money.Micros;
import org.rueda.engine.trading.book.Order;
import org.rueda.journal.record.OrderType;
import org.rueda.journal.record.Side;
import org.rueda.journal.record.TimeInForce;

/**
 * An order as one record left it.
 *
 * @param execId as FIX gives it: a letter and the record's number. Empty for an order read from the book
 * @param number the exchange's number for the order; 0 if it was refused
 * @param id of the order, or of the request to cancel or replace it
 * @param priceMicros {@link Micros#NONE} for a market or stop order
 * @param reason why it was refused or ended; otherwise empty
 * @param bust what the report is for, if that is a change to one of the order's trades
 */
public record OrderReport(
        String execId,
        long timeNanos,
        long number,
        String id,
        int login,
        Account account,
        Series series,
        Side side,
        OrderType type,
        TimeInForce tif,
        long priceMicros,
        int lots,
        int filled,
        long filledMicros,
        long lastMicros,
        int lastLots,
        Status status,
        String reason,
        @Nullable Bust bust) {
    /**
     * A trade was undone or repriced. Its order is not put back, and keeps its filled lots and their value.
     *
     * @param newPriceMicros {@link Micros#NONE} if it was undone
     */
    public record Bust(long trade, long newPriceMicros) {}

    /** Where an order, or a request about one, stands. */
    public enum Status {
        WORKING,
        FILLED,
        CANCELLED,
        /** It goes on under another id. */
        REPLACED,
        REFUSED,
        /** The cancel that has this id ended the order, whose own report comes just before. */
        CANCEL_DONE;

        /** Whether it tells where the order stands, and not only what became of one of its ids. */
        public boolean isOfTheOrder() {
            return this == WORKING || this == FILLED || this == CANCELLED;
        }
    }

    static OrderReport of(Order order, String id, long nowNanos) {
        return new OrderReport(
                "",
                nowNanos,
                order.number(),
                id,
                order.login(),
                order.account(),
                order.series(),
                order.side(),
                order.type(),
                order.tif(),
                order.priceMicros(),
                order.lots(),
                order.filled(),
                order.filledValueMicros(),
                0,
                0,
                Status.WORKING,
                "",
                null);
    }

    public int openLots() {
        return status == Status.WORKING ? lots - filled : 0;
    }

    public BigDecimal averagePrice() {
        return Figures.average(Micros.decimal(filledMicros), filled);
    }
}
