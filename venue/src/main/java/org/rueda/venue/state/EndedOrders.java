package org.rueda.venue.state;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.function.ToLongFunction;
import org.agrona.DirectBuffer;
import org.rueda.engine.log.Stateful;

/** The latest of the day's filled and cancelled orders, in two hash tables whose buckets are chains of rows. */
final class EndedOrders implements Stateful {
    private static final int LIMIT = 1_000_000;
    private static final int BUCKETS = 1 << 17;
    private static final long NO_ROW = -1;
    private static final int OLDER_BY_NUMBER = OrderRows.FIRST_LONG;
    private static final int OLDER_BY_ID = OrderRows.SECOND_LONG;

    private final ToLongFunction<OrderView> hashOfId;
    private final OrderRows rows = new OrderRows(LIMIT);
    private final long[] newestByNumber = new long[BUCKETS];
    private final long[] newestById = new long[BUCKETS];

    EndedOrders(ToLongFunction<OrderView> hashOfId) {
        this.hashOfId = hashOfId;
        Arrays.fill(newestByNumber, NO_ROW);
        Arrays.fill(newestById, NO_ROW);
    }

    void add(OrderView order, long idHash) {
        long row = rows.ring.add();
        rows.write(row, order);
        rows.writeTerms(row, order);
        link(row, order.state.number(), idHash);
    }

    private void link(long row, long number, long idHash) {
        rows.putLong(row, OLDER_BY_NUMBER, newestByNumber[bucket(number)]);
        rows.putLong(row, OLDER_BY_ID, newestById[bucket(idHash)]);
        newestByNumber[bucket(number)] = row;
        newestById[bucket(idHash)] = row;
    }

    boolean find(long number, OrderView into) {
        long row = newestByNumber[bucket(number)];
        while (row >= rows.ring.first() && rows.read(row, into).state.number() != number) {
            row = rows.getLong(row, OLDER_BY_NUMBER);
        }
        return row >= rows.ring.first();
    }

    boolean find(int login, DirectBuffer id, long idHash, OrderView into) {
        long row = newestById[bucket(idHash)];
        while (row >= rows.ring.first() && !OrderIndex.hasId(rows.read(row, into), login, id)) {
            row = rows.getLong(row, OLDER_BY_ID);
        }
        return row >= rows.ring.first();
    }

    void clear() {
        rows.ring.dropBefore(rows.ring.end());
    }

    @Override
    public int version() {
        return 2;
    }

    @Override
    public void save(DataOutput out) throws IOException {
        rows.ring.save(out);
    }

    @Override
    public void load(DataInput in, int version) throws IOException {
        if (version == 1) {
            rows.ring.load(in, OrderRows.WITHOUT_TERMS);
        } else {
            rows.ring.load(in);
        }
        OrderView order = new OrderView();
        for (long row = rows.ring.first(); row < rows.ring.end(); row++) {
            link(row, rows.read(row, order).state.number(), hashOfId.applyAsLong(order));
        }
    }

    private static int bucket(long key) {
        return (int) key & (BUCKETS - 1);
    }
}
