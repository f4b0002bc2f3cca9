package org.rueda.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

class BenchCommandTests {
    @TempDir
    Path directory;

    @Test
    @Timeout(120)
    void itPrintsEachFigureAndLeavesNothingBehind() {
        Outcome outcome = Outcome.rueda("bench", "--dir", directory.toString(), "--seconds", "1", "--format", "csv");
        assertThat(outcome.exitCode()).as(outcome.err()).isZero();
        assertThat(outcome.out().lines().skip(1)).hasSize(6).allMatch(line -> line.matches(".*,[1-9]\\d*,[a-z ]+"));
        assertThat(directory).isEmptyDirectory();
    }

    @Test
    void aMissingDirectoryIsAMistake() {
        Outcome outcome =
                Outcome.rueda("bench", "--dir", directory.resolve("absent").toString());
        assertThat(outcome.exitCode()).isEqualTo(2);
        assertThat(outcome.err()).contains("absent", "--dir");
    }
}
