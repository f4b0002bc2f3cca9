package org.rueda.engine;

import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.concurrent.TimeUnit;
import org.rueda.engine.pipeline.Pipeline;

/** Between the API's times and the journal's. */
final class Times {
    private static final LocalDateTime EPOCH = LocalDate.EPOCH.atStartOfDay();

    private Times() {}

    /** Throws if the journal can't hold it. */
    static long nanos(LocalDateTime time) {
        // It saturates, so a date far out of range is still refused as that.
        long nanos = TimeUnit.NANOSECONDS.convert(Duration.between(EPOCH, time));
        Pipeline.requireTime(nanos);
        return nanos;
    }

    static long notBefore(long nowNanos, LocalDateTime time, Object what) {
        long nanos = nanos(time);
        if (nanos < nowNanos) {
            throw new IllegalArgumentException(what + " goes back from " + of(nowNanos) + " to " + time);
        }
        return nanos;
    }

    static LocalDateTime of(long nanos) {
        return EPOCH.plusNanos(nanos);
    }
}
