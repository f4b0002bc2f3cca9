package org.rueda.cluster;

import java.nio.file.Path;
import org.agrona.CloseHelper;
import org.agrona.DirectBuffer;
import org.agrona.MutableDirectBuffer;
import org.jspecify.annotations.Nullable;
import org.rueda.cluster.Entry.Terms;
import org.rueda.engine.pipeline.Replica;
import org.rueda.journal.store.JournalDamagedException;
import org.rueda.journal.store.JournalReader;

/**
 * Keeps a replica in step with the log. An entry of commands is one batch of the journal, so while the log is replayed
 * over a journal that is ahead of it, each entry passes a batch instead of being decided again. One thread applies;
 * any may read where it stands.
 */
final class LoggedJournal implements AutoCloseable {
    /** The end of the journal. */
    record Head(long records, String digest, long nextDueNanos) {}

    private static final long UNKNOWN = -1;

    private final Path directory;
    private final Replica replica;
    private final Replica.Listener listener;
    private @Nullable JournalReader passed;

    private volatile Head head;
    private volatile Terms terms = Terms.NONE;

    /** How many records the entries so far account for. */
    private volatile long logged = UNKNOWN;

    private volatile long heldAtStart;

    LoggedJournal(Path directory, Replica replica, Replica.Listener listener) {
        this.directory = directory;
        this.replica = replica;
        this.listener = listener;
        head = look();
        heldAtStart = head.records();
    }

    Head head() {
        return head;
    }

    Terms terms() {
        return terms;
    }

    /** Before there is a log: takes a batch of another node's journal. */
    void copy(DirectBuffer batch, int length) {
        replica.follow(batch, length);
    }

    void copied(String key) {
        if (!key.isEmpty()) {
            replica.useKey(key);
        }
        replica.sync();
        head = look();
    }

    /** Returns how many bytes of the entry's commands were decided now. */
    int apply(DirectBuffer entry, int offset, int length, long clusterNanos) {
        byte kind = Entry.kind(entry, offset);
        long records = Entry.records(entry, offset);
        boolean hasCommands = kind == Entry.COMMANDS && length > Entry.BODY;
        if (records > head.records() || (logged != UNKNOWN && records != logged)) {
            long own = logged == UNKNOWN ? head.records() : logged;
            throw diverged("it has " + own + " records where the leader's had " + records);
        }
        int taken = 0;
        if (records < head.records()) {
            pass(entry, offset, hasCommands);
        } else {
            requireDigest(records, head.digest(), Entry.digest(entry, offset));
            if (hasCommands) {
                long timeNanos = clusterNanos + Entry.shiftNanos(entry, offset);
                taken = replica.decide(entry, offset + Entry.BODY, length - Entry.BODY, timeNanos, listener);
                head = look();
            }
            logged = head.records();
        }
        if (kind == Entry.TERMS) {
            adopt(Terms.read(entry, offset + Entry.BODY));
        }
        return taken;
    }

    /** Digests chain, so those of the first and the last entry that are passed vouch for all between. */
    private void pass(DirectBuffer entry, int offset, boolean hasCommands) {
        long records = Entry.records(entry, offset);
        boolean isFirst = passed == null;
        JournalReader reader = passed == null ? readerAfter(records) : passed;
        passed = reader;
        if (hasCommands) {
            reader.poll((number, buffer, at) -> {});
        }
        logged = reader.records();
        if (isFirst || logged == head.records()) {
            requireDigest(records, digestAt(records), Entry.digest(entry, offset));
        }
        if (logged == head.records()) {
            close();
        }
    }

    /** False while the journal has records that the log has yet to account for. */
    boolean isLevel() {
        long accounted = logged;
        return accounted == UNKNOWN || accounted >= heldAtStart;
    }

    /** For a node that has been through the whole log. */
    void requireLevel() {
        if (!isLevel()) {
            throw diverged("it has " + head.records() + " records, and the cluster's log accounts for " + logged);
        }
    }

    /** Makes the journal durable with the engine's snapshot, and writes an entry from which to {@link #resume}. */
    int save(MutableDirectBuffer entry) {
        replica.save();
        Entry.begin(entry, Entry.TERMS, logged, logged == UNKNOWN ? head.digest() : digestAt(logged), 0);
        return Entry.BODY + terms.write(entry, Entry.BODY);
    }

    void resume(DirectBuffer entry, int offset, int length) {
        if (Entry.records(entry, offset) != UNKNOWN) {
            apply(entry, offset, length, 0);
        }
    }

    /** For a log that is about to be replayed. */
    void rewind() {
        close();
        logged = UNKNOWN;
        heldAtStart = head.records();
    }

    void sync() {
        replica.sync();
    }

    private void adopt(Terms adopted) {
        if (!adopted.key().equals(terms.key())) {
            replica.useKey(adopted.key());
        }
        terms = adopted;
    }

    private Head look() {
        return new Head(replica.records(), replica.digest(), replica.nextDueNanos());
    }

    private String digestAt(long records) {
        if (records == head.records()) {
            return head.digest();
        }
        try (JournalReader reader = readerAfter(records)) {
            return reader.digest();
        }
    }

    private JournalReader readerAfter(long records) {
        JournalReader reader = JournalReader.open(directory);
        reader.seek(records + 1);
        return reader;
    }

    private void requireDigest(long records, String own, String leaders) {
        if (!own.equals(leaders)) {
            throw diverged("at record " + records + " its digest is " + own + ", and the leader's was " + leaders);
        }
    }

    private JournalDamagedException diverged(String how) {
        return diverged(directory, how);
    }

    static JournalDamagedException diverged(Path directory, String how) {
        return new JournalDamagedException("the journal in " + directory + " differs from the cluster's: " + how
                + ". Keep it as evidence, and start this node on an empty directory");
    }

    @Override
    public void close() {
        CloseHelper.close(passed);
        passed = null;
    }
}
