package org.rueda.fix;

import static java.util.Objects.requireNonNull;

import java.util.concurrent.TimeUnit;
import org.rueda.fix.codec.MsgType;
import org.rueda.fix.codec.Tags;
import org.rueda.fix.query.QuerySession;

/** One connection's share of a turn: its commands first, and after the durable records, all else that it is owed. */
final class ConnectionService {
    private static final int COMMANDS_PER_TURN = 256;

    /** A long message, such as a mass quote, counts as one more command for every so many. */
    private static final int FIELDS_PER_COMMAND = 32;

    private static final int MESSAGES_PER_TURN = 32;

    /** Enough to keep the disk busy. With a bound, one session's flood can't queue ahead of another's order. */
    private static final int MAX_IN_FLIGHT = 2048;

    /** How long a session's message waits for the answers to its earlier queries. A command never does. */
    private static final long QUERY_PATIENCE_NANOS = TimeUnit.MILLISECONDS.toNanos(50);

    private final AcceptorContext context;
    private final Logons logons;
    private final CommandEntry commands;
    private final SessionLayer sessionLayer;
    private final ReportReplay.Source journal;

    ConnectionService(
            AcceptorContext context,
            Logons logons,
            CommandEntry commands,
            SessionLayer sessionLayer,
            ReportReplay.Source journal) {
        this.context = context;
        this.logons = logons;
        this.commands = commands;
        this.sessionLayer = sessionLayer;
        this.journal = journal;
    }

    void offerCommands(Connection connection) {
        if (connection.transport.holdsInput()) {
            connection.inbox.fill();
        }
        for (int taken = 0; taken < COMMANDS_PER_TURN && mayTakeCommand(connection); taken++) {
            if (peek(connection) != Inbox.Next.MESSAGE || !sessionLayer.isCommand(connection, context.message)) {
                return;
            }
            // Whether it was had before can be told only once the commands ahead of it are durable.
            if (context.message.flag(Tags.POSS_RESEND) && connection.session().commandsInFlight > 0) {
                return;
            }
            commands.enter(connection.session(), context.message);
            // Counted only now: a note that goes ahead of the command must not say that it was received.
            connection.session().nextIn++;
            pop(connection);
            taken += context.message.size() / FIELDS_PER_COMMAND;
        }
    }

    /** A client that is behind on reports waits, unless its socket is full: it may not read until it has written. */
    private boolean mayTakeCommand(Connection connection) {
        return connection.isServed()
                && connection.logonAfterGap == 0
                && connection.session().commandsInFlight < MAX_IN_FLIGHT
                && context.venue.hasRoom()
                && (!connection.isBehind() || connection.outbox.isBlocked());
    }

    /** Returns whether the connection has more to do without waiting for anything. */
    boolean respond(Connection connection) {
        switch (connection.state) {
            case AWAITING_LOGON -> readLogon(connection);
            case ACTIVE -> {
                return serve(connection);
            }
            case CLOSING -> {
                connection.inbox.discard(context.nowNanos());
                if (connection.inbox.hasEnded() && connection.outbox.isEmpty()) {
                    connection.drop("");
                }
            }
            case LOGGING_ON, CLOSED -> {}
        }
        return false;
    }

    private void readLogon(Connection connection) {
        Inbox.Next next = connection.inbox.peek(context.message, 0, context.nowNanos());
        if (next == Inbox.Next.MESSAGE) {
            connection.inbox.pop();
            logons.receive(connection, context.message);
        } else if (next == Inbox.Next.GARBLED || next == Inbox.Next.TOO_LONG) {
            connection.finish("the first bytes are not a FIX Logon");
        } else if (connection.inbox.hasEnded()) {
            connection.drop("left before a Logon");
        }
    }

    private boolean serve(Connection connection) {
        for (int step = 0; step < MESSAGES_PER_TURN || isNearlyCaughtUp(connection); step++) {
            if (!connection.isActive() || !connection.outbox.hasRoom()) {
                return connection.isActive() && (!connection.outbox.isBlocked() || hasCommand(connection));
            } else if (connection.isBehind()) {
                if (!replay(connection)) {
                    return false;
                }
            } else if (!connection.maySend()) {
                return hasCommand(connection);
            } else if (connection.logonAfterGap != 0) {
                SessionLayer.askForResend(context, connection, connection.logonAfterGap);
                connection.logonAfterGap = 0;
            } else {
                boolean hasAnswered = sendAnswer(connection);
                Inbox.Next next = connection.maySend() ? peek(connection) : Inbox.Next.PAUSED;
                if (next == Inbox.Next.MESSAGE && sessionLayer.isCommand(connection, context.message)) {
                    if (!hasAnswered) {
                        return mayTakeCommand(connection);
                    }
                } else if (!receive(connection, next) && !hasAnswered) {
                    return next == Inbox.Next.GARBLED;
                }
            }
        }
        return true;
    }

    private boolean hasCommand(Connection connection) {
        return mayTakeCommand(connection)
                && peek(connection) == Inbox.Next.MESSAGE
                && sessionLayer.isCommand(connection, context.message);
    }

    private static boolean isNearlyCaughtUp(Connection connection) {
        return connection.replay != null && connection.replay.isNearlyCaughtUp();
    }

    /** Returns false while the journal is being read. */
    private boolean replay(Connection connection) {
        if (connection.replay == null) {
            connection.replay = ReportReplay.catchUp(journal, connection);
        }
        ReportReplay.Step step = connection.replay.step();
        if (step == ReportReplay.Step.DONE) {
            connection.replay = null;
        }
        return step != ReportReplay.Step.WAITING;
    }

    /** Sends the next of the query thread's messages, and returns whether there was anything of its to deal with. */
    private boolean sendAnswer(Connection connection) {
        QuerySession queries = requireNonNull(connection.queries);
        if (!queries.hasBatch() || connection.outbox.isBlocked()) {
            return false;
        } else if (queries.batch().isEmpty()) {
            connection.rate.spendOnSearch(queries.endBatch());
        } else {
            long order = queries.batch().remove(context.queued);
            connection.send(context.queued, order);
        }
        return true;
    }

    /** Returns whether there was something to deal with. */
    private boolean receive(Connection connection, Inbox.Next next) {
        if (next == Inbox.Next.MESSAGE && mayReceive(connection, context.message.type())) {
            pop(connection);
            sessionLayer.receive(connection, context.message);
            return true;
        } else if (next == Inbox.Next.SERVED) {
            connection.session().nextIn++;
            return true;
        } else if (next == Inbox.Next.TOO_LONG) {
            connection.logout("A message is over the limit of " + Inbox.MAX_MESSAGE + " bytes");
        } else if (next == Inbox.Next.NOTHING && connection.inbox.hasEnded() && isAnswered(connection)) {
            connection.finish("disconnected");
        }
        return false;
    }

    /** A session's messages are answered in order, so one waits for what those before it are owed. */
    private boolean mayReceive(Connection connection, MsgType type) {
        if (type.isQuery()) {
            return connection.session().commandsInFlight == 0
                    && requireNonNull(connection.queries).mayAsk();
        }
        // A Logon starts the numbers again, so none may still be reserved.
        return type == MsgType.HEARTBEAT
                || (isAnswered(connection) && !(type == MsgType.LOGON && connection.hasUnnumbered()));
    }

    private boolean isAnswered(Connection connection) {
        return connection.session().commandsInFlight == 0
                && (!requireNonNull(connection.queries).hasUnanswered()
                        || context.nowNanos() - connection.askedNanos > QUERY_PATIENCE_NANOS);
    }

    private Inbox.Next peek(Connection connection) {
        return connection.inbox.peek(context.message, connection.session().nextIn, context.nowNanos());
    }

    private void pop(Connection connection) {
        connection.inbox.pop();
        connection.lastHeardNanos = context.nowNanos();
        connection.awaitsHeartbeat = false;
    }
}
