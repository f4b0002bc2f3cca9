package org.rueda.fix.query;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.zip.CRC32;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.market.Series;
import org.rueda.engine.money.Micros;
import org.rueda.engine.trading.auction.AuctionPrice;
import org.rueda.engine.trading.price.SeriesPrices;
import org.rueda.fix.codec.Codes;
import org.rueda.fix.codec.Dialect;
import org.rueda.fix.codec.Inbound;
import org.rueda.fix.codec.MsgType;
import org.rueda.fix.codec.Outbound;
import org.rueda.fix.codec.Tags;
import org.rueda.journal.record.Side;
import org.rueda.venue.MarketClock;
import org.rueda.venue.SeriesFacts;
import org.rueda.venue.readmodel.LiveMarket;
import org.rueda.venue.readmodel.Topic;
import org.rueda.venue.readmodel.TradeLog;
import org.rueda.venue.state.LastTrades;

/**
 * Requests for market data, and full refreshes. A client that reads slowly gets fewer of those, each of the book as it
 * then is.
 */
final class MarketData {
    /** OpenCloseSettlFlag. */
    static final char THEORETICAL = '5';

    private static final int INCREMENTAL = 1;

    private static final int MAX_WATCHES = 20_000;
    private static final int MAX_WATCHES_OF_SERIES = 16;

    /** All that Primary knows, and A, E and F. Those that Rueda has no figure for are accepted, and never sent. */
    private static final String ENTRY_TYPES = "012345678ABCEFQWwx";

    private final Outbound body;
    private final LiveMarket view;
    private final IncrementalData feed;
    private final Outbound entries = new Outbound();
    private final CRC32C checksum = new CRC32C();
    private final CRC32 secondChecksum = new CRC32();
    private final Map<Integer, LastTrades.Trade> earlierTrades;
    private int entryCount;

    MarketData(Outbound body, LiveMarket view, Map<Integer, LastTrades.Trade> earlierTrades, IncrementalData feed) {
        this.feed = feed;
        this.earlierTrades = earlierTrades;
        this.body = body;
        this.view = view;
    }

    void answer(QuerySession session, Inbound request) {
        String id = request.text(Tags.MD_REQ_ID);
        char kind = request.letter(Tags.SUBSCRIPTION_REQUEST_TYPE, '?');
        long depth = request.has(Tags.MARKET_DEPTH) ? request.integer(Tags.MARKET_DEPTH) : 0;
        List<String> types = request.all(Tags.MD_ENTRY_TYPE);
        if (kind == '2') {
            end(session, id);
        } else if (kind != '0' && kind != '1') {
            refuse(session, id, '4', "SubscriptionRequestType is 0, 1 or 2");
        } else if (kind == '1'
                && (session.subscriptions.watchesByRequest.containsKey(id)
                        || session.subscriptions.feedsByRequest.containsKey(id))) {
            refuse(session, id, '1', "That MDReqID is in use");
        } else if (depth < 0) {
            refuse(session, id, '5', "MarketDepth is 0 for the whole book, or a number of prices");
        } else if (kind == '1' && request.integer(Tags.MD_UPDATE_TYPE) > INCREMENTAL) {
            refuse(session, id, '6', "MDUpdateType is 0 for full refreshes, or 1 for incremental ones");
        } else if (request.is(Tags.AGGREGATED_BOOK, "N")) {
            refuse(session, id, '7', "The book is shown by price: AggregatedBook is Y");
        } else if (types.isEmpty()
                || types.stream().anyMatch(type -> type.length() > 1 || !ENTRY_TYPES.contains(type))) {
            refuse(session, id, '8', "Each MDEntryType is one of " + ENTRY_TYPES);
        } else {
            String letters = types.stream().distinct().collect(Collectors.joining());
            start(session, request, (int) Math.min(depth, Topic.MAX_DEPTH), letters);
        }
    }

    private void start(QuerySession session, Inbound request, int depth, String types) {
        String id = request.text(Tags.MD_REQ_ID);
        Map<String, Integer> instruments = new LinkedHashMap<>();
        for (String symbol : request.all(Tags.SYMBOL)) {
            Integer instrument = Topic.instrument(view.market(), symbol);
            if (instrument == null) {
                refuse(session, id, '0', "Unknown symbol " + symbol);
                return;
            }
            instruments.put(symbol, instrument);
        }
        boolean subscribes = request.is(Tags.SUBSCRIPTION_REQUEST_TYPE, "1");
        if (instruments.isEmpty()) {
            refuse(session, id, '0', "Name at least one symbol");
        } else if (subscribes && !hasRoom(session.subscriptions, instruments.values())) {
            String limit = MAX_WATCHES + " subscriptions, and " + MAX_WATCHES_OF_SERIES + " to one symbol";
            refuse(session, id, '2', "A connection may have " + limit);
        } else if (subscribes && request.integer(Tags.MD_UPDATE_TYPE) == INCREMENTAL) {
            String taken = feed.subscribe(session, id, instruments, depth, types);
            if (taken != null) {
                refuse(session, id, '2', "The connection already has incremental refreshes of " + taken);
            }
        } else if (session.subscriptions.feedsByRequest.containsKey(id)) {
            String stranger = feed.recover(session, id, instruments);
            if (stranger != null) {
                refuse(session, id, '0', "The subscription with that MDReqID does not have " + stranger);
            }
        } else {
            List<Subscriptions.Watch> watches = instruments.values().stream()
                    .map(instrument -> new Subscriptions.Watch(id, instrument, depth, types))
                    .toList();
            if (subscribes) {
                keep(session.subscriptions, id, watches);
            }
            session.reply = Reply.each(watches, watch -> refresh(session, watch));
        }
    }

    private static void keep(Subscriptions subscriptions, String id, List<Subscriptions.Watch> watches) {
        subscriptions.watchesByRequest.put(id, watches);
        subscriptions.watchCount += watches.size();
        watches.forEach(watch -> subscriptions
                .watchesByInstrument
                .computeIfAbsent(watch.instrument, instrument -> new ArrayList<>())
                .add(watch));
    }

    private static boolean hasRoom(Subscriptions subscriptions, Collection<Integer> instruments) {
        int incremental = subscriptions.feedsByRequest.values().stream()
                .mapToInt(List::size)
                .sum();
        return subscriptions.watchCount + incremental + instruments.size() <= MAX_WATCHES
                && instruments.stream()
                        .map(instrument -> subscriptions.watchesByInstrument.getOrDefault(instrument, List.of()))
                        .allMatch(others -> others.size() < MAX_WATCHES_OF_SERIES);
    }

    private void end(QuerySession session, String id) {
        Subscriptions subscriptions = session.subscriptions;
        List<Subscriptions.Watch> watches = subscriptions.watchesByRequest.remove(id);
        if (watches == null) {
            if (!feed.end(session, id)) {
                session.send(refusal(id).text(Tags.TEXT, "No subscription has that MDReqID"));
            }
            return;
        }
        subscriptions.watchCount -= watches.size();
        for (Subscriptions.Watch watch : watches) {
            watch.isEnded = true;
            requireNonNull(subscriptions.watchesByInstrument.get(watch.instrument))
                    .remove(watch);
        }
    }

    private void refuse(QuerySession session, String id, char reason, String why) {
        session.send(refusal(id).letter(Tags.MD_REQ_REJ_REASON, reason).text(Tags.TEXT, why));
    }

    private Outbound refusal(String id) {
        return body.begin(MsgType.MARKET_DATA_REJECT).text(Tags.MD_REQ_ID, id);
    }

    /** Returns whether a refresh was waiting. */
    boolean publish(QuerySession session) {
        Subscriptions.Watch watch = session.subscriptions.stale.poll();
        if (watch != null) {
            watch.isQueued = false;
            if (!watch.isEnded) {
                refresh(session, watch);
            }
        }
        return watch != null;
    }

    private void refresh(QuerySession session, Subscriptions.Watch watch) {
        String symbol = Topic.symbol(view.market(), watch.instrument);
        if (symbol == null) {
            return;
        }
        entries.begin(MsgType.MARKET_DATA);
        entryCount = 0;
        for (int i = 0; i < ENTRY_TYPES.length(); i++) {
            if (watch.entryTypes.indexOf(ENTRY_TYPES.charAt(i)) >= 0) {
                write(ENTRY_TYPES.charAt(i), watch, session.dialect);
            }
        }
        long sum = checksumOfEntries();
        if (sum == watch.lastSent) {
            return;
        }
        watch.lastSent = sum;
        Outbound out = body.begin(MsgType.MARKET_DATA).text(Tags.MD_REQ_ID, watch.requestId);
        out.text(Tags.SYMBOL, symbol).text(Tags.SECURITY_EXCHANGE, Codes.EXCHANGE);
        if (session.dialect == Dialect.PRIMARY) {
            out.integer(Tags.MARKET_DEPTH, watch.depth);
        }
        // Later dictionaries require it, and Primary's and the first of 5.0 SP2 reject it.
        if (session.hasExtensions) {
            out.timestamp(
                    Tags.LAST_UPDATE_TIME,
                    MarketClock.utcMillis(view.engine().timetable().nowNanos()));
        }
        session.send(out.integer(Tags.NO_MD_ENTRIES, entryCount).fields(entries));
    }

    private long checksumOfEntries() {
        checksum.reset();
        checksum.update(entries.bytes(), 0, entries.length());
        secondChecksum.reset();
        secondChecksum.update(entries.bytes(), 0, entries.length());
        return checksum.getValue() << 32 | secondChecksum.getValue();
    }

    private void write(char type, Subscriptions.Watch watch, Dialect dialect) {
        if (watch.instrument < 0) {
            price(type, type == '3' ? view.priceMicros(view.market().underlying(~watch.instrument)) : Micros.NONE);
            return;
        }
        Series series = view.market().series(watch.instrument);
        TradeLog.Totals day = view.trades().totals(series);
        SeriesPrices prices = view.engine().prices().of(series);
        switch (type) {
            case '0', '1' -> book(type, series, watch.depth == 0 ? Topic.MAX_DEPTH : watch.depth);
            case '2' -> last(series, dialect);
            case '4' -> price(type, day.openMicros);
            case '5', '6' -> {
                if (price(type, prices.close())) {
                    entries.date(Tags.MD_ENTRY_DATE, view.closeDay(series));
                }
            }
            case '7' -> price(type, day.highMicros);
            case '8' -> price(type, day.lowMicros);
            case 'A' -> {
                if (dialect == Dialect.FIX44 && watch.entryTypes.indexOf('Q') < 0) {
                    indicative(series, dialect);
                }
                surplus(series);
            }
            case 'E', 'F' -> implied(type, series, dialect);
            case 'Q' -> indicative(series, dialect);
            case 'B' -> entry(type).integer(Tags.MD_ENTRY_SIZE, day.volume);
            case 'C' ->
                entry(type)
                        .integer(Tags.MD_ENTRY_SIZE, view.engine().positions().openInterest(series));
            case 'W' -> price(type, dialect == Dialect.PRIMARY ? prices.official() : Micros.NONE);
            default -> {}
        }
    }

    private void book(char type, Series series, int levels) {
        int position = 0;
        for (LiveMarket.Quote quote : view.depth(series, type == '0' ? Side.BUY : Side.SELL, levels)) {
            entry(type).micros(Tags.MD_ENTRY_PX, quote.priceMicros()).integer(Tags.MD_ENTRY_SIZE, quote.lots());
            entries.integer(Tags.MD_ENTRY_POSITION_NO, ++position);
        }
    }

    private void implied(char type, Series series, Dialect dialect) {
        LiveMarket.Quote best = view.implied(series, type == 'E' ? Side.BUY : Side.SELL);
        if (best != null) {
            char bookType = type == 'E' ? '0' : '1';
            entry(dialect == Dialect.PRIMARY ? type : bookType).micros(Tags.MD_ENTRY_PX, best.priceMicros());
            entries.integer(Tags.MD_ENTRY_SIZE, best.lots());
            markImplied(entries, dialect == Dialect.PRIMARY);
        }
    }

    private void last(Series series, Dialect dialect) {
        TradeLog.Print print = view.trades().last(series);
        LastTrades.Trade last = print == null
                ? earlierTrades.get(series.number())
                : new LastTrades.Trade(print.timeNanos(), print.priceMicros(), print.lots(), print.aggressor());
        if (last == null) {
            return;
        }
        entry('2').micros(Tags.MD_ENTRY_PX, last.priceMicros()).integer(Tags.MD_ENTRY_SIZE, last.lots());
        entries.dateAndTime(Tags.MD_ENTRY_DATE, MarketClock.utcMillis(last.timeNanos()));
        if (dialect == Dialect.PRIMARY) {
            entries.letter(Tags.TRADE_CONDITION, 'U');
            if (last.aggressor() != Side.NULL_VAL) {
                entries.letter(Tags.TRADE_SIDE, Codes.side(last.aggressor()));
            }
        }
    }

    /** FIX 4.4 has no entry type for an auction, so there it is a theoretical opening price. */
    private void indicative(Series series, Dialect dialect) {
        AuctionPrice auction = auction(series);
        if (auction != null) {
            entry(dialect == Dialect.PRIMARY ? 'Q' : '4').micros(Tags.MD_ENTRY_PX, auction.priceMicros());
            entries.integer(Tags.MD_ENTRY_SIZE, auction.lots());
            if (dialect == Dialect.FIX44) {
                entries.letter(Tags.OPEN_CLOSE_SETTL_FLAG, THEORETICAL);
            }
        }
    }

    private void surplus(Series series) {
        AuctionPrice auction = auction(series);
        if (auction != null) {
            entry('A').integer(Tags.MD_ENTRY_SIZE, Math.abs(auction.surplus()));
            markSurplus(entries, auction.surplus());
        }
    }

    static void markSurplus(Outbound entry, long surplus) {
        if (surplus != 0) {
            entry.letter(Tags.TRADE_CONDITION, surplus > 0 ? 'P' : 'Q');
        }
    }

    /** FIX 4.4 has neither an entry type nor a quote condition for it. */
    static void markImplied(Outbound entry, boolean isPrimary) {
        entry.letter(isPrimary ? Tags.QUOTE_CONDITION : Tags.MD_ENTRY_ORIGINATOR, isPrimary ? 'K' : 'I');
    }

    private @Nullable AuctionPrice auction(Series series) {
        SeriesFacts.Call call = SeriesFacts.call(view.engine(), series);
        return call == null ? null : call.indicative();
    }

    /** Returns whether there was one to write. */
    private boolean price(char type, long micros) {
        if (micros != Micros.NONE) {
            entry(type).micros(Tags.MD_ENTRY_PX, micros);
        }
        return micros != Micros.NONE;
    }

    private Outbound entry(char type) {
        entryCount++;
        return entries.letter(Tags.MD_ENTRY_TYPE, type);
    }
}
