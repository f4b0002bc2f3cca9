package org.rueda.venue.readmodel;

import java.util.ArrayDeque;
import java.util.Queue;
import org.agrona.collections.Int2ObjectHashMap;
import org.jspecify.annotations.Nullable;

/**
 * One connection's subscriptions to the feed, and the updates that wait for it. Nothing waits for it in turn: past its
 * backlog it is dropped. For use inside {@link ReadModel#read}, unless a method says otherwise.
 */
public final class FeedSubscriber {
    /** What a subscriber that is dropped is told. */
    public static final String TOO_SLOW = "Slow consumer: too much of the feed is unread; subscribe again";

    /** An update that waits for it. */
    public static final class Delivery {
        private final Subscription subscription;
        private final FeedUpdate update;

        private Delivery(Subscription subscription, FeedUpdate update) {
            this.subscription = subscription;
            this.update = update;
        }

        /** The subscriber's own name for what it asked. */
        public String request() {
            return subscription.request;
        }

        public FeedUpdate update() {
            return update;
        }
    }

    /** One topic of a request. */
    final class Subscription {
        final String symbol;
        private final String request;
        private final Topic topic;
        private @Nullable Channel channel;
        private boolean isOwedSnapshot;
        private boolean isEnded;

        private Subscription(String request, String symbol, Topic topic) {
            this.request = request;
            this.symbol = symbol;
            this.topic = topic;
        }

        void add(FeedUpdate update) {
            if (isDropped) {
                return;
            }
            waiting.add(new Delivery(this, update));
            backlog += update.entries().size();
            if (backlog > maxBacklog) {
                isDropped = true;
                waiting.clear();
                joining.clear();
                close();
                onDropped.run();
            }
        }

        private void leave() {
            isEnded = true;
            if (isOwedSnapshot) {
                joining.remove(this);
            }
            if (channel != null) {
                feed.leave(channel, this);
                channel = null;
            }
        }
    }

    private final Feed feed;
    private final int maxBacklog;
    private final Runnable onDropped;
    private final Int2ObjectHashMap<Subscription> subscriptions = new Int2ObjectHashMap<>();
    private final Queue<Delivery> waiting = new ArrayDeque<>();

    /** Each snapshot is made only when its turn comes, so that many take no memory and are never out of date. */
    private final Queue<Subscription> joining = new ArrayDeque<>();

    private int backlog;
    private boolean isDropped;

    FeedSubscriber(Feed feed, int maxBacklog, Runnable onDropped) {
        this.feed = feed;
        this.maxBacklog = maxBacklog;
        this.onDropped = onDropped;
    }

    /** Asks for a snapshot and all that follows it, in place of any subscription to that instrument. */
    public void subscribe(String request, String symbol, Topic topic) {
        unsubscribe(topic.instrument());
        Subscription subscription = new Subscription(request, symbol, topic);
        subscriptions.put(topic.instrument(), subscription);
        recover(topic.instrument());
    }

    /** Asks for another snapshot of what it subscribes to. It comes in its place among the updates. */
    public void recover(int instrument) {
        Subscription subscription = subscriptions.get(instrument);
        if (subscription != null && !subscription.isOwedSnapshot) {
            subscription.isOwedSnapshot = true;
            joining.add(subscription);
        }
    }

    public void unsubscribe(int instrument) {
        Subscription subscription = subscriptions.remove(instrument);
        if (subscription != null) {
            subscription.leave();
        }
    }

    public boolean has(int instrument) {
        return subscriptions.containsKey(instrument);
    }

    public int size() {
        return subscriptions.size();
    }

    public boolean owesSnapshots() {
        return !joining.isEmpty();
    }

    /** What it is to be sent next, which stays until {@link #remove}; null if it has been told all. */
    public @Nullable Delivery peek() {
        while (!waiting.isEmpty() && waiting.element().subscription.isEnded) {
            remove();
        }
        if (waiting.isEmpty()) {
            feed.publish();
        }
        if (waiting.isEmpty() && !joining.isEmpty()) {
            join(joining.remove());
        }
        return waiting.peek();
    }

    public void remove() {
        backlog -= waiting.remove().update.entries().size();
    }

    private void join(Subscription subscription) {
        if (subscription.channel == null) {
            subscription.channel = feed.join(subscription.topic, subscription);
        }
        subscription.isOwedSnapshot = false;
        subscription.add(subscription.channel.snapshot());
    }

    /** For any thread. */
    public void close() {
        feed.end(this);
    }

    void leaveAll() {
        joining.clear();
        subscriptions.values().forEach(Subscription::leave);
        subscriptions.clear();
    }
}
