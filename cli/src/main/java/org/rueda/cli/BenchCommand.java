package org.rueda.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import org.rueda.cli.server.MachineBench;
import org.rueda.engine.pipeline.Layout;
import org.rueda.input.InputException;
import org.rueda.journal.store.Durability;
import org.rueda.replay.output.RowWriter;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code rueda bench}: what this machine and disk can do. */
@Command(
        name = "bench",
        description = "Measures this machine on a scratch market: commands a second, and FIX round trips.",
        footer = "  rueda bench --dir /var/lib/rueda")
@SuppressWarnings("NullAway.Init")
final class BenchCommand implements Callable<Integer> {
    private static final int FIGURES = 4;
    private static final int MOST_SECONDS = 600;

    @Spec
    CommandSpec spec;

    @Option(
            names = "--dir",
            paramLabel = "DIR",
            description = "A directory on the journal's disk, with 2 GB free. Default: the current one.")
    Path directory = Path.of(".");

    @Option(names = "--seconds", paramLabel = "N", description = "About how long to run. Default: ${DEFAULT-VALUE}.")
    int seconds = 40;

    @Mixin
    FormatOption output;

    @Override
    public Integer call() throws IOException {
        if (seconds < 1 || seconds > MOST_SECONDS) {
            throw new InputException("--seconds must be from 1 to " + MOST_SECONDS);
        }
        if (!Files.isDirectory(directory) || !Files.isWritable(directory)) {
            throw new InputException(directory, "is not a directory that can be written to; name another with --dir");
        }
        PrintWriter err = spec.commandLine().getErr();
        MachineBench bench =
                new MachineBench(directory, Duration.ofSeconds(seconds).dividedBy(FIGURES));
        err.printf(
                "Measuring for about %d s, on %d cores with Java %d. Keep the machine otherwise idle.%n",
                seconds,
                Runtime.getRuntime().availableProcessors(),
                Runtime.version().feature());
        long oneThread = bench.commandsASecond(Layout.INLINE);
        long twoThreads = bench.commandsASecond(Layout.SYNC_THREAD);
        MachineBench.RoundTrips synced = bench.roundTrips(Durability.SYNC);
        MachineBench.RoundTrips unsynced = bench.roundTrips(Durability.OS);
        try (RowWriter rows = output.open(List.of("measure", "figure", "unit"))) {
            rows.row("durable commands, on one thread", oneThread, "a second");
            rows.row("durable commands, with a thread for the journal", twoThreads, "a second");
            rows.row("FIX order to report, median", synced.median(), "microseconds");
            rows.row("FIX order to report, 99th percentile", synced.p99(), "microseconds");
            rows.row("FIX order to report without sync, median", unsynced.median(), "microseconds");
            rows.row("FIX order to report without sync, 99th percentile", unsynced.p99(), "microseconds");
        }
        return Exit.DONE;
    }
}
