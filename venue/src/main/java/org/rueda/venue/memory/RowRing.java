package org.rueda.venue.memory;

import static java.util.Objects.requireNonNull;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import org.agrona.BitUtil;
import org.agrona.concurrent.UnsafeBuffer;
import org.jspecify.annotations.Nullable;

/**
 * The latest rows of an endless table, outside the heap so that the collector never has to copy them. Rows are numbered
 * from 0 and keep their numbers. Past its limit the table forgets its oldest rows, and reuses their memory.
 */
public final class RowRing {
    private static final int CHUNK_ROWS = 4096;

    private final int rowBytes;
    private final int maxChunks;

    /** Its length is a power of two, so that finding a row takes no division. */
    private final @Nullable UnsafeBuffer[] chunks;

    private final ArrayDeque<UnsafeBuffer> spare = new ArrayDeque<>();
    private long first;
    private long end;

    /** Keeps at least the latest {@code limit} rows. */
    public RowRing(int rowBytes, int limit) {
        this.rowBytes = rowBytes;
        maxChunks = (limit + CHUNK_ROWS - 1) / CHUNK_ROWS + 1;
        chunks = new UnsafeBuffer[BitUtil.findNextPositivePowerOfTwo(maxChunks)];
    }

    public long first() {
        return first;
    }

    /** The number that the next row will have. */
    public long end() {
        return end;
    }

    /** Adds a row, whose bytes are the caller's to set, and returns its number. */
    public long add() {
        long chunk = end / CHUNK_ROWS;
        if (chunk - first / CHUNK_ROWS == maxChunks) {
            dropBefore((chunk - maxChunks + 1) * CHUNK_ROWS);
        }
        if (chunks[slot(end)] == null) {
            chunks[slot(end)] =
                    spare.isEmpty() ? new UnsafeBuffer(ByteBuffer.allocateDirect(CHUNK_ROWS * rowBytes)) : spare.pop();
        }
        return end++;
    }

    public UnsafeBuffer buffer(long row) {
        return requireNonNull(chunks[slot(row)]);
    }

    public int offset(long row) {
        return (int) (row % CHUNK_ROWS) * rowBytes;
    }

    public void dropBefore(long row) {
        for (long chunk = first / CHUNK_ROWS; chunk < row / CHUNK_ROWS; chunk++) {
            spare.push(buffer(chunk * CHUNK_ROWS));
            chunks[slot(chunk * CHUNK_ROWS)] = null;
        }
        first = Math.max(first, row);
    }

    public void save(DataOutput out) throws IOException {
        out.writeLong(first);
        out.writeLong(end);
        byte[] bytes = new byte[rowBytes];
        for (long row = first; row < end; row++) {
            buffer(row).getBytes(offset(row), bytes);
            out.write(bytes);
        }
    }

    /** Fills a table that is still empty. */
    public void load(DataInput in) throws IOException {
        load(in, rowBytes);
    }

    /** The same from a save whose rows were shorter. The rest of each row is zeros. */
    public void load(DataInput in, int savedRowBytes) throws IOException {
        first = in.readLong();
        end = first;
        byte[] bytes = new byte[savedRowBytes];
        for (long savedEnd = in.readLong(); end < savedEnd; ) {
            in.readFully(bytes);
            long row = add();
            buffer(row).putBytes(offset(row), bytes);
        }
    }

    private int slot(long row) {
        return (int) (row / CHUNK_ROWS) & (chunks.length - 1);
    }
}
