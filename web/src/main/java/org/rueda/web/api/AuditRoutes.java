package org.rueda.web.api;

import static java.util.Objects.requireNonNullElse;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.clearing.position.Position;
import org.rueda.engine.core.Engine;
import org.rueda.engine.market.Series;
import org.rueda.journal.record.AssignedDecoder;
import org.rueda.journal.record.DrawHeldDecoder;
import org.rueda.journal.schema.Canonical;
import org.rueda.journal.schema.FieldException;
import org.rueda.journal.schema.FieldType;
import org.rueda.journal.schema.RecordText;
import org.rueda.replay.BookListing;
import org.rueda.replay.Days;
import org.rueda.replay.DrawListing;
import org.rueda.replay.Moment;
import org.rueda.replay.OrderTrace;
import org.rueda.replay.Replay;
import org.rueda.replay.Rows;
import org.rueda.venue.readmodel.ReadModel;
import org.rueda.web.backend.HistoryQueries;
import org.rueda.web.route.HttpError;
import org.rueda.web.route.Reply;
import org.rueda.web.route.Request;
import org.rueda.web.route.Route;
import org.rueda.web.route.RowStream;

/** The journal laid open, counterparties and all, and so for operators and auditors only. */
final class AuditRoutes {
    private static final int MAX_ROWS = 500;

    /**
     * @param record the last of the transaction that was asked for
     * @param command the one that began it, with its fields
     */
    record Past(
            long record,
            String time,
            long commandRecord,
            String command,
            List<String> symbols,
            List<Map<String, Object>> book,
            List<Map<String, Object>> positions,
            boolean truncated) {}

    /** @param damage null unless a reading of the journal has failed */
    record Soundness(long records, @Nullable String damage) {}

    private final ReadModel readModel;
    private final HistoryQueries history;

    AuditRoutes(ReadModel readModel, HistoryQueries history) {
        this.readModel = readModel;
        this.history = history;
    }

    List<Route> routes() {
        return List.of(
                Route.get(
                                "/api/audit/state",
                                Route.STAFF,
                                "A book and the positions at a point of the journal, up to " + MAX_ROWS + " rows each")
                        .takes("symbol", FieldType.NAME, "The series whose book and positions are wanted; default all")
                        .with(List.of(Span.RECORD))
                        .takes("time", FieldType.NAME, "As it stood at this time, such as 2026-02-02 11:30:00")
                        .answers(Past.class, this::past),
                Route.get("/api/audit/journal", Route.STAFF, "The records that have been read, and any damage found")
                        .answers(Soundness.class, request -> new Soundness(readModel.records(), readModel.damage())),
                Route.get("/api/audit/trace", Route.STAFF, "An order's life, with the reason for each step")
                        .needs("order", FieldType.NAME, "Its id, or # and its number")
                        .with(Span.FIELDS)
                        .replies(RowStream.Table.class, this::trace),
                Route.get("/api/audit/pools", Route.STAFF, "The writers as each draw lined them up, and its seed")
                        .takes("symbol", FieldType.NAME, "Default: every series")
                        .with(Span.FIELDS)
                        .replies(
                                RowStream.Table.class,
                                request -> draws(request, DrawListing.POOL_COLUMNS, DrawListing::pools)),
                Route.get("/api/audit/assigned", Route.STAFF, "The writers that the journal says each draw fell on")
                        .takes("symbol", FieldType.NAME, "Default: every series")
                        .with(Span.FIELDS)
                        .replies(RowStream.Table.class, this::assigned));
    }

    private Past past(Request request) {
        String time = request.optional("time");
        return history.read(request.login(), Span.of(request).record(), (journal, asOf) -> {
            Moment moment = time == null ? asOf : recordAt(journal, asOf, Canonical.parseTime("time", time));
            return past(journal, moment, request.optional("symbol"));
        });
    }

    private static Moment recordAt(Path journal, Moment asOf, long timeNanos) {
        try (Replay replay = Replay.open(journal, asOf.at(asOf.record(), timeNanos), any -> true)) {
            replay.run();
            if (replay.record() == 0) {
                throw HttpError.notFound("The journal starts later than that");
            }
            return asOf.at(replay.record(), Long.MAX_VALUE);
        }
    }

    private Reply trace(Request request) {
        Span span = Span.of(request);
        String order = request.text("order");
        return span.table(history, OrderTrace.COLUMNS, (journal, asOf, rows) -> {
            if (!OrderTrace.write(journal, order, requireNonNullElse(span.days(), Days.ALL), asOf, rows)) {
                throw HttpError.notFound("The journal has no order " + FieldException.quote(order));
            }
        });
    }

    private Reply draws(Request request, List<String> columns, BiConsumer<DrawListing, Rows> part) {
        Span span = Span.of(request);
        return span.table(
                history,
                columns,
                (journal, asOf, rows) ->
                        part.accept(new DrawListing(journal, request.optional("symbol"), span.days(), asOf), rows));
    }

    /** By seed, which tells a day's two draws apart, and leaves out the exercises that were forced. */
    private Reply assigned(Request request) {
        Span span = Span.of(request);
        String symbol = request.optional("symbol");
        Days days = requireNonNullElse(span.days(), Days.ALL);
        return span.table(history, List.of("seed", "account", "lots", "covered"), (journal, asOf, rows) -> {
            try (Replay replay = days.replay(journal, asOf, false)) {
                Map<Long, String> seedByCommand = new HashMap<>();
                replay.on(new DrawHeldDecoder(), draw -> {
                    seedByCommand.clear();
                    draw.skipCommitment();
                    draw.skipSecret();
                    if (days.contains(replay.date())
                            && (symbol == null || symbol.equals(replay.symbol(draw.series())))) {
                        seedByCommand.put(replay.commandNumber(), draw.seed());
                    }
                });
                replay.on(new AssignedDecoder(), drawn -> {
                    String seed = seedByCommand.get(replay.commandNumber());
                    if (seed != null) {
                        rows.add(seed, replay.account(drawn.account()), drawn.lots(), drawn.covered());
                    }
                });
                replay.run();
            }
        });
    }

    private static Past past(Path journal, Moment asOf, @Nullable String symbol) {
        // A snapshot at the very moment would leave no command to show.
        try (Replay replay = Replay.open(journal, asOf, snapshot -> snapshot.records() < asOf.record())) {
            replay.run();
            Engine engine = replay.engine();
            Collected book = new Collected(BookListing.ORDER_COLUMNS);
            Collected positions = new Collected(List.of("account", "symbol", "lots", "covered"));
            List<Series> live = engine.market().liveSeries();
            Predicate<Series> wanted = series -> symbol == null || symbol.equals(series.symbol());
            live.stream().filter(wanted).forEach(series -> BookListing.orders(engine, series, book));
            for (Position each : engine.positions().all()) {
                if (each.lots() != 0 && wanted.test(each.series())) {
                    positions.add(each.account().name(), each.series().symbol(), each.lots(), each.covered());
                }
            }
            return new Past(
                    replay.record(),
                    Canonical.time(replay.timeNanos()),
                    replay.commandNumber(),
                    describe(replay.command()),
                    live.stream().map(Series::symbol).toList(),
                    book.rows,
                    positions.rows,
                    book.isCut || positions.isCut);
        }
    }

    private static String describe(RecordText command) {
        Set<String> plumbing = Set.of("time", "login", "reference", "payload");
        return new RecordText(
                        command.name(),
                        command.values().stream()
                                .filter(value -> !plumbing.contains(value.name()))
                                .toList())
                .toString();
    }

    private static final class Collected implements Rows {
        final List<Map<String, Object>> rows = new ArrayList<>();
        boolean isCut;

        private final List<String> columns;

        Collected(List<String> columns) {
            this.columns = columns;
        }

        @Override
        public void add(@Nullable Object... cells) {
            isCut = rows.size() == MAX_ROWS;
            if (!isCut) {
                Map<String, Object> row = new LinkedHashMap<>();
                IntStream.range(0, cells.length).forEach(i -> row.put(columns.get(i), cells[i]));
                rows.add(row);
            }
        }
    }
}
