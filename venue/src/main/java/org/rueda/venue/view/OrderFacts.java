package org.rueda.venue.view;

import org.agrona.concurrent.UnsafeBuffer;
import org.rueda.journal.record.MatchedDecoder;
import org.rueda.journal.record.OrderStateDecoder;
import org.rueda.journal.record.OrderType;
import org.rueda.journal.record.Side;
import org.rueda.journal.record.TimeInForce;

/** An order as some moment left it. It is filled again and again, so that reporting allocates nothing. */
public final class OrderFacts {
    public long number;
    public long priceMicros;
    public long filledMicros;
    public int lots;
    public int filled;
    public int login;
    public int account;
    public int series;
    public Side side = Side.BUY;
    public OrderType type = OrderType.LIMIT;
    public TimeInForce tif = TimeInForce.DAY;

    /** Whether it left the book with lots unfilled. */
    public boolean isCancelled;

    /** Its sender's id for it, in UTF-8. */
    public final UnsafeBuffer id = new UnsafeBuffer(0, 0);

    /** Takes all but the id. */
    public OrderFacts read(OrderStateDecoder state, boolean cancelled) {
        number = state.number();
        priceMicros = state.price();
        filledMicros = state.filledValue();
        lots = state.lots();
        filled = state.filled();
        login = state.login();
        account = state.account();
        series = state.series();
        side = state.side();
        type = state.type();
        tif = state.tif();
        isCancelled = cancelled;
        return this;
    }

    /** Takes one order of a match that has just been wrapped. */
    public OrderFacts read(MatchedDecoder match, boolean buyer) {
        match.wrapBuyOrderId(id);
        if (!buyer) {
            match.wrapSellOrderId(id);
        }
        return read(buyer ? match.buy() : match.sell(), false);
    }

    public int openLots() {
        return isCancelled ? 0 : Math.max(0, lots - filled);
    }

    /** To the nearest millionth, with halves away from zero. */
    public long averageMicros() {
        return filled == 0 ? 0 : (filledMicros + Long.signum(filledMicros) * (filled / 2L)) / filled;
    }
}
