package org.rueda.fix;

import java.nio.file.Path;
import java.util.function.Consumer;
import org.rueda.journal.store.JournalException;
import org.rueda.journal.store.Snapshots;

/**
 * Keeps the acceptor's state beside the journal, so that a server starts from its last stop or end of day and not from
 * the first record. A snapshot only saves time, so one that can't be written stops nothing.
 */
public final class FixSnapshots {
    private final Snapshots snapshots;
    private final Consumer<String> log;
    private final FixState state;
    private long savedRecords;

    /** Loads the latest sound snapshot, if there is one. */
    public FixSnapshots(Path journal, Consumer<String> log) {
        this.snapshots = new Snapshots(journal, "fix");
        this.log = log;
        Snapshots.Loaded<FixState> loaded = snapshots.latest(FixState::load);
        state = loaded == null ? new FixState() : loaded.state();
        savedRecords = state.records();
    }

    /** It needs the records after the first {@link FixState#records}. */
    public FixState state() {
        return state;
    }

    /** Whether a day has ended since the last snapshot. */
    public boolean isDue() {
        return state.lastDayEndRecord() > savedRecords;
    }

    /** Between the acceptor's turns. */
    public void save(FixAcceptor acceptor) {
        acceptor.journalNumbers();
        save();
    }

    /** For a state that no acceptor has taken over. */
    public void save() {
        if (savedRecords == state.records()) {
            return;
        }
        savedRecords = state.records();
        try {
            snapshots.write(savedRecords, state.view().nowNanos(), state::save);
        } catch (JournalException e) {
            log.accept(e.getMessage() + "; the journal is whole");
        }
    }
}
