package org.rueda.replay.report;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rueda.replay.Days;
import org.rueda.replay.LatestDays;
import org.rueda.replay.Moment;
import org.rueda.replay.Replay;
import org.rueda.replay.Rows;

/** Every report, and the way to run one. */
public final class Reports {
    public static final List<Report> ALL = List.of(
            new TradesReport(),
            new RefusalsReport(),
            new PricesReport(),
            new PositionsReport(),
            new MarginReport(),
            new AssignmentsReport(),
            new DrawsReport(),
            new DaysReport());

    private Reports() {}

    public static @Nullable Report named(String name) {
        return ALL.stream()
                .filter(report -> report.name().equals(name))
                .findAny()
                .orElse(null);
    }

    /** Writes a report as it stood at a moment, for some days or, given null, for the latest. */
    public static void write(Report report, Path journal, @Nullable Days asked, Moment asOf, Rows rows) {
        LatestDays latest = LatestDays.of(journal, asOf);
        int latestDay = report.timing() == Report.Timing.AT_DAY_END ? latest.ended() : latest.opened();
        Days days = asked == null ? Days.from(latestDay) : asked;
        try (Replay replay = days.replay(journal, latest.moment(), report.timing() == Report.Timing.FROM_THE_EVE)) {
            report.listen(replay, new DatedRows(days, rows));
            replay.run();
        }
    }
}
