package org.rueda.cli.run;

import java.io.PrintWriter;
import java.util.Locale;
import java.util.function.LongSupplier;

/** Says how far a long pass over a file has got, on a line of its own so that a log stays readable. */
final class Progress {
    private static final long INTERVAL_NANOS = 2_000_000_000L;
    private static final int ROWS_BETWEEN_LOOKS = 1024;

    private final PrintWriter err;
    private final LongSupplier clockNanos;
    private final String verb;
    private final long totalRows;
    private long rows;
    private long lastNanos;

    /** A total of 0 stands for an unknown one. */
    Progress(PrintWriter err, LongSupplier clockNanos, String verb, long totalRows) {
        this.err = err;
        this.clockNanos = clockNanos;
        this.verb = verb;
        this.totalRows = totalRows;
        lastNanos = clockNanos.getAsLong();
    }

    void advance() {
        if (++rows % ROWS_BETWEEN_LOOKS != 0 || clockNanos.getAsLong() - lastNanos < INTERVAL_NANOS) {
            return;
        }
        lastNanos = clockNanos.getAsLong();
        err.println(
                totalRows == 0
                        ? String.format(Locale.ROOT, "%s %,d rows", verb, rows)
                        : String.format(
                                Locale.ROOT,
                                "%s %,d of %,d rows (%d%%)",
                                verb,
                                rows,
                                totalRows,
                                100 * rows / totalRows));
    }
}
