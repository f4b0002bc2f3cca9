package org.rueda.fix;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.stream.Collectors;
import java.util.zip.CRC32;
import java.util.zip.CRC32C;
import org.agrona.collections.IntArrayList;
import org.rueda.engine.market.Series;
import org.rueda.fix.codec.Dialect;
import org.rueda.fix.codec.Inbound;
import org.rueda.fix.codec.MsgType;
import org.rueda.fix.codec.Outbound;
import org.rueda.fix.codec.Tags;
import org.rueda.journal.record.Side;
import org.rueda.venue.view.MarketClock;
import org.rueda.venue.view.MarketView;
import org.rueda.venue.view.Tape;

/** Market data as full refreshes. A client that reads slowly gets fewer of them, each of the book as it then is. */
final class MarketData {
    static final int MAX_LEVELS = 400;

    private static final int MAX_WATCHES = 20_000;
    private static final int MAX_WATCHES_OF_SERIES = 16;

    /** All that Primary knows. Those that Rueda has no figure for are accepted, and never sent. */
    private static final String ENTRY_TYPES = "012345678BCQWwx";

    private final AcceptorContext context;
    private final MarketView view;
    private final Outbound entries = new Outbound();
    private final CRC32C checksum = new CRC32C();
    private final CRC32 secondChecksum = new CRC32();
    private final long[] prices = new long[MAX_LEVELS];
    private final long[] lots = new long[MAX_LEVELS];
    private int entryCount;

    MarketData(AcceptorContext context, MarketView view) {
        this.context = context;
        this.view = view;
    }

    void answer(Connection connection, Inbound request) {
        String id = request.text(Tags.MD_REQ_ID);
        char kind = request.letter(Tags.SUBSCRIPTION_REQUEST_TYPE, '?');
        long depth = request.has(Tags.MARKET_DEPTH) ? request.integer(Tags.MARKET_DEPTH) : 0;
        List<String> types = request.all(Tags.MD_ENTRY_TYPE);
        if (kind == '2') {
            end(connection, id);
        } else if (kind != '0' && kind != '1') {
            refuse(connection, id, '4', "SubscriptionRequestType is 0, 1 or 2");
        } else if (kind == '1' && connection.subscriptions.watchesByRequest.containsKey(id)) {
            refuse(connection, id, '1', "That MDReqID is in use");
        } else if (depth < 0) {
            refuse(connection, id, '5', "MarketDepth is 0 for the whole book, or a number of prices");
        } else if (kind == '1' && request.integer(Tags.MD_UPDATE_TYPE) > 0) {
            refuse(connection, id, '6', "Only full refreshes are sent: MDUpdateType is 0");
        } else if (request.is(Tags.AGGREGATED_BOOK, "N")) {
            refuse(connection, id, '7', "The book is shown by price: AggregatedBook is Y");
        } else if (types.isEmpty()
                || types.stream().anyMatch(type -> type.length() > 1 || !ENTRY_TYPES.contains(type))) {
            refuse(connection, id, '8', "Each MDEntryType is one of " + ENTRY_TYPES);
        } else {
            String letters = types.stream().distinct().collect(Collectors.joining());
            start(connection, request, (int) Math.min(depth, MAX_LEVELS), letters);
        }
    }

    private void start(Connection connection, Inbound request, int depth, String types) {
        String id = request.text(Tags.MD_REQ_ID);
        List<Subscriptions.Watch> watches = new ArrayList<>();
        for (String symbol : request.all(Tags.SYMBOL).stream().distinct().toList()) {
            Series series = view.market().series(symbol);
            if (series == null) {
                refuse(connection, id, '0', "Unknown symbol " + symbol);
                return;
            }
            watches.add(new Subscriptions.Watch(id, series.number(), depth, types));
        }
        Subscriptions subscriptions = connection.subscriptions;
        if (watches.isEmpty()) {
            refuse(connection, id, '0', "Name at least one symbol");
            return;
        } else if (request.is(Tags.SUBSCRIPTION_REQUEST_TYPE, "1")) {
            if (!hasRoom(subscriptions, watches)) {
                String limit = MAX_WATCHES + " subscriptions, and " + MAX_WATCHES_OF_SERIES + " to one symbol";
                refuse(connection, id, '2', "A connection may have " + limit);
                return;
            }
            subscriptions.watchesByRequest.put(id, watches);
            subscriptions.watchCount += watches.size();
            watches.forEach(watch -> subscriptions
                    .watchesBySeries
                    .computeIfAbsent(watch.series, series -> new ArrayList<>())
                    .add(watch));
        }
        connection.reply = Reply.each(watches, watch -> refresh(connection, watch));
    }

    private static boolean hasRoom(Subscriptions subscriptions, List<Subscriptions.Watch> watches) {
        return subscriptions.watchCount + watches.size() <= MAX_WATCHES
                && watches.stream()
                        .map(watch -> subscriptions.watchesBySeries.getOrDefault(watch.series, List.of()))
                        .allMatch(others -> others.size() < MAX_WATCHES_OF_SERIES);
    }

    private void end(Connection connection, String id) {
        Subscriptions subscriptions = connection.subscriptions;
        List<Subscriptions.Watch> watches = subscriptions.watchesByRequest.remove(id);
        if (watches == null) {
            connection.send(refusal(id).text(Tags.TEXT, "No subscription has that MDReqID"));
            return;
        }
        subscriptions.watchCount -= watches.size();
        for (Subscriptions.Watch watch : watches) {
            watch.isEnded = true;
            requireNonNull(subscriptions.watchesBySeries.get(watch.series)).remove(watch);
        }
    }

    private void refuse(Connection connection, String id, char reason, String why) {
        connection.send(refusal(id).letter(Tags.MD_REQ_REJ_REASON, reason).text(Tags.TEXT, why));
    }

    private Outbound refusal(String id) {
        return context.body.begin(MsgType.MARKET_DATA_REJECT).text(Tags.MD_REQ_ID, id);
    }

    void noticeChanges() {
        IntArrayList changed = view.changedSeries();
        for (int c = 0; !changed.isEmpty() && c < context.connections.size(); c++) {
            Connection connection = context.connections.get(c);
            Subscriptions subscriptions = connection.subscriptions;
            for (int s = 0; subscriptions.watchCount > 0 && s < changed.size(); s++) {
                List<Subscriptions.Watch> watches = subscriptions.watchesBySeries.get(changed.getInt(s));
                for (int w = 0; watches != null && w < watches.size(); w++) {
                    subscriptions.queue(watches.get(w));
                    context.wake(connection);
                }
            }
        }
        view.clearChangedSeries();
    }

    boolean publish(Connection connection, int most) {
        Queue<Subscriptions.Watch> stale = connection.subscriptions.stale;
        for (int sent = 0; !stale.isEmpty() && connection.maySend() && !connection.outbox.isBlocked(); sent++) {
            if (sent == most) {
                return true;
            }
            Subscriptions.Watch watch = stale.remove();
            watch.isQueued = false;
            if (!watch.isEnded) {
                refresh(connection, watch);
            }
        }
        return !stale.isEmpty() && connection.isActive() && !connection.isBehind() && !connection.outbox.isBlocked();
    }

    private void refresh(Connection connection, Subscriptions.Watch watch) {
        entries.begin(MsgType.MARKET_DATA);
        entryCount = 0;
        for (int i = 0; i < ENTRY_TYPES.length(); i++) {
            if (watch.entryTypes.indexOf(ENTRY_TYPES.charAt(i)) >= 0) {
                write(ENTRY_TYPES.charAt(i), watch, connection.dialect);
            }
        }
        long sum = checksumOfEntries();
        if (sum == watch.lastSent) {
            return;
        }
        watch.lastSent = sum;
        Outbound out = context.body.begin(MsgType.MARKET_DATA).text(Tags.MD_REQ_ID, watch.requestId);
        Codes.instrument(out, view.market().series(watch.series));
        if (connection.dialect == Dialect.PRIMARY) {
            out.integer(Tags.MARKET_DEPTH, watch.depth);
        }
        connection.send(out.integer(Tags.NO_MD_ENTRIES, entryCount).fields(entries));
    }

    private long checksumOfEntries() {
        checksum.reset();
        checksum.update(entries.bytes(), 0, entries.length());
        secondChecksum.reset();
        secondChecksum.update(entries.bytes(), 0, entries.length());
        return checksum.getValue() << 32 | secondChecksum.getValue();
    }

    private void write(char type, Subscriptions.Watch watch, Dialect dialect) {
        Tape tape = view.tape(watch.series);
        switch (type) {
            case '0', '1' -> book(type, watch);
            case '2' -> last(tape, dialect);
            case '4' -> price(type, tape.openMicros);
            case '5', '6' -> {
                if (price(type, tape.closeMicros)) {
                    entries.date(Tags.MD_ENTRY_DATE, tape.closeDay);
                }
            }
            case '7' -> price(type, tape.highMicros);
            case '8' -> price(type, tape.lowMicros);
            case 'B' -> entry(type).integer(Tags.MD_ENTRY_SIZE, tape.volume);
            case 'C' -> entry(type).integer(Tags.MD_ENTRY_SIZE, view.openInterest(watch.series));
            case 'W' -> price(type, dialect == Dialect.PRIMARY ? view.officialMicros(watch.series) : Tape.NONE);
            default -> {}
        }
    }

    private void book(char type, Subscriptions.Watch watch) {
        Side side = type == '0' ? Side.BUY : Side.SELL;
        int levels = view.depth(watch.series, side, watch.depth == 0 ? MAX_LEVELS : watch.depth, prices, lots);
        for (int i = 0; i < levels; i++) {
            entry(type).micros(Tags.MD_ENTRY_PX, prices[i]).integer(Tags.MD_ENTRY_SIZE, lots[i]);
            entries.integer(Tags.MD_ENTRY_POSITION_NO, i + 1L);
        }
    }

    private void last(Tape tape, Dialect dialect) {
        if (!price('2', tape.lastMicros)) {
            return;
        }
        entries.integer(Tags.MD_ENTRY_SIZE, tape.lastLots);
        entries.dateAndTime(Tags.MD_ENTRY_DATE, MarketClock.utcMillis(tape.lastNanos));
        if (dialect == Dialect.PRIMARY) {
            entries.letter(Tags.TRADE_CONDITION, 'U').letter(Tags.TRADE_SIDE, tape.wasLastBought ? '1' : '2');
        }
    }

    /** Returns whether there was one to write. */
    private boolean price(char type, long micros) {
        if (micros != Tape.NONE) {
            entry(type).micros(Tags.MD_ENTRY_PX, micros);
        }
        return micros != Tape.NONE;
    }

    private Outbound entry(char type) {
        entryCount++;
        return entries.letter(Tags.MD_ENTRY_TYPE, type);
    }
}
