package org.rueda.cluster;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;

import io.aeron.cluster.client.AeronCluster;
import io.aeron.exceptions.AeronException;
import java.util.concurrent.locks.LockSupport;
import java.util.function.LongSupplier;
import org.agrona.CloseHelper;
import org.agrona.DirectBuffer;
import org.agrona.ExpandableArrayBuffer;
import org.agrona.concurrent.UnsafeBuffer;
import org.jspecify.annotations.Nullable;
import org.rueda.cluster.Entry.Terms;
import org.rueda.engine.pipeline.CommandPath;
import org.rueda.engine.pipeline.Replica;
import org.rueda.journal.Frame;
import org.rueda.journal.RecordHandler;

/**
 * One node's time as leader: the gateways' way into the log. It keeps one entry on its way at a time, and sends again
 * whatever commands the replicas left for the next. Once it has thrown {@link LeadershipLostException} it can only be
 * closed.
 * For one thread.
 */
public final class LeaderTerm implements CommandPath, AutoCloseable {
    private static final long NOT_SENT = -1;
    private static final int MAX_WAITING_BYTES = 1 << 22;
    private static final long NAP_NANOS = MILLISECONDS.toNanos(1);
    private static final long KEEP_ALIVE_NANOS = MILLISECONDS.toNanos(500);
    private static final long PATIENCE_NANOS = SECONDS.toNanos(60);

    /** The parts of a node that a leader works with. */
    record Office(
            Consensus consensus,
            ReplicaService service,
            LoggedJournal journal,
            Replica replica,
            RecordFeed feed,
            Faults faults,
            LongSupplier marketNanos) {}

    private final Office office;
    private final long term;
    private final ExpandableArrayBuffer waiting = new ExpandableArrayBuffer();
    private final UnsafeBuffer entry = new UnsafeBuffer(new byte[Entry.BODY + Entry.MAX_BODY]);
    private final AeronCluster session;
    private int waitingBytes;
    private long sentAfterEntries = NOT_SENT;
    private long checkedRecords;
    private long nextKeepAliveNanos = System.nanoTime();
    private volatile boolean isClosed;

    LeaderTerm(Office office, long term) {
        this.office = office;
        this.term = term;
        session = connect();
    }

    private AeronCluster connect() {
        try (AeronCluster.AsyncConnect attempt = office.consensus().connect(term)) {
            @Nullable AeronCluster connected;
            while ((connected = attempt.poll()) == null) {
                requireTerm();
                office.consensus().nudge();
                LockSupport.parkNanos(NAP_NANOS);
            }
            return connected;
        } catch (AeronException e) {
            office.faults().check();
            throw new LeadershipLostException("its own log did not let it in: " + e.getMessage());
        }
    }

    /** Returns once the replica has been through all that earlier leaders logged. */
    void begin() {
        office.service().wake(Thread.currentThread());
        if (session.leadershipTermId() != term) {
            throw new LeadershipLostException("there has been another election");
        }
        long deadlineNanos = System.nanoTime() + PATIENCE_NANOS;
        while (!office.service().isOpen(session.clusterSessionId(), term)) {
            requireTerm();
            if (System.nanoTime() - deadlineNanos > 0) {
                throw new LeadershipLostException("its session with the log did not open");
            }
            keepAlive();
            LockSupport.parkNanos(NAP_NANOS);
        }
        office.journal().requireLevel();
    }

    void announce(Terms terms) {
        send(Entry.TERMS, terms.write(entry, Entry.BODY));
    }

    /** Takes a command that a gateway could not offer. */
    void declare(byte[] command) {
        waiting.putBytes(waitingBytes, command);
        waitingBytes += command.length;
    }

    @Override
    public boolean offer(DirectBuffer command, int offset) {
        office.replica().admit(command, offset);
        int length = Frame.length(command, offset);
        if (waitingBytes + length > MAX_WAITING_BYTES) {
            return false;
        }
        waiting.putBytes(waitingBytes, command, offset, length);
        waitingBytes += length;
        return true;
    }

    @Override
    public int poll(RecordHandler durable) {
        int work = 0;
        if (sentAfterEntries != NOT_SENT && office.service().entries() != sentAfterEntries) {
            int taken = office.service().taken();
            waitingBytes -= taken;
            waiting.putBytes(0, waiting, taken, waitingBytes);
            sentAfterEntries = NOT_SENT;
            work++;
        }
        // The records are counted first, so that none of them can be a later leader's.
        long records = office.journal().head().records();
        requireOffice();
        office.feed().poll(records, durable);
        if (sentAfterEntries == NOT_SENT && waitingBytes > 0) {
            int length = 0;
            while (length < waitingBytes && length + Frame.length(waiting, length) <= Entry.MAX_BODY) {
                length += Frame.length(waiting, length);
            }
            entry.putBytes(Entry.BODY, waiting, 0, length);
            long entries = office.service().entries();
            if (trySend(Entry.COMMANDS, length)) {
                sentAfterEntries = entries;
                work++;
            }
        }
        if (!isIdle()) {
            keepAlive();
        }
        return work;
    }

    @Override
    public boolean isIdle() {
        return waitingBytes == 0;
    }

    @Override
    public long nextDueNanos() {
        return office.journal().head().nextDueNanos();
    }

    /** For each turn of the gateways. Throws if the node no longer leads. */
    public void keep() {
        requireOffice();
        if (isIdle() && keepAlive() && checkedRecords != office.journal().head().records()) {
            send(Entry.COMMANDS, 0); // The followers check their digests now, rather than at the next command.
        }
    }

    boolean isCurrent() {
        return !isClosed && office.consensus().ledTerm() == term;
    }

    /** Returns once a majority holds the entry, and this node has applied it. */
    private void send(byte kind, int bodyLength) {
        long entries = office.service().entries();
        long deadlineNanos = System.nanoTime() + PATIENCE_NANOS;
        while (!trySend(kind, bodyLength)) {
            await(deadlineNanos);
        }
        while (office.service().entries() == entries) {
            await(deadlineNanos);
        }
        requireOffice(); // Or the entry that was applied might be a later leader's.
    }

    private boolean trySend(byte kind, int bodyLength) {
        LoggedJournal.Head head = office.journal().head();
        long shiftNanos = office.marketNanos().getAsLong() - AeronSettings.CLOCK.time();
        Entry.begin(entry, kind, head.records(), head.digest(), shiftNanos);
        if (session.offer(entry, 0, Entry.BODY + bodyLength) < 0) {
            return false;
        }
        checkedRecords = head.records();
        office.consensus().nudge();
        return true;
    }

    private void await(long deadlineNanos) {
        requireOffice();
        if (System.nanoTime() - deadlineNanos > 0) {
            throw new LeadershipLostException("no majority took its commands");
        }
        keepAlive();
        LockSupport.parkNanos(NAP_NANOS);
    }

    private boolean keepAlive() {
        boolean isDue = System.nanoTime() - nextKeepAliveNanos >= 0;
        if (isDue) {
            nextKeepAliveNanos = System.nanoTime() + KEEP_ALIVE_NANOS;
            session.sendKeepAlive();
        }
        return isDue;
    }

    private void requireOffice() {
        requireTerm();
        if (!office.service().isOpen(session.clusterSessionId(), term)) {
            throw new LeadershipLostException("its session with the log has ended");
        }
    }

    private void requireTerm() {
        office.faults().check();
        if (office.consensus().ledTerm() != term) {
            throw new LeadershipLostException("it has lost its majority");
        }
    }

    @Override
    public void close() {
        isClosed = true;
        office.service().wake(null);
        CloseHelper.quietClose(session);
    }
}
