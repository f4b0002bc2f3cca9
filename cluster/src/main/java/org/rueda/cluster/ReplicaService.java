package org.rueda.cluster;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import io.aeron.ExclusivePublication;
import io.aeron.Image;
import io.aeron.Publication;
import io.aeron.cluster.codecs.CloseReason;
import io.aeron.cluster.service.ClientSession;
import io.aeron.cluster.service.Cluster;
import io.aeron.cluster.service.ClusteredService;
import io.aeron.logbuffer.FragmentHandler;
import io.aeron.logbuffer.Header;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.IdleStrategy;
import org.agrona.concurrent.NoOpIdleStrategy;
import org.agrona.concurrent.UnsafeBuffer;
import org.jspecify.annotations.Nullable;

/**
 * What Aeron calls with each entry that a majority holds. Only the session that opened last may add to the journal, so
 * a leader that sees its own session open has seen all that an earlier one will ever add.
 *
 * <p>Aeron logs an exception and goes on to the next entry. Here the first one stops the node instead.
 */
final class ReplicaService implements ClusteredService {
    static final long NO_SESSION = -1;

    /** The log is what makes a command durable, so the journal can be synced at leisure. */
    private static final long SYNC_NANOS = TimeUnit.SECONDS.toNanos(1);

    private static final int SNAPSHOT_BYTES = 512;

    /** A snapshot is an entry that names the journal, and then the session, the term and its leader. */
    private static final int TRAILER_BYTES = 2 * Long.BYTES + Integer.BYTES;

    private final LoggedJournal journal;
    private final Faults faults;
    private IdleStrategy idle = NoOpIdleStrategy.INSTANCE;
    private long nextSyncNanos = System.nanoTime();

    private volatile long session = NO_SESSION;
    private volatile long sessionTerm = -1;
    private volatile long term = -1;
    private volatile int leader = -1;
    private volatile long position;
    private volatile long snapshotPosition;
    private volatile int taken;
    private volatile long entries;
    private volatile @Nullable Thread waiter;

    ReplicaService(LoggedJournal journal, Faults faults) {
        this.journal = journal;
        this.faults = faults;
    }

    /** Whether entries are being taken from that session. An id that was never committed may recur in a later term. */
    boolean isOpen(long sessionId, long inTerm) {
        return sessionTerm == inTerm && session == sessionId;
    }

    /** The term of the last entry, and its leader. */
    long term() {
        return term;
    }

    int leader() {
        return leader;
    }

    long position() {
        return position;
    }

    long bytesSinceSnapshot() {
        return position - snapshotPosition;
    }

    long entries() {
        return entries;
    }

    /** How many bytes of its commands the last entry had decided. */
    int taken() {
        return taken;
    }

    /** Has a thread unparked after each entry. */
    void wake(@Nullable Thread thread) {
        waiter = thread;
    }

    @Override
    public void onStart(Cluster cluster, @Nullable Image snapshot) {
        idle = cluster.idleStrategy();
        journal.rewind();
        session = NO_SESSION;
        if (snapshot == null) {
            return;
        }
        position = cluster.logPosition();
        snapshotPosition = position;
        FragmentHandler load = (buffer, offset, length, header) -> {
            try {
                int trailer = offset + length - TRAILER_BYTES;
                journal.resume(buffer, offset, length - TRAILER_BYTES);
                session = buffer.getLong(trailer, LITTLE_ENDIAN);
                term = buffer.getLong(trailer + Long.BYTES, LITTLE_ENDIAN);
                leader = buffer.getInt(trailer + 2 * Long.BYTES, LITTLE_ENDIAN);
            } catch (RuntimeException | Error e) {
                faults.fail(e);
            }
        };
        while (snapshot.poll(load, 1) == 0) {
            if (snapshot.isEndOfStream() || snapshot.isClosed()) {
                faults.fail(new ClusterException("the cluster's snapshot is cut short; " + faults.remedy()));
                return;
            }
            idle.idle();
        }
    }

    @Override
    public void onNewLeadershipTermEvent(
            long termId, long at, long time, long termStart, int leaderId, int logId, TimeUnit unit, int version) {
        leader = leaderId;
        term = termId;
        position = at;
    }

    @Override
    public void onSessionOpen(ClientSession opened, long timestamp) {
        session = opened.id();
        sessionTerm = term;
        LockSupport.unpark(waiter);
    }

    @Override
    public void onSessionClose(ClientSession closed, long timestamp, CloseReason reason) {
        if (closed.id() == session) {
            session = NO_SESSION;
        }
    }

    @Override
    @SuppressWarnings("NonAtomicVolatileUpdate") // One thread writes.
    public void onSessionMessage(
            @Nullable ClientSession from, long timestamp, DirectBuffer entry, int offset, int length, Header header) {
        if (from == null || from.id() != session || faults.hasFailed()) {
            return;
        }
        try {
            taken = journal.apply(entry, offset, length, timestamp);
            position = header.position();
            entries++;
        } catch (RuntimeException | Error e) {
            faults.fail(e);
        }
        LockSupport.unpark(waiter);
    }

    @Override
    public void onTakeSnapshot(ExclusivePublication snapshot) {
        faults.check();
        UnsafeBuffer buffer = new UnsafeBuffer(new byte[SNAPSHOT_BYTES]);
        int length;
        try {
            length = journal.save(buffer);
        } catch (RuntimeException | Error e) {
            faults.fail(e);
            throw e;
        }
        buffer.putLong(length, session, LITTLE_ENDIAN);
        buffer.putLong(length + Long.BYTES, term, LITTLE_ENDIAN);
        buffer.putInt(length + 2 * Long.BYTES, leader, LITTLE_ENDIAN);
        for (long result; (result = snapshot.offer(buffer, 0, length + TRAILER_BYTES)) < 0; idle.idle()) {
            if (result != Publication.BACK_PRESSURED && result != Publication.ADMIN_ACTION) {
                throw new ClusterException("the archive took no snapshot: " + Publication.errorString(result));
            }
        }
        snapshotPosition = position;
    }

    @Override
    public int doBackgroundWork(long nowNanos) {
        if (nowNanos - nextSyncNanos >= 0 && !faults.hasFailed()) {
            nextSyncNanos = nowNanos + SYNC_NANOS;
            try {
                journal.sync();
            } catch (RuntimeException e) {
                faults.fail(e);
            }
        }
        return 0;
    }

    @Override
    public void onTimerEvent(long correlationId, long timestamp) {}

    @Override
    public void onRoleChange(Cluster.Role role) {}

    @Override
    public void onTerminate(Cluster cluster) {}
}
