package org.rueda.replay;

import org.agrona.DirectBuffer;
import org.rueda.engine.core.Engine;
import org.rueda.journal.Frame;
import org.rueda.journal.store.Snapshot;

/**
 * A point in a history: after the last transaction that starts no later than both a record and an instant. A
 * transaction is never split, since the market is in no state halfway through one.
 *
 * @param onTheWay is run every few records by whatever reads up to this point, and may hold the reading up
 */
public record Moment(long record, long timeNanos, Runnable onTheWay) {
    private static final int FEW_RECORDS = 16;

    public static final Moment END = new Moment(Long.MAX_VALUE, Long.MAX_VALUE);

    public Moment(long record, long timeNanos) {
        this(record, timeNanos, () -> {});
    }

    boolean precedes(long number, DirectBuffer buffer, int offset) {
        if (number % FEW_RECORDS == 0) {
            onTheWay.run();
        }
        return Frame.isCommand(buffer, offset) && (number > record || Engine.timeNanos(buffer, offset) > timeNanos);
    }

    public boolean includes(Snapshot snapshot) {
        return snapshot.records() <= record && snapshot.timeNanos() <= timeNanos;
    }
}
