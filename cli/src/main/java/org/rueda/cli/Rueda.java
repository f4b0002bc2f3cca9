package org.rueda.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintWriter;
import java.time.LocalDate;
import java.util.Locale;
import java.util.Objects;
import net.openhft.posix.internal.PosixAPIHolder;
import org.rueda.replay.output.Output;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ScopeType;

/** The entry point. A subcommand prints through its {@code CommandLine}'s writers, and throws to fail. */
@Command(
        name = "rueda",
        description = "A matching and clearing engine for Argentine options and futures.",
        footerHeading = "%nExample:%n",
        footer = "  rueda demo",
        mixinStandardHelpOptions = true,
        sortOptions = false,
        scope = ScopeType.INHERIT,
        versionProvider = Rueda.Version.class)
public final class Rueda {
    private static final int HELP_COLUMNS = 100;

    private Rueda() {}

    public static void main(String[] arguments) {
        Locale.setDefault(Locale.ROOT);
        // The journal makes no POSIX call of Chronicle's, whose native binding is slow to load.
        PosixAPIHolder.useNoOpPosixApi();
        Output out = new Output(new FileOutputStream(FileDescriptor.out));
        PrintWriter err = new PrintWriter(new FileOutputStream(FileDescriptor.err), true, UTF_8);
        int exitCode = execute(out, err, arguments);
        String lost = out.failure();
        if (lost != null) {
            err.println("rueda: cannot write the output: " + lost + "; send it elsewhere, or make room for it");
            exitCode = Math.max(exitCode, Exit.BAD_INPUT);
        }
        System.exit(exitCode);
    }

    /** Runs one command in this JVM, and returns its exit code. */
    static int execute(PrintWriter out, PrintWriter err, String... arguments) {
        try {
            return commandLine(arguments).setOut(out).setErr(err).execute(arguments);
        } catch (OutOfMemoryError | InternalError | LinkageError | AssertionError | StackOverflowError failure) {
            return Exit.explain(failure, err);
        } finally {
            out.flush();
            err.flush();
        }
    }

    static CommandLine commandLine(String... words) {
        CommandLine rueda = new CommandLine(new Rueda());
        Subcommands.neededFor(words).forEach(each -> rueda.addSubcommand(new CommandLine(each)));
        return rueda.registerConverter(LocalDate.class, new MarketDate())
                .setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setUsageHelpWidth(HELP_COLUMNS)
                .setUsageHelpLongOptionsMaxWidth(30)
                .setParameterExceptionHandler((mistake, arguments) -> Exit.explainArguments(mistake))
                .setExecutionExceptionHandler((failure, command, parsed) -> Exit.explain(failure, command.getErr()));
    }

    static final class Version implements IVersionProvider {
        @Override
        public String[] getVersion() {
            String version = Rueda.class.getPackage().getImplementationVersion();
            return new String[] {"rueda " + Objects.requireNonNullElse(version, "(not packaged)")};
        }
    }
}
