package org.rueda.cluster;

import io.aeron.ExclusivePublication;
import io.aeron.Image;
import io.aeron.Publication;
import io.aeron.cluster.codecs.CloseReason;
import io.aeron.cluster.service.ClientSession;
import io.aeron.cluster.service.Cluster;
import io.aeron.cluster.service.ClusteredService;
import io.aeron.logbuffer.FragmentHandler;
import io.aeron.logbuffer.Header;
import java.io.DataInput;
import java.io.IOException;
import java.util.concurrent.TimeUnit;
import org.agrona.DirectBuffer;
import org.agrona.ExpandableArrayBuffer;
import org.agrona.collections.MutableInteger;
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

    /** Aeron takes a snapshot in messages of a few kilobytes at most. */
    private static final int SNAPSHOT_PART_BYTES = 1024;

    private final Secret secret;
    private final Entry entry;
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
    private volatile long sequence;
    private volatile long entries;
    private volatile Runnable wake = () -> {};

    ReplicaService(Secret secret, LoggedJournal journal, Faults faults) {
        this.secret = secret;
        this.journal = journal;
        this.faults = faults;
        entry = new Entry(secret);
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

    /** The number of the last entry that was applied, among those of its session. */
    long sequence() {
        return sequence;
    }

    /** Has {@code listener} run after each entry. */
    void wakeWith(Runnable listener) {
        wake = listener;
    }

    @Override
    public void onStart(Cluster cluster, @Nullable Image snapshot) {
        idle = cluster.idleStrategy();
        position = Math.max(0, cluster.logPosition());
        snapshotPosition = position;
        try {
            restart(snapshot == null ? null : read(snapshot));
        } catch (IOException | RuntimeException | Error e) {
            faults.fail(e);
        }
    }

    private DirectBuffer read(Image snapshot) {
        ExpandableArrayBuffer saved = new ExpandableArrayBuffer();
        MutableInteger length = new MutableInteger();
        FragmentHandler load = (buffer, offset, partLength, header) ->
                saved.putBytes(length.getAndAdd(partLength), buffer, offset, partLength);
        while (!snapshot.isEndOfStream() && !snapshot.isClosed()) {
            idle.idle(snapshot.poll(load, Integer.MAX_VALUE));
        }
        if (length.get() == 0 || !snapshot.isEndOfStream()) {
            throw new ClusterException("the cluster's snapshot is cut short; " + faults.remedy());
        }
        return new UnsafeBuffer(saved, 0, length.get());
    }

    /** Gets ready for the log to be replayed: from its start, or from what {@link #save} gave. */
    void restart(@Nullable DirectBuffer saved) throws IOException {
        journal.rewind();
        session = NO_SESSION;
        if (saved == null) {
            return;
        }
        Entry snapshot = saved.getByte(0) == FormatOne.NUMBER && secret.isNone()
                ? FormatOne.readSnapshot(saved, saved.capacity(), entry)
                : entry.read(saved, 0, saved.capacity(), 0);
        DataInput body = snapshot.body();
        session = snapshot.session();
        sequence = snapshot.sequence();
        term = body.readLong();
        leader = body.readInt();
        journal.resume(snapshot, body);
    }

    /** Returns a snapshot, which is good until the next entry. */
    DirectBuffer save() {
        return journal.save(entry, session, sequence, out -> {
                    out.writeLong(term);
                    out.writeInt(leader);
                })
                .encrypt();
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
        open(opened.id());
    }

    void open(long sessionId) {
        session = NO_SESSION; // First, so that the last leader can't take the new sequence for its own.
        sequence = 0;
        sessionTerm = term;
        session = sessionId;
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
            @Nullable ClientSession from, long timestamp, DirectBuffer logged, int offset, int length, Header header) {
        if (from == null || faults.hasFailed()) {
            return;
        }
        try {
            apply(from.id(), logged, offset, length, timestamp);
            position = header.position();
            entries++;
        } catch (IOException | RuntimeException | Error e) {
            faults.fail(e);
        }
        wake.run();
    }

    void apply(long sessionId, DirectBuffer logged, int offset, int length, long loggedNanos) throws IOException {
        if (sessionId != session) {
            return;
        }
        entry.read(logged, offset, length, loggedNanos);
        if (entry.isFormatOne() || (entry.session() == sessionId && entry.sequence() == sequence + 1)) {
            journal.apply(entry);
            sequence = entry.sequence();
        } else {
            session = NO_SESSION; // An entry is missing or repeated, so none after it may count.
        }
    }

    @Override
    public void onTakeSnapshot(ExclusivePublication snapshot) {
        faults.check();
        DirectBuffer saved;
        try {
            saved = save();
        } catch (RuntimeException | Error e) {
            faults.fail(e);
            throw e;
        }
        for (int at = 0; at < saved.capacity(); at += SNAPSHOT_PART_BYTES) {
            int length = Math.min(SNAPSHOT_PART_BYTES, saved.capacity() - at);
            for (long result; (result = snapshot.offer(saved, at, length)) < 0; idle.idle()) {
                if (result != Publication.BACK_PRESSURED && result != Publication.ADMIN_ACTION) {
                    throw new ClusterException("the archive took no snapshot: " + Publication.errorString(result));
                }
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
