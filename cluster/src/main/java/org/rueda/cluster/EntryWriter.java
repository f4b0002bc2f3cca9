package org.rueda.cluster;

import static java.util.Objects.requireNonNull;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.agrona.DirectBuffer;
import org.agrona.ExpandableArrayBuffer;
import org.jspecify.annotations.Nullable;
import org.rueda.journal.Frame;

/**
 * Packs a leader's commands into entries, and keeps several on their way at once. The commands that come while the
 * window is full share the next entry. For one thread, except {@link #submit}.
 */
final class EntryWriter {
    /** Enough to keep the network, the disks and the replicas busy at once. */
    static final int MAX_IN_FLIGHT = 8;

    private static final int MAX_WAITING_BYTES = 1 << 19;

    /** Offers an entry to the log, and returns false if there is no room now. */
    interface Log {
        boolean offer(DirectBuffer entry);
    }

    private record Submitted(byte kind, Entry.Body body) {}

    private final Entry entry;
    private final long session;
    private final LoggedJournal journal;
    private final Log log;
    private final Queue<Submitted> submitted = new ConcurrentLinkedQueue<>();
    private final ExpandableArrayBuffer waiting = new ExpandableArrayBuffer();
    private int waitingFrom;
    private int waitingTo;
    /** An entry that the log had no room for. */
    private @Nullable DirectBuffer unsent;

    private long sequence;
    private long lastCommandsSequence;
    private long namedRecords = -1;

    EntryWriter(Secret secret, long session, LoggedJournal journal, Log log) {
        this.entry = new Entry(secret);
        this.session = session;
        this.journal = journal;
        this.log = log;
    }

    boolean hasRoom() {
        return waitingTo - waitingFrom < MAX_WAITING_BYTES;
    }

    void add(DirectBuffer command, int offset) {
        int length = Frame.length(command, offset);
        waiting.putBytes(waitingTo, command, offset, length);
        waitingTo += length;
    }

    /** For any thread: an entry other than commands, which goes before those that are waiting. */
    void submit(byte kind, Entry.Body body) {
        submitted.add(new Submitted(kind, body));
    }

    /** Has the followers check their digests now, rather than at the next command. */
    void submitCheck() {
        if (namedRecords != journal.head().records() && submitted.isEmpty()) {
            submit(Entry.COMMANDS, out -> {});
        }
    }

    /**
     * Sends what the window has room for, and returns how many entries that was.
     *
     * @param applied the sequence number of the last entry that this node has applied
     */
    int send(long applied) {
        int sent = 0;
        while (unsent != null || (sequence - applied < MAX_IN_FLIGHT && pack())) {
            if (!log.offer(requireNonNull(unsent))) {
                break;
            }
            unsent = null;
            sent++;
        }
        return sent;
    }

    boolean hasAppliedCommands(long applied) {
        return waitingFrom == waitingTo && applied >= lastCommandsSequence;
    }

    boolean hasAppliedAll(long applied) {
        return waitingFrom == waitingTo && applied == sequence && submitted.isEmpty();
    }

    private boolean pack() {
        Submitted next = submitted.poll();
        if (next != null) {
            unsent = begin(next.kind).append(next.body).encrypt();
        } else if (waitingFrom < waitingTo) {
            int end = waitingFrom;
            while (end < waitingTo && end - waitingFrom + Frame.length(waiting, end) <= Entry.MAX_BODY) {
                end += Frame.length(waiting, end);
            }
            unsent = begin(Entry.COMMANDS)
                    .append(waiting, waitingFrom, end - waitingFrom)
                    .encrypt();
            lastCommandsSequence = sequence;
            dropWaiting(end);
        }
        return unsent != null;
    }

    private Entry begin(byte kind) {
        LoggedJournal.Head head = journal.head();
        namedRecords = head.records();
        return entry.begin(kind, session, ++sequence, head.records(), head.digest());
    }

    private void dropWaiting(int end) {
        waitingFrom = end;
        if (waitingTo - waitingFrom <= waitingFrom) {
            waiting.putBytes(0, waiting, waitingFrom, waitingTo - waitingFrom);
            waitingTo -= waitingFrom;
            waitingFrom = 0;
        }
    }
}
