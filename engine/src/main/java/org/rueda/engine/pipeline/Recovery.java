package org.rueda.engine.pipeline;

import org.rueda.engine.core.Engine;
import org.rueda.journal.RecordHandler;
import org.rueda.journal.store.JournalDamagedException;
import org.rueda.journal.store.JournalWriter;
import org.rueda.journal.store.Snapshots;

/**
 * An engine in the state that its journal leaves it in, and the journal, open for more.
 *
 * @param savedRecords how many of the records came from a snapshot
 */
record Recovery(Engine engine, JournalWriter journal, long savedRecords) {
    static Recovery of(PipelineOptions options, long knownRecords, RecordHandler listener) {
        Snapshots.Loaded<Engine> snapshot =
                EngineSnapshots.in(options.directory()).latest(Engine::load);
        Engine engine = snapshot == null ? new Engine() : snapshot.state();
        long saved = snapshot == null ? 0 : snapshot.records();
        RecordHandler follower = (number, buffer, offset) -> {
            try {
                if (number > saved) {
                    engine.follow(buffer, offset);
                }
            } catch (RuntimeException e) {
                throw JournalDamagedException.unfit(options.directory(), number, e);
            }
            if (number > knownRecords) {
                listener.onRecord(number, buffer, offset);
            }
        };
        long skipped = Math.min(saved, knownRecords);
        return new Recovery(
                engine,
                JournalWriter.open(options.directory(), options.durability(), options.disk(), skipped, follower),
                saved);
    }
}
