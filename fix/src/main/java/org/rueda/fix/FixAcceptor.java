package org.rueda.fix;

import java.io.IOException;
import java.nio.channels.Selector;
import java.nio.channels.ServerSocketChannel;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import org.rueda.engine.pipeline.CommandPath;
import org.rueda.venue.login.Authenticator;

/**
 * The duty cycle. Each turn reads the sockets, offers every client's commands as one batch, waits for it to be durable,
 * and writes its reports. Only then, with nothing on its way, does it send what the journal will not hold: session
 * messages, answers to queries, market data. A client gets a bounded share of each turn. For one thread.
 */
public final class FixAcceptor implements AutoCloseable {
    private static final int COMMANDS_PER_TURN = 64;
    private static final int MESSAGES_PER_TURN = 32;
    private static final long TICK_NANOS = TimeUnit.MILLISECONDS.toNanos(20);
    private static final long LOGON_NANOS = TimeUnit.SECONDS.toNanos(10);
    private static final long LINGER_NANOS = TimeUnit.SECONDS.toNanos(30);

    private final FixState state;
    private final AcceptorContext context;
    private final Sequencer sequencer;
    private final SideDoor sideDoor;
    private final Sockets sockets;
    private final RecordFetcher fetcher;
    private final ReportReplay.Source journal;
    private final Logons logons;
    private final OrderEntry orders;
    private final Queries queries;
    private final SessionLayer sessionLayer;
    private long nextTickNanos;

    /** Listens, but serves nobody until it is polled. {@code state} has seen every record of the journal so far. */
    public FixAcceptor(
            FixSettings settings,
            ServerSocketChannel listener,
            FixState state,
            CommandPath pipeline,
            Path journalDirectory,
            LongSupplier marketNanos,
            Authenticator authenticator)
            throws IOException {
        this.state = state;
        Selector selector = Selector.open();
        sequencer = new Sequencer(pipeline, state, marketNanos);
        context = new AcceptorContext(settings, sequencer, selector);
        sideDoor = new SideDoor(context, state);
        sockets = new Sockets(context, selector, listener);
        fetcher = new RecordFetcher(journalDirectory);
        journal = new ReportReplay.Source(context, fetcher, state.writer());
        logons = new Logons(context, state, authenticator);
        orders = new OrderEntry(context, state.view());
        queries = new Queries(context, state.view());
        sessionLayer = new SessionLayer(context, logons, queries, journal);
        nextTickNanos = context.nowNanos;
        try {
            takeOver(pipeline);
        } catch (RuntimeException e) {
            close();
            throw e;
        }
    }

    private void takeOver(CommandPath pipeline) {
        pipeline.drain(state);
        state.goLive(logons::loggedOn);
        List<Session> stranded = state.sessions.current().stream()
                .filter(each -> each.isLoggedOn)
                .toList();
        if (!stranded.isEmpty()) {
            sequencer.restart(stranded);
        }
        sequencer.followTimetable();
        sequencer.settle();
    }

    /**
     * One turn.
     *
     * @param mayWait whether to sleep, for a few milliseconds at most, until a socket has something
     * @return whether any command came
     */
    @SuppressWarnings("ThreadPriorityCheck") // Nothing depends on the yield but speed.
    public boolean poll(boolean mayWait) throws IOException {
        sockets.poll(mayWait && isIdle() ? TimeUnit.NANOSECONDS.toMillis(TICK_NANOS) : 0);
        context.nowNanos = context.settings.elapsedNanos().getAsLong();
        context.runPosted();
        boolean isTick = context.nowNanos - nextTickNanos >= 0;
        if (!isTick && isIdle()) {
            // Polling must not keep a client or a compiler off a core that it shares.
            Thread.yield();
            return false;
        }

        logons.journal();
        if (isTick) {
            nextTickNanos = context.nowNanos + TICK_NANOS;
            logons.tick();
            sequencer.tick(context.nowNanos);
            sequencer.followTimetable();
        }
        boolean anyCommand = sideDoor.admit(COMMANDS_PER_TURN);
        for (int i = 0; i < context.awake.size(); i++) {
            anyCommand |= takeCommands(context.awake.get(i));
        }
        sequencer.settle();
        for (int i = 0; i < context.awake.size(); i++) {
            flushUnlessBlocked(context.awake.get(i));
        }

        logons.admit();
        queries.noticeChanges();
        for (int i = 0; isTick && i < context.connections.size(); i++) {
            keepTime(context.connections.get(i));
        }
        converseWithAll();
        return anyCommand;
    }

    public SideDoor sideDoor() {
        return sideDoor;
    }

    private boolean isIdle() {
        return context.awake.isEmpty() && !logons.hasWork() && !sideDoor.hasCommands();
    }

    private boolean takeCommands(Connection connection) {
        if (connection.transport.holdsInput()) {
            connection.inbox.fill();
        }
        int taken = 0;
        while (taken < COMMANDS_PER_TURN
                && mayTakeCommands(connection)
                && peek(connection) == Inbox.Next.MESSAGE
                && sessionLayer.isCommand(connection, context.message)) {
            orders.enter(connection.session(), context.message);
            // Counted only now: a mark that leads the batch must not claim a command that may not be durable yet.
            connection.session().nextIn++;
            pop(connection);
            taken++;
        }
        connection.hasMoreCommands = taken == COMMANDS_PER_TURN;
        return taken > 0;
    }

    /** A client that is being caught up waits, unless it is its own socket that is full: it may be writing first. */
    private static boolean mayTakeCommands(Connection connection) {
        return connection.isActive()
                && connection.reply == null
                && (!connection.isBehind() || connection.outbox.isBlocked());
    }

    private void converseWithAll() {
        List<Connection> awake = context.awake;
        int kept = 0;
        for (int i = 0; i < awake.size(); i++) {
            Connection connection = awake.get(i);
            boolean hasMore = converse(connection) || connection.hasMoreCommands;
            flushUnlessBlocked(connection);
            sockets.update(connection);
            connection.isAwake = connection.state != Connection.State.CLOSED
                    && (hasMore || (connection.transport.holdsInput() && connection.inbox.hasRoom()));
            if (connection.isAwake) {
                awake.set(kept++, connection);
            }
        }
        while (awake.size() > kept) {
            awake.remove(awake.size() - 1);
        }
    }

    /** Returns whether the connection has more to do without waiting for anything. */
    private boolean converse(Connection connection) {
        switch (connection.state) {
            case AWAITING_LOGON -> greet(connection);
            case LOGGING_ON -> {}
            case ACTIVE -> {
                boolean hasMore = serve(connection);
                return queries.publish(connection, MESSAGES_PER_TURN) || hasMore;
            }
            case CLOSING -> {
                connection.inbox.discard(context.nowNanos);
                if (connection.inbox.hasEnded() && connection.outbox.isEmpty()) {
                    connection.drop("");
                }
            }
            case CLOSED -> {}
        }
        return false;
    }

    private void greet(Connection connection) {
        Inbox.Next next = connection.inbox.peek(context.message, 0, context.nowNanos);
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
        for (int turn = 0; turn < MESSAGES_PER_TURN || isNearlyLevel(connection); turn++) {
            if (!connection.isActive() || !connection.outbox.hasRoom()) {
                return connection.isActive() && !connection.outbox.isBlocked();
            }
            if (connection.isBehind()) {
                if (!replay(connection)) {
                    return false;
                }
            } else if (!connection.maySend()) {
                return true;
            } else if (connection.reply != null) {
                if (!connection.reply.sendNext()) {
                    connection.reply = null;
                }
            } else {
                Inbox.Next next = peek(connection);
                if (next == Inbox.Next.MESSAGE && sessionLayer.isCommand(connection, context.message)) {
                    return true;
                }
                if (!receive(connection, next)) {
                    return next == Inbox.Next.GARBLED;
                }
            }
        }
        return true;
    }

    private static boolean isNearlyLevel(Connection connection) {
        return connection.replay != null && connection.replay.isNearlyLevel();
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

    /** Returns whether there was something to deal with. */
    private boolean receive(Connection connection, Inbox.Next next) {
        if (next == Inbox.Next.MESSAGE) {
            pop(connection);
            sessionLayer.receive(connection, context.message);
        } else if (next == Inbox.Next.SERVED) {
            connection.session().nextIn++;
        } else if (next == Inbox.Next.TOO_LONG) {
            connection.logout("A message is over the limit of " + Inbox.MAX_MESSAGE + " bytes");
        } else if (next == Inbox.Next.NOTHING && connection.inbox.hasEnded()) {
            connection.finish("disconnected");
        }
        return next == Inbox.Next.MESSAGE || next == Inbox.Next.SERVED;
    }

    private Inbox.Next peek(Connection connection) {
        return connection.inbox.peek(context.message, connection.session().nextIn, context.nowNanos);
    }

    private void pop(Connection connection) {
        connection.inbox.pop();
        connection.lastHeardNanos = context.nowNanos;
        connection.isTested = false;
    }

    private static void flushUnlessBlocked(Connection connection) {
        if (!connection.outbox.isBlocked() && connection.state != Connection.State.CLOSED) {
            connection.flush();
        }
    }

    private void keepTime(Connection connection) {
        long age = context.nowNanos - connection.stateSinceNanos;
        if (connection.isActive()) {
            sessionLayer.keepTime(connection);
        } else if (connection.state == Connection.State.AWAITING_LOGON && age > LOGON_NANOS) {
            connection.drop("no Logon within " + TimeUnit.NANOSECONDS.toSeconds(LOGON_NANOS) + " seconds");
        } else if (connection.state == Connection.State.CLOSING && age > LINGER_NANOS) {
            connection.drop("");
        }
        context.wake(connection);
    }

    /** Journals where each session stands, so that the state is just what a replay of the journal would make it. */
    void journalNumbers() {
        state.sessions.current().stream().filter(each -> each.isLoggedOn).forEach(sequencer::mark);
        sequencer.settle();
    }

    /** Sends each client what it is owed and a Logout, and journals where its session stands. */
    public void stop(String reason) {
        sequencer.settle();
        for (Connection connection : context.connections) {
            if (connection.isActive()) {
                connection.logout(reason);
            } else if (connection.state != Connection.State.CLOSING) {
                connection.finish("the exchange is stopping");
            }
            flushUnlessBlocked(connection);
        }
        logons.journalDepartures();
        sequencer.settle();
    }

    @Override
    public void close() {
        sockets.close();
        fetcher.close();
    }
}
