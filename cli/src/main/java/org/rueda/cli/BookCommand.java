package org.rueda.cli;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.core.Engine;
import org.rueda.engine.market.Series;
import org.rueda.input.InputException;
import org.rueda.input.Spelling;
import org.rueda.journal.schema.FieldException;
import org.rueda.replay.BookListing;
import org.rueda.replay.Replay;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "book",
        description = "Shows the order book, as it is or as it stood at any point.",
        footer = "  rueda book GFGC100FE --journal journal --at '2026-02-02 11:30:00'")
@SuppressWarnings("NullAway.Init")
final class BookCommand implements Runnable {
    @Parameters(paramLabel = "SYMBOL", arity = "0..1", description = "The series; by default, all of them.")
    @Nullable
    String symbol;

    @Option(names = "--levels", description = "The lots shown at each price, rather than each order.")
    boolean levels;

    @Option(names = "--phases", description = "Each series' phase, what its call would trade now, and its band.")
    boolean phases;

    @Spec
    CommandSpec spec;

    @Mixin
    HistoryOptions history;

    @Mixin
    FormatOption format;

    @Override
    public void run() {
        if (levels && phases) {
            throw new InputException("give either --levels or --phases");
        }
        Engine engine = Replay.stateAt(history.journal, history.moment());
        List<Series> shown = symbol == null ? engine.market().liveSeries() : List.of(find(engine, symbol));
        if (phases) {
            format.print(
                    BookListing.PHASE_COLUMNS,
                    rows -> shown.forEach(series -> BookListing.phase(engine, series, rows)));
            return;
        }
        format.print(levels ? BookListing.LEVEL_COLUMNS : BookListing.ORDER_COLUMNS, rows -> {
            for (Series series : shown) {
                if (levels) {
                    BookListing.levels(engine, series, rows);
                } else {
                    BookListing.orders(engine, series, rows);
                }
            }
        });
        if (format.isForReading()) {
            shown.stream()
                    .filter(series -> symbol != null
                            || !engine.books().of(series).orders().isEmpty())
                    .map(series -> BookListing.remark(engine, series))
                    .filter(Objects::nonNull)
                    .forEach(spec.commandLine().getOut()::println);
        }
    }

    private static Series find(Engine engine, String symbol) {
        Series series = engine.market().series(symbol);
        if (series == null) {
            String meant = Spelling.intended(
                    symbol,
                    engine.market().liveSeries().stream().map(Series::symbol).toList());
            throw new InputException("no series " + FieldException.quote(symbol) + " was listed by then"
                    + (meant == null ? "" : "; did you mean " + meant + "?"));
        }
        return series;
    }
}
