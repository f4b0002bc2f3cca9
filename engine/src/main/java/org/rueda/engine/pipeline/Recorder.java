package org.rueda.engine.pipeline;

import java.util.concurrent.TimeUnit;
import org.rueda.engine.core.Scheduler;
import org.rueda.journal.store.JournalWriter;

/** The second stage: appends the batches that are waiting, and makes them durable with one sync. */
final class Recorder {
    private static final int QUICK_BYTES = 4096;
    private static final long QUICK_NANOS = TimeUnit.MILLISECONDS.toNanos(2);

    private final JournalWriter journal;
    private final Batches batches;
    private final EngineSnapshots engineSnapshots;
    private long lastSyncNanos;

    Recorder(JournalWriter journal, Batches batches, EngineSnapshots engineSnapshots) {
        this.engineSnapshots = engineSnapshots;
        this.journal = journal;
        this.batches = batches;
    }

    int work() {
        return workUpTo(batches.decided.get());
    }

    /** Whether the waiting batches are so small, and the disk so quick, that a hand-over would only delay them. */
    boolean isQuickJob() {
        long bytes = 0;
        for (long number = batches.durable.get(); number < batches.decided.get(); number++) {
            bytes += batches.get(number).length;
        }
        return bytes <= QUICK_BYTES && lastSyncNanos <= QUICK_NANOS;
    }

    int workUpTo(long to) {
        long from = batches.durable.get();
        if (from >= to) {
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
        long startNanos = System.nanoTime();
        journal.sync();
        lastSyncNanos = System.nanoTime() - startNanos;
        for (long number = from; number < to; number++) {
            Batches.Batch batch = batches.get(number);
            if (batch.snapshot != null) {
                engineSnapshots.publish(batch.snapshot, batch.lastRecord, batch.digest, true);
            }
        }
        batches.durable.set(to);
        return (int) (to - from);
    }
}
