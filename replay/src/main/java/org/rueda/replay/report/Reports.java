package org.rueda.replay.report;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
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
            new WarningsReport(),
            new VariationReport(),
            new MarginTotalsReport(),
            new CollateralTotalsReport(),
            new BustsReport(),
            new TransfersReport(),
            new OrdersReport(),
            new AccountsReport(),
            new OperatorReport(),
            new AlertsReport(Map.of()),
            new PaymentsReport(),
            new ArrearsReport(),
            new FundReport(),
            new WaterfallReport(),
            new QuotingReport(),
            new GreeksReport(),
            new CreditReport());

    private Reports() {}

    public static @Nullable Report named(String name) {
        return ALL.stream()
                .filter(report -> report.name().equals(name))
                .findAny()
                .orElse(null);
    }

    /** Writes a report as it stood at a moment. Throws a {@link Refusal} if the selection names what is not there. */
    public static void write(Report report, Path journal, Selection selection, Moment asOf, Rows rows) {
        String account = selection.account();
        Refusal.expect(
                account == null || report.columns().contains("account"),
                "the report " + report.name() + " has no account column");
        LatestDays latest = LatestDays.of(journal, asOf);
        int latestDay = report.timing() == Report.Timing.AT_DAY_END ? latest.ended() : latest.opened();
        Days days = Objects.requireNonNullElse(selection.days(), Days.from(latestDay));
        Days read = report.timing() == Report.Timing.FROM_THE_DAY_ON ? Days.from(days.first()) : days;
        try (Replay replay = read.replay(journal, latest.moment(), report.timing() == Report.Timing.FROM_THE_EVE)) {
            report.listen(replay, DatedRows.of(report, days, selection, rows));
            replay.run();
            if (account != null && replay.market().account(account) == null) {
                throw unknown("account", account);
            }
        }
    }

    /** Has a report write all its rows from a replay that starts at the first record, and that others may share. */
    public static void listen(Report report, Replay replay, Rows rows) {
        report.listen(replay, DatedRows.of(report, Days.ALL, Selection.of(Days.ALL), rows));
    }

    /** Throws a {@link Refusal} unless the market had the agent at that moment. */
    public static void requireAgent(Path journal, Moment asOf, String agent) {
        try (Replay replay = Replay.open(journal, asOf, snapshot -> true)) {
            while (replay.market().agent(agent) == null) {
                if (!replay.step()) {
                    throw unknown("agent", agent);
                }
            }
        }
    }

    static Refusal unknown(String what, String name) {
        return new Refusal(
                Reason.INVALID,
                "there is no " + what + " " + FieldException.quote(name) + " by then; spell it as accounts.csv does");
    }
}
