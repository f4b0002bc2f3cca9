package org.rueda.venue;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.stream.LongStream;

/** How long something has taken, counted in buckets of 10, 20 and 50 microseconds and so on. For any thread. */
public final class Timings {
    /** The last has no bound, and the one before it ends at five seconds. */
    public static final int BUCKETS = 19;

    private static final long[] BOUNDS = LongStream.iterate(10_000, decade -> decade * 10)
            .flatMap(decade -> LongStream.of(decade, 2 * decade, 5 * decade))
            .limit(BUCKETS - 1)
            .toArray();

    private final AtomicLongArray counts = new AtomicLongArray(BUCKETS);
    private final AtomicLong totalNanos = new AtomicLong();

    public static long boundNanos(int bucket) {
        return BOUNDS[bucket];
    }

    public void add(long nanos) {
        int found = Arrays.binarySearch(BOUNDS, nanos);
        counts.incrementAndGet(found < 0 ? -found - 1 : found);
        totalNanos.addAndGet(nanos);
    }

    public long count(int bucket) {
        return counts.get(bucket);
    }

    public long totalNanos() {
        return totalNanos.get();
    }
}
