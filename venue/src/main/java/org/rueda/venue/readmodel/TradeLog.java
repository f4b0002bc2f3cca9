package org.rueda.venue.readmodel;

import java.util.stream.Stream;
import org.agrona.collections.Int2ObjectHashMap;
import org.agrona.concurrent.UnsafeBuffer;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.market.Series;
import org.rueda.engine.money.Micros;
import org.rueda.journal.record.MatchedDecoder;
import org.rueda.journal.record.SessionOpenedDecoder;
import org.rueda.journal.record.Side;
import org.rueda.journal.record.TradedDecoder;
import org.rueda.journal.record.YesNo;
import org.rueda.replay.Replay;
import org.rueda.venue.memory.LinkedRows;

/** What the market sees of the day's trades, series by series. It holds no account. */
public final class TradeLog {
    private static final int LIMIT = 1_000_000;
    private static final int TIME = 0;
    private static final int PRICE = 8;
    private static final int LOTS = 16;
    private static final int QUALIFIED = 20;
    private static final int AGGRESSOR = 21;

    /** A trade, which is qualified if it moved the official price. */
    public record Print(long timeNanos, long priceMicros, int lots, boolean isQualified, Side aggressor) {}

    /** One series' day. A price that it doesn't have yet is {@link Micros#NONE}. */
    public static final class Totals {
        public long openMicros = Micros.NONE;
        public long highMicros = Micros.NONE;
        public long lowMicros = Micros.NONE;
        public long trades;

        /** Lots, those traded as a combination's leg included. */
        public long volume;

        public long amountMicros;

        /** The close that stood when the day opened. */
        public long previousCloseMicros = Micros.NONE;

        private Totals() {}
    }

    private final Replay replay;
    private final LinkedRows rows = new LinkedRows(AGGRESSOR + 1, LIMIT);
    private final Int2ObjectHashMap<Totals> totals = new Int2ObjectHashMap<>();
    private Int2ObjectHashMap<Print> earlierPrints = new Int2ObjectHashMap<>();
    private final UnsafeBuffer row = new UnsafeBuffer(0, 0);

    TradeLog(Replay replay) {
        this.replay = replay;
        replay.on(new SessionOpenedDecoder(), opened -> startDay());
        replay.on(new MatchedDecoder(), this::matched);
        replay.on(new TradedDecoder(), trade -> {
            if (trade.combination() != TradedDecoder.combinationNullValue()) {
                count(trade.series(), trade.price(), trade.lots());
            }
        });
    }

    public Totals totals(Series series) {
        return totals(series.number());
    }

    /** The latest match since the read model started, even if it was on an earlier day. */
    public @Nullable Print last(Series series) {
        return of(series).findFirst().orElse(earlierPrints.get(series.number()));
    }

    /** Newest first. */
    public Stream<Print> of(Series series) {
        return rows.newestFirst(series.number()).mapToObj(number -> {
            rows.wrap(number, row);
            return new Print(
                    row.getLong(TIME),
                    row.getLong(PRICE),
                    row.getInt(LOTS),
                    row.getByte(QUALIFIED) == 1,
                    Side.get(row.getByte(AGGRESSOR)));
        });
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

    private void matched(MatchedDecoder match) {
        long price = match.price();
        Totals day = count(match.buy().series(), price, match.lots());
        day.openMicros = day.openMicros == Micros.NONE ? price : day.openMicros;
        day.lowMicros = day.lowMicros == Micros.NONE ? price : Math.min(day.lowMicros, price);
        day.highMicros = Math.max(day.highMicros, price);
        rows.add(match.buy().series(), row);
        row.putLong(TIME, replay.timeNanos());
        row.putLong(PRICE, price);
        row.putInt(LOTS, match.lots());
        row.putByte(QUALIFIED, (byte) (match.qualified() == YesNo.YES ? 1 : 0));
        row.putByte(AGGRESSOR, (byte) match.aggressor().value());
    }

    private Totals count(int series, long priceMicros, int lots) {
        Totals day = totals(series);
        long amount = replay.market().series(series).family().amountMicros(Math.abs(priceMicros), lots);
        day.trades++;
        day.volume += lots;
        day.amountMicros = Micros.plus(day.amountMicros, amount);
        return day;
    }

    private Totals totals(int series) {
        return totals.computeIfAbsent(series, absent -> new Totals());
    }
}
