package org.rueda.replay.report;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.market.Series;
import org.rueda.engine.market.Timetable;
import org.rueda.engine.money.Micros;
import org.rueda.journal.record.ClosePricedDecoder;
import org.rueda.journal.record.CloseSource;
import org.rueda.journal.record.DayEndedDecoder;
import org.rueda.journal.record.FinalPriceAwaitedDecoder;
import org.rueda.journal.record.ImpliedMatchedDecoder;
import org.rueda.journal.record.MatchedDecoder;
import org.rueda.journal.record.SpotSource;
import org.rueda.journal.record.Step;
import org.rueda.journal.record.TradedDecoder;
import org.rueda.journal.record.YesNo;
import org.rueda.replay.Replay;
import org.rueda.replay.Rows;

final class PricesReport implements Report {
    private record Close(
            long official, long micros, @Nullable CloseSource source, Set<String> flags) {}

    private interface Fills {
        void add(int series, long priceMicros, int lots);
    }

    /** One series' trading in a day. */
    private static final class Range {
        long open = Micros.NONE;
        long high = Micros.NONE;
        long low = Micros.NONE;
        long volume;

        void trade(long priceMicros, long lots) {
            boolean isFirst = open == Micros.NONE;
            open = isFirst ? priceMicros : open;
            high = isFirst ? priceMicros : Math.max(high, priceMicros);
            low = isFirst ? priceMicros : Math.min(low, priceMicros);
            volume += lots;
        }
    }

    @Override
    public String name() {
        return "prices";
    }

    @Override
    public String description() {
        return "each series' official price, close, range, volume and open interest";
    }

    @Override
    public List<String> columns() {
        return List.of(
                "date",
                "symbol",
                "official",
                "close",
                "source",
                "flags",
                "open",
                "high",
                "low",
                "volume",
                "open_interest");
    }

    @Override
    public void listen(Replay replay, DatedRows rows) {
        // What waits for a final price is known only after the closes, so a day's rows are held until it ends.
        Map<Integer, Close> closes = new HashMap<>();
        Map<Integer, Range> ranges = ranges(replay, rows);
        replay.on(
                new ClosePricedDecoder(),
                close -> closes.put(
                        close.series(), new Close(close.official(), close.close(), close.source(), flags(close))));
        replay.on(new FinalPriceAwaitedDecoder(), awaited -> {
            Close close = closes.get(awaited.series());
            if (close != null) {
                close.flags.add("awaiting_final_price");
            }
        });
        replay.on(new DayEndedDecoder(), ended -> {
            closes.keySet().stream()
                    .map(replay.market()::series)
                    .sorted(Comparator.comparing(Series::isOption).thenComparingInt(Series::number))
                    .forEach(series -> add(
                            replay, rows, ended.date(), series, requireNonNull(closes.get(series.number())), ranges));
            closes.clear();
            ranges.clear();
        });
        replay.atEnd(() -> {
            Timetable timetable = replay.engine().timetable();
            if (!timetable.hasTaken(Step.OPEN)) {
                return;
            }
            for (Series series : replay.market().liveSeries()) {
                long official = replay.engine().prices().of(series).official();
                if (official != Micros.NONE) {
                    add(
                            replay,
                            rows,
                            timetable.today(),
                            series,
                            new Close(official, Micros.NONE, null, Set.of()),
                            ranges);
                }
            }
        });
    }

    /** Of the trades that stand. A leg or a negotiated trade adds to the volume alone, and a forced one to nothing. */
    private static Map<Integer, Range> ranges(Replay replay, DatedRows rows) {
        Map<Integer, Range> ranges = new HashMap<>();
        BustsAhead busts = new BustsAhead(replay);
        Fills fills = (series, priceMicros, lots) -> {
            // Its trade is the next, or its first leg, which stands or goes with the others.
            long trade = replay.engine().tape().next();
            long price = rows.wants(replay.date()) ? busts.standingPrice(trade, priceMicros) : Micros.NONE;
            if (price != Micros.NONE) {
                ranges.computeIfAbsent(series, first -> new Range()).trade(price, lots);
            }
        };
        replay.on(new MatchedDecoder(), match -> fills.add(match.buy().series(), match.price(), match.lots()));
        replay.on(new ImpliedMatchedDecoder(), match -> fills.add(match.order().series(), match.price(), match.lots()));
        replay.on(new TradedDecoder(), trade -> {
            if ((trade.combination() != TradedDecoder.combinationNullValue() || trade.negotiated() == YesNo.YES)
                    && rows.wants(replay.date())
                    && busts.standingPrice(trade.trade(), trade.price()) != Micros.NONE) {
                ranges.computeIfAbsent(trade.series(), first -> new Range()).volume += trade.lots();
            }
        });
        return ranges;
    }

    private static void add(
            Replay replay, DatedRows rows, int day, Series series, Close close, Map<Integer, Range> ranges) {
        Range range = ranges.getOrDefault(series.number(), new Range());
        rows.addPublic(
                day,
                series.symbol(),
                Rows.price(close.official),
                Rows.price(close.micros),
                close.source == null ? null : Rows.word(close.source),
                close.flags.isEmpty() ? null : String.join("|", close.flags),
                Rows.price(range.open),
                Rows.price(range.high),
                Rows.price(range.low),
                range.volume,
                replay.engine().positions().openInterest(series));
    }

    private static Set<String> flags(ClosePricedDecoder close) {
        Set<String> flags = new LinkedHashSet<>();
        if (close.source() == CloseSource.THEORETICAL) {
            flags.add("theoretical");
        }
        if (close.source() == CloseSource.CARRIED) {
            flags.add("stale");
        }
        if (close.outlier() != Micros.NONE) {
            flags.add("outlier");
        }
        if (close.spot() != SpotSource.TODAY) {
            flags.add(close.spot() == SpotSource.STALE ? "stale_spot" : "no_spot");
        }
        return flags;
    }
}
