package org.rueda.web.mirror;

import java.util.stream.LongStream;
import org.agrona.collections.Long2LongHashMap;
import org.agrona.concurrent.UnsafeBuffer;
import org.rueda.venue.view.Rows;

/** Rows outside the heap, each linked to the one before it that has the same key. */
final class LinkedRows {
    private static final long NONE = -1;

    private final Rows rows;
    private final int linkOffset;
    private final Long2LongHashMap newest = new Long2LongHashMap(NONE);

    LinkedRows(int rowBytes, int limit) {
        rows = new Rows(rowBytes + Long.BYTES, limit);
        linkOffset = rowBytes;
    }

    /** Adds a row, and points {@code view} at it. */
    void add(int key, UnsafeBuffer view) {
        long row = rows.add();
        rows.buffer(row).putLong(rows.offset(row) + linkOffset, newest.put(key, row));
        wrap(row, view);
    }

    UnsafeBuffer wrap(long row, UnsafeBuffer view) {
        view.wrap(rows.buffer(row), rows.offset(row), linkOffset);
        return view;
    }

    long first() {
        return rows.first();
    }

    long end() {
        return rows.end();
    }

    LongStream newestFirst() {
        return LongStream.iterate(rows.end() - 1, row -> row >= rows.first(), row -> row - 1);
    }

    LongStream newestFirst(int key) {
        return LongStream.iterate(
                newest.get(key),
                row -> row >= rows.first(),
                row -> rows.buffer(row).getLong(rows.offset(row) + linkOffset));
    }

    void clear() {
        rows.dropBefore(rows.end());
    }
}
