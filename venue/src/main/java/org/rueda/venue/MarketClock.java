package org.rueda.venue;

import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import org.agrona.concurrent.OffsetEpochNanoClock;

/** The market's own time, which is Buenos Aires': three hours behind UTC all year. */
public final class MarketClock {
    private static final long BEHIND_UTC_NANOS = TimeUnit.HOURS.toNanos(3);

    private MarketClock() {}

    /** The present, in nanoseconds on the market's clock. It follows a step of the system's clock within a second. */
    public static LongSupplier live() {
        return shifted(new OffsetEpochNanoClock(100, 250, TimeUnit.SECONDS.toNanos(1)), -BEHIND_UTC_NANOS);
    }

    /** A clock that shows {@code startNanos} now, and runs at the usual pace. */
    public static LongSupplier from(long startNanos) {
        OffsetEpochNanoClock utc = new OffsetEpochNanoClock();
        return shifted(utc, startNanos - utc.nanoTime());
    }

    /** One class for both, so that code compiled during a warm-up holds for the real clock. */
    private static LongSupplier shifted(OffsetEpochNanoClock utc, long shiftNanos) {
        return () -> utc.nanoTime() + shiftNanos;
    }

    public static long utcMillis(long marketNanos) {
        return Math.floorDiv(marketNanos + BEHIND_UTC_NANOS, 1_000_000);
    }
}
