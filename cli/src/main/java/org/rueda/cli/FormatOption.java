package org.rueda.cli;

import java.util.List;
import org.rueda.cli.output.Format;
import org.rueda.cli.output.RowWriter;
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

    RowWriter open(List<String> columns) {
        return RowWriter.open(format, command.commandLine().getOut(), columns);
    }
}
