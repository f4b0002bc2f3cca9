package org.rueda.fix;

import java.util.ArrayDeque;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.trading.phase.Phases;
import org.rueda.fix.codec.Dialect;
import org.rueda.fix.codec.Inbound;
import org.rueda.fix.codec.MsgType;
import org.rueda.fix.codec.Outbound;
import org.rueda.fix.codec.RejectReason;
import org.rueda.fix.codec.Tags;
import org.rueda.fix.codec.Values;
import org.rueda.fix.query.QueryService;
import org.rueda.venue.login.Authenticator;
import org.rueda.venue.login.Login;

/** Takes a connection from its first message to a session: checks, password, login number, journal, answer. */
final class Logons {
    private static final int MAX_HEARTBEAT_SECONDS = 3600;

    /** A Logon that has been read. */
    private record Request(
            Connection connection, int number, int heartbeatSeconds, boolean reset, boolean hasExtensions) {}

    private record PendingLogon(Request request, Login login) {
        boolean isOf(Login other) {
            return login.key().equals(other.key());
        }
    }

    private final AcceptorContext context;
    private final FixState state;
    private final Authenticator authenticator;
    private final QueryService queries;

    /** A logon passes through these in turn: password checked, ready to be journaled, offered to the journal. */
    private final Queue<PendingLogon> verified = new ArrayDeque<>();

    private final Queue<PendingLogon> admitted = new ArrayDeque<>();
    private final Queue<PendingLogon> offered = new ArrayDeque<>();

    private final Consumer<Map<Login, String>> onNewLogins;
    private long nextCheckNanos;

    Logons(AcceptorContext context, FixState state, Authenticator authenticator, QueryService queries) {
        this.queries = queries;
        this.context = context;
        this.state = state;
        this.authenticator = authenticator;
        nextCheckNanos = context.nowNanos();
        onNewLogins = passwords -> context.venue.post(() -> logOutChanged(passwords));
    }

    /** A connection's first message. One that is not a proper Logon for this exchange gets no answer. */
    void receive(Connection connection, Inbound logon) {
        Dialect dialect = logon.dialect();
        if (dialect == null || logon.type() != MsgType.LOGON) {
            connection.finish("the first message is not a FIXT.1.1 or FIX.4.4 Logon");
            return;
        }
        connection.identify(dialect, logon.text(Tags.SENDER_COMP_ID));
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
        connection.keepsQuotes = logon.flag(Tags.KEEP_QUOTES);
        connection.enter(Connection.State.LOGGING_ON);
        authenticator.check(
                connection.compId,
                logon.text(Tags.PASSWORD),
                connection.address,
                verdict -> context.venue.post(() -> onVerdict(request, verdict)));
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
            admitted.add(new PendingLogon(request, connection.session().login));
            connection.enter(Connection.State.LOGGING_ON);
        }
    }

    private @Nullable String fault(Inbound logon) {
        RejectReason flaw = logon.flaw();
        if (flaw != null) {
            return flaw.text() + " (" + logon.flawedTag() + ")";
        } else if (!logon.isNamed(Tags.TARGET_COMP_ID, context.settings.compId())) {
            return "TargetCompID is not " + context.settings.compId();
        } else if (!SessionLayer.isTimely(logon, context.utcMillis)) {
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
                logon.flag(Tags.RESET_SEQ_NUM_FLAG),
                logon.dialect() == Dialect.PRIMARY && logon.has(Tags.DEFAULT_APPL_EXT_ID));
    }

    private void onVerdict(Request request, Authenticator.Verdict verdict) {
        Login login = verdict.login();
        if (login != null) {
            request.connection().passwordMark = verdict.passwordMark();
            register(new PendingLogon(request, login));
        } else if (isWaiting(request)) {
            refuse(request.connection(), verdict.refusal());
        }
    }

    /** Has the engine number a login that it doesn't know yet. One that only reads needs no number. */
    @SuppressWarnings("FutureReturnValueIgnored") // It fails only when the server stops.
    private void register(PendingLogon pending) {
        if (loginNumber(pending.login()) >= 0) {
            verified.add(pending);
            return;
        }
        context.venue.ingress().register(pending.login()).thenAccept(outcome -> {
            if (outcome.refusal() == null) {
                verified.add(pending);
            } else if (isWaiting(pending.request())) {
                String reason = "The market has no agent " + pending.login().agent() + "; tell its operator";
                refuse(pending.request().connection(), reason);
            }
        });
    }

    private int loginNumber(Login login) {
        return login.role().isReadOnly() ? 0 : state.venueState.directory().loginNumber(login);
    }

    /** Outside any session, so it uses none of a session's numbers. */
    private void refuse(Connection connection, String reason) {
        connection.write(context.body.begin(MsgType.LOGOUT).text(Tags.TEXT, reason), 1, false, Values.NONE);
        connection.finish("Logon refused: " + reason);
    }

    /** Once a second, looks for users that have been removed, or given another role or password. */
    void tick() {
        if (context.nowNanos() - nextCheckNanos >= 0) {
            nextCheckNanos = context.nowNanos() + TimeUnit.SECONDS.toNanos(1);
            authenticator.ifChanged(onNewLogins);
        }
    }

    private void logOutChanged(Map<Login, String> passwords) {
        for (Connection connection : context.connections) {
            String password =
                    connection.hasSession() ? passwords.get(connection.session().login) : connection.passwordMark;
            if (password == null) {
                connection.logout("The login was removed or changed");
            } else if (!password.equals(connection.passwordMark)) {
                connection.logout("The password was changed; log on with the new one");
            }
        }
    }

    /** Logons that wait for the journal are not counted, since its records will wake the venue. */
    boolean hasWork() {
        return !context.logoffs.isEmpty() || !admitted.isEmpty();
    }

    /** Before a turn's orders: offers the logoffs, and then the logons. */
    void journal() {
        journalLogoffs();
        while (!admitted.isEmpty()) {
            PendingLogon pending = admitted.remove();
            Request request = pending.request();
            if (!isWaiting(request)) {
                continue;
            }
            Session session = state.sessions.of(pending.login());
            if (request.connection().hasSession()) {
                context.journal.journalNumbers(request.connection().session());
            }
            int expected = expected(pending);
            int nextIn = request.number() == expected ? expected + 1 : expected;
            context.journal.logon(pending.login(), loginNumber(pending.login()), nextIn, request.reset());
            offered.add(pending);
            if (session != null) {
                session.isLoggingOn = true;
            }
        }
    }

    void journalLogoffs() {
        if (!context.logoffs.isEmpty()) {
            context.logoffs.forEach(context.journal::journalNumbers);
        }
        while (!context.logoffs.isEmpty()) {
            context.journal.logoff(context.logoffs.remove());
        }
    }

    /** The journal has a logon that {@link #journal} offered. */
    void loggedOn(Session session) {
        session.isLoggingOn = false;
        Request request = offered.remove().request();
        Connection connection = request.connection();
        if (!isWaiting(request)) {
            context.logoffs.add(session);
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
        if (connection.queries == null) {
            connection.queries =
                    queries.open(session.login, connection.dialect, request.hasExtensions(), state.venueState.isOpen());
            // It may assume that an open market trades, so it is told at once if that isn't so.
            if (state.venueState.isOpen()
                    && Phases.areSetIn(state.venueState.directory().market())) {
                queries.wake();
            }
        }
        if (request.number() >= session.nextIn) {
            connection.inbox.keepServed(request.number());
            connection.logonAfterGap = request.number();
        }
        context.log(connection, "logged on");
    }

    /** At the end of a turn: decides on the logons whose password passed. */
    void admit() {
        for (int left = verified.size(); left > 0; left--) {
            PendingLogon pending = verified.remove();
            if (isWaiting(pending.request()) && isChanging(pending.login())) {
                verified.add(pending);
            } else if (isWaiting(pending.request())) {
                admit(pending);
            }
        }
    }

    /** Whether a logon or a logoff of the user's is on its way to the journal, so that its numbers are not settled. */
    private boolean isChanging(Login login) {
        return state.sessions.isLeaving(login.key())
                || Stream.concat(admitted.stream(), offered.stream()).anyMatch(other -> other.isOf(login));
    }

    private void admit(PendingLogon pending) {
        Request request = pending.request();
        Session session = state.sessions.of(pending.login());
        if (state.sessions.isConnected(pending.login().key())) {
            request.connection().finish("Logon refused: the user is logged on already");
        } else if (session != null && request.number() < expected(pending)) {
            String reason = SessionLayer.tooLow(session.nextIn, request.number());
            Outbound logout = context.body.begin(MsgType.LOGOUT).text(Tags.TEXT, reason);
            request.connection().write(logout, context.journal.takeNumber(session), false, Values.NONE);
            request.connection().finish("Logon refused: " + reason);
            context.journal.journalNumbers(session);
        } else {
            admitted.add(pending);
        }
    }

    private int expected(PendingLogon pending) {
        Session session = state.sessions.of(pending.login());
        return session == null || pending.request().reset() ? 1 : session.nextIn;
    }

    private static boolean isWaiting(Request request) {
        return request.connection().state == Connection.State.LOGGING_ON;
    }
}
