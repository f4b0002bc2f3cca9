package org.rueda.fix.query;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.rueda.fix.codec.Codes;
import org.rueda.fix.codec.Dialect;
import org.rueda.fix.codec.Inbound;
import org.rueda.fix.codec.Outbound;
import org.rueda.venue.UnavailableException;
import org.rueda.venue.login.Login;
import org.rueda.venue.readmodel.LiveMarket;
import org.rueda.venue.readmodel.ReadModel;
import org.rueda.venue.state.LastTrades;

/** The thread that answers every connection's queries and keeps its subscriptions. It sleeps until it is woken. */
public final class QueryService implements AutoCloseable {
    /** A session's share of a round, in messages and steps of a search. */
    private static final int STEPS_PER_ROUND = 256;

    private static final int NOT_AVAILABLE = 4;

    /**
     * Each send of the feed costs the venue's thread a write to every subscriber, so they are this far apart for each.
     */
    private static final long FEED_PAUSE_NANOS = TimeUnit.MICROSECONDS.toNanos(200);

    private final ReadModel readModel;
    private final Map<Integer, LastTrades.Trade> earlierTrades;
    private final Runnable wakeVenue;
    private final Consumer<String> log;
    private final Queue<QuerySession> arrivals = new ConcurrentLinkedQueue<>();
    private final AtomicBoolean isWanted = new AtomicBoolean();
    private final AtomicBoolean hasNews = new AtomicBoolean();
    private final AtomicBoolean hasAnswers = new AtomicBoolean();
    private final Thread thread = new Thread(this::run, "rueda-fix-queries");
    private volatile boolean hasWatchers;
    private volatile int feedSubscribers;
    private volatile boolean isClosed;

    // The thread's own.
    private final List<QuerySession> sessions = new ArrayList<>();
    private final Inbound request = new Inbound();
    private final Outbound body = new Outbound();
    private @Nullable Queries queries;
    private long nextFeedNanos = System.nanoTime();

    /** @param earlierTrades each series' last trade before the day that the read model starts from */
    public QueryService(
            ReadModel readModel,
            Map<Integer, LastTrades.Trade> earlierTrades,
            Runnable wakeVenue,
            Consumer<String> log) {
        this.readModel = readModel;
        this.earlierTrades = earlierTrades;
        this.wakeVenue = wakeVenue;
        this.log = log;
        thread.setDaemon(true);
        thread.start();
    }

    public QuerySession open(Login login, Dialect dialect, boolean hasExtensions, boolean isMarketOpen) {
        QuerySession session = new QuerySession(this, login, dialect, hasExtensions, isMarketOpen);
        arrivals.add(session);
        return session;
    }

    /** Whether anyone subscribes to market data or trades, and so needs a {@link #wake} after every order. */
    public boolean hasWatchers() {
        return hasWatchers;
    }

    public void wake() {
        if (!isWanted.get() && !isWanted.getAndSet(true)) {
            LockSupport.unpark(thread);
        }
    }

    /** There are new records, which the feed's subscribers get at its next send. */
    public void wakeFeed() {
        if (feedSubscribers > 0 && !hasNews.get() && !hasNews.getAndSet(true)) {
            LockSupport.unpark(thread);
        }
    }

    public boolean hasAnswers() {
        return hasAnswers.get();
    }

    /** Returns whether a session has been handed a batch since the last call. */
    public boolean takeAnswers() {
        return hasAnswers.get() && hasAnswers.getAndSet(false);
    }

    private void run() {
        while (!isClosed) {
            long untilFeedNanos = hasNews.get() ? nextFeedNanos - System.nanoTime() : Long.MAX_VALUE;
            if (!isWanted.getAndSet(false) && untilFeedNanos > 0) {
                LockSupport.parkNanos(untilFeedNanos);
                continue;
            } else if (untilFeedNanos <= 0) {
                hasNews.set(false);
                nextFeedNanos = System.nanoTime() + feedSubscribers * FEED_PAUSE_NANOS;
                sessions.forEach(session -> session.subscriptions.isFeedDue = true);
            }
            for (QuerySession arrival = arrivals.poll(); arrival != null; arrival = arrivals.poll()) {
                sessions.add(arrival);
            }
            forgetClosed();
            List<QuerySession> ready =
                    sessions.stream().filter(session -> !session.hasBatch()).toList();
            if (!ready.isEmpty()) {
                round(ready);
            }
        }
    }

    private void forgetClosed() {
        for (Iterator<QuerySession> all = sessions.iterator(); all.hasNext(); ) {
            QuerySession session = all.next();
            if (session.isClosed) {
                session.leaveFeed();
                all.remove();
            }
        }
    }

    private void round(List<QuerySession> ready) {
        ready.forEach(QuerySession::beginRound);
        try {
            if (readModel.read(market -> serve(ready, market))) {
                isWanted.set(true);
            }
        } catch (UnavailableException e) {
            ready.forEach(session -> refuseAll(session, String.valueOf(e.getMessage())));
        } catch (RuntimeException e) {
            log.accept("A FIX query failed: " + e + " at " + Arrays.toString(e.getStackTrace()));
            ready.forEach(session -> refuseAll(session, "The exchange could not answer; its log has the cause"));
        }
        boolean hasAny = false;
        for (QuerySession session : ready) {
            hasAny |= session.handOver();
        }
        if (hasAny) {
            hasAnswers.set(true);
            wakeVenue.run();
        }
    }

    /** Returns whether another round has more to do at once. */
    private boolean serve(List<QuerySession> ready, LiveMarket market) {
        if (queries == null) {
            queries = new Queries(body, market, earlierTrades);
        }
        boolean hasMore = false;
        for (QuerySession session : ready) {
            queries.noticeChanges(session);
            int steps = 0;
            while (steps < STEPS_PER_ROUND && session.hasRoom() && step(queries, session)) {
                steps++;
            }
            hasMore |= steps == STEPS_PER_ROUND;
        }
        boolean hadWatchers = hasWatchers;
        hasWatchers = sessions.stream().anyMatch(session -> session.subscriptions.followsTrading());
        int subscribersBefore = feedSubscribers;
        feedSubscribers = (int) sessions.stream()
                .filter(session -> session.subscriptions.followsFeed())
                .count();
        if (feedSubscribers > subscribersBefore) {
            hasNews.set(true);
        }
        // The venue sent no wake for an order that came during the first subscriber's round.
        return hasMore || (hasWatchers && !hadWatchers);
    }

    /** Writes about one message, or returns false if there is nothing to write. */
    private boolean step(Queries answers, QuerySession session) {
        Reply reply = session.reply;
        if (reply != null) {
            session.reply = null; // So that one which fails is not tried again.
            session.reply = reply.sendNext() ? reply : null;
        } else if (readRequest(session)) {
            answers.answer(session, request);
        } else {
            return answers.publish(session);
        }
        return true;
    }

    private boolean readRequest(QuerySession session) {
        byte[] bytes = session.nextRequest();
        if (bytes != null) {
            request.read(bytes, 0, bytes.length);
        }
        return bytes != null;
    }

    private void refuseAll(QuerySession session, String why) {
        while (session.reply == null && readRequest(session)) {
            session.send(Codes.businessReject(body, request, NOT_AVAILABLE, why));
        }
    }

    @Override
    public void close() {
        isClosed = true;
        LockSupport.unpark(thread);
    }
}
