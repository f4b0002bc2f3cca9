package org.rueda.venue.state;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import org.agrona.collections.Int2ObjectHashMap;
import org.rueda.engine.log.Stateful;
import org.rueda.journal.record.Side;

/** Each series' latest match, however old. The read model starts from the last day, and so would not know it. */
public final class LastTrades implements Stateful {
    /** One series' latest match. */
    public record Trade(long timeNanos, long priceMicros, int lots, Side aggressor) {}

    private static final int FIGURES = 4;

    private final Int2ObjectHashMap<long[]> bySeries = new Int2ObjectHashMap<>();

    LastTrades() {}

    void put(int series, long timeNanos, long priceMicros, int lots, boolean wasBought) {
        long[] figures = bySeries.computeIfAbsent(series, absent -> new long[FIGURES]);
        figures[0] = timeNanos;
        figures[1] = priceMicros;
        figures[2] = lots;
        figures[3] = wasBought ? 1 : 0;
    }

    void remove(int series) {
        bySeries.remove(series);
    }

    /** By series, for another thread to keep. */
    public Map<Integer, Trade> copy() {
        Map<Integer, Trade> copy = new HashMap<>();
        bySeries.forEach((series, last) ->
                copy.put(series, new Trade(last[0], last[1], (int) last[2], last[3] == 1 ? Side.BUY : Side.SELL)));
        return copy;
    }

    @Override
    public void save(DataOutput out) throws IOException {
        out.writeInt(bySeries.size());
        for (Map.Entry<Integer, Trade> each : copy().entrySet()) {
            out.writeInt(each.getKey());
            out.writeLong(each.getValue().timeNanos);
            out.writeLong(each.getValue().priceMicros);
            out.writeInt(each.getValue().lots);
            out.writeBoolean(each.getValue().aggressor == Side.BUY);
        }
    }

    @Override
    public void load(DataInput in, int version) throws IOException {
        for (int left = in.readInt(); left > 0; left--) {
            put(in.readInt(), in.readLong(), in.readLong(), in.readInt(), in.readBoolean());
        }
    }
}
