package org.rueda.fix;

import static java.util.Objects.requireNonNull;

import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.rueda.fix.codec.Codes;
import org.rueda.fix.codec.Inbound;
import org.rueda.fix.codec.MsgType;
import org.rueda.fix.codec.Outbound;
import org.rueda.fix.codec.RejectReason;
import org.rueda.fix.codec.Tags;
import org.rueda.fix.codec.Values;
import org.rueda.venue.readmodel.FeedSubscriber;

/** The session layer of a connection that is logged on: its sequence numbers, session messages and timers. */
final class SessionLayer {
    private static final long MAX_CLOCK_GAP_MILLIS = 120_000;
    private static final long MAX_STALL_SECONDS = 10;
    private static final int UNSUPPORTED_TYPE = 3;
    private static final int NOT_AUTHORISED = 6;
    private static final int MAX_NUMBER = 2_000_000_000;

    /** OnBehalfOf and DeliverTo tags, in pairs that a Reject swaps. */
    private static final int[] ROUTES = {115, 128, 116, 129, 144, 145};

    private final AcceptorContext context;
    private final Logons logons;
    private final QuoteRequests quoteRequests;
    private final ReportReplay.Source journal;

    SessionLayer(AcceptorContext context, Logons logons, ReportReplay.Source journal, QuoteRequests quoteRequests) {
        this.quoteRequests = quoteRequests;
        this.context = context;
        this.logons = logons;
        this.journal = journal;
    }

    /** The MsgSeqNum, or -1 if there is none that can be used. */
    static int number(Inbound message) {
        long number = message.integer(Tags.MSG_SEQ_NUM);
        return number < 0 || number > MAX_NUMBER ? -1 : (int) number;
    }

    static boolean isTimely(Inbound message, long utcMillis) {
        long sent = message.timestampMillis(Tags.SENDING_TIME);
        return sent == Values.NONE || Math.abs(utcMillis - sent) <= MAX_CLOCK_GAP_MILLIS;
    }

    static String tooLow(int expected, int received) {
        return "MsgSeqNum too low, expecting " + expected + " but received " + received;
    }

    /** Whether the message is a sound command, in its turn. Any other is for {@link #receive}. */
    boolean isCommand(Connection connection, Inbound message) {
        return message.type().isCommand()
                && message.flaw() == null
                && message.dialect() == connection.dialect
                && number(message) == connection.session().nextIn
                && !connection.session().isReadOnly()
                && !lacksFirstTime(message)
                && fatalFlaw(connection, message) == null;
    }

    /** Deals with a message that has been taken from the inbox. It sends two messages at most. */
    void receive(Connection connection, Inbound message) {
        Session session = connection.session();
        int number = number(message);
        RejectReason fatalFlaw = fatalFlaw(connection, message);
        if (message.dialect() != connection.dialect) {
            connection.logout("Incorrect BeginString");
        } else if (number < 0) {
            connection.logout("MsgSeqNum is missing, or not from 0 to " + MAX_NUMBER);
        } else if (fatalFlaw != null) {
            reject(connection, message, fatalFlaw, 0);
            countIfExpected(session, number);
            connection.logout(fatalFlaw.text());
        } else if (message.type() == MsgType.LOGOUT) {
            countIfExpected(session, number);
            connection.logout("");
        } else if (message.type() == MsgType.LOGON) {
            logons.reset(connection, message);
        } else if (message.type() == MsgType.SEQUENCE_RESET && !message.flag(Tags.GAP_FILL_FLAG)) {
            if (isSound(connection, message)) {
                moveTo(connection, message);
            }
        } else if (number == session.nextIn) {
            session.nextIn++;
            if (isSound(connection, message)) {
                serve(connection, message);
            }
        } else {
            outOfTurn(connection, message, number);
        }
    }

    private void outOfTurn(Connection connection, Inbound message, int number) {
        int expected = connection.session().nextIn;
        // Each side may be waiting for the other's resend, so this request can't wait for its turn.
        boolean isUrgent = message.type() == MsgType.RESEND_REQUEST && message.flaw() == null;
        if (number > expected) {
            if (isUrgent) {
                connection.inbox.keepServed(number);
            } else {
                connection.inbox.keepEarly(number);
            }
            askForResend(context, connection, number);
        } else if (message.flag(Tags.POSS_DUP_FLAG)) {
            if (lacksFirstTime(message)) {
                reject(connection, message, RejectReason.MISSING_TAG, Tags.ORIG_SENDING_TIME);
            }
            return;
        } else if (!isUrgent) {
            connection.logout(tooLow(expected, number));
        }
        if (isUrgent) {
            resend(connection, message);
        }
    }

    /** Asks once for a gap, and again only if a heartbeat's interval hasn't filled it. */
    static void askForResend(AcceptorContext context, Connection connection, int seen) {
        int expected = connection.session().nextIn;
        if (expected > connection.gapEnd || context.nowNanos() - connection.gapAskedNanos > connection.heartbeatNanos) {
            connection.gapEnd = seen;
            connection.gapAskedNanos = context.nowNanos();
            Outbound request = context.body.begin(MsgType.RESEND_REQUEST);
            connection.send(request.integer(Tags.BEGIN_SEQ_NO, expected).integer(Tags.END_SEQ_NO, 0));
        }
    }

    private void serve(Connection connection, Inbound message) {
        switch (message.type()) {
            case HEARTBEAT -> {}
            case REJECT, BUSINESS_REJECT ->
                context.log(
                        connection,
                        "rejected message " + message.text(Tags.REF_SEQ_NUM) + ": " + message.text(Tags.TEXT));
            case TEST_REQUEST ->
                connection.send(
                        context.body.begin(MsgType.HEARTBEAT).echo(Tags.TEST_REQ_ID, message, Tags.TEST_REQ_ID));
            case RESEND_REQUEST -> resend(connection, message);
            case SEQUENCE_RESET -> moveTo(connection, message);
            case ORDER_STATUS -> context.orderStatus.answer(connection, message, context.body);
            case QUOTE_REQUEST -> quoteRequests.receive(connection, message);
            default -> askOrRefuse(connection, message);
        }
    }

    private void askOrRefuse(Connection connection, Inbound message) {
        if (message.type().isQuery()) {
            requireNonNull(connection.queries).ask(connection.inbox.copyPopped());
            connection.askedNanos = context.nowNanos();
        } else if (message.type().isCommand()) {
            connection.send(Codes.businessReject(
                    context.body, message, NOT_AUTHORISED, "This login only reads, and changes nothing"));
        } else {
            connection.send(Codes.businessReject(context.body, message, UNSUPPORTED_TYPE, "Unsupported Message Type"));
        }
    }

    private void moveTo(Connection connection, Inbound reset) {
        long next = reset.integer(Tags.NEW_SEQ_NO);
        if (next < connection.session().nextIn || next > MAX_NUMBER) {
            reject(connection, reset, RejectReason.BAD_VALUE, Tags.NEW_SEQ_NO);
        } else {
            connection.session().nextIn = (int) next;
        }
    }

    private void resend(Connection connection, Inbound request) {
        long from = request.integer(Tags.BEGIN_SEQ_NO);
        long to = request.integer(Tags.END_SEQ_NO);
        int last = connection.session().nextOut - 1;
        if (from < 1 || from > last) {
            reject(connection, request, RejectReason.BAD_VALUE, Tags.BEGIN_SEQ_NO);
        } else if (to != 0 && to < from) {
            reject(connection, request, RejectReason.BAD_VALUE, Tags.END_SEQ_NO);
        } else {
            connection.replay =
                    ReportReplay.resend(journal, connection, (int) from, to == 0 ? last : (int) Math.min(to, last));
        }
    }

    /** A fault that ends the session. A CompID that is missing or empty is only a flaw. */
    private @Nullable RejectReason fatalFlaw(Connection connection, Inbound message) {
        if (differs(message, Tags.SENDER_COMP_ID, connection.compId)
                || differs(message, Tags.TARGET_COMP_ID, context.settings.compId())) {
            return RejectReason.COMP_ID;
        }
        boolean isBeforeItself = message.flag(Tags.POSS_DUP_FLAG)
                && message.has(Tags.SENDING_TIME)
                && message.timestampMillis(Tags.ORIG_SENDING_TIME) > message.timestampMillis(Tags.SENDING_TIME);
        return isBeforeItself || !(connection.inbox.isEarly() || isTimely(message, context.utcMillis))
                ? RejectReason.SENDING_TIME
                : null;
    }

    private static boolean differs(Inbound message, int tag, String compId) {
        return message.length(tag) > 0 && !message.isNamed(tag, compId);
    }

    private static boolean lacksFirstTime(Inbound message) {
        return message.flag(Tags.POSS_DUP_FLAG)
                && !message.has(Tags.ORIG_SENDING_TIME)
                && message.type() != MsgType.SEQUENCE_RESET;
    }

    private static void countIfExpected(Session session, int number) {
        if (number == session.nextIn) {
            session.nextIn++;
        }
    }

    /** Returns whether the message is well formed, and sends a Reject if it is not. */
    private boolean isSound(Connection connection, Inbound message) {
        RejectReason flaw = message.flaw();
        if (flaw != null) {
            reject(connection, message, flaw, message.flawedTag());
        } else if (lacksFirstTime(message)) {
            reject(connection, message, RejectReason.MISSING_TAG, Tags.ORIG_SENDING_TIME);
        }
        return flaw == null && !lacksFirstTime(message);
    }

    private void reject(Connection connection, Inbound message, RejectReason flaw, int tag) {
        Outbound reject = context.body.begin(MsgType.REJECT);
        for (int i = 0; i < ROUTES.length; i++) {
            reject.echo(ROUTES[i ^ 1], message, ROUTES[i]);
        }
        reject.integer(Tags.REF_SEQ_NUM, number(message)).text(Tags.TEXT, flaw.text());
        if (tag != 0 || flaw == RejectReason.INVALID_TAG) {
            reject.integer(Tags.REF_TAG_ID, tag);
        }
        reject.echo(Tags.REF_MSG_TYPE, message, Tags.MSG_TYPE).integer(Tags.SESSION_REJECT_REASON, flaw.code());
        connection.send(reject);
    }

    /** Heartbeats, test requests, and the end of a client that is silent, floods, or reads nothing. */
    void checkTimers(Connection connection) {
        long now = context.nowNanos();
        if (connection.outbox.stalledNanos(now) > TimeUnit.SECONDS.toNanos(MAX_STALL_SECONDS)) {
            connection.logout("Slow consumer: nothing was read for " + MAX_STALL_SECONDS + " seconds");
        } else if (requireNonNull(connection.queries).hasLostFeed()) {
            connection.logout(FeedSubscriber.TOO_SLOW);
        } else if (connection.rate.isFlooding()) {
            connection.logout("Over the rate limit of " + context.settings.messagesPerSecond() + " messages a second");
        } else if (!connection.maySend() || connection.hasUnnumbered() || connection.session().commandsInFlight > 0) {
            // The exchange is not reading its messages just now, so silence is not the client's fault.
            connection.lastHeardNanos = now;
        } else if (connection.session().nextOut > MAX_NUMBER) {
            connection.logout("Sequence numbers have run out; log on with ResetSeqNumFlag=Y");
        } else if (now - connection.lastHeardNanos > connection.heartbeatNanos * 12 / 5) {
            connection.drop("no answer to a TestRequest");
        } else if (connection.awaitsHeartbeat) {
            return;
        } else if (now - connection.lastHeardNanos > connection.heartbeatNanos * 6 / 5) {
            connection.awaitsHeartbeat = true;
            connection.send(context.body.begin(MsgType.TEST_REQUEST).text(Tags.TEST_REQ_ID, "TEST"));
        } else if (now - connection.lastSentNanos >= connection.heartbeatNanos) {
            connection.send(context.body.begin(MsgType.HEARTBEAT));
        }
    }
}
