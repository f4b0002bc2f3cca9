package org.rueda.engine.clearing.position;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.agrona.collections.Int2IntHashMap;
import org.agrona.collections.Long2LongHashMap;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.money.Micros;
import org.rueda.engine.money.Sum;

/** A position in a future or forward, by traded price and oldest first. A closing trade removes the oldest lots. */
public final class OpenLots {
    /** Lots opened by one trade, negative if sold. */
    public record Parcel(long trade, long priceMicros, long lots) {}

    /** Finds a trade's parcels, newest first. It is built for the first correction, and dropped when they move. */
    private static final class ByTrade {
        final Long2LongHashMap newest = new Long2LongHashMap(NO_SLOT);
        final Int2IntHashMap older = new Int2IntHashMap(NO_SLOT);

        void add(long trade, int slot) {
            int before = (int) newest.put(trade, slot);
            if (before != NO_SLOT) {
                older.put(slot, before);
            }
        }
    }

    private static final int NO_SLOT = -1;
    private static final int TRADE = 0;
    private static final int PRICE = 1;
    private static final int LOTS = 2;
    private static final int FIELDS = 3;

    /** Price times signed lots, over what the next variation or the delivery is measured from. */
    private final Sum carried = new Sum();

    private final Sum openValue = new Sum();
    private final WorkingValue buying = new WorkingValue();
    private final WorkingValue selling = new WorkingValue();
    private long[] parcels = new long[4 * FIELDS];
    private int head;
    private int tail;

    /** The parcels that have lots. One that a correction has emptied keeps its slot until the parcels next move. */
    private int size;

    private @Nullable ByTrade byTrade;

    public WorkingValue buying() {
        return buying;
    }

    public WorkingValue selling() {
        return selling;
    }

    public int size() {
        return size;
    }

    public List<Parcel> parcels() {
        List<Parcel> list = new ArrayList<>();
        for (int i = head; i < tail; i += FIELDS) {
            if (parcels[i + LOTS] != 0) {
                list.add(new Parcel(parcels[i + TRADE], parcels[i + PRICE], parcels[i + LOTS]));
            }
        }
        return list;
    }

    /** Price times signed lots: for a future the last close and each trade since, for a forward every trade. */
    public BigDecimal carried() {
        return carried.decimal(Micros.SCALE);
    }

    /** Traded price times lots, over the open lots. */
    public long openValueMicros() {
        return openValue.capped();
    }

    public boolean isSquare() {
        return head == tail && carried.isZero();
    }

    void trade(long trade, long priceMicros, long signedLots) {
        carried.addProduct(priceMicros, signedLots);
        long left = signedLots;
        while (left != 0 && head < tail && Long.signum(parcels[head + LOTS]) != Long.signum(left)) {
            left = close(head, left);
            skipEmpty();
        }
        if (left != 0) {
            append(trade, priceMicros, left);
        }
    }

    /** Takes back lots of a trade. Those that have been closed since count as a trade the other way. */
    void undo(long trade, long priceMicros, long signedLots) {
        long left = -signedLots;
        ByTrade index = byTrade();
        for (int i = (int) index.newest.get(trade); i >= head && left != 0; i = index.older.get(i)) {
            if (Long.signum(parcels[i + LOTS]) == -Long.signum(left)) {
                left = close(i, left);
            }
        }
        skipEmpty();
        carried.addProduct(priceMicros, -signedLots - left);
        trade(trade, priceMicros, left);
    }

    void mark(long closeMicros, long signedLots) {
        byTrade = null;
        carried.clear();
        carried.addProduct(closeMicros, signedLots);
    }

    void clear() {
        head = 0;
        tail = 0;
        size = 0;
        byTrade = null;
        carried.clear();
        openValue.clear();
    }

    public void save(DataOutput out) throws IOException {
        carried.save(out);
        out.writeInt(size);
        for (Parcel parcel : parcels()) {
            out.writeLong(parcel.trade);
            out.writeLong(parcel.priceMicros);
            out.writeLong(parcel.lots);
        }
    }

    public void load(DataInput in) throws IOException {
        carried.load(in);
        for (int left = in.readInt(); left > 0; left--) {
            append(in.readLong(), in.readLong(), in.readLong());
        }
    }

    /** Sets lots of the other sign against a parcel, and returns those left over. */
    private long close(int parcel, long signedLots) {
        long closed = Math.min(Math.abs(signedLots), Math.abs(parcels[parcel + LOTS]));
        parcels[parcel + LOTS] += Long.signum(signedLots) * closed;
        openValue.addProduct(parcels[parcel + PRICE], -closed);
        size -= parcels[parcel + LOTS] == 0 ? 1 : 0;
        return signedLots - Long.signum(signedLots) * closed;
    }

    private void append(long trade, long priceMicros, long signedLots) {
        if (tail == parcels.length) {
            makeRoom();
        }
        if (byTrade != null) {
            byTrade.add(trade, tail);
        }
        size++;
        parcels[tail + TRADE] = trade;
        parcels[tail + PRICE] = priceMicros;
        parcels[tail + LOTS] = signedLots;
        tail += FIELDS;
        openValue.addProduct(priceMicros, Math.abs(signedLots));
    }

    private void skipEmpty() {
        while (head < tail && parcels[head + LOTS] == 0) {
            head += FIELDS;
        }
    }

    private void makeRoom() {
        long[] moved = size * FIELDS * 2 <= tail ? parcels : new long[parcels.length * 2];
        int end = 0;
        for (int i = head; i < tail; i += FIELDS) {
            if (parcels[i + LOTS] != 0) {
                System.arraycopy(parcels, i, moved, end, FIELDS);
                end += FIELDS;
            }
        }
        parcels = moved;
        head = 0;
        tail = end;
        byTrade = null;
    }

    private ByTrade byTrade() {
        if (byTrade == null) {
            byTrade = new ByTrade();
            for (int i = head; i < tail; i += FIELDS) {
                byTrade.add(parcels[i + TRADE], i);
            }
        }
        return byTrade;
    }
}
