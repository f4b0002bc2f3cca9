package org.rueda.engine.pipeline;

import org.rueda.journal.store.JournalWriter;

/** The second stage: appends the batches that are waiting, and makes them durable with one sync. */
final class Recorder {
    private final JournalWriter journal;
    private final Batches batches;

    Recorder(JournalWriter journal, Batches batches) {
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
            if (batch.endedDay != Batches.NO_DAY) {
                batch.digest = journal.digest();
            }
        }
        journal.sync();
        batches.durable.set(to);
        return (int) (to - from);
    }
}
