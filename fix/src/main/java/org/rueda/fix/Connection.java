package org.rueda.fix;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.rueda.fix.codec.Dialect;
import org.rueda.fix.codec.MessageQueue;
import org.rueda.fix.codec.MsgType;
import org.rueda.fix.codec.Outbound;
import org.rueda.fix.codec.Tags;
import org.rueda.fix.codec.Values;
import org.rueda.fix.net.Transport;
import org.rueda.fix.query.QuerySession;

/** One socket, from its accepting to its end, and the session that is logged on over it. */
final class Connection {
    enum State {
        AWAITING_LOGON,
        /** Its password is being checked, or its logon journaled. */
        LOGGING_ON,
        ACTIVE,
        /** Its last message has been written. The socket stays open so that the client can read it. */
        CLOSING,
        CLOSED
    }

    final Transport transport;
    final Inbox inbox;
    final Outbox outbox;
    final RateLimit rate;
    final RateLimit quoteRequests;
    final String address;

    State state = State.AWAITING_LOGON;
    long stateSinceNanos;
    long lastHeardNanos;
    long lastSentNanos;
    long heartbeatNanos;
    boolean awaitsHeartbeat;

    Dialect dialect = Dialect.PRIMARY;

    /** Whether its Logon asked that its quotes outlast it. */
    boolean keepsQuotes;

    /** The SenderCompID as the client spells it. */
    String compId = "";

    // Of every header that it sends.
    private byte[] senderField = {};
    private byte[] targetField = {};

    /** The highest number seen when a resend was last asked for, and when that was. */
    int gapEnd;

    long gapAskedNanos;

    /** The first number that is not yet in the outbox. Reports between it and the session's next are in the journal. */
    int nextToWrite;

    @Nullable
    ReportReplay replay;

    /** There while it has a session. */
    @Nullable
    QuerySession queries;

    /** When it last asked a query. */
    long askedNanos;

    /** The number of its Logon if that showed a gap, until the gap has been asked for. */
    int logonAfterGap;

    /** What its password was when it logged on; see {@link LoginFile#passwordMarks}. */
    String passwordMark = "";

    /** Whether it is in {@link AcceptorContext#awake}. */
    boolean isAwake;

    private final AcceptorContext context;
    private @Nullable Session session;
    /** Messages that wait for reserved numbers, and those that got them while the client was behind. */
    private final MessageQueue unnumbered = new MessageQueue();

    private final NavigableMap<Integer, MessageQueue> held = new TreeMap<>();

    /** Why it is being logged out, while the Logout waits for its number. */
    private @Nullable String logoutReason;

    private boolean holdsReports;
    private boolean hasEndedOutput;

    Connection(AcceptorContext context, Transport transport, String address) {
        this.context = context;
        this.transport = transport;
        this.address = address;
        stateSinceNanos = context.nowNanos();
        rate = new RateLimit(context.settings.messagesPerSecond(), context.nowNanos());
        quoteRequests = new RateLimit(QuoteRequests.PER_SECOND, context.nowNanos());
        inbox = new Inbox(transport, rate);
        outbox = new Outbox(transport);
    }

    /** From its first Logon. */
    void identify(Dialect spoken, String clientCompId) {
        dialect = spoken;
        compId = clientCompId;
        senderField = context.header
                .begin(MsgType.OTHER)
                .text(Tags.SENDER_COMP_ID, context.settings.compId())
                .copy();
        targetField = context.header
                .begin(MsgType.OTHER)
                .text(Tags.TARGET_COMP_ID, compId)
                .copy();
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

    /** Whether its messages are still acted on. Reports go on until its Logout has been sent. */
    boolean isServed() {
        return isActive() && logoutReason == null;
    }

    /** Whether there is room for a message that is not in the journal. */
    boolean maySend() {
        return isServed() && !isBehind() && outbox.hasRoom() && unnumbered.hasRoom();
    }

    boolean hasUnnumbered() {
        return !unnumbered.isEmpty();
    }

    void wake() {
        context.wake(this);
    }

    void enter(State next) {
        state = next;
        stateSinceNanos = context.nowNanos();
    }

    /** Joins the session, whose next number is the answering Logon's. */
    void activate(Session loggedOn, Outbound logon) {
        session = loggedOn;
        loggedOn.connection = this;
        enter(State.ACTIVE);
        lastHeardNanos = context.nowNanos();
        gapEnd = 0;
        inbox.allowLongMessages();
        outbox.enlarge();
        write(logon, loggedOn.nextOut, false, Values.NONE);
        nextToWrite = loggedOn.nextOut + 1;
        if (logoutReason != null) {
            send(context.body.begin(MsgType.LOGOUT).text(Tags.TEXT, logoutReason));
        }
    }

    /** Sends a message that the journal will not have, and that a resend will therefore skip. */
    void send(Outbound body) {
        send(body, MessageQueue.NO_ORDER);
    }

    /** The same for a status report of that order, of which {@code body} has only the first fields. */
    void send(Outbound body, long order) {
        if (unnumbered.isEmpty() && context.journal.mayTakeNumber(session())) {
            sendNumbered(body, order, context.journal.takeNumber(session()));
        } else {
            unnumbered.add(body, order);
            context.journal.reserve(session());
            lastSentNanos = context.nowNanos();
        }
    }

    /** The journal has reserved these numbers for the oldest messages that wait for one. */
    void sendReserved(int first, int count) {
        for (int number = first; number < first + count && session != null; number++) {
            long order = unnumbered.remove(context.queued);
            sendNumbered(context.queued, order, number);
        }
    }

    private void sendNumbered(Outbound body, long order, int number) {
        if (order != MessageQueue.NO_ORDER) {
            context.orderStatus.complete(body, session().login, order);
        }
        if (body.type() == MsgType.LOGOUT) {
            String reason = requireNonNull(logoutReason);
            writeInTurn(body, number);
            flush();
            finish(reason.isEmpty() ? "logged out" : reason);
        } else if (takes(number)) {
            writeInTurn(body, number);
        } else if (session != null) {
            held.computeIfAbsent(number, absent -> new MessageQueue()).add(body, MessageQueue.NO_ORDER);
        }
    }

    private void writeInTurn(Outbound body, int number) {
        write(body, number, false, Values.NONE);
        nextToWrite += nextToWrite == number ? 1 : 0;
    }

    /** While catching up: sends the message that was held under that number, if there is one. */
    boolean sendHeld(int number) {
        MessageQueue message = held.remove(number);
        if (message != null) {
            message.remove(context.queued);
            writeInTurn(context.queued, number);
        }
        return message != null;
    }

    int firstHeld() {
        return held.isEmpty() ? Integer.MAX_VALUE : held.firstKey();
    }

    /** Whether a new report can go straight out. If not, it is read back from the journal when its turn comes. */
    boolean takesReport(Report report) {
        return takes(report.number) && report.secondFigure != Report.UNKNOWN_OPEN_INTEREST;
    }

    private boolean takes(int number) {
        if (!outbox.hasRoom() && !outbox.isBlocked()) {
            flush();
        }
        wake();
        return isActive() && replay == null && nextToWrite == number && outbox.makeRoom();
    }

    /** Sends a report for the first time under its number. */
    void sendReport(Outbound body, Report report) {
        write(body, report.number, report.isPossResend, Values.NONE);
        nextToWrite = report.number + 1;
        holdsReports = true;
    }

    /** Adds the header. A message with {@code firstSentMillis} is marked as a possible duplicate. */
    void write(Outbound body, int number, boolean isPossResend, long firstSentMillis) {
        long nowMillis = context.utcMillis;
        Outbound header = context.header.begin(body.type());
        header.text(Tags.MSG_TYPE, body.type().code()).integer(Tags.MSG_SEQ_NUM, number);
        header.fields(senderField).timestamp(Tags.SENDING_TIME, nowMillis).fields(targetField);
        if (firstSentMillis != Values.NONE) {
            header.flag(Tags.POSS_DUP_FLAG, true)
                    .timestamp(Tags.ORIG_SENDING_TIME, Math.min(firstSentMillis, nowMillis));
        }
        if (isPossResend) {
            header.flag(Tags.POSS_RESEND, true);
        }
        outbox.add(dialect, header, body);
        lastSentNanos = context.nowNanos();
        context.wake(this);
    }

    void flush() {
        if (outbox.isEmpty() && state != State.CLOSING) {
            return;
        }
        if (!outbox.flush(context.nowNanos())) {
            if (outbox.isBroken()) {
                drop("the connection broke");
            }
        } else if (session != null) {
            context.journal.flushed(session, nextToWrite, holdsReports);
            holdsReports = false;
        } else if (state == State.CLOSING && !hasEndedOutput) {
            hasEndedOutput = true;
            endOutput();
        }
    }

    /** Sends a Logout and ends the session. An empty reason answers the client's own Logout. */
    void logout(String reason) {
        if (isServed()) {
            logoutReason = reason;
            send(context.body.begin(MsgType.LOGOUT).text(Tags.TEXT, reason));
        } else if (state == State.LOGGING_ON && hasSession()) {
            logoutReason = reason; // It has no numbers until its Logon is answered.
        } else if (!isActive()) {
            finish(reason);
        }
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
        unnumbered.clear();
        held.clear();
        if (queries != null) {
            queries.close();
            queries = null;
        }
        if (session != null) {
            session.connection = null;
            session.toReserve = 0;
            context.logoffs.add(session);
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
