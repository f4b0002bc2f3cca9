package org.rueda.replay;

import org.agrona.DirectBuffer;
import org.rueda.engine.core.Engine;
import org.rueda.journal.Frame;
import org.rueda.journal.store.Snapshot;

/**
 * A point in a history: after the last transaction that starts no later than both a record and an instant. A
 * transaction is never split, since the market is in no state halfway through one.
 */
public record Moment(long record, long timeNanos) {
    public static final Moment END = new Moment(Long.MAX_VALUE, Long.MAX_VALUE);

    boolean precedes(long number, DirectBuffer buffer, int offset) {
        return Frame.isCommand(buffer, offset) && (number > record || Engine.timeNanos(buffer, offset) > timeNanos);
    }

    public boolean includes(Snapshot snapshot) {
        return snapshot.records() <= record && snapshot.timeNanos() <= timeNanos;
    }
}
