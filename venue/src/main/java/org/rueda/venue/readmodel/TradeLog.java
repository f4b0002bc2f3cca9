package org.rueda.venue.readmodel;

import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.agrona.collections.Int2ObjectHashMap;
import org.agrona.concurrent.UnsafeBuffer;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.market.Series;
import org.rueda.engine.money.Micros;
import org.rueda.engine.trading.price.Tape;
import org.rueda.engine.trading.price.TradeKind;
import org.rueda.journal.record.AuctionHeldDecoder;
import org.rueda.journal.record.ImpliedMatchedDecoder;
import org.rueda.journal.record.MatchedDecoder;
import org.rueda.journal.record.SessionOpenedDecoder;
import org.rueda.journal.record.Side;
import org.rueda.journal.record.TradeBustedDecoder;
import org.rueda.journal.record.TradedDecoder;
import org.rueda.journal.record.YesNo;
import org.rueda.replay.Replay;
import org.rueda.venue.memory.LinkedRows;
import org.rueda.venue.readmodel.FeedEntry.Action;
import org.rueda.venue.readmodel.FeedEntry.Cause;

/** What the market sees of the day's trades that stand, series by series. It holds no account. */
public final class TradeLog {
    private static final int LIMIT = 1_000_000;
    private static final int NUMBER = 0;
    private static final int TIME = 8;
    private static final int PRICE = 16;
    /** The record of the auction whose price it has, or 0. */
    private static final int AUCTION = 24;

    private static final int SERIES = 32;
    /** Zero once it is busted. */
    private static final int LOTS = 36;

    private static final int QUALIFIED = 40;
    private static final int AGGRESSOR = 41;
    private static final int ORIGIN = 42;
    private static final List<Origin> ORIGINS = List.of(Origin.values());

    /** How a trade came about. */
    public enum Origin {
        CONTINUOUS,
        AUCTION,
        NEGOTIATED
    }

    /**
     * A trade, which is qualified if it moved the official price.
     *
     * @param number for a combination, that of its first leg
     * @param aggressor {@link Side#NULL_VAL} in an auction or a negotiated trade
     */
    public record Print(
            long number,
            long timeNanos,
            long priceMicros,
            int lots,
            boolean isQualified,
            Side aggressor,
            Origin origin) {
        FeedEntry asEntry() {
            FeedEntry.Trade trade = new FeedEntry.Trade(number, timeNanos, cause(origin, aggressor));
            return new FeedEntry(FeedEntry.Type.TRADE, Action.NEW, priceMicros, lots, trade);
        }
    }

    /** One series' day. A price that it doesn't have yet is {@link Micros#NONE}. */
    public static final class Totals {
        public long openMicros = Micros.NONE;
        public long highMicros = Micros.NONE;
        public long lowMicros = Micros.NONE;
        public long trades;

        /** Lots, with those negotiated and those traded as a combination's leg. */
        public long volume;

        public long amountMicros;

        /** The close that stood when the day opened. */
        public long previousCloseMicros = Micros.NONE;

        /** The price of the day's latest auction, and the lots that it traded. */
        public long auctionMicros = Micros.NONE;

        public long auctionLots;
        private long auctionRecord;

        private Totals() {}

        private void note(long priceMicros) {
            openMicros = openMicros == Micros.NONE ? priceMicros : openMicros;
            lowMicros = lowMicros == Micros.NONE ? priceMicros : Math.min(lowMicros, priceMicros);
            highMicros = Math.max(highMicros, priceMicros);
        }
    }

    private final Replay replay;
    private final Tape tape;
    private final Feed feed;
    private final LinkedRows rows = new LinkedRows(ORIGIN + 1, LIMIT);
    private final Int2ObjectHashMap<Totals> totals = new Int2ObjectHashMap<>();
    private Int2ObjectHashMap<Print> earlierPrints = new Int2ObjectHashMap<>();
    private final UnsafeBuffer row = new UnsafeBuffer(0, 0);
    private long lastAuctionRecord;

    TradeLog(Replay replay, Feed feed) {
        this.feed = feed;
        this.replay = replay;
        tape = replay.engine().tape();
        replay.on(new SessionOpenedDecoder(), opened -> startDay());
        replay.on(new AuctionHeldDecoder(), held -> lastAuctionRecord = replay.record());
        replay.on(
                new MatchedDecoder(),
                match -> matched(
                        match.buy().series(), match.price(), match.lots(), match.aggressor(), match.qualified()));
        replay.on(new ImpliedMatchedDecoder(), match -> {
            boolean buyerCame = (match.order().side() == Side.BUY) == (match.incoming() == YesNo.YES);
            matched(match.order().series(), match.price(), match.lots(), buyerCame ? Side.BUY : Side.SELL, YesNo.YES);
        });
        replay.on(new TradedDecoder(), trade -> {
            if (trade.negotiated() == YesNo.YES) {
                add(trade.trade(), trade.series(), trade.price(), trade.lots(), Origin.NEGOTIATED);
                publish(trade.series(), Action.NEW, trade.trade(), trade.price(), trade.lots(), Cause.NEGOTIATED);
            } else if (trade.combination() != TradedDecoder.combinationNullValue()) {
                count(trade.series(), trade.price(), trade.lots(), 1);
                publish(trade.series(), Action.NEW, trade.trade(), trade.price(), trade.lots(), Cause.LEG);
            }
        });
        replay.before(new TradeBustedDecoder(), this::busted);
    }

    public Totals totals(Series series) {
        return totals(series.number());
    }

    /** The latest match since the read model started, even if it was on an earlier day. */
    public @Nullable Print last(Series series) {
        Print today = lastToday(series);
        return today == null ? earlierPrints.get(series.number()) : today;
    }

    /** A negotiated trade is never the last price. */
    public @Nullable Print lastToday(Series series) {
        return of(series)
                .filter(print -> print.origin != Origin.NEGOTIATED)
                .findFirst()
                .orElse(null);
    }

    /** Newest first, negotiated trades included. */
    public Stream<Print> of(Series series) {
        return standing(series.number()).mapToObj(number -> {
            rows.wrap(number, row);
            return new Print(
                    row.getLong(NUMBER),
                    row.getLong(TIME),
                    row.getLong(PRICE),
                    row.getInt(LOTS),
                    row.getByte(QUALIFIED) == 1,
                    Side.get((short) Byte.toUnsignedInt(row.getByte(AGGRESSOR))),
                    origin());
        });
    }

    private LongStream standing(int series) {
        return rows.newestFirst(series).filter(number -> rows.wrap(number, row).getInt(LOTS) > 0);
    }

    private void startDay() {
        Int2ObjectHashMap<Print> kept = new Int2ObjectHashMap<>();
        for (Series series : replay.market().liveSeries()) {
            Print last = last(series);
            if (last != null) {
                kept.put(series.number(), last);
            }
        }
        earlierPrints = kept;
        rows.clear();
        totals.clear();
        for (Series series : replay.market().liveSeries()) {
            totals(series).previousCloseMicros =
                    replay.engine().prices().of(series).close();
        }
    }

    private void matched(int series, long priceMicros, int lots, Side aggressor, YesNo qualified) {
        Origin origin = aggressor == Side.NULL_VAL ? Origin.AUCTION : Origin.CONTINUOUS;
        add(tape.next(), series, priceMicros, lots, origin);
        row.putByte(QUALIFIED, (byte) (qualified == YesNo.YES ? 1 : 0));
        row.putByte(AGGRESSOR, (byte) aggressor.value());
        publish(series, Action.NEW, tape.next(), priceMicros, lots, cause(origin, aggressor));
    }

    private static Cause cause(Origin origin, Side aggressor) {
        return switch (origin) {
            case CONTINUOUS -> aggressor == Side.BUY ? Cause.BUYER : Cause.SELLER;
            case AUCTION -> Cause.AUCTION;
            case NEGOTIATED -> Cause.NEGOTIATED;
        };
    }

    private void publish(int series, Action action, long number, long priceMicros, long lots, @Nullable Cause cause) {
        if (feed.follows(series)) {
            FeedEntry.Trade trade = new FeedEntry.Trade(number, replay.timeNanos(), cause);
            feed.traded(series, new FeedEntry(FeedEntry.Type.TRADE, action, priceMicros, lots, trade));
        }
    }

    private void add(long number, int series, long priceMicros, int lots, Origin origin) {
        rows.add(series, row);
        row.putLong(NUMBER, number);
        row.putLong(TIME, replay.timeNanos());
        row.putLong(PRICE, priceMicros);
        row.putLong(AUCTION, origin == Origin.AUCTION ? lastAuctionRecord : 0);
        row.putInt(SERIES, series);
        row.putInt(LOTS, lots);
        row.putByte(QUALIFIED, (byte) 0);
        row.putByte(AGGRESSOR, (byte) Side.NULL_VAL.value());
        row.putByte(ORIGIN, (byte) ORIGINS.indexOf(origin));
        notePrices(count(series, priceMicros, lots, 1));
    }

    /** Of the row in view. */
    private void notePrices(Totals day) {
        if (origin() != Origin.NEGOTIATED) {
            day.note(row.getLong(PRICE));
        }
        if (row.getLong(AUCTION) != 0) {
            day.auctionLots = (row.getLong(AUCTION) == day.auctionRecord ? day.auctionLots : 0) + row.getInt(LOTS);
            day.auctionRecord = row.getLong(AUCTION);
            day.auctionMicros = row.getLong(PRICE);
        }
    }

    /** The tape still has the trade as it was. */
    private void busted(TradeBustedDecoder bust) {
        TradeKind kind = tape.kind(bust.trade());
        if (kind == TradeKind.FORCED) {
            return; // It was never published.
        }
        boolean isUndone = bust.newPrice() == Micros.NONE;
        count(bust.series(), bust.price(), bust.lots(), -1);
        if (!isUndone) {
            count(bust.series(), bust.newPrice(), bust.lots(), 1);
        }
        Action action = isUndone ? Action.DELETE : Action.CHANGE;
        publish(bust.series(), action, bust.trade(), isUndone ? bust.price() : bust.newPrice(), bust.lots(), null);
        // A combination's row has the number of its first leg, which after an implied fill has a row too.
        for (long at = firstRowOf(bust.trade()); at < rows.end() && numberAt(at) == bust.trade(); at++) {
            int series = row.getInt(SERIES);
            if (series != bust.series()) {
                count(series, row.getLong(PRICE), row.getInt(LOTS), -1);
                publish(series, Action.DELETE, bust.trade(), row.getLong(PRICE), row.getInt(LOTS), null);
            }
            row.putLong(PRICE, bust.newPrice());
            row.putInt(LOTS, isUndone ? 0 : (int) bust.lots());
            row.putLong(AUCTION, 0);
            if (series != bust.series()) {
                restatePrices(series, bust);
            }
        }
        restatePrices(bust.series(), bust);
    }

    private void restatePrices(int series, TradeBustedDecoder bust) {
        Totals day = totals(series);
        day.openMicros = Micros.NONE;
        day.highMicros = Micros.NONE;
        day.lowMicros = Micros.NONE;
        day.auctionMicros = Micros.NONE;
        day.auctionLots = 0;
        // On a day of more trades than the rows hold, the tape has the older ones.
        long oldestHeld = rows.first() == rows.end()
                ? tape.next()
                : rows.wrap(rows.first(), row).getLong(NUMBER);
        for (long trade = tape.firstToday(); trade < oldestHeld; trade++) {
            long price = trade == bust.trade() ? bust.newPrice() : tape.priceMicros(trade);
            if (price != Micros.NONE
                    && tape.kind(trade).isOutright()
                    && tape.series(trade).number() == series) {
                day.note(price);
            }
        }
        long[] newestFirst = standing(series).toArray();
        for (int i = newestFirst.length - 1; i >= 0; i--) {
            rows.wrap(newestFirst[i], row);
            notePrices(day);
        }
    }

    /** The first row whose trade has at least that number. */
    private long firstRowOf(long trade) {
        long low = rows.first();
        long high = rows.end();
        while (low < high) {
            long middle = (low + high) >>> 1;
            if (numberAt(middle) < trade) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** Brings the row into view. */
    private long numberAt(long at) {
        return rows.wrap(at, row).getLong(NUMBER);
    }

    private Origin origin() {
        return ORIGINS.get(row.getByte(ORIGIN));
    }

    /** Counts a trade, or with a negative sign takes it back. */
    private Totals count(int series, long priceMicros, long lots, int sign) {
        Totals day = totals(series);
        long amount = replay.market().series(series).family().amountMicros(Math.abs(priceMicros), lots);
        day.trades += sign;
        day.volume += sign * lots;
        day.amountMicros = sign > 0 ? Micros.plus(day.amountMicros, amount) : day.amountMicros - amount;
        return day;
    }

    private Totals totals(int series) {
        return totals.computeIfAbsent(series, absent -> new Totals());
    }
}
