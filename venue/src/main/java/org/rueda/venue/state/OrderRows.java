package org.rueda.venue.state;

import org.agrona.concurrent.UnsafeBuffer;
import org.rueda.journal.record.OrderStateDecoder;
import org.rueda.venue.memory.RowRing;

/** Orders outside the heap. A row is an order's state as journaled, two longs for its table's use, and its id. */
final class OrderRows {
    static final int FIRST_LONG = OrderStateDecoder.ENCODED_LENGTH;
    static final int SECOND_LONG = FIRST_LONG + Long.BYTES;

    private static final int CANCELLED = SECOND_LONG + Long.BYTES;
    private static final int ID_LENGTH = CANCELLED + 1;
    private static final int ID = ID_LENGTH + 1;
    private static final int MAX_ID = 64;

    final RowRing ring;

    OrderRows(int limit) {
        ring = new RowRing(ID + MAX_ID, limit);
    }

    void write(long row, OrderView order) {
        UnsafeBuffer buffer = ring.buffer(row);
        int at = ring.offset(row);
        int length = Math.min(order.id.capacity(), MAX_ID);
        buffer.putBytes(at, order.state.buffer(), order.state.offset(), OrderStateDecoder.ENCODED_LENGTH);
        buffer.putByte(at + CANCELLED, (byte) (order.isCancelled() ? 1 : 0));
        buffer.putByte(at + ID_LENGTH, (byte) length);
        buffer.putBytes(at + ID, order.id, 0, length);
    }

    OrderView read(long row, OrderView into) {
        UnsafeBuffer buffer = ring.buffer(row);
        int at = ring.offset(row);
        into.id.wrap(buffer, at + ID, buffer.getByte(at + ID_LENGTH));
        return into.wrap(buffer, at, buffer.getByte(at + CANCELLED) == 1);
    }

    long getLong(long row, int field) {
        return ring.buffer(row).getLong(ring.offset(row) + field);
    }

    void putLong(long row, int field, long value) {
        ring.buffer(row).putLong(ring.offset(row) + field, value);
    }
}
