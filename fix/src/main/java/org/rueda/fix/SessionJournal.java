package org.rueda.fix;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;
import org.agrona.sbe.MessageEncoderFlyweight;
import org.rueda.fix.codec.Outbound;
import org.rueda.journal.Frame;
import org.rueda.journal.record.DisconnectEncoder;
import org.rueda.journal.record.NoteEncoder;
import org.rueda.journal.record.OriginEncoder;
import org.rueda.venue.Venue;
import org.rueda.venue.login.Login;

/** Offers the sessions' commands to the venue, with the notes that keep their sequence numbers in the journal. */
final class SessionJournal {
    private static final int MAX_PAYLOAD = 16_000;

    /** How long the journal may not know that reports were delivered. A crash in that time can repeat them. */
    private static final long DELIVERY_NOTE_NANOS = TimeUnit.MILLISECONDS.toNanos(100);

    /** How soon a progress note is needed. */
    private enum Urgency {
        NONE,
        /** Ahead of the next command, whose sync it shares. */
        WITH_NEXT_COMMAND,
        THIS_TURN
    }

    private final Venue venue;
    private final UnsafeBuffer command = new UnsafeBuffer(new byte[Frame.MAX_LENGTH]);
    private final UnsafeBuffer payload = new UnsafeBuffer(new byte[MAX_PAYLOAD]);
    private final UnsafeBuffer progress = new UnsafeBuffer(new byte[MAX_PAYLOAD]);
    private final UnsafeBuffer note = new UnsafeBuffer(new byte[MAX_PAYLOAD + 64]);
    private final NoteEncoder noteEncoder = new NoteEncoder();
    private final DisconnectEncoder disconnect = new DisconnectEncoder();
    private final ArrayDeque<Session> changed = new ArrayDeque<>();
    private final BitSet isChanged = new BitSet();
    private Urgency urgency = Urgency.NONE;
    private boolean hasUnjournaledDeliveries;
    private long deliveryNoteNanos;

    SessionJournal(Venue venue) {
        this.venue = venue;
    }

    /** Whether a message that the journal will not have may be numbered now, or has to {@link #reserve} a number. */
    boolean mayTakeNumber(Session session) {
        return venue.isIdle() && session.unjournaled < SessionNotes.LEASE;
    }

    int takeNumber(Session session) {
        session.unjournaled++;
        change(session, Urgency.WITH_NEXT_COMMAND);
        return session.nextOut++;
    }

    /** Asks for a number, which {@link Connection#sendReserved} is given once the journal has it. */
    void reserve(Session session) {
        session.toReserve++;
        change(session, Urgency.THIS_TURN);
    }

    void flushed(Session session, int firstUnflushed, boolean anyReport) {
        session.firstUnflushed = firstUnflushed;
        if (anyReport) {
            change(session, Urgency.NONE);
            hasUnjournaledDeliveries = true;
        }
    }

    /** Has the session's numbers journaled in this turn, and ahead of any other command. */
    void journalNumbers(Session session) {
        change(session, Urgency.THIS_TURN);
    }

    private void change(Session session, Urgency needed) {

        if (!isChanged.get(session.number)) {
            isChanged.set(session.number);
            changed.add(session);
        }
        raise(needed);
    }

    private void raise(Urgency needed) {
        urgency = needed.compareTo(urgency) > 0 ? needed : urgency;
    }

    /** Now and then, lets the journal know what was delivered: with a command if one comes, or else by itself. */
    void tick() {
        long now = venue.elapsedNanos();
        if (!hasUnjournaledDeliveries) {
            deliveryNoteNanos = now + DELIVERY_NOTE_NANOS;
        } else if (deliveryNoteNanos - now < DELIVERY_NOTE_NANOS / 2) {
            raise(deliveryNoteNanos - now <= 0 ? Urgency.THIS_TURN : Urgency.WITH_NEXT_COMMAND);
        }
    }

    boolean isNoteDue() {
        return urgency == Urgency.THIS_TURN;
    }

    /** Offers a progress note, if one has to go ahead of the next command. */
    void offerProgress() {
        if (urgency == Urgency.NONE) {
            return;
        }
        urgency = Urgency.NONE;
        hasUnjournaledDeliveries = false;
        deliveryNoteNanos = venue.elapsedNanos() + DELIVERY_NOTE_NANOS;
        while (!changed.isEmpty()) {
            int length = SessionNotes.begin(progress, SessionNotes.PROGRESS);
            while (!changed.isEmpty() && length + SessionNotes.PROGRESS_BYTES <= MAX_PAYLOAD) {
                Session session = changed.remove();
                isChanged.clear(session.number);
                // A logon in flight may start the numbers again, and the old ones must not follow it.
                if (!session.isLoggingOn) {
                    length = SessionNotes.addProgress(progress, length, session);
                    session.unjournaled = 0;
                    session.toReserve = 0;
                }
            }
            offerNote(0, Venue.OWN, progress, length);
        }
    }

    /** Starts a command, whose Origin is then to be {@link #stamp}ed. */
    <E extends MessageEncoderFlyweight> E begin(E encoder) {
        return Frame.begin(encoder, command, 0);
    }

    /** For the session's next incoming message. */
    void stamp(OriginEncoder origin, Session session) {
        origin.time(venue.marketNanos()).login(session.loginNumber).reference(session.nextIn);
    }

    /**
     * For a command that more of the same message follows. If a crash cuts that off, the message is asked for again.
     */
    void stampAhead(OriginEncoder origin, Session session) {
        origin.time(venue.marketNanos()).login(session.loginNumber).reference(lastIn(session));
    }

    private static int lastIn(Session session) {
        return Math.max(1, session.nextIn - 1);
    }

    void offer(Session session, MessageEncoderFlyweight encoder) {
        Frame.end(encoder);
        venue.offer(command);
        session.commandsInFlight++;
    }

    /** Journals a refusal that the engine had no part in, so that it is resent like any report. */
    void refuse(Session session, Outbound body) {
        answer(session, session.nextIn, SessionNotes.answer(payload, SessionNotes.REFUSAL, session, body));
    }

    /** The same, where more of the message's answer follows. */
    void refuseAhead(Session session, Outbound body) {
        answer(session, lastIn(session), SessionNotes.answer(payload, SessionNotes.REFUSAL, session, body));
    }

    /** The same for an answer that is to show an order as it stands at the note's place in the journal. */
    void answerAbout(Session session, OrderNote.Subject order, Outbound body, int lengthIfFound) {
        answer(session, session.nextIn, OrderNote.write(payload, session, order, body, lengthIfFound));
    }

    /** Follows a mass cancel's commands, whose outcome completes the report. */
    void reportMassCancel(Session session, Outbound body) {
        answer(session, session.nextIn, SessionNotes.answer(payload, SessionNotes.MASS_CANCEL, session, body));
    }

    private void answer(Session session, int reference, int length) {
        note(session.loginNumber, reference, length);
        session.commandsInFlight++;
    }

    void logon(Login login, int loginNumber, int nextIn, boolean reset) {
        note(0, Venue.OWN, SessionNotes.logon(payload, login, loginNumber, nextIn, reset));
    }

    void logoff(Session session) {
        note(0, Venue.OWN, SessionNotes.logoff(payload, session));
        disconnect(session);
    }

    /** Ends the sessions that a crash left logged on. */
    void restart(List<Session> stranded) {
        note(0, Venue.OWN, SessionNotes.begin(payload, SessionNotes.RESTART));
        stranded.forEach(this::disconnect);
    }

    private void disconnect(Session session) {
        if (!session.isReadOnly()) {
            begin(disconnect)
                    .origin()
                    .time(venue.marketNanos())
                    .login(session.loginNumber)
                    .reference(Venue.OWN);
            Frame.end(disconnect);
            venue.offer(command);
        }
    }

    private void note(int login, int reference, int length) {
        offerProgress(); // Now, as it would otherwise be written over this note.
        offerNote(login, reference, payload, length);
    }

    /** A note has no time of its own, so the timetable's steps and their reports never come ahead of it. */
    private void offerNote(int login, int reference, DirectBuffer bytes, int length) {
        Frame.begin(noteEncoder, note, 0).origin().time(0).login(login).reference(reference);
        Frame.end(noteEncoder.putPayload(bytes, 0, length));
        venue.offer(note);
    }
}
