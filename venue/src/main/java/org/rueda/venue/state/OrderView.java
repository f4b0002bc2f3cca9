package org.rueda.venue.state;

import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;
import org.rueda.engine.money.Micros;
import org.rueda.journal.record.MatchedDecoder;
import org.rueda.journal.record.OrderStateDecoder;
import org.rueda.journal.record.OrderType;
import org.rueda.journal.record.TimeInForce;

/** A flyweight over an order as the journal writes it, in an event or in a row of {@link OrderIndex}. */
public final class OrderView {
    public final OrderStateDecoder state = new OrderStateDecoder();

    /** Its sender's id for it, in UTF-8. */
    public final UnsafeBuffer id = new UnsafeBuffer(0, 0);

    /** The price that sets a stop order off, or did; {@link Micros#NONE} if it is not known. */
    public long stopMicros = Micros.NONE;

    /** A gtd order's last day; 0 if it is not known. */
    public int expireDay;

    private final UnsafeBuffer reduced = new UnsafeBuffer(new byte[OrderStateDecoder.ENCODED_LENGTH]);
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

    /** An order that a replace ended by leaving it no more lots than it had filled. It counts as filled. */
    public OrderView wrapReduced(OrderStateDecoder order) {
        reduced.putBytes(0, order.buffer(), order.offset(), OrderStateDecoder.ENCODED_LENGTH);
        reduced.putInt(OrderStateDecoder.lotsEncodingOffset(), order.filled(), OrderStateDecoder.BYTE_ORDER);
        return wrap(reduced, 0, false);
    }

    /** One order of a match whose texts have not been read yet. */
    public OrderView wrap(MatchedDecoder match, boolean buyer) {
        match.wrapBuyOrderId(id);
        if (!buyer) {
            match.wrapSellOrderId(id);
        }
        return wrap(buyer ? match.buy() : match.sell(), false);
    }

    /** Whether {@link #stopMicros} applies. Only the events that accept or amend an order give it. */
    public boolean hasStop() {
        return state.type() == OrderType.STOP || state.type() == OrderType.STOP_LIMIT;
    }

    /** The same for {@link #expireDay}. */
    public boolean hasDate() {
        return state.tif() == TimeInForce.GTD;
    }

    /** One with bytes of its own. */
    OrderView copy() {
        OrderView copy = new OrderView();
        byte[] stateBytes = new byte[OrderStateDecoder.ENCODED_LENGTH];
        byte[] idBytes = new byte[id.capacity()];
        state.buffer().getBytes(state.offset(), stateBytes);
        id.getBytes(0, idBytes);
        copy.id.wrap(idBytes);
        copy.stopMicros = stopMicros;
        copy.expireDay = expireDay;
        return copy.wrap(new UnsafeBuffer(stateBytes), 0, isCancelled);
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
