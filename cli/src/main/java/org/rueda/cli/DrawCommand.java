package org.rueda.cli;

import org.jspecify.annotations.Nullable;
import org.rueda.replay.DrawListing;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "draw",
        description = "Shows draws pick by pick; by default, those of the latest day that had any.",
        footer = "  rueda draw GFGC100FE --journal journal --date 2026-02-03")
@SuppressWarnings("NullAway.Init")
final class DrawCommand implements Runnable {
    @Spec
    CommandSpec spec;

    @Parameters(paramLabel = "SYMBOL", arity = "0..1", description = "The series; by default, all of them.")
    @Nullable
    String symbol;

    @Option(names = "--pool", description = "The writers as they were lined up, and the seed: enough to repeat it.")
    boolean pool;

    @Mixin
    HistoryOptions history;

    @Mixin
    DaysOptions days;

    @Mixin
    FormatOption format;

    @Override
    public void run() {
        DrawListing draws = new DrawListing(history.journal, symbol, days.days(), history.moment());
        long printed = pool
                ? format.print(DrawListing.POOL_COLUMNS, draws::pools)
                : format.print(DrawListing.PICK_COLUMNS, draws::picks);
        if (printed == 0) {
            spec.commandLine().getErr().println("rueda: note: no such draw; `rueda report draws --all` lists them");
        }
    }
}
