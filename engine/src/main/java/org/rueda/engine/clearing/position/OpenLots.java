package org.rueda.engine.clearing.position;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import org.agrona.collections.Int2IntHashMap;
import org.agrona.collections.Long2LongHashMap;
import org.agrona.collections.LongArrayList;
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
    /** Bounds the work of asking for a transfer, which an agent may do again and again. */
    private static final int PARCELS_READ = 1000;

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

    /** The lots of earlier days that today's trades have closed, as parcels, in case one of those is busted. */
    private final LongArrayList closedToday = new LongArrayList();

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

    /** That price times those lots, less {@link #carried}. It stops at the largest long. */
    public long gainMicros(long priceMicros, long signedLots) {
        return -carried.cappedPlusProduct(-priceMicros, signedLots);
    }

    public boolean isSquare() {
        return head == tail && carried.isZero();
    }

    /** @param firstToday the first of today's trades, or 0 if none of them can be busted */
    void trade(long trade, long priceMicros, long signedLots, long firstToday) {
        carried.addProduct(priceMicros, signedLots);
        long left = signedLots;
        while (left != 0 && head < tail && Long.signum(parcels[head + LOTS]) != Long.signum(left)) {
            long closed = left;
            left = close(head, left);
            if (parcels[head + TRADE] < firstToday) {
                noteClosed(parcels[head + TRADE], parcels[head + PRICE], left - closed);
            }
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
        trade(trade, priceMicros, left, 0);
    }

    /** The lots that were open as the day began, as far as today's trades alone have changed them. */
    List<Parcel> beforeToday(long firstToday) {
        List<Parcel> before = new ArrayList<>();
        for (int i = 0; i < closedToday.size(); i += FIELDS) {
            before.add(new Parcel(
                    closedToday.getLong(i + TRADE), closedToday.getLong(i + PRICE), closedToday.getLong(i + LOTS)));
        }
        for (Parcel open : parcels()) {
            Parcel last = before.isEmpty() ? null : before.get(before.size() - 1);
            if (last != null && last.trade == open.trade && last.priceMicros == open.priceMicros) {
                before.set(before.size() - 1, new Parcel(open.trade, open.priceMicros, last.lots + open.lots));
            } else if (open.trade < firstToday) {
                before.add(open);
            }
        }
        return before;
    }

    /** Makes the open lots what these trades leave, in order. What is carried stays as it is. */
    void restate(List<Parcel> trades, long firstToday) {
        head = 0;
        tail = 0;
        size = 0;
        byTrade = null;
        openValue.clear();
        closedToday.clear();
        for (Parcel each : trades) {
            trade(each.trade, each.priceMicros, each.lots, firstToday);
            carried.addProduct(each.priceMicros, -each.lots);
        }
    }

    /** Gives the oldest lots to another position. Those of earlier days are carried at the close, if there is one. */
    void transfer(long signedLots, OpenLots to, long closeMicros, long firstToday) {
        for (long left = signedLots; left != 0; ) {
            long trade = parcels[head + TRADE];
            long priceMicros = parcels[head + PRICE];
            long lots = left + close(head, -left);
            long carriedMicros = carriedMicros(head, closeMicros, firstToday);
            skipEmpty();
            carried.addProduct(carriedMicros, -lots);
            to.trade(trade, priceMicros, lots, 0);
            to.carried.addProduct(carriedMicros - priceMicros, lots);
            left -= lots;
        }
    }

    /**
     * The average price that {@link #transfer} would carry so many of the oldest lots at. Lots beyond the first parcels
     * count at the close or at the average of all that are open, whichever is worse for the receiver.
     */
    long averageCarriedMicros(long signedLots, long openLots, long closeMicros, long firstToday) {
        Sum total = new Sum();
        long left = Math.abs(signedLots);
        for (int i = head; i < Math.min(tail, head + PARCELS_READ * FIELDS) && left > 0; i += FIELDS) {
            long taken = Math.min(left, Math.abs(parcels[i + LOTS]));
            total.addProduct(carriedMicros(i, closeMicros, firstToday), taken);
            left -= taken;
        }
        long average = openValue.capped() / Math.max(1, openLots);
        long close = closeMicros == Micros.NONE ? average : closeMicros;
        total.addProduct(signedLots > 0 ? Math.max(average, close) : Math.min(average, close), left);
        return total.decimal(0)
                .divide(BigDecimal.valueOf(Math.abs(signedLots)), RoundingMode.HALF_UP)
                .longValue();
    }

    private long carriedMicros(int parcel, long closeMicros, long firstToday) {
        return parcels[parcel + TRADE] < firstToday && closeMicros != Micros.NONE
                ? closeMicros
                : parcels[parcel + PRICE];
    }

    void endDay() {
        closedToday.clear();
    }

    private void noteClosed(long trade, long priceMicros, long signedLots) {
        int last = closedToday.size() - FIELDS;
        if (last >= 0
                && closedToday.getLong(last + TRADE) == trade
                && closedToday.getLong(last + PRICE) == priceMicros) {
            closedToday.setLong(last + LOTS, closedToday.getLong(last + LOTS) + signedLots);
        } else {
            closedToday.addLong(trade);
            closedToday.addLong(priceMicros);
            closedToday.addLong(signedLots);
        }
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
        out.writeInt(closedToday.size());
        for (long figure : closedToday.toLongArray()) {
            out.writeLong(figure);
        }
    }

    public void load(DataInput in, int version) throws IOException {
        carried.load(in);
        for (int left = in.readInt(); left > 0; left--) {
            append(in.readLong(), in.readLong(), in.readLong());
        }
        for (int left = version < 2 ? 0 : in.readInt(); left > 0; left--) {
            closedToday.addLong(in.readLong());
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
