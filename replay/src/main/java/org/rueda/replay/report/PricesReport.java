package org.rueda.replay.report;

import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.rueda.engine.market.Series;
import org.rueda.engine.market.Timetable;
import org.rueda.journal.record.ClosePricedDecoder;
import org.rueda.journal.record.CloseSource;
import org.rueda.journal.record.DayEndedDecoder;
import org.rueda.journal.record.FinalPriceAwaitedDecoder;
import org.rueda.journal.record.SpotSource;
import org.rueda.journal.record.Step;
import org.rueda.replay.Replay;
import org.rueda.replay.Rows;

final class PricesReport implements Report {
    private record Close(long official, long micros, CloseSource source, Set<String> flags) {}

    @Override
    public String name() {
        return "prices";
    }

    @Override
    public String description() {
        return "each series' official price and close; in a day under way, the official price so far";
    }

    @Override
    public List<String> columns() {
        return List.of("date", "symbol", "official", "close", "source", "flags");
    }

    @Override
    public void listen(Replay replay, DatedRows rows) {
        // What waits for a final price is known only after the closes, so a day's rows are held until it ends.
        Map<Integer, Close> closes = new LinkedHashMap<>();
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
            closes.forEach((series, close) -> rows.add(
                    ended.date(),
                    replay.symbol(series),
                    Rows.price(close.official),
                    Rows.price(close.micros),
                    Rows.word(close.source),
                    close.flags.isEmpty() ? null : String.join("|", close.flags)));
            closes.clear();
        });
        replay.atEnd(() -> {
            Timetable timetable = replay.engine().timetable();
            if (!timetable.hasTaken(Step.OPEN)) {
                return;
            }
            for (Series series : replay.market().liveSeries()) {
                BigDecimal official =
                        Rows.price(replay.engine().prices().of(series).official());
                if (official != null) {
                    rows.add(timetable.today(), series.symbol(), official, null, null, null);
                }
            }
        });
    }

    private static Set<String> flags(ClosePricedDecoder close) {
        Set<String> flags = new LinkedHashSet<>();
        if (close.source() == CloseSource.THEORETICAL) {
            flags.add("theoretical");
        }
        if (close.source() == CloseSource.CARRIED) {
            flags.add("stale");
        }
        if (close.spot() != SpotSource.TODAY) {
            flags.add(close.spot() == SpotSource.STALE ? "stale_spot" : "no_spot");
        }
        return flags;
    }
}
