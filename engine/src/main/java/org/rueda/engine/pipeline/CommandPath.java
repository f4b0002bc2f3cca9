package org.rueda.engine.pipeline;

import java.util.concurrent.TimeUnit;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.BackoffIdleStrategy;
import org.agrona.concurrent.IdleStrategy;
import org.rueda.journal.RecordHandler;

/** What a venue needs of an exchange, be it one machine's {@link Pipeline} or the leader of a cluster. */
public interface CommandPath {

    /**
     * Takes a framed command, or returns false until {@link #poll} has made room. It never waits.
     *
     * @throws JournalFullException while the disk is nearly full
     */
    boolean offer(DirectBuffer command, int offset);

    /**
     * Does this thread's share of the work, and hands over, in order, the records of the batches that are durable. It
     * never waits for another thread or node. If it throws, each command whose records were not handed over may or may
     * not take effect, and nothing more may be acknowledged.
     *
     * @return 0 if there was nothing to do
     */
    int poll(RecordHandler durable);

    /** Whether the records of all that was offered have been handed over. */
    boolean isIdle();

    /** When the timetable next needs a command, if only a Clock, to move it. */
    long nextDueNanos();

    /** Has {@code wake} called, on any thread, whenever another thread has left {@link #poll} something to do. */
    default void wakeWith(Runnable wake) {}

    /** Polls until it is idle. */
    default void drain(RecordHandler durable) {
        IdleStrategy idle =
                new BackoffIdleStrategy(200, 200, TimeUnit.MICROSECONDS.toNanos(10), TimeUnit.MILLISECONDS.toNanos(1));
        while (!isIdle()) {
            idle.idle(poll(durable));
        }
    }
}
