package org.rueda.replay.report;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.log.Refusal;
import org.rueda.engine.market.Account;
import org.rueda.engine.market.settings.AlertThresholds;
import org.rueda.engine.market.settings.Settings;
import org.rueda.journal.schema.Canonical;
import org.rueda.replay.Replay;
import org.rueda.replay.Rows;
import org.rueda.replay.surveillance.Alert;
import org.rueda.replay.surveillance.Surveillance;

/** What {@link Surveillance} finds, with a row for each account involved. */
public final class AlertsReport implements Report {
    private final Map<String, String> thresholds;

    /** Takes settings that stand in for the journal's, and throws a {@link Refusal} if one is wrong. */
    public AlertsReport(Map<String, String> thresholds) {
        for (String key : thresholds.keySet()) {
            Refusal.expect(
                    key.startsWith(AlertThresholds.PREFIX),
                    key + " is no threshold: their keys start with " + AlertThresholds.PREFIX);
        }
        Settings.of(thresholds);
        this.thresholds = Map.copyOf(thresholds);
    }

    @Override
    public String name() {
        return "alerts";
    }

    @Override
    public String description() {
        return "trading that may be abuse: leads to follow, and no verdicts";
    }

    @Override
    public List<String> columns() {
        return List.of(
                "date",
                "time",
                "kind",
                "symbol",
                "account",
                "agent",
                "alert",
                "lots",
                "other_lots",
                "orders",
                "trades",
                "gain",
                "cost",
                "why",
                "trace_records",
                "trace_orders");
    }

    @Override
    public boolean isForStaff() {
        return true;
    }

    @Override
    public void listen(Replay replay, DatedRows rows) {
        Surveillance.listen(replay, thresholds, (alert, number) -> {
            for (Alert.Part part : alert.parts()) {
                Account account = replay.market().account(part.account());
                rows.addForStaff(
                        replay.date(),
                        Canonical.time(alert.timeNanos()),
                        Rows.word(alert.kind()),
                        alert.series().symbol(),
                        account.name(),
                        account.agent().name(),
                        number,
                        part.figures().lots(),
                        part.figures().otherLots(),
                        part.figures().orders(),
                        part.figures().trades(),
                        part.figures().gain(),
                        part.figures().cost(),
                        part.why(),
                        joined(part.evidence().records(), ""),
                        joined(part.evidence().orders(), "#"));
            }
        });
    }

    private static @Nullable String joined(List<Long> numbers, String prefix) {
        return numbers.isEmpty()
                ? null
                : numbers.stream().map(number -> prefix + number).collect(Collectors.joining(" "));
    }
}
