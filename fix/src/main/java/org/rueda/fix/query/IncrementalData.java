package org.rueda.fix.query;

import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.rueda.fix.codec.Codes;
import org.rueda.fix.codec.Dialect;
import org.rueda.fix.codec.MsgType;
import org.rueda.fix.codec.Outbound;
import org.rueda.fix.codec.SharedFields;
import org.rueda.fix.codec.Tags;
import org.rueda.venue.MarketClock;
import org.rueda.venue.readmodel.FeedEntry;
import org.rueda.venue.readmodel.FeedSubscriber;
import org.rueda.venue.readmodel.FeedUpdate;
import org.rueda.venue.readmodel.LiveMarket;
import org.rueda.venue.readmodel.Topic;

/** The feed over FIX: a numbered snapshot (W) of each instrument, and then incremental refreshes (X). */
final class IncrementalData {
    /** Short updates are copied into one X, up to this. The one that doesn't fit ends it. */
    private static final int PACKED_BYTES = 4096;

    private final Outbound body;
    private final LiveMarket view;
    private final Outbound entries = new Outbound();
    private final FeedEncoder primary = new FeedEncoder(Dialect.PRIMARY);
    private final FeedEncoder fix44 = new FeedEncoder(Dialect.FIX44);

    IncrementalData(Outbound body, LiveMarket view) {
        this.body = body;
        this.view = view;
    }

    /** Returns the symbol that the connection has the feed of already, if one stands in the way. */
    @Nullable
    String subscribe(QuerySession session, String id, Map<String, Integer> instruments, int depth, String letters) {
        FeedSubscriber feed = session.feed(view);
        for (Map.Entry<String, Integer> each : instruments.entrySet()) {
            if (feed.has(each.getValue())) {
                return each.getKey();
            }
        }
        Set<FeedEntry.Type> types = types(letters, session.dialect);
        instruments.forEach((symbol, instrument) -> feed.subscribe(id, symbol, new Topic(instrument, depth, types)));
        session.subscriptions.feedsByRequest.put(id, List.copyOf(instruments.values()));
        sendSnapshots(session, feed);
        return null;
    }

    private static Set<FeedEntry.Type> types(String letters, Dialect dialect) {
        Set<FeedEntry.Type> types = EnumSet.noneOf(FeedEntry.Type.class);
        letters.chars()
                .mapToObj(letter -> FeedEncoder.TYPES.get((char) letter))
                .filter(Objects::nonNull)
                .forEach(types::add);
        if (dialect == Dialect.FIX44) {
            types.remove(FeedEntry.Type.OFFICIAL);
            if (types.contains(FeedEntry.Type.SURPLUS)) {
                types.add(FeedEntry.Type.AUCTION);
            }
        }
        return types;
    }

    /** Returns a symbol that the subscription lacks, if one is named. */
    @Nullable
    String recover(QuerySession session, String id, Map<String, Integer> instruments) {
        Set<Integer> subscribed = Set.copyOf(session.subscriptions.feedsByRequest.getOrDefault(id, List.of()));
        for (Map.Entry<String, Integer> each : instruments.entrySet()) {
            if (!subscribed.contains(each.getValue())) {
                return each.getKey();
            }
        }
        FeedSubscriber feed = session.feed(view);
        instruments.values().forEach(feed::recover);
        sendSnapshots(session, feed);
        return null;
    }

    private void sendSnapshots(QuerySession session, FeedSubscriber feed) {
        session.reply = () -> sendNext(session, feed) && feed.owesSnapshots();
    }

    /** Returns whether there was such a subscription. */
    boolean end(QuerySession session, String id) {
        List<Integer> instruments = session.subscriptions.feedsByRequest.remove(id);
        if (instruments != null) {
            instruments.forEach(session.feed(view)::unsubscribe);
        }
        return instruments != null;
    }

    /** Returns whether it wrote a message. */
    boolean publish(QuerySession session) {
        Subscriptions subscriptions = session.subscriptions;
        subscriptions.isFeedDue =
                subscriptions.isFeedDue && subscriptions.followsFeed() && sendNext(session, session.feed(view));
        return subscriptions.isFeedDue;
    }

    private boolean sendNext(QuerySession session, FeedSubscriber feed) {
        FeedSubscriber.Delivery next = feed.peek();
        if (next == null) {
            return false;
        }
        FeedEncoder encoder = session.dialect == Dialect.PRIMARY ? primary : fix44;
        String request = next.request();
        if (next.update().isSnapshot()) {
            feed.remove();
            sendSnapshot(session, request, next.update(), encoder);
            return true;
        }
        entries.begin(MsgType.OTHER);
        int count = 0;
        SharedFields last = null;
        while (next != null && !next.update().isSnapshot() && next.request().equals(request)) {
            feed.remove();
            count += FeedEncoder.count(next.update());
            SharedFields encoded = next.update().encodedBy(encoder);
            if (entries.length() + encoded.length() > PACKED_BYTES) {
                last = encoded;
                break;
            }
            entries.fields(encoded);
            next = feed.peek();
        }
        body.begin(MsgType.MARKET_DATA_INCREMENT).text(Tags.MD_REQ_ID, request);
        body.integer(Tags.NO_MD_ENTRIES, count).fields(entries);
        session.send(last == null ? body : body.endWith(last));
        return true;
    }

    private void sendSnapshot(QuerySession session, String request, FeedUpdate snapshot, FeedEncoder encoder) {
        body.begin(MsgType.MARKET_DATA).text(Tags.MD_REQ_ID, request);
        body.text(Tags.SYMBOL, snapshot.symbol()).text(Tags.SECURITY_EXCHANGE, Codes.EXCHANGE);
        if (session.hasExtensions) {
            body.timestamp(
                    Tags.LAST_UPDATE_TIME,
                    MarketClock.utcMillis(view.engine().timetable().nowNanos()));
        }
        body.integer(Tags.NO_MD_ENTRIES, FeedEncoder.count(snapshot));
        session.send(body.endWith(snapshot.encodedBy(encoder)));
    }
}
