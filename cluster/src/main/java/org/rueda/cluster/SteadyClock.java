package org.rueda.cluster;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import io.aeron.cluster.service.ClusterClock;
import java.util.concurrent.TimeUnit;
import org.agrona.concurrent.EpochClock;

/**
 * The time that Aeron goes by: the system's when the process started, and then only what has elapsed. Setting the
 * system's clock neither holds an election up nor starts one.
 */
final class SteadyClock implements ClusterClock {
    static final SteadyClock INSTANCE = new SteadyClock();
    static final EpochClock MILLIS = INSTANCE::timeMillis;

    private final long offsetNanos = MILLISECONDS.toNanos(System.currentTimeMillis()) - System.nanoTime();

    private SteadyClock() {}

    @Override
    public TimeUnit timeUnit() {
        return TimeUnit.NANOSECONDS;
    }

    @Override
    public long time() {
        return offsetNanos + System.nanoTime();
    }
}
