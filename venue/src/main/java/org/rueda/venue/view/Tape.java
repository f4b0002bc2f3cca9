package org.rueda.venue.view;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/** One series' figures for the day. A price that it doesn't have yet is {@link #NONE}. */
public final class Tape {
    public static final long NONE = Long.MIN_VALUE;

    public long openMicros = NONE;
    public long highMicros = NONE;
    public long lowMicros = NONE;
    public long lastMicros = NONE;
    public int lastLots;
    public long lastNanos;
    public boolean wasLastBought;

    /** Lots, those traded as a combination's leg included. */
    public long volume;

    public long closeMicros = NONE;
    public int closeDay;

    boolean hasChanged;

    Tape() {}

    void match(long priceMicros, int lots, long timeNanos, boolean buyerCameLast) {
        openMicros = openMicros == NONE ? priceMicros : openMicros;
        lowMicros = lowMicros == NONE ? priceMicros : Math.min(lowMicros, priceMicros);
        highMicros = Math.max(highMicros, priceMicros);
        lastMicros = priceMicros;
        lastLots = lots;
        lastNanos = timeNanos;
        wasLastBought = buyerCameLast;
        volume += lots;
    }

    void startDay() {
        openMicros = NONE;
        highMicros = NONE;
        lowMicros = NONE;
        volume = 0;
    }

    void save(DataOutput out) throws IOException {
        for (long figure : new long[] {openMicros, highMicros, lowMicros, lastMicros, lastNanos, volume, closeMicros}) {
            out.writeLong(figure);
        }
        out.writeInt(lastLots);
        out.writeInt(closeDay);
        out.writeBoolean(wasLastBought);
    }

    void load(DataInput in) throws IOException {
        openMicros = in.readLong();
        highMicros = in.readLong();
        lowMicros = in.readLong();
        lastMicros = in.readLong();
        lastNanos = in.readLong();
        volume = in.readLong();
        closeMicros = in.readLong();
        lastLots = in.readInt();
        closeDay = in.readInt();
        wasLastBought = in.readBoolean();
    }
}
