package org.rueda.fix;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.function.Consumer;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.log.Stateful;
import org.rueda.journal.Frame;
import org.rueda.journal.RecordHandler;
import org.rueda.journal.record.DayEndedDecoder;
import org.rueda.journal.record.NoteDecoder;
import org.rueda.journal.record.OriginDecoder;
import org.rueda.venue.Venue;
import org.rueda.venue.state.SnapshotParts;
import org.rueda.venue.state.VenueState;

/**
 * The sessions, and whose report each record is, as a fold of the journal. It sees each record just before the venue's
 * state does. It is the same fold in recovery and live, where it also hands each report to its connection.
 */
final class FixState implements RecordHandler {
    private static final int FIRST_FORMAT = 1;
    private static final int FORMAT_WITH_PARTS = 2;

    final Sessions sessions;

    final VenueState venueState;
    final UndistributedFills fills;
    final WaitingHalves halves;
    final WaitingTransfers transfers = new WaitingTransfers();
    final Quoters quoters = new Quoters();
    private final ReportRouter router;
    private final OriginDecoder origin = new OriginDecoder();
    private final NoteDecoder note = new NoteDecoder();
    private final UnsafeBuffer payload = new UnsafeBuffer(0, 0);

    private @Nullable Consumer<Session> onLogon;

    /** The last command that this acceptor offered. After a crash, reports of later commands count as unsent. */
    private long lastOwnRecord;

    private long lastDayEndRecord;

    FixState(VenueState venueState) {
        this.venueState = venueState;
        sessions = new Sessions();
        fills = new UndistributedFills(venueState.directory());
        halves = new WaitingHalves(venueState.directory());
        router = new ReportRouter(venueState, sessions, fills, halves, transfers, quoters);
    }

    long lastDayEndRecord() {
        return lastDayEndRecord;
    }

    ReportWriter writer() {
        return router.writer();
    }

    /** Ends recovery. From now on a session counts its own messages, and the journal's notes only confirm them. */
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
                fills.forgetBefore(lastDayEndRecord);
                quoters.endDay();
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
            case SessionNotes.REFUSAL, SessionNotes.ABOUT_ORDER, SessionNotes.MASS_CANCEL ->
                router.note(payload, number, buffer, offset);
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
        out.writeInt(FORMAT_WITH_PARTS);
        parts().save(out);
    }

    static FixState load(DataInput in) throws IOException {
        int format = in.readInt();
        if (format == FIRST_FORMAT) {
            FixState state = new FixState(VenueState.loadFirstFormat(in));
            state.new Position().load(in, 1);
            state.sessions.load(in, 1);
            return state;
        } else if (format != FORMAT_WITH_PARTS) {
            throw new IOException("a later release of Rueda wrote this snapshot");
        }
        FixState state = new FixState(new VenueState());
        state.parts().load(in);
        return state;
    }

    private SnapshotParts parts() {
        return venueState
                .parts()
                .add("FIX position", new Position())
                .add("FIX sessions", sessions)
                .add("FIX undistributed fills", fills)
                .add("FIX halves", halves)
                .add("FIX transfers", transfers)
                .add("FIX quoters", quoters);
    }

    /** The records that the fold looks back to. */
    private final class Position implements Stateful {
        @Override
        public void save(DataOutput out) throws IOException {
            out.writeLong(lastOwnRecord);
            out.writeLong(lastDayEndRecord);
        }

        @Override
        public void load(DataInput in, int version) throws IOException {
            lastOwnRecord = in.readLong();
            lastDayEndRecord = in.readLong();
        }
    }
}
