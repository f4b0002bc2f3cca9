package org.rueda.cli;

import java.util.List;
import java.util.function.Consumer;
import org.rueda.cli.output.Format;
import org.rueda.cli.output.RowWriter;
import org.rueda.replay.Rows;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** A mixin for the commands that print rows. */
@SuppressWarnings("NullAway.Init")
final class FormatOption {
    @Spec(Spec.Target.MIXEE)
    CommandSpec command;

    @Option(names = "--format", paramLabel = "FORMAT", description = "table (the default), csv or json.")
    Format format = Format.TABLE;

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
        return RowWriter.open(format, command.commandLine().getOut(), columns);
    }
}
