package org.rueda.replay;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import org.agrona.CloseHelper;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.core.Engine;
import org.rueda.journal.checkpoint.Checkpoint;
import org.rueda.journal.schema.Canonical;
import org.rueda.journal.store.JournalDamagedException;
import org.rueda.journal.store.JournalReader;

/** Holds checkpoints against a journal as it is verified: those that it has itself, and those that a witness kept. */
public final class CheckpointChecks implements AutoCloseable {
    /**
     * What the checks found.
     *
     * @param latest the journal's own last checkpoint, if it has one
     * @param lostKeys how often a key took over with no word from the one before
     */
    public record Result(@Nullable Checkpoint latest, long lostKeys) {}

    private final Path journal;
    private final Iterator<Checkpoint> witnessed;
    private @Nullable Checkpoint awaited;
    private @Nullable Checkpoint agreed;

    /** Goes back for a digest. It trusts the stored links, which the verification has checked by then. */
    private @Nullable JournalReader behind;

    private @Nullable Checkpoint latest;
    private long lostKeys;

    CheckpointChecks(Path journal, List<Checkpoint> witnessed) {
        this.journal = journal;
        this.witnessed = witnessed.stream()
                .sorted(Comparator.comparingLong(Checkpoint::records))
                .iterator();
        awaitNext();
    }

    /** Called after each transaction. */
    void check(JournalReader reader, Engine engine) {
        while (awaited != null && awaited.records() <= reader.records()) {
            checkWitnessed(awaited, reader, engine.timetable().nowNanos());
            agreed = awaited;
            awaitNext();
        }
        Checkpoint journaled = engine.checkpoints().latest();
        if (journaled != null && (latest == null || latest.sequence() != journaled.sequence())) {
            checkJournaled(journaled, reader.records());
            lostKeys += latest != null && !latest.nextKey().equals(journaled.key()) ? 1 : 0;
            latest = journaled;
        }
    }

    Result end(long records) {
        if (awaited != null) {
            throw contradiction(
                    awaited,
                    "it ends at record " + records + ". It is a copy made before then, or its end has been cut off");
        }
        return new Result(latest, lostKeys);
    }

    private void awaitNext() {
        awaited = witnessed.hasNext() ? witnessed.next() : null;
    }

    private void checkWitnessed(Checkpoint checkpoint, JournalReader reader, long nowNanos) {
        String digest = checkpoint.records() == reader.records() ? reader.digest() : digestAt(checkpoint.records());
        if (!digest.equals(checkpoint.digest())) {
            throw contradiction(checkpoint, "its digest there is " + digest);
        } else if (checkpoint.timeNanos() != nowNanos) {
            throw contradiction(checkpoint, "its time there is " + Canonical.time(nowNanos));
        }
    }

    private void checkJournaled(Checkpoint checkpoint, long records) {
        long command = records - 1;
        if (!checkpoint.isSigned()) {
            throw JournalDamagedException.inRecord(journal, command, checkpoint + " does not bear its key's signature");
        } else if (checkpoint.records() >= command
                || !digestAt(checkpoint.records()).equals(checkpoint.digest())) {
            throw JournalDamagedException.inRecord(
                    journal, command, checkpoint + " was signed for other records than those before it");
        }
    }

    private String digestAt(long records) {
        behind = behind == null ? JournalReader.open(journal) : behind;
        behind.seek(records + 1);
        return behind.digest();
    }

    private JournalDamagedException contradiction(Checkpoint checkpoint, String how) {
        return new JournalDamagedException("the journal in " + journal + " contradicts " + checkpoint + ": " + how
                + ".\n  " + (agreed == null ? "No earlier one was given" : "It agrees up to " + agreed)
                + ".\n  The holder of the key " + checkpoint.key() + " signed this:\n" + checkpoint.line());
    }

    @Override
    public void close() {
        CloseHelper.close(behind);
    }
}
