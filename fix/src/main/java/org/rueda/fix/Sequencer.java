package org.rueda.fix;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;
import org.agrona.sbe.MessageEncoderFlyweight;
import org.rueda.engine.pipeline.CommandPath;
import org.rueda.fix.codec.Outbound;
import org.rueda.journal.Frame;
import org.rueda.journal.record.ClockEncoder;
import org.rueda.journal.record.DisconnectEncoder;
import org.rueda.journal.record.NoteEncoder;
import org.rueda.journal.record.OriginEncoder;
import org.rueda.venue.login.Login;
import org.rueda.venue.view.MarketClock;
import org.rueda.venue.view.Timings;

/**
 * The acceptor's one way into the pipeline. It sends a mark ahead of each batch that needs one, so every command must
 * come through here, and from the duty cycle's thread.
 */
final class Sequencer {
    /** In Origin.reference of a command that the acceptor sends by itself. Others have their MsgSeqNum, never 0. */
    static final int OWN = -1;

    private static final int MAX_PAYLOAD = 16_000;

    /** How long the journal may not know that reports were delivered. A crash in that time can repeat them. */
    private static final long DELIVERY_MARK_NANOS = TimeUnit.MILLISECONDS.toNanos(100);

    /** From each batch's first command until its reports are written. */
    final Timings batches = new Timings();

    private final CommandPath pipeline;
    private final FixState state;
    private final LongSupplier marketNanos;

    private final UnsafeBuffer command = new UnsafeBuffer(new byte[2048]);
    private final UnsafeBuffer note = new UnsafeBuffer(new byte[MAX_PAYLOAD + 64]);
    private final UnsafeBuffer payload = new UnsafeBuffer(new byte[MAX_PAYLOAD]);
    private final UnsafeBuffer marks = new UnsafeBuffer(new byte[MAX_PAYLOAD]);
    private final NoteEncoder noteEncoder = new NoteEncoder();
    private final ClockEncoder clock = new ClockEncoder();
    private final DisconnectEncoder disconnect = new DisconnectEncoder();

    private final SessionSet changed = new SessionSet();
    private boolean markMustLead;
    private boolean markIsDue;
    private boolean markIsWelcome;
    private boolean isBatchOpen;
    private boolean hasUnmarkedDeliveries;
    private long batchNanos;
    private int batchCommands;
    private int lastDepth;
    private volatile long durableRecords;
    private long lastUniqueNumber;
    private long nextDeliveryMarkNanos;

    Sequencer(CommandPath pipeline, FixState state, LongSupplier marketNanos) {
        this.pipeline = pipeline;
        this.state = state;
        this.marketNanos = marketNanos;
    }

    long utcMillis() {
        return MarketClock.utcMillis(marketNanos.getAsLong());
    }

    /** For ids of messages that no record names. It follows the clock, so a later process doesn't repeat one. */
    long uniqueNumber() {
        lastUniqueNumber = Math.max(lastUniqueNumber + 1, System.currentTimeMillis() * 1000);
        return lastUniqueNumber;
    }

    /** Takes a session's next number for a message that the journal will not have. */
    int takeNumber(Session session) {
        if (isBatchOpen) {
            throw new IllegalStateException("a number was taken while reports may be on their way");
        }
        changed.add(session);
        markMustLead = true;
        markIsDue |= ++session.unmarked >= SessionNotes.LEASE / 2;
        return session.nextOut++;
    }

    void delivered(Session session, int firstUndelivered, boolean anyReport) {
        session.firstUndelivered = firstUndelivered;
        if (anyReport) {
            changed.add(session);
            hasUnmarkedDeliveries = true;
        }
    }

    /** Has the next batch start with this session's numbers. */
    void mark(Session session) {
        changed.add(session);
        markMustLead = true;
        markIsDue = true;
    }

    /** Starts a command, whose Origin is then to be {@link #stamp}ed. */
    <E extends MessageEncoderFlyweight> E begin(E encoder) {
        return Frame.begin(encoder, command, 0);
    }

    /** For the session's next incoming message. */
    void stamp(OriginEncoder origin, Session session) {
        stamp(origin, session.loginNumber, session.nextIn);
    }

    void stamp(OriginEncoder origin, int login, int reference) {
        origin.time(marketNanos.getAsLong()).login(login).reference(reference);
    }

    void offer(MessageEncoderFlyweight encoder) {
        Frame.end(encoder);
        offer(command);
    }

    void offer(DirectBuffer framed) {
        openBatch();
        publish(framed);
    }

    /** For any thread. */
    long durableRecords() {
        return durableRecords;
    }

    /** The commands in the last batch, if that began within a second. */
    int recentDepth() {
        return System.nanoTime() - batchNanos < TimeUnit.SECONDS.toNanos(1) ? lastDepth : 0;
    }

    void logon(Login login, int loginNumber, int nextIn, boolean reset) {
        note(0, OWN, SessionNotes.logon(payload, login, loginNumber, nextIn, reset));
    }

    void logoff(Session session) {
        note(0, OWN, SessionNotes.logoff(payload, session));
        disconnect(session);
    }

    /** Journals a refusal that the engine had no part in, so that it is resent like any report. */
    void refuse(Session session, Outbound body) {
        note(session.loginNumber, session.nextIn, SessionNotes.refusal(payload, session, body));
    }

    /** Ends the sessions that a crash left logged on. */
    void restart(List<Session> stranded) {
        note(0, OWN, SessionNotes.begin(payload, SessionNotes.RESTART));
        stranded.forEach(this::disconnect);
    }

    /** Moves the market's time if something has fallen due. */
    void followTimetable() {
        if (marketNanos.getAsLong() >= pipeline.nextDueNanos()) {
            stamp(begin(clock).origin(), 0, OWN);
            offer(clock.id(""));
        }
    }

    /** Now and then, lets the journal know what was delivered: with a command if one comes, or else by itself. */
    void tick(long elapsedNanos) {
        if (!hasUnmarkedDeliveries) {
            nextDeliveryMarkNanos = elapsedNanos + DELIVERY_MARK_NANOS;
        }
        markIsWelcome = nextDeliveryMarkNanos - elapsedNanos < DELIVERY_MARK_NANOS / 2;
        markIsDue |= nextDeliveryMarkNanos - elapsedNanos <= 0;
    }

    /** Returns once all that was offered is durable and its reports are written. */
    void settle() {
        if (markIsDue) {
            openBatch();
        }

        if (isBatchOpen) {
            pipeline.drain(state);
            isBatchOpen = false;
            batches.add(System.nanoTime() - batchNanos);
            lastDepth = batchCommands;
        }
        durableRecords = state.records();
    }

    private void disconnect(Session session) {
        if (!session.isAuditor()) {
            stamp(begin(disconnect).origin(), session.loginNumber, OWN);
            offer(disconnect);
        }
    }

    private void note(int login, int reference, int length) {
        openBatch();
        publishNote(login, reference, payload, length);
    }

    private void openBatch() {
        if (isBatchOpen) {
            return;
        }
        isBatchOpen = true;
        batchNanos = System.nanoTime();
        batchCommands = 0;
        if (!markMustLead && !markIsDue && !markIsWelcome) {
            return;
        }
        // The numbers are of one instant, so no record may be handled until the last of these notes is in the ring.
        while (!changed.isEmpty()) {
            int length = SessionNotes.begin(marks, SessionNotes.MARK);
            while (!changed.isEmpty() && length + SessionNotes.MARK_BYTES <= MAX_PAYLOAD) {
                Session session = changed.take();
                session.unmarked = 0;
                length = SessionNotes.addMark(marks, length, session);
            }
            publishNote(0, OWN, marks, length);
        }
        markMustLead = false;
        markIsDue = false;
        markIsWelcome = false;
        hasUnmarkedDeliveries = false;
    }

    /** A note has no time of its own, lest the pipeline put the timetable's steps, and their reports, ahead of it. */
    private void publishNote(int login, int reference, DirectBuffer bytes, int length) {
        Frame.begin(noteEncoder, note, 0).origin().time(0).login(login).reference(reference);
        Frame.end(noteEncoder.putPayload(bytes, 0, length));
        publish(note);
    }

    private void publish(DirectBuffer record) {
        batchCommands++;
        while (!pipeline.offer(record, 0)) {
            pipeline.drain(state);
        }
    }

    /** Sessions without repeats, and without allocation once it has grown. */
    private static final class SessionSet {
        private final ArrayDeque<Session> members = new ArrayDeque<>();
        private final BitSet present = new BitSet();

        void add(Session session) {
            if (!present.get(session.number)) {
                present.set(session.number);
                members.add(session);
            }
        }

        boolean isEmpty() {
            return members.isEmpty();
        }

        Session take() {
            Session session = members.remove();
            present.clear(session.number);
            return session;
        }
    }
}
