package org.rueda.benchmarks.jmh;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.rueda.benchmarks.engine.Script;
import org.rueda.benchmarks.harness.Setup;

/** The work of the JMH benchmarks, which is that of the comparisons. */
final class Scripts {
    static final int COMMANDS = 2_000_000;

    private static final Path SCRATCH = Path.of(System.getProperty("rueda.scratch", "."));

    private Scripts() {}

    static Script of(String mix, int resting) {
        return new Script(new Setup(Map.of("mix", mix, "resting", "" + resting, "commands", "" + COMMANDS), SCRATCH));
    }

    static Path newDirectory() throws IOException {
        return Files.createTempDirectory(SCRATCH, "jmh");
    }

    static void delete(Path directory) throws IOException {
        Setup.delete(directory);
    }
}
