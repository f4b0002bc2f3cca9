package org.rueda.engine.pipeline;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.core.Engine;
import org.rueda.journal.store.JournalException;
import org.rueda.journal.store.JournalWriter;
import org.rueda.journal.store.Snapshots;

/** When the engine's state is saved. A snapshot only saves time, so one that can't be written stops nothing. */
public final class EngineSnapshots {
    private static final long MIN_BYTES_BETWEEN = 64 << 10;

    private final Snapshots snapshots;
    private final Engine engine;
    private final JournalWriter journal;
    // The deciding thread's.
    private long bytesSinceDraft;
    private long lastDraftBytes;
    // The journal's thread's.
    private long savedRecords;

    EngineSnapshots(Path directory, Engine engine, JournalWriter journal, long savedRecords) {
        this.snapshots = in(directory);
        this.engine = engine;
        this.journal = journal;
        this.savedRecords = savedRecords;
    }

    /** The engine's snapshots beside a journal. */
    public static Snapshots in(Path directory) {
        return new Snapshots(directory, "engine");
    }

    /**
     * For the deciding thread, with each batch. Saves the state at an end of day, unless the journal has grown by less
     * than the last one took: so snapshots never outgrow the journal by much, however quiet the days.
     */
    Snapshots.@Nullable Draft afterDeciding(int batchBytes, boolean endsDay) {
        bytesSinceDraft += batchBytes;
        if (!endsDay || bytesSinceDraft < Math.max(MIN_BYTES_BETWEEN, lastDraftBytes)) {
            return null;
        }
        Snapshots.Draft draft = draft();
        if (draft != null) {
            bytesSinceDraft = 0;
            lastDraftBytes = draft.bytes();
        }
        return draft;
    }

    /** For the journal's thread, once the records are durable. */
    void publish(Snapshots.Draft draft, long records, String digest, boolean lasting) {
        try {
            snapshots.publish(draft, records, digest, lasting);
            savedRecords = records;
        } catch (JournalException e) {
            warn(e);
        }
    }

    /** While neither thread is at work, with every decided record in the journal. */
    void saveNow() {
        Snapshots.Draft draft = savedRecords == journal.records() ? null : draft();
        if (draft != null) {
            publish(draft, journal.records(), journal.digest(), false);
        }
    }

    private Snapshots.@Nullable Draft draft() {
        try {
            return journal.hasRoom() ? snapshots.draft(engine.timetable().nowNanos(), engine::save) : null;
        } catch (JournalException e) {
            warn(e);
            return null;
        }
    }

    private static void warn(JournalException failure) {
        System.getLogger("org.rueda").log(System.Logger.Level.WARNING, failure.getMessage() + "; the journal is whole");
    }
}
