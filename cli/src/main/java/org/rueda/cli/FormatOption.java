package org.rueda.cli;

import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.rueda.input.InputException;
import org.rueda.replay.Rows;
import org.rueda.replay.output.Format;
import org.rueda.replay.output.Output;
import org.rueda.replay.output.Region;
import org.rueda.replay.output.RowWriter;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** A mixin for the commands that print rows. */
@SuppressWarnings("NullAway.Init")
final class FormatOption {
    @Spec(Spec.Target.MIXEE)
    CommandSpec command;

    Format format = Format.TABLE;

    private boolean formatGiven;
    private @Nullable Path file;

    @Option(
            names = "--locale",
            paramLabel = "LOCALE",
            description = "es-AR for 1.234,56 and 10/06/2026, and semicolons in CSV; or plain (the default).")
    Region region = Region.PLAIN;

    @Option(names = "--format", paramLabel = "FORMAT", description = "table (the default), csv, json or xlsx.")
    void format(@Nullable Format given) {
        if (given != null) {
            format = given;
            formatGiven = true;
        }
    }

    @Option(
            names = "--output",
            paramLabel = "FILE",
            description = "Writes the rows there, by default in the format that the name ends in.")
    void output(@Nullable Path given) {
        file = given;
        for (Format named : Format.values()) {
            if (!formatGiven && String.valueOf(given).toUpperCase(Locale.ROOT).endsWith("." + named)) {
                format = named;
            }
        }
    }

    /** Prints the rows that {@code source} gives, and counts them. If it fails before the first, prints nothing. */
    long print(List<String> columns, Consumer<Rows> source) {
        RowWriter rows = open(columns);
        try {
            source.accept(rows::row);
        } catch (RuntimeException e) {
            if (rows.rows() > 0) {
                rows.close();
            }
            throw e;
        }
        rows.close();
        return rows.rows();
    }

    RowWriter open(List<String> columns) {
        if (file != null) {
            return openFile(file, columns);
        }
        // The launcher says whether standard output is a terminal.
        if (format == Format.XLSX && Boolean.getBoolean("rueda.terminal")) {
            throw new InputException("a workbook is not for a terminal; add --output report.xlsx");
        }
        return RowWriter.open(format, region, command.commandLine().getOut(), columns);
    }

    /** Whether the result is for a person at standard output, and may be told in sentences. */
    boolean isForReading() {
        return format == Format.TABLE && file == null;
    }

    private RowWriter openFile(Path target, List<String> columns) {
        Output out = new Output(new FileOnFirstWrite(target));
        return RowWriter.open(format, region, out, columns).afterClose(() -> {
            out.close();
            if (out.failure() != null) {
                throw new InputException(
                        "cannot write the output: " + out.failure() + "; name another --output, or make room for it");
            }
        });
    }

    /** So a command that fails before its first row leaves the file as it was. */
    private static final class FileOnFirstWrite extends OutputStream {
        private final Path file;
        private @Nullable OutputStream stream;

        FileOnFirstWrite(Path file) {
            this.file = file;
        }

        @Override
        public void write(int b) throws IOException {
            write(new byte[] {(byte) b}, 0, 1);
        }

        @Override
        public void write(byte[] bytes, int offset, int length) throws IOException {
            stream = stream == null ? new FileOutputStream(file.toFile()) : stream;
            stream.write(bytes, offset, length);
        }

        @Override
        public void close() throws IOException {
            if (stream != null) {
                stream.close();
            }
        }
    }
}
