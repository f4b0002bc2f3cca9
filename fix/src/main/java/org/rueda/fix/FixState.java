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
import org.rueda.venue.view.MarketView;

/**
 * All that the acceptor knows from the journal, as a fold of its records: the market, the sessions, and whose report
 * each record is. It is the same fold in recovery and live, where it also hands each report to its connection.
 */
public final class FixState implements RecordHandler {
    private static final int SAVED_VERSION = 1;

    final Sessions sessions;

    private final MarketView view;
    private final ReportRouter router;
    private final OriginDecoder origin = new OriginDecoder();
    private final NoteDecoder note = new NoteDecoder();
    private final UnsafeBuffer payload = new UnsafeBuffer(0, 0);

    private @Nullable Consumer<Session> onLogon;
    private long records;

    /** The last command that this acceptor sent. Reports of later ones were not sent on, if it then crashed. */
    private long lastOwnRecord;

    private long lastDayEndRecord;

    public FixState() {
        this(new MarketView());
    }

    private FixState(MarketView view) {
        this.view = view;
        sessions = new Sessions();
        router = new ReportRouter(view, sessions);
    }

    public MarketView view() {
        return view;
    }

    /** How many records it has seen. */
    public long records() {
        return records;
    }

    long lastDayEndRecord() {
        return lastDayEndRecord;
    }

    ReportWriter writer() {
        return router.writer();
    }

    /** From now on the sessions are ahead of the journal, and no longer take their numbers from it. */
    void goLive(Consumer<Session> logonHandler) {
        onLogon = logonHandler;
    }

    @Override
    public void onRecord(long number, DirectBuffer buffer, int offset) {
        records = number;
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
        view.follow(buffer, offset);
    }

    private void command(long number, DirectBuffer buffer, int offset) {
        origin.wrap(buffer, offset + Frame.BODY_OFFSET);
        int reference = origin.reference();
        Session sender = reference > 0 ? sessions.ofLoginNumber(origin.login()) : null;
        if (sender != null && onLogon == null) {
            sender.nextIn = reference + 1;
        }
        if (sender == null && reference > Sequencer.OWN) {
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
            case SessionNotes.MARK -> {
                if (onLogon == null) {
                    SessionNotes.applyMarks(payload, sessions);
                }
            }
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
    public void save(DataOutput out) throws IOException {
        out.writeInt(SAVED_VERSION);
        view.save(out);
        out.writeLong(records);
        out.writeLong(lastOwnRecord);
        out.writeLong(lastDayEndRecord);
        sessions.save(out);
    }

    public static FixState load(DataInput in) throws IOException {
        if (in.readInt() != SAVED_VERSION) {
            throw new IOException("another release of Rueda wrote this snapshot");
        }
        FixState state = new FixState(MarketView.load(in));
        state.records = in.readLong();
        state.lastOwnRecord = in.readLong();
        state.lastDayEndRecord = in.readLong();
        state.sessions.load(in);

        return state;
    }
}
