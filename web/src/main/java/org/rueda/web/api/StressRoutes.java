package org.rueda.web.api;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.log.Texts;
import org.rueda.journal.schema.Canonical;
import org.rueda.journal.schema.Field;
import org.rueda.journal.schema.FieldType;
import org.rueda.replay.Days;
import org.rueda.replay.Rows;
import org.rueda.replay.stress.FundCover;
import org.rueda.replay.stress.Shocks;
import org.rueda.replay.stress.Stress;
import org.rueda.replay.stress.StressRows;
import org.rueda.web.backend.HistoryQueries;
import org.rueda.web.route.Request;
import org.rueda.web.route.Route;

/** {@code rueda stress}. It shows every agent's accounts, and so is for operators and auditors only. */
final class StressRoutes {
    private static final int ROWS = 1000;
    private static final int MAX_ROWS = 100_000;

    /**
     * A stress test's result.
     *
     * @param fund how the default fund stands in the worst scenario; null if no position is open
     * @param scenarios the same for each, worst first
     */
    record Stressed(
            String date,
            @Nullable FundCover fund,
            List<FundCover> scenarios,
            List<String> notes,
            List<Map<String, @Nullable Object>> rows,
            boolean truncated) {}

    private final HistoryQueries history;

    StressRoutes(HistoryQueries history) {
        this.history = history;
    }

    List<Route> routes() {
        List<String> levels = Stream.of(StressRows.By.values()).map(Rows::word).toList();
        return List.of(Route.get("/api/stress", Route.STAFF, "What a move in prices would leave uncovered, worst first")
                .takes(
                        "move",
                        FieldType.TEXT,
                        "Such as GGAL=-25|DLR=30; default each up and down by twice its margin_pct")
                .takes("volatility", FieldType.NAME, "The percentage of itself by which every volatility rises")
                .takes("dollar_rate", FieldType.NAME, "What a dollar counts for; default the journal's")
                .with(List.of(
                        new Field("by", FieldType.ENUM, false, levels, "What a row is; default account"), Span.RECORD))
                .takes("scenario", FieldType.TEXT, "Only that scenario, as the rows name it")
                .takes("agent", FieldType.NAME, "Only that agent's rows")
                .takes("account", FieldType.NAME, "Only that account's rows")
                .takes("date", FieldType.DATE, "As that day ended; default as it stands")
                .takes("limit", FieldType.COUNT, "Default " + ROWS + ", at most " + MAX_ROWS)
                .answers(Stressed.class, this::stress));
    }

    private Stressed stress(Request request) {
        String moves = request.optional("move");
        String date = request.optional("date");
        Days day = date == null ? null : Days.only(Canonical.parseDate("date", date));
        Shocks shocks = Shocks.parse(
                moves == null ? List.of() : Texts.items(moves),
                request.optional("volatility"),
                request.optional("dollar_rate"));
        StressRows wanted = new StressRows(
                Span.choice(request, "by", List.of(StressRows.By.values())),
                request.optional("scenario"),
                request.optional("agent"),
                request.optional("account"),
                request.count("limit", ROWS, MAX_ROWS));
        Stress stress = history.read(
                request.login(),
                request.count("record", Long.MAX_VALUE, Long.MAX_VALUE),
                (journal, asOf) -> Stress.of(journal, asOf, day, shocks, wanted));
        List<Map<String, @Nullable Object>> rows = new ArrayList<>();
        List<String> columns = wanted.columns();
        stress.write(cells -> {
            Map<String, @Nullable Object> row = new LinkedHashMap<>();
            for (int i = 0; i < cells.length; i++) {
                row.put(columns.get(i), cells[i]);
            }
            rows.add(row);
        });
        return new Stressed(
                Canonical.date(stress.day()),
                stress.covers().isEmpty() ? null : stress.covers().get(0),
                stress.covers(),
                stress.notes(),
                rows,
                stress.isTruncated());
    }
}
