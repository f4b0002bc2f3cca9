package org.rueda.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rueda.cli.Outcome.rueda;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;
import picocli.CommandLine.HelpCommand;

class RuedaTests {
    @Test
    void everyCommandsHelpHasAnExampleOfIt() {
        assertThat(withSubcommands(Rueda.commandLine())).isNotEmpty().allSatisfy(command -> {
            String name = command.getCommandSpec().qualifiedName();
            Outcome help = rueda(
                    (Object[]) (name + " --help").substring("rueda ".length()).split(" "));
            assertThat(help.exitCode()).isZero();
            assertThat(help.out()).containsPattern("(?s)\nExamples?:\n.*" + name);
        });
    }

    @Test
    void aCommandThatIsLoadedAloneHasItsWholeHelp() {
        assertThat(rueda("report", "--help").out())
                .contains("Reports:", "refusals")
                .isEqualTo(rueda("help", "report").out());
    }

    @Test
    void noCommandPrintsTheHelpAndFails() {
        Outcome outcome = rueda();
        assertThat(outcome.exitCode()).isEqualTo(2);
        assertThat(outcome.err()).contains("Commands:");
    }

    @Test
    void aMisspeltOptionIsNamedWithNoStackTrace() {
        Outcome outcome = rueda("--verison");
        assertThat(outcome.exitCode()).isEqualTo(2);
        assertThat(outcome.err())
                .contains("--verison", "--version", "rueda --help")
                .doesNotContain("\tat ");
        assertThat(outcome.out()).isEmpty();
    }

    private static Stream<CommandLine> withSubcommands(CommandLine command) {
        return Stream.concat(
                Stream.of(command),
                command.getSubcommands().values().stream()
                        .filter(subcommand -> !(subcommand.getCommand() instanceof HelpCommand))
                        .flatMap(RuedaTests::withSubcommands));
    }
}
