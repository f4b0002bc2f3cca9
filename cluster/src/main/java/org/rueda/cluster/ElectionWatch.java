package org.rueda.cluster;

import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;

/**
 * Notices an election that goes nowhere although a majority is up. On machines that are starved of CPU every ballot can
 * time out, so the node then joins again with longer ones.
 */
final class ElectionWatch {
    private long patienceNanos = TimeUnit.SECONDS.toNanos(30);
    private long progressNanos;
    private long position = -1;
    private boolean hasStalled;

    /** For about once a second. The patience doubles each time, in case the node is only copying a long log. */
    boolean isStalled(long nowNanos, boolean isSettled, long appliedPosition, BooleanSupplier hasMajority) {
        if (isSettled || appliedPosition != position || !hasMajority.getAsBoolean()) {
            position = appliedPosition;
            progressNanos = nowNanos;
        }
        if (nowNanos - progressNanos < patienceNanos) {
            return false;
        }
        patienceNanos *= 2;
        position = -1;
        hasStalled = true;
        return true;
    }

    boolean hasStalled() {
        return hasStalled;
    }
}
