package org.rueda.engine.pipeline;

import org.agrona.DirectBuffer;
import org.rueda.journal.RecordHandler;

/** What a gateway needs of an exchange, be it one machine's {@link Pipeline} or the leader of a cluster. */
public interface CommandPath {
    /**
     * Takes a framed command, or returns false until some of those taken have been drained.
     *
     * @throws JournalFullException while the disk is nearly full
     */
    boolean offer(DirectBuffer command, int offset);

    /**
     * Hands over the records of all that was offered, once they are durable. If it throws, each command whose records
     * were not handed over may or may not take effect, and nothing more may be acknowledged.
     */
    void drain(RecordHandler durable);

    /** When the timetable next needs a command, if only a Clock, to move it. */
    long nextDueNanos();
}
