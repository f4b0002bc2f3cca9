package org.rueda.replay.report;

import java.math.BigDecimal;
import java.util.List;
import org.rueda.engine.market.Series;
import org.rueda.engine.market.Timetable;
import org.rueda.journal.record.ClosePricedDecoder;
import org.rueda.journal.record.Step;
import org.rueda.replay.Replay;
import org.rueda.replay.Rows;

final class PricesReport implements Report {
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
        return List.of("date", "symbol", "official", "close", "source");
    }

    @Override
    public void listen(Replay replay, DatedRows rows) {
        replay.on(
                new ClosePricedDecoder(),
                close -> rows.add(
                        close.date(),
                        replay.symbol(close.series()),
                        Rows.price(close.official()),
                        Rows.price(close.close()),
                        Rows.word(close.source())));
        replay.atEnd(() -> {
            Timetable timetable = replay.engine().timetable();
            if (!timetable.hasTaken(Step.OPEN)) {
                return;
            }
            for (Series series : replay.market().liveSeries()) {
                BigDecimal official =
                        Rows.price(replay.engine().prices().of(series).official());
                if (official != null) {
                    rows.add(timetable.today(), series.symbol(), official, null, null);
                }
            }
        });
    }
}
