package org.rueda.fix;

import java.util.concurrent.TimeUnit;

/** A second's worth of messages may come at once. Beyond that a client is read only at its stated pace. */
final class RateLimit {
    /** A long message counts once more for each so many bytes. */
    static final int BYTES_PER_MESSAGE = 512;

    private static final int SEARCHED_PER_MESSAGE = 32;
    private static final long SECOND = TimeUnit.SECONDS.toNanos(1);
    private static final long PATIENCE_NANOS = 5 * SECOND;

    private final long costNanos;

    /** When all that was sent so far would have been, at the stated pace. */
    private long paidUntilNanos;

    private long firstDeniedNanos;
    private long lastDeniedNanos;

    RateLimit(int messagesPerSecond, long nowNanos) {
        costNanos = SECOND / messagesPerSecond;
        paidUntilNanos = nowNanos;
        lastDeniedNanos = nowNanos - 2 * SECOND;
        firstDeniedNanos = lastDeniedNanos;
    }

    boolean allows(long nowNanos) {
        if (paidUntilNanos - nowNanos < 0) {
            paidUntilNanos = nowNanos;
        }
        if (paidUntilNanos - nowNanos < SECOND) {
            return true;
        }
        if (nowNanos - lastDeniedNanos > SECOND) {
            firstDeniedNanos = nowNanos;
        }
        lastDeniedNanos = nowNanos;
        return false;
    }

    void spend(int bytes) {
        paidUntilNanos += costNanos * (1 + bytes / BYTES_PER_MESSAGE);
    }

    /** A query that looks through many things counts as a message for every so many. */
    void spendOnSearch(long things) {
        paidUntilNanos += costNanos * (things / SEARCHED_PER_MESSAGE);
    }

    /** Whether the client has pressed against the limit for five seconds without a second's rest. */
    boolean isFlooding() {
        return lastDeniedNanos - firstDeniedNanos >= PATIENCE_NANOS;
    }
}
