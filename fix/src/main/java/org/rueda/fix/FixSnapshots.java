package org.rueda.fix;

import java.nio.file.Path;
import java.util.function.Consumer;
import org.agrona.DirectBuffer;
import org.rueda.journal.RecordHandler;
import org.rueda.journal.store.JournalException;
import org.rueda.journal.store.Snapshots;
import org.rueda.venue.state.VenueState;

/**
 * Recovers the sessions and the venue's state, and keeps them beside the journal, so that a server starts from its last
 * stop or end of day and not from the first record. A snapshot only saves time, so one that can't be written stops
 * nothing.
 */
public final class FixSnapshots implements RecordHandler {
    private final Snapshots snapshots;
    private final Consumer<String> log;
    private final FixState state;
    private long savedRecords;

    /** Loads the latest sound snapshot, if there is one. */
    public FixSnapshots(Path journal, Consumer<String> log) {
        this.snapshots = new Snapshots(journal, "fix");
        this.log = log;
        Snapshots.Loaded<FixState> loaded = snapshots.latest(FixState::load);
        state = loaded == null ? new FixState(new VenueState()) : loaded.state();
        savedRecords = records();
    }

    /** Until a venue takes the state over: folds in a record after the first {@link #records}. */
    @Override
    public void onRecord(long number, DirectBuffer buffer, int offset) {
        state.onRecord(number, buffer, offset);
        state.venueState.onRecord(number, buffer, offset);
    }

    public long records() {
        return state.venueState.records();
    }

    public VenueState venueState() {
        return state.venueState;
    }

    FixState state() {
        return state;
    }

    /** Whether a day has ended since the last snapshot. */
    public boolean isDue() {
        return state.lastDayEndRecord() > savedRecords;
    }

    /** The state must be just what the journal's records make it. */
    public void save() {
        if (savedRecords == records()) {
            return;
        }
        savedRecords = records();
        try {
            snapshots.write(savedRecords, state.venueState.nowNanos(), state::save);
        } catch (JournalException e) {
            log.accept(e.getMessage() + "; the journal is whole");
        }
    }
}
