package org.rueda.fix;

import java.util.ArrayDeque;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.rueda.fix.codec.Dialect;
import org.rueda.fix.codec.Inbound;
import org.rueda.fix.codec.MsgType;
import org.rueda.fix.codec.Outbound;
import org.rueda.fix.codec.RejectReason;
import org.rueda.fix.codec.Tags;
import org.rueda.fix.codec.Values;
import org.rueda.journal.record.RegisterLoginEncoder;
import org.rueda.venue.login.Authenticator;
import org.rueda.venue.login.Login;
import org.rueda.venue.login.Role;

/** Takes a connection from its first message to a session: checks, password, login number, journal, answer. */
final class Logons {
    private static final int MAX_HEARTBEAT_SECONDS = 3600;

    /** A Logon that has been read. */
    private record Request(Connection connection, int number, int heartbeatSeconds, boolean reset) {}

    private record Arrival(Request request, Login login) {}

    private final AcceptorContext context;
    private final FixState state;
    private final Authenticator authenticator;
    private final RegisterLoginEncoder register = new RegisterLoginEncoder();

    /** Passwords that passed; logons that the journal is about to take; and those that it has been offered. */
    private final Queue<Arrival> verified = new ArrayDeque<>();

    private final Queue<Arrival> admitted = new ArrayDeque<>();
    private final Queue<Arrival> offered = new ArrayDeque<>();
    private final Queue<Arrival> registering = new ArrayDeque<>();

    private final Consumer<Set<Login>> onNewLogins;
    private long nextLookNanos;

    Logons(AcceptorContext context, FixState state, Authenticator authenticator) {
        this.context = context;
        this.state = state;
        this.authenticator = authenticator;
        nextLookNanos = context.nowNanos;
        onNewLogins = logins -> context.post(() -> logOutAllBut(logins));
    }

    /** A stranger's first message. One that is not a proper Logon for this exchange gets no answer. */
    void receive(Connection connection, Inbound logon) {
        Dialect dialect = logon.dialect();
        if (dialect == null || logon.type() != MsgType.LOGON) {
            connection.finish("the first message is not a FIXT.1.1 or FIX.4.4 Logon");
            return;
        }
        connection.dialect = dialect;
        connection.compId = logon.text(Tags.SENDER_COMP_ID);
        String fault = fault(logon);
        if (fault != null) {
            connection.finish("Logon refused: " + fault);
            return;
        }
        Request request = request(connection, logon);
        if (request.heartbeatSeconds() == 0) {
            refuse(connection, "HeartBtInt must be from 1 to " + MAX_HEARTBEAT_SECONDS);
            return;
        }
        connection.enter(Connection.State.LOGGING_ON);
        authenticator.check(
                connection.compId,
                logon.text(Tags.PASSWORD),
                connection.address,
                verdict -> context.post(() -> judged(request, verdict)));
    }

    /** A Logon within a session, which starts its numbers again. */
    void reset(Connection connection, Inbound logon) {
        Request request = request(connection, logon);
        if (logon.flaw() != null || !request.reset() || request.heartbeatSeconds() == 0) {
            connection.logout("Already logged on; a second Logon must be well formed and have ResetSeqNumFlag=Y");
            return;
        }
        connection.flush();
        if (connection.isActive()) {
            admitted.add(new Arrival(request, connection.session().login));
            connection.enter(Connection.State.LOGGING_ON);
        }
    }

    private @Nullable String fault(Inbound logon) {
        RejectReason flaw = logon.flaw();
        if (flaw != null) {
            return flaw.text() + " (" + logon.flawedTag() + ")";
        } else if (!logon.isNamed(Tags.TARGET_COMP_ID, context.settings.compId())) {
            return "TargetCompID is not " + context.settings.compId();
        } else if (!SessionLayer.isTimely(logon)) {
            return "SendingTime is over two minutes from the exchange's clock";
        } else if (SessionLayer.number(logon) < 1 || logon.integer(Tags.ENCRYPT_METHOD) != 0) {
            return "MsgSeqNum must be positive, and EncryptMethod 0";
        } else if (logon.dialect() == Dialect.PRIMARY
                && !logon.is(Tags.DEFAULT_APPL_VER_ID, "9")
                && !logon.is(Tags.DEFAULT_APPL_VER_ID, "FIX.5.0SP2")) {
            return "DefaultApplVerID is not 9";
        } else if (logon.has(Tags.USERNAME) && !logon.isNamed(Tags.USERNAME, logon.text(Tags.SENDER_COMP_ID))) {
            return "Username is not the SenderCompID";
        }
        return logon.has(Tags.PASSWORD) ? null : "it has no Password";
    }

    private static Request request(Connection connection, Inbound logon) {
        long heartbeat = logon.integer(Tags.HEART_BT_INT);
        return new Request(
                connection,
                SessionLayer.number(logon),
                heartbeat < 1 || heartbeat > MAX_HEARTBEAT_SECONDS ? 0 : (int) heartbeat,
                logon.flag(Tags.RESET_SEQ_NUM_FLAG));
    }

    private void judged(Request request, Authenticator.Verdict verdict) {
        Login login = verdict.login();
        if (login != null) {
            verified.add(new Arrival(request, login));
        } else if (isWaiting(request)) {
            refuse(request.connection(), verdict.refusal());
        }
    }

    /** Outside any session, so it uses none of a session's numbers. */
    private void refuse(Connection connection, String reason) {
        connection.write(context.body.begin(MsgType.LOGOUT).text(Tags.TEXT, reason), 1, false, Values.NONE);
        connection.finish("Logon refused: " + reason);
    }

    /** Once a second, looks for users that have been removed or given another role. */
    void tick() {
        if (context.nowNanos - nextLookNanos >= 0) {
            nextLookNanos = context.nowNanos + TimeUnit.SECONDS.toNanos(1);
            authenticator.ifChanged(onNewLogins);
        }
    }

    private void logOutAllBut(Set<Login> logins) {
        for (Connection connection : context.connections) {
            if (connection.hasSession() && !logins.contains(connection.session().login)) {
                connection.logout("The login was removed or changed");
            }
        }
    }

    boolean hasWork() {
        return !context.departures.isEmpty() || !verified.isEmpty() || !admitted.isEmpty();
    }

    /** Before a batch's orders: offers the logoffs, and then the logons. */
    void journal() {
        journalDepartures();
        while (!admitted.isEmpty()) {
            Arrival arrival = admitted.remove();
            Login login = arrival.login();
            int loginNumber = login.role() == Role.AUDITOR ? 0 : state.view().loginNumber(login);
            if (loginNumber < 0) {
                registering.add(arrival);
                context.sequencer.stamp(context.sequencer.begin(register).origin(), 0, Sequencer.OWN);
                context.sequencer.offer(register.user(login.user()).agent(login.agent()));
            } else if (isWaiting(arrival.request())) {
                int expected = expected(arrival);
                int nextIn = arrival.request().number() == expected ? expected + 1 : expected;
                offered.add(arrival);
                context.sequencer.logon(
                        login, loginNumber, nextIn, arrival.request().reset());
            }
        }
    }

    void journalDepartures() {
        if (!context.departures.isEmpty()) {
            context.departures.forEach(context.sequencer::mark);
        }
        while (!context.departures.isEmpty()) {
            context.sequencer.logoff(context.departures.remove());
        }
    }

    /** The journal has a logon that {@link #journal} offered. */
    void loggedOn(Session session) {
        Request request = offered.remove().request();
        Connection connection = request.connection();
        if (!isWaiting(request)) {
            context.departures.add(session);
            return;
        }
        Outbound answer = context.body.begin(MsgType.LOGON);
        answer.integer(Tags.ENCRYPT_METHOD, 0).integer(Tags.HEART_BT_INT, request.heartbeatSeconds());
        if (request.reset()) {
            answer.flag(Tags.RESET_SEQ_NUM_FLAG, true);
            connection.inbox.forgetEarly();
        }
        if (connection.dialect == Dialect.PRIMARY) {
            answer.letter(Tags.DEFAULT_APPL_VER_ID, '9');
        }
        connection.heartbeatNanos = TimeUnit.SECONDS.toNanos(request.heartbeatSeconds());
        connection.activate(session, answer);
        // The login may have been removed while its password was being checked.
        authenticator.lookAgain();
        connection.subscriptions.saidOpen = state.view().isOpen();
        if (request.number() >= session.nextIn) {
            connection.inbox.keepServed(request.number());
            connection.reply = () -> {
                SessionLayer.askForResend(context, connection, request.number());
                return false;
            };
        }
        context.log(connection, "logged on");
    }

    /** After a batch: decides on the logons whose password passed. */
    void admit() {

        while (!registering.isEmpty()) {
            Arrival arrival = registering.remove();
            if (state.view().loginNumber(arrival.login()) < 0) {
                turnAway(arrival, "The market has no agent " + arrival.login().agent() + "; tell its operator");
            } else {
                verified.add(arrival);
            }
        }
        while (!verified.isEmpty()) {
            Arrival arrival = verified.remove();
            if (isWaiting(arrival.request())) {
                admit(arrival);
            }
        }
    }

    private void turnAway(Arrival arrival, String reason) {
        if (isWaiting(arrival.request())) {
            refuse(arrival.request().connection(), reason);
        }
    }

    private void admit(Arrival arrival) {
        Request request = arrival.request();
        Session session = state.sessions.of(arrival.login());
        String user = arrival.login().key();
        if (state.sessions.isConnected(user)
                || admitted.stream().anyMatch(other -> other.login().key().equals(user))) {
            request.connection().finish("Logon refused: the user is logged on already");
        } else if (session != null && request.number() < expected(arrival)) {
            String reason = SessionLayer.tooLow(session.nextIn, request.number());
            Outbound logout = context.body.begin(MsgType.LOGOUT).text(Tags.TEXT, reason);
            request.connection().write(logout, context.sequencer.takeNumber(session), false, Values.NONE);
            request.connection().finish("Logon refused: " + reason);
            context.sequencer.mark(session);
        } else {
            admitted.add(arrival);
        }
    }

    private int expected(Arrival arrival) {
        Session session = state.sessions.of(arrival.login());
        return session == null || arrival.request().reset() ? 1 : session.nextIn;
    }

    private static boolean isWaiting(Request request) {
        return request.connection().state == Connection.State.LOGGING_ON;
    }
}
