package org.rueda.fix;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.function.Consumer;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;
import org.jspecify.annotations.Nullable;
import org.rueda.journal.Frame;
import org.rueda.journal.RecordHandler;
import org.rueda.journal.record.DayEndedDecoder;
import org.rueda.journal.record.NoteDecoder;
import org.rueda.journal.record.OriginDecoder;
import org.rueda.venue.Venue;
import org.rueda.venue.state.VenueState;

/**
 * The sessions, and whose report each record is, as a fold of the journal. It sees each record just before the venue's
 * state does. It is the same fold in recovery and live, where it also hands each report to its connection.
 */
final class FixState implements RecordHandler {
    private static final int SAVED_VERSION = 2;

    final Sessions sessions;

    final VenueState venueState;
    private final ReportRouter router;
    private final OriginDecoder origin = new OriginDecoder();
    private final NoteDecoder note = new NoteDecoder();
    private final UnsafeBuffer payload = new UnsafeBuffer(0, 0);

    private @Nullable Consumer<Session> onLogon;

    /** The last command that this acceptor sent. Reports of later ones were not sent on, if it then crashed. */
    private long lastOwnRecord;

    private long lastDayEndRecord;

    FixState(VenueState venueState) {
        this.venueState = venueState;
        sessions = new Sessions();
        router = new ReportRouter(venueState, sessions);
    }

    long lastDayEndRecord() {
        return lastDayEndRecord;
    }

    ReportWriter writer() {
        return router.writer();
    }

    /** From now on the sessions are ahead of the journal in what they have received, and sent unjournaled. */
    void goLive(Consumer<Session> logonHandler) {
        onLogon = logonHandler;
        sessions.current().forEach(each -> each.firstUnflushed = each.firstUndelivered);
    }

    @Override
    public void onRecord(long number, DirectBuffer buffer, int offset) {

        if (Frame.isCommand(buffer, offset)) {
            router.command(number, buffer, offset);
            command(number, buffer, offset);
        } else {
            router.event(number, buffer, offset);
            if (Frame.templateId(buffer, offset) == DayEndedDecoder.TEMPLATE_ID) {
                sessions.current().forEach(each -> each.reports.forget(lastDayEndRecord, each.firstUndelivered));
                lastDayEndRecord = number;
            }
        }
    }

    private void command(long number, DirectBuffer buffer, int offset) {
        origin.wrap(buffer, offset + Frame.BODY_OFFSET);
        int reference = origin.reference();
        Session sender = reference > 0 ? sessions.ofLoginNumber(origin.login()) : null;
        if (sender != null && onLogon == null) {
            sender.nextIn = reference + 1;
        } else if (sender != null) {
            sender.commandsInFlight--;
            if (sender.connection != null) {
                sender.connection.wake();
            }
        }
        if (sender == null && reference > Venue.OWN) {
            return;
        }
        if (Frame.templateId(buffer, offset) == NoteDecoder.TEMPLATE_ID) {
            Frame.read(note, buffer, offset).wrapPayload(payload);
            note(number, buffer, offset);
        }
        lastOwnRecord = number;
    }

    private void note(long number, DirectBuffer buffer, int offset) {
        switch (SessionNotes.kind(payload)) {
            case SessionNotes.PROGRESS -> SessionNotes.applyProgress(payload, sessions, onLogon != null);
            case SessionNotes.MARK -> SessionNotes.applyMarks(payload, sessions);
            case SessionNotes.LOGON -> {
                Session session = SessionNotes.applyLogon(payload, sessions);
                if (onLogon != null) {
                    onLogon.accept(session);
                }
                session.nextOut = session.reports.number(session.nextOut + 1);
            }
            case SessionNotes.LOGOFF -> SessionNotes.session(payload, sessions).isLoggedOn = false;
            case SessionNotes.RESTART -> sessions.current().forEach(this::restart);
            case SessionNotes.REFUSAL -> router.note(SessionNotes.session(payload, sessions), number, buffer, offset);
            default -> {}
        }
    }

    private void restart(Session session) {
        if (session.isLoggedOn) {
            session.isLoggedOn = false;
            session.reports.waitAgainAfter(lastOwnRecord);
            session.nextOut += SessionNotes.LEASE;
        }
    }

    /** For a snapshot, between transactions. */
    void save(DataOutput out) throws IOException {
        out.writeInt(SAVED_VERSION);
        venueState.save(out);
        out.writeLong(lastOwnRecord);
        out.writeLong(lastDayEndRecord);
        sessions.save(out);
    }

    static FixState load(DataInput in) throws IOException {
        FixState state = new FixState(
                switch (in.readInt()) {
                    case 1 -> VenueState.loadFirstFormat(in);
                    case SAVED_VERSION -> VenueState.load(in);
                    default -> throw new IOException("a later release of Rueda wrote this snapshot");
                });
        state.lastOwnRecord = in.readLong();
        state.lastDayEndRecord = in.readLong();
        state.sessions.load(in);

        return state;
    }
}
