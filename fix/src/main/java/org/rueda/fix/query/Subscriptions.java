package org.rueda.fix.query;

import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.TreeMap;
import org.agrona.collections.Int2ObjectHashMap;
import org.jspecify.annotations.Nullable;
import org.rueda.venue.readmodel.Topic;

/** What a connection has asked to be kept told of. It all ends with the connection. */
final class Subscriptions {
    /** One instrument of a request for full refreshes, numbered as in a {@link Topic}. */
    static final class Watch {
        final String requestId;
        final int instrument;
        final int depth;
        final String entryTypes;
        boolean isQueued;
        boolean isEnded;

        /** A checksum of the last refresh, so that one that would show nothing new is not sent. */
        long lastSent = -1;

        Watch(String requestId, int instrument, int depth, String entryTypes) {
            this.requestId = requestId;
            this.instrument = instrument;
            this.depth = depth;
            this.entryTypes = entryTypes;
        }

        boolean hasImplied() {
            return entryTypes.contains("E") || entryTypes.contains("F");
        }
    }

    final Map<String, List<Watch>> watchesByRequest = new HashMap<>();
    final Int2ObjectHashMap<List<Watch>> watchesByInstrument = new Int2ObjectHashMap<>();

    /** Each is here once however often its series changes, which is what conflates the feed. */
    final Queue<Watch> stale = new ArrayDeque<>();

    int watchCount;

    /** The instruments of each incremental request. */
    final Map<String, List<Integer>> feedsByRequest = new HashMap<>();

    /** Whether it is the feed's time to be sent, until nothing of it is left. */
    boolean isFeedDue;

    /** For each series whose status is followed, the request's id; and what was last said of it. */
    final Map<Integer, String> statusRequests = new TreeMap<>();

    final Map<Integer, TradingStatus.Status> saidStatuses = new HashMap<>();

    /** The request to hear of new listings, and how many series there were when it was last answered. */
    SecurityLists.@Nullable Query listings;

    int seriesListed;
    /** By the id of the request. */
    final Map<String, TradeReports.Feed> tradeFeeds = new LinkedHashMap<>();

    /** The number of the next checkpoint to send. */
    long nextCheckpoint = CheckpointNews.NOT_SUBSCRIBED;

    /** The TradSesStatus that it was last told, or that it may assume. */
    char saidSession;

    // How far the read model had come when its changes were last looked at: all of them, and those to the whole market.
    long seenRecords;
    long seenChanges;

    boolean followsTrading() {
        return watchCount > 0 || !tradeFeeds.isEmpty();
    }

    boolean followsFeed() {
        return !feedsByRequest.isEmpty();
    }

    void queue(Watch watch) {
        if (!watch.isQueued) {
            watch.isQueued = true;
            stale.add(watch);
        }
    }
}
