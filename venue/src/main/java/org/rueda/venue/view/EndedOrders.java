package org.rueda.venue.view;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.security.SecureRandom;
import java.util.Arrays;
import java.util.function.Consumer;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;
import org.rueda.journal.record.OrderStateDecoder;

/** The day's filled and cancelled orders, which the engine's books no longer hold. */
final class EndedOrders {
    private static final int LIMIT = 1_000_000;
    private static final int BUCKETS = 1 << 17;
    private static final long NO_ROW = -1;

    // A row is the order's state as journaled, two links to older rows of its buckets, and its id.
    private static final int OLDER_BY_NUMBER = OrderStateDecoder.ENCODED_LENGTH;
    private static final int OLDER_BY_ID = OLDER_BY_NUMBER + 8;
    private static final int CANCELLED = OLDER_BY_ID + 8;
    private static final int ID_LENGTH = CANCELLED + 1;
    private static final int ID = ID_LENGTH + 1;
    private static final int MAX_ID = 64;

    private final Rows rows = new Rows(ID + MAX_ID, LIMIT);
    private final long[] newestByNumber = new long[BUCKETS];
    private final long[] newestById = new long[BUCKETS];
    private final OrderStateDecoder state = new OrderStateDecoder();
    private final OrderFacts scratch = new OrderFacts();

    /** Ids are the clients' choice, so which of them share a bucket must not be. */
    private final long salt = new SecureRandom().nextLong();

    EndedOrders() {
        Arrays.fill(newestByNumber, NO_ROW);
        Arrays.fill(newestById, NO_ROW);
    }

    void add(OrderStateDecoder order, DirectBuffer id, boolean cancelled) {
        long row = rows.add();
        UnsafeBuffer buffer = rows.buffer(row);
        int at = rows.offset(row);
        int length = Math.min(id.capacity(), MAX_ID);
        buffer.putBytes(at, order.buffer(), order.offset(), OrderStateDecoder.ENCODED_LENGTH);
        buffer.putByte(at + CANCELLED, (byte) (cancelled ? 1 : 0));
        buffer.putByte(at + ID_LENGTH, (byte) length);
        buffer.putBytes(at + ID, id, 0, length);
        link(row, order.number(), bucket(order.login(), id));
    }

    private void link(long row, long number, int idBucket) {
        rows.buffer(row).putLong(rows.offset(row) + OLDER_BY_NUMBER, newestByNumber[bucket(number)]);
        rows.buffer(row).putLong(rows.offset(row) + OLDER_BY_ID, newestById[idBucket]);
        newestByNumber[bucket(number)] = row;
        newestById[idBucket] = row;
    }

    boolean find(long number, OrderFacts into) {
        for (long row = newestByNumber[bucket(number)]; row >= rows.first(); row = older(row, OLDER_BY_NUMBER)) {
            if (read(row, into).number == number) {
                return true;
            }
        }
        return false;
    }

    boolean find(int login, DirectBuffer id, OrderFacts into) {
        for (long row = newestById[bucket(login, id)]; row >= rows.first(); row = older(row, OLDER_BY_ID)) {
            if (read(row, into).login == login && into.id.compareTo(id) == 0) {
                return true;
            }
        }
        return false;
    }

    /** Returns how many there were. */
    long forEach(Consumer<OrderFacts> action) {
        for (long row = rows.first(); row < rows.end(); row++) {
            action.accept(read(row, scratch));
        }
        return rows.end() - rows.first();
    }

    void clear() {
        rows.dropBefore(rows.end());
    }

    void save(DataOutput out) throws IOException {
        rows.save(out);
    }

    void load(DataInput in) throws IOException {
        rows.load(in);
        for (long row = rows.first(); row < rows.end(); row++) {
            link(row, read(row, scratch).number, bucket(scratch.login, scratch.id));
        }
    }

    private OrderFacts read(long row, OrderFacts into) {
        UnsafeBuffer buffer = rows.buffer(row);
        int at = rows.offset(row);
        into.id.wrap(buffer, at + ID, buffer.getByte(at + ID_LENGTH));
        return into.read(state.wrap(buffer, at), buffer.getByte(at + CANCELLED) == 1);
    }

    private long older(long row, int link) {
        return rows.buffer(row).getLong(rows.offset(row) + link);
    }

    private static int bucket(long number) {
        return (int) number & (BUCKETS - 1);
    }

    private int bucket(int login, DirectBuffer id) {
        long hash = salt + login;
        for (int i = 0; i < id.capacity(); i++) {
            hash = (hash ^ (hash >>> 29) ^ id.getByte(i)) * 0x9E3779B97F4A7C15L;
        }
        return bucket(hash >>> 40);
    }
}
