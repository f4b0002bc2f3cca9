package org.rueda.engine.clearing.position;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.rueda.engine.money.Micros;
import org.rueda.engine.money.Sum;

/** A position in a future or forward, by traded price and oldest first. A closing trade removes the oldest lots. */
public final class OpenLots {
    /** Lots opened by one trade, negative if sold. */
    public record Parcel(long trade, long priceMicros, long lots) {}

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

    public WorkingValue buying() {
        return buying;
    }

    public WorkingValue selling() {
        return selling;
    }

    public List<Parcel> parcels() {
        List<Parcel> list = new ArrayList<>();
        for (int i = head; i < tail; i += FIELDS) {
            list.add(new Parcel(parcels[i + TRADE], parcels[i + PRICE], parcels[i + LOTS]));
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
            head += parcels[head + LOTS] == 0 ? FIELDS : 0;
        }
        if (left != 0) {
            append(trade, priceMicros, left);
        }
    }

    /** Takes back lots of a trade. Those that have been closed since count as a trade the other way. */
    void undo(long trade, long priceMicros, long signedLots) {
        long left = -signedLots;
        for (int i = tail - FIELDS; i >= head && left != 0; i -= FIELDS) {
            if (parcels[i + TRADE] == trade && Long.signum(parcels[i + LOTS]) != Long.signum(left)) {
                left = close(i, left);
                if (parcels[i + LOTS] == 0) {
                    System.arraycopy(parcels, i + FIELDS, parcels, i, tail - i - FIELDS);
                    tail -= FIELDS;
                }
            }
        }
        carried.addProduct(priceMicros, -signedLots - left);
        trade(trade, priceMicros, left);
    }

    void mark(long closeMicros, long signedLots) {
        carried.clear();
        carried.addProduct(closeMicros, signedLots);
    }

    void clear() {
        head = 0;
        tail = 0;
        carried.clear();
        openValue.clear();
    }

    public void save(DataOutput out) throws IOException {
        carried.save(out);
        out.writeInt((tail - head) / FIELDS);
        for (int i = head; i < tail; i++) {
            out.writeLong(parcels[i]);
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
        return signedLots - Long.signum(signedLots) * closed;
    }

    private void append(long trade, long priceMicros, long signedLots) {
        if (tail == parcels.length) {
            long[] moved = head * 2 >= tail ? parcels : new long[parcels.length * 2];
            System.arraycopy(parcels, head, moved, 0, tail - head);
            parcels = moved;
            tail -= head;
            head = 0;
        }
        parcels[tail + TRADE] = trade;
        parcels[tail + PRICE] = priceMicros;
        parcels[tail + LOTS] = signedLots;
        tail += FIELDS;
        openValue.addProduct(priceMicros, Math.abs(signedLots));
    }
}
