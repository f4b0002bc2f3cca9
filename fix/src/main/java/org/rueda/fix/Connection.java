package org.rueda.fix;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.rueda.fix.codec.Dialect;
import org.rueda.fix.codec.MsgType;
import org.rueda.fix.codec.Outbound;
import org.rueda.fix.codec.Tags;
import org.rueda.fix.codec.Values;
import org.rueda.fix.net.Transport;

/** One socket, from its accepting to its end, and the session that is logged on over it. */
final class Connection {
    enum State {
        AWAITING_LOGON,
        /** Its password is being checked, or its logon journaled. */
        LOGGING_ON,
        ACTIVE,
        /** It has had its last message, and is kept until that has had time to arrive. */
        CLOSING,
        CLOSED
    }

    final Transport transport;
    final Inbox inbox;
    final Outbox outbox;
    final RateLimit rate;
    final String address;
    final Subscriptions subscriptions = new Subscriptions();

    State state = State.AWAITING_LOGON;
    long stateSinceNanos;
    long lastHeardNanos;
    long lastSentNanos;
    long heartbeatNanos;
    boolean isTested;

    Dialect dialect = Dialect.PRIMARY;

    /** The SenderCompID as the client spells it. */
    String compId = "";

    /** The highest number seen when a resend was last asked for, and when that was. */
    int gapEnd;

    long gapAskedNanos;

    /** The first number that is not yet in the outbox. Reports between it and the session's next are in the journal. */
    int nextToWrite;

    @Nullable
    ReportReplay replay;

    @Nullable
    Reply reply;

    /** Whether it is in the duty cycle's list. */
    boolean isAwake;
    /** Whether its share of the turn ran out before its commands did. */
    boolean hasMoreCommands;

    private final AcceptorContext context;
    private @Nullable Session session;
    private boolean holdsReports;
    private boolean hasEndedOutput;

    Connection(AcceptorContext context, Transport transport, String address) {
        this.context = context;
        this.transport = transport;
        this.address = address;
        stateSinceNanos = context.nowNanos;
        rate = new RateLimit(context.settings.messagesPerSecond(), context.nowNanos);
        inbox = new Inbox(transport, rate);
        outbox = new Outbox(transport);
    }

    Session session() {
        return requireNonNull(session);
    }

    /** True also while a Logon within the session is being journaled. */
    boolean hasSession() {
        return session != null;
    }

    boolean isActive() {
        return state == State.ACTIVE;
    }

    boolean isBehind() {
        return replay != null || nextToWrite != session().nextOut;
    }

    /** Whether a message that is not in the journal may take the session's next number now. */
    boolean maySend() {
        return isActive() && !isBehind() && outbox.hasRoom() && session().unmarked < SessionNotes.LEASE - 8;
    }

    void enter(State next) {
        state = next;
        stateSinceNanos = context.nowNanos;
    }

    /** Joins the session, whose next number is the answering Logon's. */
    void activate(Session loggedOn, Outbound logon) {
        session = loggedOn;
        loggedOn.connection = this;
        enter(State.ACTIVE);
        lastHeardNanos = context.nowNanos;
        gapEnd = 0;
        inbox.trust();
        outbox.enlarge();
        write(logon, loggedOn.nextOut, false, Values.NONE);
        nextToWrite = loggedOn.nextOut + 1;
    }

    /** Sends a message that the journal will not have, and that a resend will therefore skip. */
    void send(Outbound body) {
        int number = context.sequencer.takeNumber(session());
        write(body, number, false, Values.NONE);
        if (nextToWrite == number) {
            nextToWrite++;
        }
    }

    /** Whether a new report can go straight out. If not, it is read back from the journal when its turn comes. */
    boolean takes(Report report) {
        if (!outbox.hasRoom() && !outbox.isBlocked()) {
            flush();
        }
        context.wake(this);
        return isActive() && replay == null && nextToWrite == report.number && outbox.hasRoom();
    }

    /** Sends a report for the first time under its number. */
    void sendReport(Outbound body, Report report) {
        write(body, report.number, report.isPossResend, Values.NONE);
        nextToWrite = report.number + 1;
        holdsReports = true;
    }

    /** Adds the header. A message with {@code firstSentMillis} is marked as a possible duplicate. */
    void write(Outbound body, int number, boolean isPossResend, long firstSentMillis) {
        long nowMillis = System.currentTimeMillis();
        Outbound header = context.header.begin(body.type());
        header.text(Tags.MSG_TYPE, body.type().code()).integer(Tags.MSG_SEQ_NUM, number);
        header.text(Tags.SENDER_COMP_ID, context.settings.compId()).timestamp(Tags.SENDING_TIME, nowMillis);
        header.text(Tags.TARGET_COMP_ID, compId);
        if (firstSentMillis != Values.NONE) {
            header.flag(Tags.POSS_DUP_FLAG, true)
                    .timestamp(Tags.ORIG_SENDING_TIME, Math.min(firstSentMillis, nowMillis));
        }
        if (isPossResend) {
            header.flag(Tags.POSS_RESEND, true);
        }
        outbox.add(dialect, header, body);
        lastSentNanos = context.nowNanos;
        context.wake(this);
    }

    void flush() {
        if (outbox.isEmpty() && state != State.CLOSING) {
            return;
        }
        if (!outbox.flush(context.nowNanos)) {
            if (outbox.isBroken()) {
                drop("the connection broke");
            }
        } else if (session != null) {
            context.sequencer.delivered(session, nextToWrite, holdsReports);
            holdsReports = false;
        } else if (state == State.CLOSING && !hasEndedOutput) {
            hasEndedOutput = true;
            endOutput();
        }
    }

    /** Sends a Logout and ends the session. An empty reason answers the client's own Logout. */
    void logout(String reason) {
        send(context.body.begin(MsgType.LOGOUT).text(Tags.TEXT, reason));
        flush();
        finish(reason.isEmpty() ? "logged out" : reason);
    }

    /** Ends the session now, and the socket once the client has read what is left or had the time to. */
    void finish(String why) {
        if (state != State.CLOSED) {
            leave(why);
            enter(State.CLOSING);
            context.wake(this);
        }
    }

    /** Ends the session and the socket now. */
    void drop(String why) {
        if (state != State.CLOSING && state != State.CLOSED) {
            leave(why);
        }
        enter(State.CLOSED);
        transport.close();
        context.wake(this);
    }

    private void leave(String why) {
        context.log(this, why);
        replay = null;
        reply = null;
        if (session != null) {
            session.connection = null;
            context.departures.add(session);
            session = null;
        }
    }

    private void endOutput() {
        try {
            transport.endOutput();
        } catch (IOException e) {
            drop("the connection broke");
        }
    }
}
