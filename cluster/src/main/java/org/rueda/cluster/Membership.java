package org.rueda.cluster;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;

import io.aeron.exceptions.AeronException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Comparator;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import org.rueda.cluster.Members.Member;

/**
 * A node's part in its cluster, on a thread of its own: it joins, runs Aeron, asks for snapshots and trims the log, and
 * joins again with a peer's log if it has fallen behind what the others keep.
 */
final class Membership {
    private static final long TURN_NANOS = MILLISECONDS.toNanos(100);
    private static final long MIN_NANOS_BETWEEN_SNAPSHOTS = SECONDS.toNanos(5);
    private static final long UPKEEP_NANOS = SECONDS.toNanos(1);

    /** The rest of the node. */
    interface Node {
        NodeStatus status();

        boolean isClosing();

        /** Whether the venue may still be writing to Aeron's buffers. */
        boolean mayBeLeading();

        /** Whether a day has ended since the last call. */
        boolean takeDayEnded();

        /** Throws if the rules refuse the market. */
        void tryMarket() throws IOException;

        /** For each turn, with the term in which the node follows, if any. */
        void onTurn(long followedTerm);
    }

    private final NodeParts parts;
    private final Admission admission;
    private final Node node;
    private final NodeFolder folder;
    private final Faults faults;
    private final ElectionWatch elections = new ElectionWatch();
    private volatile LogTrimmer trimmer;
    private volatile @Nullable Consensus consensus;

    Membership(NodeParts parts, Admission admission, Node node) {
        this.parts = parts;
        this.admission = admission;
        this.node = node;
        folder = parts.settings().folder();
        faults = parts.faults();
        trimmer = new LogTrimmer(folder);
    }

    /** For any thread. Null while the node is joining. */
    @Nullable
    Consensus consensus() {
        return consensus;
    }

    /** For any thread. */
    long logStart() {
        return trimmer.start();
    }

    /** Returns once the node is closing, or has failed. */
    void run() {
        try {
            join();
            while (!node.isClosing()) {
                Member source = takePart();
                if (source != null && !copyLog(source)) {
                    LockSupport.parkNanos(UPKEEP_NANOS);
                }
            }
        } catch (AeronException e) {
            faults.failInAeron(e);
        } catch (IOException e) {
            faults.fail(new UncheckedIOException(e));
        } catch (RuntimeException | Error e) {
            faults.fail(e);
        }
    }

    private void join() throws IOException {
        for (; !node.isClosing(); LockSupport.parkNanos(TURN_NANOS)) {
            String wait = admission.attempt(node.status(), parts.journal(), node::isClosing);
            Member leader = admission.leaderToCopy();
            if (wait != null) {
                faults.note(wait);
            } else if (leader == null || copyLog(leader)) {
                if (admission.isFounding()) {
                    // A market that the rules refuse should stop each founder now, and not as each is elected.
                    node.tryMarket();
                }
                return;
            }
        }
    }

    private boolean copyLog(Member source) {
        faults.note("copying node " + source.node() + "'s journal and log");
        faults.closing(true); // The copy reports its own failure.
        try {
            // A journal that is no shorter than the peer's is checked against the log instead.
            if (NodeStatus.BY_RECORDS.compare(PeerClient.status(source), node.status()) > 0) {
                new PeerClient(source, parts.options().secret()).copyJournal(parts.journal(), node::isClosing);
            }
            new LogCopy(parts.settings(), source, node::isClosing).run();
            trimmer = new LogTrimmer(folder);
            return true;
        } catch (IOException e) {
            faults.note(
                    "the copy from node " + source.node() + " broke off, and will be tried again: " + e.getMessage());
            return false;
        }
    }

    /** Runs Aeron until it must be started again. Returns a peer whose log the node needs first, if any. */
    private @Nullable Member takePart() throws IOException {
        folder.create();
        try (Consensus started = new Consensus(parts.settings(), elections.hasStalled())) {
            started.start(parts.service());
            consensus = started;
            Member source = watch(started);
            // A leader's term must not outlive the buffers that it writes to.
            while (node.mayBeLeading() && !node.isClosing()) {
                LockSupport.parkNanos(TURN_NANOS);
            }
            consensus = null;
            node.onTurn(Consensus.NO_TERM);
            return source;
        }
    }

    private @Nullable Member watch(Consensus joined) {
        long nextSnapshotNanos = System.nanoTime();
        long nextUpkeepNanos = System.nanoTime();
        for (; !node.isClosing() && !joined.isStranded(); LockSupport.parkNanos(TURN_NANOS)) {
            node.onTurn(joined.ledTerm() == Consensus.NO_TERM ? joined.settledTerm() : Consensus.NO_TERM);
            if (System.nanoTime() - nextSnapshotNanos >= 0
                    && (node.takeDayEnded()
                            || parts.service().bytesSinceSnapshot()
                                    > parts.options().snapshotBytes())) {
                nextSnapshotNanos = System.nanoTime() + MIN_NANOS_BETWEEN_SNAPSHOTS;
                joined.snapshot();
            }
            if (System.nanoTime() - nextUpkeepNanos >= 0 && !faults.hasFailed()) {
                Member source = upkeep(joined);
                if (source != null) {
                    faults.note("this node's log ends before node " + source.node() + "'s begins");
                    return source;
                }
                if (elections.isStalled(
                        System.nanoTime(),
                        joined.settledTerm() != Consensus.NO_TERM,
                        parts.service().position(),
                        this::hasMajority)) {
                    faults.note("the election has come to nothing, so this node joins again, with longer ballots");
                    return null;
                }
                nextUpkeepNanos = System.nanoTime() + UPKEEP_NANOS;
            }
        }
        if (joined.isStranded()) {
            faults.note("the lead was lost during a snapshot, so this node joins again");
        }
        return null;
    }

    /**
     * Trims the log, and returns a peer whose log begins after this one ends. All that this node vouched for and was
     * committed is then in that peer's snapshot, so its log may replace this one whether or not there is a leader.
     */
    private @Nullable Member upkeep(Consensus joined) {
        try {
            Member source = joined.settledTerm() == Consensus.NO_TERM ? peerAhead(joined) : null;
            trimmer.trim(joined);
            return source;
        } catch (AeronException e) {
            // A peer may be reading what was to be deleted.
            faults.note("the log will be trimmed later: " + Faults.describe(e));
            return null;
        }
    }

    private boolean hasMajority() {
        long others = NodeStatus.of(parts.options().others()).stream()
                .filter(status -> status.records() != null)
                .count();
        return others + 1 >= parts.options().members().majority();
    }

    private @Nullable Member peerAhead(Consensus joined) {
        NodeStatus furthest = NodeStatus.of(parts.options().others()).stream()
                .max(Comparator.comparingLong(NodeStatus::logStart))
                .orElse(null);
        return furthest != null && furthest.logStart() > 0 && furthest.logStart() > trimmer.end(joined)
                ? furthest.member()
                : null;
    }
}
