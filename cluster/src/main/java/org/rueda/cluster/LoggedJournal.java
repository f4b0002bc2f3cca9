package org.rueda.cluster;

import java.io.DataInput;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import org.agrona.CloseHelper;
import org.agrona.DirectBuffer;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.pipeline.Replica;
import org.rueda.journal.store.JournalDamagedException;
import org.rueda.journal.store.JournalReader;

/**
 * Keeps a replica in step with the log. While the log is replayed over a journal that is ahead of it, each command is
 * found there instead of being decided again. One thread applies; any may read where it stands.
 */
final class LoggedJournal implements AutoCloseable {
    /** The end of the journal. */
    record Head(long records, String digest, long nextDueNanos) {}

    /** The other nodes. */
    interface Peers {
        /** Has the journal {@link #copy} more of theirs, or returns false once it is known that they have no more. */
        boolean extend(LoggedJournal journal);
    }

    private static final long UNKNOWN = -1;

    private final Path directory;
    private final Replica replica;
    private final Replica.Listener listener;
    private final Peers peers;
    /** The heads that later entries may still name, oldest first. */
    private final ArrayDeque<Head> recent = new ArrayDeque<>();

    private @Nullable DecidedBatches decided;
    private boolean isAheadOfPeers;
    private volatile Head head;
    private volatile MarketTerms terms = MarketTerms.NONE;
    private volatile SharedLogins logins = SharedLogins.NONE;
    /** How many records the entries so far account for. */
    private volatile long logged = UNKNOWN;
    /** How many records were there without having been decided here from this log. */
    private volatile long held;

    LoggedJournal(Path directory, Replica replica, Replica.Listener listener, Peers peers) {
        this.directory = directory;
        this.replica = replica;
        this.listener = listener;
        this.peers = peers;
        head = look();
        rewind();
    }

    Head head() {
        return head;
    }

    MarketTerms terms() {
        return terms;
    }

    SharedLogins logins() {
        return logins;
    }

    /** Takes a batch of another node's journal. */
    void copy(DirectBuffer batch, int length) {
        replica.follow(batch, length);
    }

    /** Ends a copy. */
    void copied(String drawKey) {
        if (!drawKey.isEmpty()) {
            replica.useKey(drawKey);
        }
        replica.sync();
        noteHeld();
    }

    void apply(Entry entry) throws IOException {
        if (logged == UNKNOWN) {
            start(entry);
        }
        check(entry);
        switch (entry.kind()) {
            case Entry.COMMANDS -> applyCommands(entry);
            case Entry.MARKET -> adopt(MarketTerms.read(entry.body()));
            case Entry.LOGINS -> logins = logins().with(SharedLogins.Change.readAll(entry.body()));
            default -> throw new ClusterException("the cluster's log has an entry of the unknown kind " + entry.kind());
        }
    }

    /** A log's first entry, or a snapshot, names the very place in the journal from which the log goes on. */
    private void start(Entry entry) {
        while (entry.records() > head.records()) {
            if (!peers.extend(this)) {
                throw diverged("it has " + head.records() + " records where the leader's had " + entry.records());
            }
        }
        requireDigest(entry, digestAt(entry.records()));
        logged = entry.records();
    }

    /** Digests chain, so each one that is checked vouches for all before it. */
    private void check(Entry entry) {
        long named = entry.records();
        if (named > logged || (entry.isFormatOne() && named != logged)) {
            throw diverged("it has " + logged + " records where the leader's had " + named);
        } else if (named < recent.getFirst().records()) {
            return;
        }
        while (recent.getFirst().records() < named) {
            recent.removeFirst();
        }
        // What another release decided may have been decided anew since, as no journal had it.
        if (entry.isOfThisRelease()) {
            requireDigest(entry, recent.getFirst().digest());
        }
    }

    private void applyCommands(Entry entry) {
        int offset = Entry.BODY;
        while (offset < entry.length()) {
            if (logged == head.records() && !entry.isOfThisRelease() && !isAheadOfPeers) {
                // This engine would write other bytes than the peers' did, so theirs are taken if any has them.
                isAheadOfPeers = !peers.extend(this);
            }
            offset = logged < head.records() ? pass(entry, offset) : decide(entry, offset);
            if (entry.isFormatOne()) {
                break;
            }
        }
    }

    private int decide(Entry entry, int offset) {
        int taken = replica.decide(entry.buffer(), offset, entry.length() - offset, listener);
        head = look();
        recent.addLast(head);
        logged = replica.records();
        return offset + taken;
    }

    private int pass(Entry entry, int offset) {
        DecidedBatches batches = decided == null ? new DecidedBatches(directory, logged) : decided;
        decided = batches;
        int next = batches.pass(entry, offset);
        if (next < 0) {
            throw diverged("after record " + logged + " it has other commands than the cluster's log");
        }
        logged = batches.records();
        if (logged == head.records()) {
            close();
            if (entry.isOfThisRelease()) {
                requireDigest(entry, digestAt(entry.records()));
            }
        }
        return next;
    }

    /** False while the journal has records that the log has yet to account for. */
    boolean isLevel() {
        long accounted = logged;
        return accounted == UNKNOWN || accounted >= held;
    }

    /** For a node that has been through the whole log. */
    void requireLevel() {
        if (!isLevel()) {
            throw diverged("it has " + head.records() + " records, and the cluster's log accounts for " + logged);
        }
    }

    /** Makes the journal durable with the engine's snapshot, and begins an entry from which to {@link #resume}. */
    Entry save(Entry entry, long session, long sequence, Entry.Body first) {
        replica.save();
        return entry.begin(Entry.SNAPSHOT, session, sequence, logged, digestAt(Math.max(0, logged)))
                .append(first)
                .append(terms::write)
                .append(logins::write);
    }

    /** @param body the snapshot's, after what {@link #save} was given to write first */
    void resume(Entry snapshot, DataInput body) throws IOException {
        if (snapshot.records() != UNKNOWN) {
            start(snapshot);
            adopt(MarketTerms.read(body));
            logins = SharedLogins.read(body);
        }
    }

    /** For a log that is about to be replayed. */
    void rewind() {
        close();
        logged = UNKNOWN;
        logins = SharedLogins.NONE;
        noteHeld();
    }

    void sync() {
        replica.sync();
    }

    private void noteHeld() {
        head = look();
        held = replica.records();
        recent.clear();
        recent.add(head);
    }

    private void adopt(MarketTerms adopted) {
        if (!adopted.drawKey().equals(terms.drawKey())) {
            replica.useKey(adopted.drawKey());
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
        try (JournalReader reader = JournalReader.open(directory)) {
            reader.seek(records + 1);
            return reader.digest();
        }
    }

    private void requireDigest(Entry entry, String own) {
        if (!own.equals(entry.digest())) {
            throw diverged("at record " + entry.records() + " its digest is " + own + ", and the leader's was "
                    + entry.digest());
        }
    }

    JournalDamagedException diverged(String how) {
        return new JournalDamagedException("the journal in " + directory + " differs from the cluster's: " + how
                + ". Keep it as evidence, and start this node on an empty directory");
    }

    @Override
    public void close() {
        CloseHelper.close(decided);
        decided = null;
    }
}
