package org.rueda.engine.pipeline;

import org.rueda.engine.core.Scheduler;
import org.rueda.journal.store.JournalWriter;

/** The second stage: appends the batches that are waiting, and makes them durable with one sync. */
final class Recorder {
    private final JournalWriter journal;
    private final Batches batches;
    private final Checkpoints checkpoints;

    Recorder(JournalWriter journal, Batches batches, Checkpoints checkpoints) {
        this.checkpoints = checkpoints;
        this.journal = journal;
        this.batches = batches;
    }

    int work() {
        long from = batches.durable.get();
        long to = batches.decided.get();
        if (from == to) {
            return 0;
        }
        for (long number = from; number < to; number++) {
            Batches.Batch batch = batches.get(number);
            journal.append(batch.records, 0, batch.length);
            if (batch.endedDay != Scheduler.NO_DAY) {
                batch.digest = journal.digest();
                batch.lastRecord = journal.records();
            }
        }
        journal.sync();
        for (long number = from; number < to; number++) {
            Batches.Batch batch = batches.get(number);
            if (batch.snapshot != null) {
                checkpoints.publish(batch.snapshot, batch.lastRecord, batch.digest, true);
            }
        }
        batches.durable.set(to);
        return (int) (to - from);
    }
}
