package org.rueda.venue.state;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/** Orders as they stood at some moment, each under a key that is above those before it. */
public final class PastOrders {
    private static final int KEY = OrderRows.FIRST_LONG;
    private static final int FIGURE = OrderRows.SECOND_LONG;

    private final OrderRows rows;

    /** Keeps at least the latest {@code limit}. */
    public PastOrders(int limit) {
        rows = new OrderRows(limit);
    }

    /** Returns the row to {@link #read} it by. The figure is the caller's, to be kept with it. */
    public long add(long key, OrderView order, long figure) {
        long row = rows.ring.add();
        rows.write(row, order);
        rows.writeTerms(row, order);
        rows.putLong(row, KEY, key);
        rows.putLong(row, FIGURE, figure);
        return row;
    }

    public OrderView read(long row) {
        return rows.read(row, new OrderView()).copy();
    }

    public long figure(long row) {
        return rows.getLong(row, FIGURE);
    }

    public void forgetBefore(long key) {
        long row = rows.ring.first();
        while (row < rows.ring.end() && rows.getLong(row, KEY) < key) {
            row++;
        }
        rows.ring.dropBefore(row);
    }

    public void save(DataOutput out) throws IOException {
        rows.ring.save(out);
    }

    public void load(DataInput in) throws IOException {
        rows.ring.load(in);
    }
}
