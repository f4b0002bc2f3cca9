package org.rueda.fix;

import java.io.IOException;
import java.nio.channels.Selector;
import java.nio.channels.ServerSocketChannel;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.agrona.DirectBuffer;
import org.rueda.fix.query.QueryService;
import org.rueda.venue.Gateway;
import org.rueda.venue.SessionStatus;
import org.rueda.venue.Venue;
import org.rueda.venue.login.Authenticator;
import org.rueda.venue.login.Login;
import org.rueda.venue.readmodel.ReadModel;
import org.rueda.venue.state.VenueState;

/** FIX, as the venue's gateway: the sockets, and a bounded share of each turn for every connection that has work. */
public final class FixAcceptor implements Gateway, AutoCloseable {
    private static final long LOGON_NANOS = TimeUnit.SECONDS.toNanos(10);
    private static final long LINGER_NANOS = TimeUnit.SECONDS.toNanos(30);

    private final Venue venue;
    private final FixSnapshots snapshots;
    private final FixState state;
    private final AcceptorContext context;
    private final Sockets sockets;
    private final RecordFetcher fetcher;
    private final QueryService queries;
    private final Logons logons;
    private final SessionLayer sessionLayer;
    private final ConnectionService service;

    // How far the venue's state had come when the query thread was last told.
    private long toldRecords;
    private long toldMarketEvents;

    private boolean isTickDue;

    /** Listens, but serves nobody until the venue is opened with it. The venue has the snapshots' state. */
    public FixAcceptor(
            FixSettings settings,
            ServerSocketChannel listener,
            FixSnapshots snapshots,
            Venue venue,
            ReadModel readModel,
            Authenticator authenticator)
            throws IOException {
        this.venue = venue;
        this.snapshots = snapshots;
        state = snapshots.state();
        context = new AcceptorContext(settings, venue, state.venueState);
        sockets = new Sockets(context, Selector.open(), listener);
        fetcher = new RecordFetcher(readModel.journal());
        queries = new QueryService(
                readModel, state.venueState.lastTrades().ofEarlierDays(), sockets::wakeUp, settings.log());
        ReportReplay.Source journal = new ReportReplay.Source(context, fetcher, state.writer());
        logons = new Logons(context, state, authenticator, queries);
        sessionLayer = new SessionLayer(context, logons, journal, new QuoteRequests(context, state));
        service = new ConnectionService(context, logons, new CommandEntry(context, state), sessionLayer, journal);
    }

    @Override
    public void onRecord(long number, DirectBuffer buffer, int offset) {
        state.onRecord(number, buffer, offset);
    }

    @Override
    public void open() {
        state.goLive(logons::loggedOn);
        List<Session> stranded = loggedOn().toList();
        if (!stranded.isEmpty()) {
            context.journal.restart(stranded);
        }
    }

    private Stream<Session> loggedOn() {
        return state.sessions.current().stream().filter(each -> each.isLoggedOn);
    }

    @Override
    public void read(long waitMillis) throws IOException {
        sockets.poll(waitMillis);
        context.utcMillis = System.currentTimeMillis();
    }

    @Override
    public void wake() {
        sockets.wakeUp();
    }

    @Override
    public boolean isIdle() {
        return context.awake.isEmpty() && !logons.hasWork() && !context.journal.isNoteDue() && !queries.hasAnswers();
    }

    @Override
    public void tick() {
        logons.tick();
        context.journal.tick();
        isTickDue = true;
    }

    @Override
    public void offerCommands() {
        logons.journal();
        for (int i = 0; i < context.awake.size(); i++) {
            service.offerCommands(context.awake.get(i));
        }
        if (context.journal.isNoteDue()) {
            context.journal.offerProgress();
        }
    }

    @Override
    public void beforeCommand() {
        context.journal.offerProgress();
    }

    @Override
    public void respond() {
        // The reports go first, as their clients are waiting.
        for (int i = 0; i < context.awake.size(); i++) {
            flushUnlessBlocked(context.awake.get(i));
        }
        exchangeWithQueries();
        logons.admit();
        for (int i = 0; isTickDue && i < context.connections.size(); i++) {
            checkTimers(context.connections.get(i));
        }
        isTickDue = false;
        respondToAwake();
        if (snapshots.isDue()) {
            saveSnapshot();
        }
    }

    private void exchangeWithQueries() {
        VenueState now = state.venueState;
        if (toldMarketEvents != now.marketEvents() || (toldRecords != now.records() && queries.hasWatchers())) {
            queries.wake();
        }
        if (toldRecords != now.records()) {
            queries.wakeFeed();
        }
        toldRecords = now.records();
        toldMarketEvents = now.marketEvents();
        boolean hasAnswers = queries.takeAnswers();
        for (int i = 0; hasAnswers && i < context.connections.size(); i++) {
            Connection connection = context.connections.get(i);
            if (connection.queries != null && connection.queries.hasBatch()) {
                connection.wake();
            }
        }
    }

    private void respondToAwake() {
        List<Connection> awake = context.awake;
        int kept = 0;
        for (int i = 0; i < awake.size(); i++) {
            Connection connection = awake.get(i);
            boolean hasMore = service.respond(connection);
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

    private static void flushUnlessBlocked(Connection connection) {
        if (!connection.outbox.isBlocked() && connection.state != Connection.State.CLOSED) {
            connection.flush();
        }
    }

    private void checkTimers(Connection connection) {
        long age = context.nowNanos() - connection.stateSinceNanos;
        if (connection.isServed()) {
            sessionLayer.checkTimers(connection);
        } else if (connection.state == Connection.State.AWAITING_LOGON && age > LOGON_NANOS) {
            connection.drop("no Logon within " + TimeUnit.NANOSECONDS.toSeconds(LOGON_NANOS) + " seconds");
        } else if (connection.state == Connection.State.CLOSING && age > LINGER_NANOS) {
            connection.drop("");
        }
        connection.wake();
    }

    /** Journals where each session stands first, so that the state is just what a replay would make it. */
    private void saveSnapshot() {
        loggedOn().forEach(context.journal::journalNumbers);
        drain();
        snapshots.save();
    }

    private void drain() {
        context.journal.offerProgress();
        venue.drain();
    }

    @Override
    public List<SessionStatus> sessions() {
        return state.sessions.current().stream().map(Session::status).toList();
    }

    @Override
    public boolean endSession(String user, String reason) {
        List<Connection> ended = context.connections.stream()
                .filter(each -> Login.key(each.compId).equals(Login.key(user)))
                .filter(each -> each.hasSession() || each.state == Connection.State.LOGGING_ON)
                .toList();
        ended.forEach(connection -> connection.logout(reason));
        return !ended.isEmpty();
    }

    /** Sends each client what it is owed and a Logout, and journals where its session stands. */
    @Override
    public void stop(String reason) {
        drain();
        for (Connection connection : context.connections) {
            if (connection.isActive()) {
                connection.logout(reason);
            } else if (connection.state != Connection.State.CLOSING) {
                connection.finish("the exchange is stopping");
            }
        }
        drain();
        context.connections.forEach(FixAcceptor::flushUnlessBlocked);
        logons.journalLogoffs();
        saveSnapshot();
    }

    @Override
    public void close() {
        queries.close();
        sockets.close();
        fetcher.close();
    }
}
