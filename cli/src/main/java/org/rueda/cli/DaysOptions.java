package org.rueda.cli;

import org.jspecify.annotations.Nullable;
import org.rueda.input.InputException;
import org.rueda.replay.Days;
import picocli.CommandLine.Option;

/** A mixin for the commands that cover the latest day unless told otherwise. */
final class DaysOptions {
    @Option(names = "--date", paramLabel = "DATE", description = "That day, such as 2026-02-02; by default the latest.")
    @Nullable
    String date;

    @Option(names = "--all", description = "Every day.")
    boolean all;

    /** Null for the latest. */
    @Nullable
    Days days() {
        if (date == null) {
            return all ? Days.ALL : null;
        }
        if (all) {
            throw new InputException("give --date or --all, not both");
        }
        return HistoryOptions.day(date);
    }
}
