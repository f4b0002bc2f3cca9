package org.rueda.replay.report;

import java.util.List;
import org.rueda.engine.clearing.position.Position;
import org.rueda.engine.market.Series;
import org.rueda.replay.Replay;
import org.rueda.replay.Rows;

final class OpenInterestReport implements Report {
    @Override
    public String name() {
        return "open-interest";
    }

    @Override
    public String description() {
        return "the lots open in each series at the end of the day, or so far";
    }

    @Override
    public List<String> columns() {
        return List.of("date", "symbol", "underlying", "kind", "lots", "covered", "uncovered", "holders", "writers");
    }

    @Override
    public void listen(Replay replay, DatedRows rows) {
        DayEnds.listen(replay, rows, day -> {
            for (Series series : replay.market().liveSeries()) {
                List<Position> positions = replay.engine().positions().in(series);
                long open = positions.stream().mapToLong(Position::held).sum();
                long covered = positions.stream().mapToLong(Position::covered).sum();
                if (open > 0) {
                    rows.addPublic(
                            day,
                            series.symbol(),
                            series.underlying().symbol(),
                            Rows.word(series.kind()),
                            open,
                            covered,
                            open - covered,
                            positions.stream()
                                    .filter(position -> position.lots() > 0)
                                    .count(),
                            positions.stream()
                                    .filter(position -> position.lots() < 0)
                                    .count());
                }
            }
        });
    }
}
