package org.rueda.venue.readmodel;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.TimeUnit;
import org.agrona.collections.Int2ObjectHashMap;
import org.agrona.collections.IntHashSet;
import org.rueda.engine.market.Series;

/**
 * Incremental market data, for any protocol. It has every trade. Each command's changes to a book are an update of
 * their own until the second's allowance is used up; then changes are netted until a subscriber asks for more. So a
 * flood of orders costs little more than its trades do, however many subscribe. Only what someone asks for is followed.
 */
public final class Feed {
    /** The entries that may wait for one subscriber. */
    public static final int DEFAULT_MAX_BACKLOG = 250_000;

    private static final int UNNETTED_PER_SECOND = 1000;

    private final LiveMarket market;
    private final int maxBacklog;
    private final Int2ObjectHashMap<List<Channel>> channels = new Int2ObjectHashMap<>();
    private final List<Channel> stale = new ArrayList<>();
    private final Queue<FeedSubscriber> ended = new ConcurrentLinkedQueue<>();

    /** Those whose linked series' implied prices have yet to be looked at. */
    private final IntHashSet changedBooks = new IntHashSet();

    private int impliedChannels;
    private boolean areAllStale;
    private boolean holdsFullUpdate;
    private int allowance = UNNETTED_PER_SECOND;
    private long renewalNanos = System.nanoTime();

    Feed(LiveMarket market, int maxBacklog) {
        this.maxBacklog = maxBacklog;
        this.market = market;
    }

    /**
     * Makes a subscriber, with no series yet.
     *
     * @param onDropped runs if it falls too far behind, on any thread, and must not block
     */
    public FeedSubscriber subscriber(Runnable onDropped) {
        return new FeedSubscriber(this, maxBacklog, onDropped);
    }

    void changed(int instrument) {
        List<Channel> watching = channels.get(instrument);
        for (int i = 0; watching != null && i < watching.size(); i++) {
            markStale(watching.get(i));
        }
        if (impliedChannels > 0) {
            changedBooks.add(instrument);
        }
    }

    void allChanged() {
        areAllStale = !channels.isEmpty();
    }

    boolean follows(int series) {
        return channels.containsKey(series);
    }

    /** Of a series that it {@link #follows}. */
    void traded(int series, FeedEntry trade) {
        for (Channel channel : requireNonNull(channels.get(series))) {
            holdsFullUpdate |= channel.addTrade(trade);
            markStale(channel);
        }
    }

    /** A command has come, so the one before it has had all its events. */
    void betweenTransactions() {
        if ((areAllStale || !stale.isEmpty() || !changedBooks.isEmpty()) && (holdsFullUpdate || hasAllowance())) {
            publish();
        }
    }

    private boolean hasAllowance() {
        if (allowance <= 0 && System.nanoTime() - renewalNanos >= 0) {
            allowance = UNNETTED_PER_SECOND;
            renewalNanos = System.nanoTime() + TimeUnit.SECONDS.toNanos(1);
        }
        return allowance > 0;
    }

    /** Between transactions: gives every subscriber what has changed. */
    void publish() {
        for (FeedSubscriber subscriber = ended.poll(); subscriber != null; subscriber = ended.poll()) {
            subscriber.leaveAll();
        }
        if (areAllStale) {
            channels.values().forEach(watching -> watching.forEach(this::markStale));
        }
        if (!changedBooks.isEmpty()) {
            changedBooks.forEachInt(this::markLinked);
            changedBooks.clear();
        }
        for (int i = 0; i < stale.size(); i++) {
            stale.get(i).isStale = false;
            stale.get(i).publish();
        }
        allowance = Math.max(0, allowance - stale.size());
        stale.clear();
        areAllStale = false;
        holdsFullUpdate = false;
    }

    private void markLinked(int instrument) {
        for (Series other : market.linked(instrument)) {
            for (Channel channel : channels.getOrDefault(other.number(), List.of())) {
                if (channel.topic.hasImplied()) {
                    markStale(channel);
                }
            }
        }
    }

    private void markStale(Channel channel) {
        if (!channel.isStale) {
            channel.isStale = true;
            stale.add(channel);
        }
    }

    /** With nothing left to publish. */
    Channel join(Topic topic, FeedSubscriber.Subscription subscription) {
        List<Channel> watching = channels.computeIfAbsent(topic.instrument(), absent -> new ArrayList<>());
        Channel channel = watching.stream()
                .filter(each -> each.topic.equals(topic))
                .findAny()
                .orElse(null);
        if (channel == null) {
            String symbol = requireNonNullElse(Topic.symbol(market.market(), topic.instrument()), subscription.symbol);
            channel = new Channel(market, topic, symbol);
            watching.add(channel);
            impliedChannels += topic.hasImplied() ? 1 : 0;
        }
        channel.subscriptions.add(subscription);
        return channel;
    }

    void leave(Channel channel, FeedSubscriber.Subscription subscription) {
        channel.subscriptions.remove(subscription);
        List<Channel> watching = requireNonNull(channels.get(channel.topic.instrument()));
        if (channel.subscriptions.isEmpty()) {
            watching.remove(channel);
            impliedChannels -= channel.topic.hasImplied() ? 1 : 0;
        }
        if (watching.isEmpty()) {
            channels.remove(channel.topic.instrument());
        }
    }

    /** For any thread. */
    void end(FeedSubscriber subscriber) {
        ended.add(subscriber);
    }
}
