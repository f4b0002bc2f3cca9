package org.rueda.engine.clearing.position;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;

/** The lots bought whose premium is still to settle, as pairs of due day and lots. There are as few as the lag. */
final class UnsettledLots {
    private long[] pairs = new long[4];
    private int size;

    long after(int day) {
        long lots = 0;
        for (int i = 0; i < size; i += 2) {
            lots += pairs[i] > day ? pairs[i + 1] : 0;
        }
        return lots;
    }

    void add(int dueDay, long lots) {
        for (int i = 0; i < size; i += 2) {
            if (pairs[i] == dueDay) {
                pairs[i + 1] += lots;
                return;
            }
        }
        if (size == pairs.length) {
            pairs = Arrays.copyOf(pairs, size * 2);
        }
        pairs[size++] = dueDay;
        pairs[size++] = lots;
    }

    /** Gives another position up to so many lots that are still to settle, those due soonest first. */
    void transfer(long lots, UnsettledLots to, int today) {
        long left = lots;
        for (int i = 0; i < size; i += 2) {
            long moved = pairs[i] > today ? Math.min(left, pairs[i + 1]) : 0;
            if (moved > 0) {
                pairs[i + 1] -= moved;
                to.add((int) pairs[i], moved);
                left -= moved;
            }
        }
    }

    void postpone(int from, int to) {
        long lots = after(from - 1) - after(from);
        if (lots != 0) {
            add(from, -lots);
            add(to, lots);
        }
    }

    void settle(int day) {
        int kept = 0;
        for (int i = 0; i < size; i += 2) {
            if (pairs[i] > day) {
                pairs[kept++] = pairs[i];
                pairs[kept++] = pairs[i + 1];
            }
        }
        size = kept;
    }

    public void save(DataOutput out) throws IOException {
        out.writeInt(size / 2);
        for (int i = 0; i < size; i += 2) {
            out.writeInt((int) pairs[i]);
            out.writeLong(pairs[i + 1]);
        }
    }

    public void load(DataInput in) throws IOException {
        for (int left = in.readInt(); left > 0; left--) {
            add(in.readInt(), in.readLong());
        }
    }
}
