package org.rueda.venue.memory;

import java.util.stream.LongStream;
import org.agrona.collections.Long2LongHashMap;
import org.agrona.concurrent.UnsafeBuffer;

/** Rows outside the heap, each linked to the one before it that has the same key. */
public final class LinkedRows {
    private static final long NONE = -1;

    private final RowRing rows;
    private final int linkOffset;
    private final Long2LongHashMap newest = new Long2LongHashMap(NONE);

    public LinkedRows(int rowBytes, int limit) {
        rows = new RowRing(rowBytes + Long.BYTES, limit);
        linkOffset = rowBytes;
    }

    /** Adds a row, and points {@code view} at it. */
    public void add(int key, UnsafeBuffer view) {
        long row = rows.add();
        rows.buffer(row).putLong(rows.offset(row) + linkOffset, newest.put(key, row));
        wrap(row, view);
    }

    public UnsafeBuffer wrap(long row, UnsafeBuffer view) {
        view.wrap(rows.buffer(row), rows.offset(row), linkOffset);
        return view;
    }

    public long first() {
        return rows.first();
    }

    public long end() {
        return rows.end();
    }

    public LongStream newestFirst() {
        return LongStream.iterate(rows.end() - 1, row -> row >= rows.first(), row -> row - 1);
    }

    public LongStream newestFirst(int key) {
        return LongStream.iterate(
                newest.get(key),
                row -> row >= rows.first(),
                row -> rows.buffer(row).getLong(rows.offset(row) + linkOffset));
    }

    public void clear() {
        rows.dropBefore(rows.end());
    }
}
