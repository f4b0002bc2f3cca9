package org.rueda.replay;

import java.nio.file.Path;
import org.agrona.DirectBuffer;
import org.rueda.engine.core.Engine;
import org.rueda.journal.Frame;
import org.rueda.journal.store.JournalDamagedException;
import org.rueda.journal.store.JournalReader;
import org.rueda.journal.store.Snapshot;

/**
 * A point in a history: after the last transaction that starts no later than both a record and an instant. A
 * transaction is never split, since the market is in no state halfway through one.
 *
 * @param onTheWay is run every few records by whatever reads up to this point, and may hold the reading up
 * @param knownRecords how many the journal is known to have, so that a flaw before then can't pass for its end
 */
public record Moment(long record, long timeNanos, Runnable onTheWay, long knownRecords) {
    private static final int FEW_RECORDS = 16;

    public static final Moment END = new Moment(Long.MAX_VALUE, Long.MAX_VALUE);

    public Moment(long record, long timeNanos) {
        this(record, timeNanos, () -> {}, 0);
    }

    /** Another point, read in the same way. */
    public Moment at(long otherRecord, long otherNanos) {
        return new Moment(otherRecord, otherNanos, onTheWay, knownRecords);
    }

    /** Steps the reader, and throws if the journal ends sooner than it is known to. */
    boolean next(JournalReader reader, Path journal) {
        if (reader.next()) {
            return true;
        } else if (reader.records() < knownRecords) {
            throw JournalDamagedException.unreadable(journal, reader.records() + 1);
        }
        return false;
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
