package org.rueda.venue.state;

import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;
import org.rueda.journal.record.MatchedDecoder;
import org.rueda.journal.record.OrderStateDecoder;

/** A flyweight over an order as the journal writes it, in an event or in a row of {@link OrderIndex}. */
public final class OrderView {
    public final OrderStateDecoder state = new OrderStateDecoder();

    /** Its sender's id for it, in UTF-8. */
    public final UnsafeBuffer id = new UnsafeBuffer(0, 0);

    private boolean isCancelled;

    /** Leaves the id as it is. */
    public OrderView wrap(OrderStateDecoder order, boolean cancelled) {
        return wrap(order.buffer(), order.offset(), cancelled);
    }

    OrderView wrap(DirectBuffer buffer, int offset, boolean cancelled) {
        state.wrap(buffer, offset);
        isCancelled = cancelled;
        return this;
    }

    /** One order of a match whose texts have not been read yet. */
    public OrderView wrap(MatchedDecoder match, boolean buyer) {
        match.wrapBuyOrderId(id);
        if (!buyer) {
            match.wrapSellOrderId(id);
        }
        return wrap(buyer ? match.buy() : match.sell(), false);
    }

    /** Whether it left the book with lots unfilled. */
    public boolean isCancelled() {
        return isCancelled;
    }

    public int openLots() {
        return isCancelled ? 0 : Math.max(0, state.lots() - state.filled());
    }

    /** To the nearest millionth, with halves away from zero. */
    public long averageMicros() {
        long value = state.filledValue();
        int filled = state.filled();
        return filled == 0 ? 0 : (value + Long.signum(value) * (filled / 2L)) / filled;
    }
}
