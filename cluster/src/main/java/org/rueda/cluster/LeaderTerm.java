package org.rueda.cluster;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;

import io.aeron.cluster.client.AeronCluster;
import io.aeron.exceptions.AeronException;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.agrona.CloseHelper;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.pipeline.CommandPath;
import org.rueda.journal.RecordHandler;

/**
 * One node's time as leader: the venue's way into the log. Once it has thrown {@link LeadershipLostException} it can
 * only be closed. For one thread.
 */
public final class LeaderTerm implements CommandPath, AutoCloseable {
    private static final long NAP_NANOS = MILLISECONDS.toNanos(1);
    private static final long KEEP_ALIVE_NANOS = MILLISECONDS.toNanos(500);
    private static final long PATIENCE_NANOS = SECONDS.toNanos(60);

    private final NodeParts node;
    private final Consensus consensus;
    private final long term;
    private final AeronCluster session;
    private final EntryWriter entries;

    /** The last entry of this term whose records have been handed over. */
    private long delivered;

    private long progressNanos = System.nanoTime();
    private long nextKeepAliveNanos = System.nanoTime();
    private long nextCheckNanos = System.nanoTime();
    private volatile boolean isClosed;

    LeaderTerm(NodeParts node, Consensus consensus, long term) {
        this.node = node;
        this.consensus = consensus;
        this.term = term;
        session = connect();
        entries = new EntryWriter(
                node.options().secret(),
                session.clusterSessionId(),
                node.journal(),
                entry -> session.offer(entry, 0, entry.capacity()) >= 0);
    }

    private AeronCluster connect() {
        try (AeronCluster.AsyncConnect attempt = consensus.connect(term)) {
            @Nullable AeronCluster connected;
            while ((connected = attempt.poll()) == null) {
                requireTerm();
                consensus.nudge();
                LockSupport.parkNanos(NAP_NANOS);
            }
            return connected;
        } catch (AeronException e) {
            node.faults().check();
            throw new LeadershipLostException("its own log did not let it in: " + e.getMessage());
        }
    }

    /** Returns once the replica has been through all that earlier leaders logged. */
    void begin() {
        if (session.leadershipTermId() != term) {
            throw new LeadershipLostException("there has been another election");
        }
        long deadlineNanos = System.nanoTime() + PATIENCE_NANOS;
        while (!node.service().isOpen(session.clusterSessionId(), term)) {
            requireTerm();
            if (System.nanoTime() - deadlineNanos > 0) {
                throw new LeadershipLostException("its session with the log did not open");
            }
            keepAlive();
            LockSupport.parkNanos(NAP_NANOS);
        }
        node.journal().requireLevel();
    }

    void announce(MarketTerms terms) {
        entries.submit(Entry.MARKET, terms::write);
    }

    /** Takes a command that a venue could not offer. */
    void declare(byte[] command) {
        entries.add(new UnsafeBuffer(command), 0);
    }

    /** For any thread. */
    void propose(List<SharedLogins.Change> changes) {
        for (int from = 0; from < changes.size(); ) {
            int to = from + 1;
            int bytes = Integer.BYTES + changes.get(from).maxBytes();
            while (to < changes.size() && (bytes += changes.get(to).maxBytes()) <= Entry.MAX_BODY) {
                to++;
            }
            List<SharedLogins.Change> part = changes.subList(from, to);
            entries.submit(Entry.LOGINS, out -> SharedLogins.Change.writeAll(part, out));
            from = to;
        }
    }

    /** Returns once this node has applied all that it has sent, and has handed over every record. */
    void settle(RecordHandler durable) {
        do {
            if (poll(durable) == 0) {
                LockSupport.parkNanos(NAP_NANOS);
            }
        } while (!entries.hasAppliedAll(delivered));
    }

    @Override
    public boolean offer(DirectBuffer command, int offset) {
        node.replica().admit(command, offset);
        if (!entries.hasRoom()) {
            return false;
        }
        entries.add(command, offset);
        return true;
    }

    @Override
    public int poll(RecordHandler durable) {
        // Both are read before the check, so that neither can be a later leader's.
        long applied = node.service().sequence();
        long records = node.journal().head().records();
        requireSession();
        int work = send(applied) + node.feed().poll(records, durable);
        if (work > 0 || applied != delivered || entries.hasAppliedAll(applied)) {
            progressNanos = System.nanoTime();
        } else if (System.nanoTime() - progressNanos > PATIENCE_NANOS) {
            throw new LeadershipLostException("no majority took its commands");
        }
        delivered = applied;
        keepAlive();
        return work;
    }

    @Override
    public boolean isIdle() {
        return entries.hasAppliedCommands(delivered);
    }

    @Override
    public long nextDueNanos() {
        return node.journal().head().nextDueNanos();
    }

    @Override
    public void wakeWith(Runnable wake) {
        node.service().wakeWith(wake);
    }

    /** For each turn of the venue, idle or not. Throws if the node no longer leads. */
    public void keep() {
        long applied = node.service().sequence();
        requireSession();
        keepAlive();
        if (isIdle()) {
            if (System.nanoTime() - nextCheckNanos >= 0) {
                nextCheckNanos = System.nanoTime() + KEEP_ALIVE_NANOS;
                entries.submitCheck();
            }
            send(applied);
        }
    }

    boolean isCurrent() {
        return !isClosed && consensus.ledTerm() == term;
    }

    private int send(long applied) {
        int sent = entries.send(applied);
        if (sent > 0) {
            consensus.nudge();
        }
        return sent;
    }

    private void keepAlive() {
        if (System.nanoTime() - nextKeepAliveNanos >= 0) {
            nextKeepAliveNanos = System.nanoTime() + KEEP_ALIVE_NANOS;
            session.sendKeepAlive();
        }
    }

    private void requireSession() {
        requireTerm();
        if (!node.service().isOpen(session.clusterSessionId(), term)) {
            throw new LeadershipLostException("its session with the log has ended");
        }
    }

    private void requireTerm() {
        node.faults().check();
        if (consensus.ledTerm() != term) {
            throw new LeadershipLostException("it has lost its majority");
        }
    }

    @Override
    public void close() {
        isClosed = true;
        node.service().wakeWith(() -> {});
        CloseHelper.quietClose(session);
    }
}
