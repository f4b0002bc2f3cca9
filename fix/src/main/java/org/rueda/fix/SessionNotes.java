package org.rueda.fix;

import java.nio.ByteOrder;
import org.agrona.DirectBuffer;
import org.agrona.MutableDirectBuffer;
import org.rueda.fix.codec.MsgType;
import org.rueda.fix.codec.Outbound;
import org.rueda.journal.store.JournalException;
import org.rueda.venue.login.Login;
import org.rueda.venue.login.Role;

/**
 * The acceptor's own facts, as payloads of the journal's Note command.
 *
 * <p>A report's sequence number is not written down: it is the session's next one when the journal reaches the record
 * that the report tells of. Heartbeats, market data and answers to queries use numbers too, and their text is never
 * journaled. A <i>progress</i> note counts them instead, in one of two ways:
 *
 * <ul>
 *   <li>With no command in flight, such a message is sent at once, and the note goes ahead of the next command. A
 *       session sends at most {@link #LEASE} in that way, so after a crash it can skip that far and reuse no number.
 *   <li>Otherwise reports may be about to take numbers. The note then reserves numbers at its own place in the journal,
 *       and the messages are sent when it is durable.
 * </ul>
 *
 * <p>Incoming numbers travel in each command's Origin.
 *
 * <p>A payload is the letter F, a version, a kind, and the kind's fields, little-endian.
 */
final class SessionNotes {
    static final int LEASE = 1000;

    /** For each of some sessions: its number, next in, first undelivered, numbers used, and numbers reserved. */
    static final byte PROGRESS = 'P';

    /** Only in earlier releases' journals. For each of some sessions: number, next in, next out, first undelivered. */
    static final byte MARK = 'M';

    /** Login number, next in, whether numbers start again, and "user TAB role TAB agent". Its Logon takes a number. */
    static final byte LOGON = 'I';

    /** A session's number. */
    static final byte LOGOFF = 'O';

    /** The server starts after a crash. */
    static final byte RESTART = 'C';

    /** A session's number, a MsgType in two bytes, and the body of a refusal that the gateway itself gave. */
    static final byte REFUSAL = 'R';

    /** Laid out as a refusal. Its body is the start of the report of the mass cancel just before it. */
    static final byte MASS_CANCEL = 'Q';

    /** Starts as a refusal does, and goes on as {@link OrderNote} says. */
    static final byte ABOUT_ORDER = 'A';

    static final int FIELDS = 3;
    static final int PROGRESS_BYTES = 20;
    static final int ANSWER_BODY = FIELDS + 6;

    private static final int MARK_BYTES = 16;

    private static final byte OWNER = 'F';
    private static final byte VERSION = 2;
    private static final ByteOrder ORDER = ByteOrder.LITTLE_ENDIAN;

    private static final int LOGON_NAMES = FIELDS + 9;

    private SessionNotes() {}

    /** The kind of a payload, or 0 if it is another gateway's. */
    static byte kind(DirectBuffer payload) {
        if (payload.capacity() < FIELDS || payload.getByte(0) != OWNER) {
            return 0;
        }
        if (payload.getByte(1) < 1 || payload.getByte(1) > VERSION) {
            throw new JournalException("a later release of Rueda kept FIX sessions in this journal; use that release");
        }
        return payload.getByte(2);
    }

    /** Each of these writers returns the payload's length so far. */
    static int begin(MutableDirectBuffer payload, byte kind) {
        payload.putByte(0, OWNER);
        payload.putByte(1, VERSION);
        payload.putByte(2, kind);
        return FIELDS;
    }

    static int addProgress(MutableDirectBuffer payload, int at, Session session) {
        payload.putInt(at, session.number, ORDER);
        payload.putInt(at + 4, session.nextIn, ORDER);
        payload.putInt(at + 8, session.firstUnflushed, ORDER);
        payload.putInt(at + 12, session.unjournaled, ORDER);
        payload.putInt(at + 16, session.toReserve, ORDER);
        return at + PROGRESS_BYTES;
    }

    /** @param isLive whether the sessions wrote this note, and so have already counted what they received and sent */
    static void applyProgress(DirectBuffer payload, Sessions sessions, boolean isLive) {
        for (int at = FIELDS; at < payload.capacity(); at += PROGRESS_BYTES) {
            Session session = sessions.numbered(payload.getInt(at, ORDER));
            session.firstUndelivered = payload.getInt(at + 8, ORDER);
            if (!isLive) {
                session.nextIn = payload.getInt(at + 4, ORDER);
                session.nextOut += payload.getInt(at + 12, ORDER);
            }
            int reserved = payload.getInt(at + 16, ORDER);
            session.nextOut += reserved;
            if (session.connection != null) {
                session.connection.sendReserved(session.nextOut - reserved, reserved);
            }
        }
    }

    static void applyMarks(DirectBuffer payload, Sessions sessions) {
        for (int at = FIELDS; at < payload.capacity(); at += MARK_BYTES) {
            Session session = sessions.numbered(payload.getInt(at, ORDER));
            session.nextIn = payload.getInt(at + 4, ORDER);
            session.nextOut = payload.getInt(at + 8, ORDER);
            session.firstUndelivered = payload.getInt(at + 12, ORDER);
        }
    }

    static int logon(MutableDirectBuffer payload, Login login, int loginNumber, int nextIn, boolean reset) {
        begin(payload, LOGON);
        payload.putInt(FIELDS, loginNumber, ORDER);
        payload.putInt(FIELDS + 4, nextIn, ORDER);
        payload.putByte(FIELDS + 8, (byte) (reset ? 1 : 0));
        String names = String.join("\t", login.user(), login.role().name(), login.agent());
        return LOGON_NAMES + payload.putStringWithoutLengthUtf8(LOGON_NAMES, names);
    }

    /** Leaves the session's next number for its Logon. */
    static Session applyLogon(DirectBuffer payload, Sessions sessions) {
        String[] names = payload.getStringWithoutLengthUtf8(LOGON_NAMES, payload.capacity() - LOGON_NAMES)
                .split("\t", -1);
        Session session =
                sessions.open(new Login(names[0], Role.valueOf(names[1]), names[2]), payload.getInt(FIELDS, ORDER));
        session.nextIn = payload.getInt(FIELDS + 4, ORDER);
        session.isLoggedOn = true;
        session.forgetMassCancel();
        if (payload.getByte(FIELDS + 8) == 1) {
            session.reports.restart(session.firstUndelivered);
            session.nextOut = 1;
            session.firstUndelivered = 1;
        }
        session.firstUnflushed = session.firstUndelivered;
        return session;
    }

    static int logoff(MutableDirectBuffer payload, Session session) {
        payload.putInt(begin(payload, LOGOFF), session.number, ORDER);
        return FIELDS + 4;
    }

    static int answer(MutableDirectBuffer payload, byte kind, Session session, Outbound body) {
        beginAnswer(payload, kind, session, body.type());
        payload.putBytes(ANSWER_BODY, body.bytes(), 0, body.length());
        return ANSWER_BODY + body.length();
    }

    static void beginAnswer(MutableDirectBuffer payload, byte kind, Session session, MsgType type) {
        String code = type.code();
        payload.putInt(begin(payload, kind), session.number, ORDER);
        payload.putByte(FIELDS + 4, (byte) code.charAt(0));
        payload.putByte(FIELDS + 5, (byte) (code.length() > 1 ? code.charAt(1) : 0));
    }

    static MsgType answerType(DirectBuffer payload) {
        return MsgType.of(payload.getStringWithoutLengthAscii(FIELDS + 4, payload.getByte(FIELDS + 5) == 0 ? 1 : 2));
    }

    static Outbound writeAnswer(DirectBuffer payload, Outbound out) {
        return out.begin(answerType(payload)).fields(payload, ANSWER_BODY, payload.capacity() - ANSWER_BODY);
    }

    /** The session that a logoff or an answer is about. */
    static Session session(DirectBuffer payload, Sessions sessions) {
        return sessions.numbered(payload.getInt(FIELDS, ORDER));
    }
}
