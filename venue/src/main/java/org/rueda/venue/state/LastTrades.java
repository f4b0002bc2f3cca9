package org.rueda.venue.state;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import org.agrona.collections.Int2ObjectHashMap;
import org.rueda.engine.log.Stateful;
import org.rueda.journal.record.Side;

/**
 * Each series' latest match, however old. The read model starts from the last day, and so would not know it. Today's
 * are kept apart until the day ends, since a bust may yet take them back.
 */
public final class LastTrades implements Stateful {
    /** One series' latest match. In an auction the aggressor is {@link Side#NULL_VAL}. */
    public record Trade(long timeNanos, long priceMicros, int lots, Side aggressor) {}

    /** Written over by each match, which so allocates nothing. */
    private static final class Latest {
        long number;
        long timeNanos;
        long priceMicros;
        int lots;
        Side aggressor = Side.NULL_VAL;

        Trade trade() {
            return new Trade(timeNanos, priceMicros, lots, aggressor);
        }
    }

    private final Map<Integer, Trade> earlier = new HashMap<>();
    private final Int2ObjectHashMap<Latest> today = new Int2ObjectHashMap<>();

    LastTrades() {}

    void putEarlier(int series, Trade trade) {
        earlier.put(series, trade);
    }

    void putToday(int series, long number, long timeNanos, long priceMicros, int lots, Side aggressor) {
        Latest latest = today.computeIfAbsent(series, absent -> new Latest());
        latest.number = number;
        latest.timeNanos = timeNanos;
        latest.priceMicros = priceMicros;
        latest.lots = lots;
        latest.aggressor = aggressor;
    }

    /** Forgets the trade if it is the series' latest, and returns whether it was. */
    boolean takeBack(int series, long number) {
        Latest latest = today.get(series);
        return latest != null && latest.number == number && today.remove(series) != null;
    }

    void endDay() {
        today.forEach((series, latest) -> earlier.put(series, latest.trade()));
        today.clear();
    }

    void remove(int series) {
        earlier.remove(series);
        today.remove(series);
    }

    /** Those of the days that have ended, by series, for another thread to keep. */
    public Map<Integer, Trade> ofEarlierDays() {
        return Map.copyOf(earlier);
    }

    @Override
    public int version() {
        return 2;
    }

    @Override
    public void save(DataOutput out) throws IOException {
        out.writeInt(earlier.size());
        for (Map.Entry<Integer, Trade> each : earlier.entrySet()) {
            out.writeInt(each.getKey());
            write(out, each.getValue());
        }
        out.writeInt(today.size());
        for (Map.Entry<Integer, Latest> each : today.entrySet()) {
            out.writeInt(each.getKey());
            out.writeLong(each.getValue().number);
            write(out, each.getValue().trade());
        }
    }

    @Override
    public void load(DataInput in, int version) throws IOException {
        for (int left = in.readInt(); left > 0; left--) {
            earlier.put(in.readInt(), new Trade(in.readLong(), in.readLong(), in.readInt(), readSide(in, version)));
        }
        for (int left = version == 1 ? 0 : in.readInt(); left > 0; left--) {
            putToday(in.readInt(), in.readLong(), in.readLong(), in.readLong(), in.readInt(), readSide(in, version));
        }
    }

    private static void write(DataOutput out, Trade trade) throws IOException {
        out.writeLong(trade.timeNanos);
        out.writeLong(trade.priceMicros);
        out.writeInt(trade.lots);
        out.writeShort(trade.aggressor.value());
    }

    private static Side readSide(DataInput in, int version) throws IOException {
        if (version == 1) {
            return in.readBoolean() ? Side.BUY : Side.SELL;
        }
        return Side.get(in.readShort());
    }
}
