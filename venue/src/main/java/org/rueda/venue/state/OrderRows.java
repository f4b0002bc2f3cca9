package org.rueda.venue.state;

import org.agrona.concurrent.UnsafeBuffer;
import org.rueda.engine.money.Micros;
import org.rueda.journal.record.OrderStateDecoder;
import org.rueda.venue.memory.RowRing;

/**
 * Orders outside the heap. A row is an order's state as journaled, two longs for its table's use, its id, and its
 * terms: the stop and the last day, which are touched only for an order that has them.
 */
final class OrderRows {
    static final int FIRST_LONG = OrderStateDecoder.ENCODED_LENGTH;
    static final int SECOND_LONG = FIRST_LONG + Long.BYTES;

    private static final int CANCELLED = SECOND_LONG + Long.BYTES;
    private static final int ID_LENGTH = CANCELLED + 1;
    private static final int ID = ID_LENGTH + 1;
    private static final int MAX_ID = 64;

    /** The length of a row before it had terms. */
    static final int WITHOUT_TERMS = ID + MAX_ID;

    /** Stored less {@link Micros#NONE}, so that zeros mean none. */
    private static final int STOP = WITHOUT_TERMS;

    private static final int EXPIRE_DAY = STOP + Long.BYTES;

    final RowRing ring;

    OrderRows(int limit) {
        ring = new RowRing(EXPIRE_DAY + Integer.BYTES, limit);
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
        readTerms(row, into.wrap(buffer, at, buffer.getByte(at + CANCELLED) == 1));
        return into;
    }

    void writeTerms(long row, OrderView order) {
        if (order.hasStop()) {
            writeStop(row, order.stopMicros);
        }
        if (order.hasDate()) {
            writeExpireDay(row, order.expireDay);
        }
    }

    void writeStop(long row, long stopMicros) {
        putLong(row, STOP, stopMicros - Micros.NONE);
    }

    void writeExpireDay(long row, int day) {
        ring.buffer(row).putInt(ring.offset(row) + EXPIRE_DAY, day);
    }

    void readTerms(long row, OrderView into) {
        into.stopMicros = into.hasStop() ? getLong(row, STOP) + Micros.NONE : Micros.NONE;
        into.expireDay = into.hasDate() ? ring.buffer(row).getInt(ring.offset(row) + EXPIRE_DAY) : 0;
    }

    long getLong(long row, int field) {
        return ring.buffer(row).getLong(ring.offset(row) + field);
    }

    void putLong(long row, int field, long value) {
        ring.buffer(row).putLong(ring.offset(row) + field, value);
    }
}
