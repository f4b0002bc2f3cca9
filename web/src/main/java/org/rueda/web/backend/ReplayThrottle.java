package org.rueda.web.backend;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.rueda.venue.Venue;

/**
 * Keeps a replay from holding a core that trading wants. The scheduler would let it run for milliseconds at a time, so
 * while commands are coming it works for a few tens of microseconds and then sleeps. A low priority would do that too,
 * but a starved thread can be holding one of the JVM's locks.
 */
final class ReplayThrottle implements Runnable {
    private static final long WORK_NANOS = TimeUnit.MICROSECONDS.toNanos(25);
    private static final long REST_NANOS = TimeUnit.MICROSECONDS.toNanos(400);

    /** By this long after a command the trading thread is asleep, and takes a core when it wakes. */
    private static final long QUIET_NANOS = TimeUnit.MILLISECONDS.toNanos(5);

    private final Venue venue;
    private long seenRecords;
    private long tradedNanos = System.nanoTime() - QUIET_NANOS;
    private long restedNanos = System.nanoTime();

    ReplayThrottle(Venue venue) {
        this.venue = venue;
        seenRecords = venue.durableRecords();
    }

    @Override
    public void run() {
        long now = System.nanoTime();
        if (now - restedNanos < WORK_NANOS) {
            return;
        }
        long records = venue.durableRecords();
        tradedNanos = records == seenRecords ? tradedNanos : now;
        seenRecords = records;
        if (now - tradedNanos < QUIET_NANOS) {
            LockSupport.parkNanos(REST_NANOS);
        }
        restedNanos = System.nanoTime();
    }
}
