package org.rueda.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rueda.input.InputException;
import org.rueda.replay.export.Export;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "export",
        description = "Writes a journal as typed tables, in Parquet and CSV: each kind of record, each report, and the"
                + " books' changes.",
        footer = "  rueda export --journal journal --to tables")
@SuppressWarnings("NullAway.Init")
final class ExportCommand implements Callable<Integer> {
    private static final long PROGRESS_NANOS = 2_000_000_000L;

    @Spec
    CommandSpec spec;

    @Mixin
    HistoryOptions history;

    @Option(names = "--to", required = true, paramLabel = "FOLDER", description = "It must be new, or empty.")
    Path to;

    @Option(names = "--format", paramLabel = "parquet|csv", description = "Only that one. Default: both.")
    Export.@Nullable FileFormat format;

    private long lastProgressNanos = System.nanoTime();

    @Override
    public Integer call() throws IOException {
        if (Files.exists(to) && !isEmptyFolder(to)) {
            throw new InputException(to, "it is there already, and is not an empty folder; nothing is overwritten");
        }
        Set<Export.FileFormat> formats = format == null ? EnumSet.allOf(Export.FileFormat.class) : Set.of(format);
        Export.Result result = Export.write(history.journal, history.moment(), to, formats, this::showProgress);
        spec.commandLine()
                .getOut()
                .printf(
                        "wrote %d tables to %s, from %d records%ndigest %s%n",
                        result.tables(), to, result.records(), result.digest());
        return Exit.DONE;
    }

    private static boolean isEmptyFolder(Path path) throws IOException {
        try (Stream<Path> entries = Files.isDirectory(path) ? Files.list(path) : Stream.of(path)) {
            return entries.findAny().isEmpty();
        }
    }

    private void showProgress(long records) {
        if (System.nanoTime() - lastProgressNanos >= PROGRESS_NANOS) {
            lastProgressNanos = System.nanoTime();
            spec.commandLine().getErr().printf("exported %,d records%n", records);
        }
    }
}
