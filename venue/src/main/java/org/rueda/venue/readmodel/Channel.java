package org.rueda.venue.readmodel;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.market.Series;
import org.rueda.engine.money.Micros;
import org.rueda.engine.trading.auction.AuctionPrice;
import org.rueda.engine.trading.book.Book;
import org.rueda.journal.record.Side;
import org.rueda.venue.SeriesFacts;
import org.rueda.venue.readmodel.FeedEntry.Action;
import org.rueda.venue.readmodel.LiveMarket.Quote;

/** A topic that has subscribers: what they have been told, and the trades that they have yet to be. */
final class Channel {
    final Topic topic;
    final List<FeedSubscriber.Subscription> subscriptions = new ArrayList<>();

    /** Whether it is among the feed's that may have changed. */
    boolean isStale;

    private final LiveMarket market;
    private final ShownSide bids;
    private final ShownSide offers;
    private final Map<FeedEntry.Type, Quote> figures = new EnumMap<>(FeedEntry.Type.class);
    private final List<FeedEntry> unsent = new ArrayList<>();
    private final List<FeedEntry> changed = new ArrayList<>();

    private String symbol;
    private long sequence;

    Channel(LiveMarket market, Topic topic, String symbol) {
        this.market = market;
        this.topic = topic;
        this.symbol = symbol;
        bids = new ShownSide(FeedEntry.Type.BID, topic.types().contains(FeedEntry.Type.BID) ? topic.depth() : 0);
        offers = new ShownSide(FeedEntry.Type.OFFER, topic.types().contains(FeedEntry.Type.OFFER) ? topic.depth() : 0);
        findChanges();
        unsent.clear();
    }

    /** Returns whether it now holds a whole update's worth. */
    boolean addTrade(FeedEntry trade) {
        if (topic.types().contains(FeedEntry.Type.TRADE)) {
            unsent.add(trade);
        }
        return unsent.size() >= FeedUpdate.MAX_ENTRIES;
    }

    /** Between transactions: gives the subscribers what has changed. */
    void publish() {
        findChanges();
        for (int from = 0; from < unsent.size(); from += FeedUpdate.MAX_ENTRIES) {
            int to = Math.min(unsent.size(), from + FeedUpdate.MAX_ENTRIES);
            FeedUpdate update = new FeedUpdate(symbol, false, sequence + to, List.copyOf(unsent.subList(from, to)));
            subscriptions.forEach(subscription -> subscription.add(update));
        }
        sequence += unsent.size();
        unsent.clear();
    }

    /** With nothing left to publish. */
    FeedUpdate snapshot() {
        List<FeedEntry> entries = new ArrayList<>();
        bids.list(entries);
        offers.list(entries);
        Series series = series();
        TradeLog.Print last = series != null && topic.types().contains(FeedEntry.Type.TRADE)
                ? market.trades().lastToday(series)
                : null;
        if (last != null) {
            entries.add(last.asEntry());
        }
        figures.forEach((type, now) -> entries.add(new FeedEntry(type, Action.NEW, now.priceMicros(), now.lots())));
        return new FeedUpdate(symbol, true, sequence, entries);
    }

    /** Prices that went come first, so that a book is never crossed or too deep halfway through an update. */
    private void findChanges() {
        Series series = series();
        Book book = series == null ? null : market.engine().books().of(series);
        symbol = series == null ? symbol : series.symbol();
        bids.follow(book == null ? null : book.bids(), unsent, changed);
        offers.follow(book == null ? null : book.offers(), unsent, changed);
        unsent.addAll(changed);
        changed.clear();
        for (FeedEntry.Type type : topic.types()) {
            Quote now = series == null ? figure(type) : figure(type, series);
            Quote before = now == null ? figures.remove(type) : figures.put(type, now);
            if (now != null && !now.equals(before)) {
                unsent.add(new FeedEntry(
                        type, before == null ? Action.NEW : Action.CHANGE, now.priceMicros(), now.lots()));
            } else if (now == null && before != null) {
                unsent.add(new FeedEntry(type, Action.DELETE, Micros.NONE, Micros.NONE));
            }
        }
    }

    private @Nullable Series series() {
        int number = topic.instrument();
        return number >= 0 && market.market().hasSeries(number)
                ? market.market().series(number)
                : null;
    }

    /** Of an underlying, or of a series that the market has forgotten. */
    private @Nullable Quote figure(FeedEntry.Type type) {
        return type == FeedEntry.Type.UNDERLYING_PRICE && topic.instrument() < 0
                ? price(market.priceMicros(market.market().underlying(~topic.instrument())))
                : null;
    }

    private @Nullable Quote figure(FeedEntry.Type type, Series series) {
        return switch (type) {
            case BID, OFFER, TRADE, UNDERLYING_PRICE -> null;
            case IMPLIED_BID -> market.implied(series, Side.BUY);
            case IMPLIED_OFFER -> market.implied(series, Side.SELL);
            case AUCTION, SURPLUS -> {
                SeriesFacts.Call call = SeriesFacts.call(market.engine(), series);
                AuctionPrice now = call == null ? null : call.indicative();
                if (now == null) {
                    yield null;
                }
                yield type == FeedEntry.Type.AUCTION ? new Quote(now.priceMicros(), now.lots()) : lots(now.surplus());
            }
            case OPEN -> price(market.trades().totals(series).openMicros);
            case HIGH -> price(market.trades().totals(series).highMicros);
            case LOW -> price(market.trades().totals(series).lowMicros);
            case CLOSE, SETTLEMENT -> price(market.engine().prices().of(series).close());
            case OFFICIAL -> price(market.engine().prices().of(series).official());
            case VOLUME -> lots(market.trades().totals(series).volume);
            case OPEN_INTEREST -> lots(market.engine().positions().openInterest(series));
        };
    }

    private static @Nullable Quote price(long micros) {
        return micros == Micros.NONE ? null : new Quote(micros, Micros.NONE);
    }

    private static Quote lots(long lots) {
        return new Quote(Micros.NONE, lots);
    }
}
