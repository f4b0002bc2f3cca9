package org.rueda.engine.trading.quote;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import org.agrona.collections.LongArrayQueue;
import org.rueda.engine.market.Account;
import org.rueda.engine.market.Market;
import org.rueda.engine.market.Series;
import org.rueda.engine.market.Underlying;
import org.rueda.journal.record.Kind;
import org.rueda.journal.record.ProtectDecoder;

/** One account's limits on its quote fills in one underlying, and the fills that count. */
final class Protection {
    /** Stands for a limit that was not given. */
    static final long NONE = ProtectDecoder.lotsNullValue();

    final Account account;
    final Underlying underlying;

    private final long windowNanos;

    // These go by counter: lots, delta and vega. The last two are signed.
    private final long[] limits;
    private final long[] counters = new long[3];

    /** Oldest first, each as its time and then what it added to each counter. */
    private final LongArrayQueue fills = new LongArrayQueue();

    /** Whether its latest fill left a counter at its limit, and it has yet to trip. */
    private boolean isDue;

    private boolean isTripped;

    Protection(Account account, Underlying underlying, long windowNanos, long lots, long delta, long vega) {
        this.account = account;
        this.underlying = underlying;
        this.windowNanos = windowNanos;
        limits = new long[] {lots, delta, vega};
    }

    long lots() {
        return counters[0];
    }

    long delta() {
        return Math.abs(counters[1]);
    }

    long vega() {
        return Math.abs(counters[2]);
    }

    boolean isDue() {
        return isDue;
    }

    boolean isTripped() {
        return isTripped;
    }

    /** Counts lots bought, or sold if they are negative. */
    void count(long nowNanos, Series series, long signedLots) {
        while (!fills.isEmpty() && nowNanos - fills.peekLong() > windowNanos) {
            fills.pollLong();
            for (int i = 0; i < counters.length; i++) {
                counters[i] -= fills.pollLong();
            }
        }
        add(
                nowNanos,
                Math.abs(signedLots),
                series.kind() == Kind.PUT ? -signedLots : signedLots,
                series.isOption() ? signedLots : 0);
        isDue = false;
        for (int i = 0; i < counters.length; i++) {
            isDue |= limits[i] != NONE && Math.abs(counters[i]) >= limits[i];
        }
    }

    void trip() {
        isTripped = true;
        clear();
    }

    void clear() {
        isDue = false;
        fills.clear();
        Arrays.fill(counters, 0);
    }

    void save(DataOutput out) throws IOException {
        out.writeInt(account.number());
        out.writeInt(underlying.number());
        out.writeLong(windowNanos);
        for (long limit : limits) {
            out.writeLong(limit);
        }
        out.writeBoolean(isDue);
        out.writeBoolean(isTripped);
        out.writeInt(fills.size() / (1 + counters.length));
        for (long figure : fills) {
            out.writeLong(figure);
        }
    }

    static Protection load(DataInput in, Market market) throws IOException {
        Protection loaded = new Protection(
                market.account(in.readInt()),
                market.underlying(in.readInt()),
                in.readLong(),
                in.readLong(),
                in.readLong(),
                in.readLong());
        loaded.isDue = in.readBoolean();
        loaded.isTripped = in.readBoolean();
        for (int left = in.readInt(); left > 0; left--) {
            loaded.add(in.readLong(), in.readLong(), in.readLong(), in.readLong());
        }
        return loaded;
    }

    private void add(long timeNanos, long lots, long delta, long vega) {
        fills.addLong(timeNanos);
        fills.addLong(lots);
        fills.addLong(delta);
        fills.addLong(vega);
        counters[0] += lots;
        counters[1] += delta;
        counters[2] += vega;
    }
}
