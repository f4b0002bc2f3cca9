package org.rueda.cli;

import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.HelpCommand;
import picocli.CommandLine.ScopeType;

/** The commands of {@link Rueda}, in the order of its help. The build makes the shell's completion from this class. */
@Command(
        name = "rueda",
        mixinStandardHelpOptions = true,
        scope = ScopeType.INHERIT,
        subcommands = {
            DemoCommand.class,
            InitCommand.class,
            RunCommand.class,
            ServeCommand.class,
            SendCommand.class,
            ClockCommand.class,
            UserCommand.class,
            ClusterCommand.class,
            SeriesCommand.class,
            SigningKeyCommand.class,
            WitnessCommand.class,
            VerifyCommand.class,
            ReportCommand.class,
            FilesCommand.class,
            BookCommand.class,
            TraceCommand.class,
            EventsCommand.class,
            ExportCommand.class,
            DrawCommand.class,
            ReplayCommand.class,
            BackupCommand.class,
            RestoreCommand.class,
            MarginCommand.class,
            StressCommand.class,
            BacktestCommand.class,
            BenchCommand.class,
            HelpCommand.class,
        })
final class Subcommands {
    private Subcommands() {}

    /** The one that the arguments start with, since reading every command's options slows a start; or else all. */
    static List<Class<?>> neededFor(String... arguments) {
        List<Class<?>> all =
                List.of(Subcommands.class.getAnnotation(Command.class).subcommands());
        for (Class<?> each : all) {
            Command command = each.getAnnotation(Command.class);
            if (arguments.length > 0 && command.name().equals(arguments[0]) && !command.helpCommand()) {
                return List.of(each);
            }
        }
        return all;
    }
}
