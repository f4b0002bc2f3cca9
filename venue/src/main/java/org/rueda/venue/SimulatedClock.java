package org.rueda.venue;

import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.rueda.journal.schema.Canonical;
import org.rueda.journal.schema.FieldException;

/** A test venue's clock, which its operator may set ahead, speed up or stop. It never goes back. For any thread. */
public final class SimulatedClock implements LongSupplier {
    /** An hour a second. */
    public static final int MAX_SPEED = 3600;

    /** A mistyped year must not expire everything. */
    private static final int MAX_JUMP_DAYS = 120;

    private static final long END_NANOS = Canonical.parseTime("time", "2199-12-01 00:00:00");

    private final LongSupplier elapsedNanos;
    private long marketAtNanos;
    private long elapsedAtNanos;
    private int speed = 1;

    public SimulatedClock(long startNanos, LongSupplier elapsedNanos) {
        this.elapsedNanos = elapsedNanos;
        marketAtNanos = startNanos;
        elapsedAtNanos = elapsedNanos.getAsLong();
    }

    @Override
    public synchronized long getAsLong() {
        long elapsed = elapsedNanos.getAsLong();
        marketAtNanos = Math.min(END_NANOS, marketAtNanos + (elapsed - elapsedAtNanos) * speed);
        elapsedAtNanos = elapsed;
        return marketAtNanos;
    }

    /** The market's seconds to a real one. */
    public synchronized int speed() {
        return speed;
    }

    /** Throws a {@link FieldException}, and changes nothing, if either is out of range. */
    public synchronized void set(@Nullable Long timeNanos, @Nullable Long newSpeed) {
        long now = getAsLong();
        if (newSpeed != null && (newSpeed < 0 || newSpeed > MAX_SPEED)) {
            throw new FieldException("speed", "it must be from 0, which stops the clock, to " + MAX_SPEED);
        } else if (timeNanos != null && timeNanos < now) {
            throw new FieldException("time", "the clock never goes back, and it is " + seconds(now) + " already");
        } else if (timeNanos != null && timeNanos - now > TimeUnit.DAYS.toNanos(MAX_JUMP_DAYS)) {
            throw new FieldException(
                    "time", "one step may go " + MAX_JUMP_DAYS + " days past " + seconds(now) + " at most");
        }
        marketAtNanos = timeNanos == null ? now : timeNanos;
        speed = newSpeed == null ? speed : newSpeed.intValue();
    }

    /** As text, to the second. */
    public static String seconds(long timeNanos) {
        return Canonical.time(timeNanos - timeNanos % TimeUnit.SECONDS.toNanos(1));
    }
}
