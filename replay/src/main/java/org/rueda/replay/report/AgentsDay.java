package org.rueda.replay.report;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.log.Refusal;
import org.rueda.journal.record.DayEndedDecoder;
import org.rueda.journal.schema.Canonical;
import org.rueda.replay.Days;
import org.rueda.replay.LatestDays;
import org.rueda.replay.Moment;
import org.rueda.replay.Replay;
import org.rueda.replay.Rows;

/**
 * A day that has ended, as the reports that each agent's back office needs. They are the same whenever they are made.
 */
public final class AgentsDay {
    public static final List<Report> REPORTS = Stream.of(
                    "trades",
                    "busts",
                    "transfers",
                    "positions",
                    "cash",
                    "variation",
                    "deliveries",
                    "assignments",
                    "margin",
                    "margin-totals",
                    "collateral",
                    "collateral-totals",
                    "calls",
                    "statement",
                    "obligations",
                    "prices")
            .map(name -> requireNonNull(Reports.named(name)))
            .toList();

    private final Path journal;
    private final Moment asOf;
    private final int day;
    private final List<String> agents = new ArrayList<>();

    /** Given null, the latest day that has ended. Throws a {@link Refusal} if the journal has no end of that day. */
    public AgentsDay(Path journal, @Nullable Days asked) {
        LatestDays latest = LatestDays.of(journal, Moment.END);
        Refusal.expect(latest.ended() != LatestDays.NONE, "no day has ended yet in the journal");
        this.journal = journal;
        asOf = latest.moment();
        day = asked == null ? latest.ended() : asked.first();
        Refusal.expect(
                day <= latest.ended(),
                Canonical.date(day) + " has not ended, and the latest day that has is " + Canonical.date(latest.ended())
                        + "; 'rueda report NAME --agent A' shows a day under way");
        try (Replay replay = Days.only(day).replay(journal, asOf, false)) {
            atDayEnd(replay, () -> replay.market().agents().forEach(agent -> agents.add(agent.name())));
            replay.run();
        }
        Refusal.expect(
                !agents.isEmpty(),
                "the journal has no trading day " + Canonical.date(day) + "; 'rueda report days --all' lists them");
    }

    /** In epoch days. */
    public int day() {
        return day;
    }

    /** Those that the market had by then, in the order admitted. */
    public List<String> agents() {
        return agents;
    }

    /** Reads the day once, and gives each agent, by name, the rows that it may see. */
    public void write(Report report, Map<String, Rows> rows) {
        try (Replay replay = Days.only(day).replay(journal, asOf, report.timing() == Report.Timing.FROM_THE_EVE)) {
            // An obligation's date is its due day, and what this day leaves to pay falls due later.
            boolean looksAhead = report instanceof ObligationsReport;
            report.listen(replay, DatedRows.byAgent(looksAhead ? Days.from(day) : Days.only(day), rows));
            if (looksAhead) {
                atDayEnd(replay, () -> {});
            }
            replay.run();
        }
    }

    private void atDayEnd(Replay replay, Runnable last) {
        replay.on(new DayEndedDecoder(), ended -> {
            if (ended.date() == day) {
                last.run();
                replay.stop();
            }
        });
    }
}
