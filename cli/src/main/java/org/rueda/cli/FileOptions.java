package org.rueda.cli;

import org.jspecify.annotations.Nullable;
import org.rueda.input.Conventions;
import org.rueda.input.DateOrder;
import org.rueda.input.DecimalMark;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** A mixin for the commands that read users' tables. */
@SuppressWarnings("NullAway.Init")
final class FileOptions {
    @Spec(Spec.Target.MIXEE)
    CommandSpec command;

    @Option(
            names = "--decimal-mark",
            paramLabel = "MARK",
            description = "point or comma: how to read 1.234 in a file where no other number shows it.")
    @Nullable
    DecimalMark decimalMark;

    @Option(
            names = "--date-order",
            paramLabel = "ORDER",
            description = "dmy or mdy: how to read 2/3/2026 in a file where no other date shows it.")
    @Nullable
    DateOrder dateOrder;

    Conventions conventions() {
        return new Conventions(
                decimalMark, dateOrder, note -> command.commandLine().getErr().println("rueda: note: " + note));
    }
}
