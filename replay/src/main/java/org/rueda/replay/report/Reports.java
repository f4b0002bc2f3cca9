package org.rueda.replay.report;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.log.Refusal;
import org.rueda.journal.record.Reason;
import org.rueda.journal.schema.FieldException;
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
            new DaysReport(),
            new CashReport(),
            new DeliveriesReport(),
            new ObligationsReport(),
            new CollateralReport(),
            new CallsReport(),
            new OpenInterestReport(),
            new QuotaReport(),
            new StatementReport(),
            new WarningsReport());

    private Reports() {}

    public static @Nullable Report named(String name) {
        return ALL.stream()
                .filter(report -> report.name().equals(name))
                .findAny()
                .orElse(null);
    }

    /** Writes a report as it stood at a moment, for some days or, given null, for the latest. */
    public static void write(Report report, Path journal, @Nullable Days asked, Moment asOf, Rows rows) {
        write(report, journal, asked, null, asOf, rows);
    }

    /** The same, for one account if it is given. Throws a {@link Refusal} if the report or the market has none such. */
    public static void write(
            Report report, Path journal, @Nullable Days asked, @Nullable String account, Moment asOf, Rows rows) {
        int accountColumn = report.columns().indexOf("account");
        Refusal.expect(account == null || accountColumn >= 0, "the report " + report.name() + " has no account column");
        LatestDays latest = LatestDays.of(journal, asOf);
        int latestDay = report.timing() == Report.Timing.AT_DAY_END ? latest.ended() : latest.opened();
        Days days = asked == null ? Days.from(latestDay) : asked;
        try (Replay replay = days.replay(journal, latest.moment(), report.timing() == Report.Timing.FROM_THE_EVE)) {
            report.listen(replay, new DatedRows(days, account, accountColumn, rows));
            replay.run();
            if (account != null && replay.market().account(account) == null) {
                throw new Refusal(
                        Reason.INVALID,
                        "there is no account " + FieldException.quote(account)
                                + " by then; spell it as accounts.csv does");
            }
        }
    }
}
