package org.rueda.fix.query;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.jspecify.annotations.Nullable;
import org.rueda.fix.codec.Dialect;
import org.rueda.fix.codec.MessageQueue;
import org.rueda.fix.codec.Outbound;
import org.rueda.venue.login.Login;
import org.rueda.venue.readmodel.FeedSubscriber;
import org.rueda.venue.readmodel.LiveMarket;

/**
 * One connection's queries and subscriptions. The public methods are for the venue's thread, and the rest for the query
 * thread. Answers cross in batches through one buffer, which the two own in turn; so a client that reads slowly gets
 * fewer refreshes, and takes no more memory.
 */
public final class QuerySession {
    private static final int MAX_UNANSWERED = 64;

    final Login login;
    final Dialect dialect;
    /** Whether its Logon named an extension pack of FIX 5.0 SP2, and so a dictionary with the later fields. */
    final boolean hasExtensions;

    final Subscriptions subscriptions = new Subscriptions();
    final Queue<byte[]> requests = new ConcurrentLinkedQueue<>();

    /** The answer that is being written, if it takes many messages. */
    @Nullable
    Reply reply;

    volatile boolean isClosed;

    private final QueryService service;
    private volatile boolean hasLostFeed;
    private @Nullable FeedSubscriber feed;

    // The batch. It is the venue's thread's while isHandedOver, and otherwise the query thread's.
    private final MessageQueue answers = new MessageQueue();
    private int answeredInBatch;
    private long searchedInBatch;
    private volatile boolean isHandedOver;

    private int unanswered;
    private boolean isAnswering;
    private int requestsInRound;

    QuerySession(QueryService service, Login login, Dialect dialect, boolean hasExtensions, boolean isMarketOpen) {
        this.hasExtensions = hasExtensions;
        this.service = service;
        this.login = login;
        this.dialect = dialect;
        subscriptions.saidSession = isMarketOpen ? TradingStatus.OPEN : TradingStatus.CLOSED;
    }

    public boolean mayAsk() {
        return unanswered < MAX_UNANSWERED;
    }

    public boolean hasUnanswered() {
        return unanswered > 0;
    }

    /** Takes a whole message that is a sound query. */
    public void ask(byte[] request) {
        unanswered++;
        requests.add(request);
        service.wake();
    }

    public boolean hasBatch() {
        return isHandedOver;
    }

    /** While it {@link #hasBatch}. */
    public MessageQueue batch() {
        return answers;
    }

    /** Gives back the batch once it is empty, and returns how many things were looked through to make it. */
    public long endBatch() {
        long searched = searchedInBatch;
        unanswered -= answeredInBatch;
        answeredInBatch = 0;
        searchedInBatch = 0;
        isHandedOver = false;
        service.wake();
        return searched;
    }

    /** Whether it fell so far behind the feed that it was dropped from it. */
    public boolean hasLostFeed() {
        return hasLostFeed;
    }

    public void close() {
        isClosed = true;
        service.wake();
    }

    /** Before the read model catches up. A request that comes later may have to see more than it then will. */
    void beginRound() {
        requestsInRound = requests.size();
    }

    /** The next request, once the one before it has been answered in full. */
    byte @Nullable [] nextRequest() {
        answeredInBatch += isAnswering ? 1 : 0;
        byte[] request = requestsInRound-- > 0 ? requests.poll() : null;
        isAnswering = request != null;
        return request;
    }

    FeedSubscriber feed(LiveMarket market) {
        if (feed == null) {
            feed = market.feed().subscriber(() -> hasLostFeed = true);
        }
        return feed;
    }

    void leaveFeed() {
        if (feed != null) {
            feed.close();
        }
    }

    boolean hasRoom() {
        return answers.hasRoom();
    }

    void send(Outbound body) {
        answers.add(body, MessageQueue.NO_ORDER);
    }

    /** Sends a status report, which the venue's thread completes with the order as it then is. */
    void sendStatus(Outbound firstFields, long order) {
        answers.add(firstFields, order);
    }

    /** Counts against the client's rate limit. */
    void searched(long things) {
        searchedInBatch += things;
    }

    /** Returns whether there was anything to hand over. */
    boolean handOver() {
        boolean hasAny = !answers.isEmpty() || answeredInBatch > 0;
        isHandedOver = hasAny;
        return hasAny;
    }
}
