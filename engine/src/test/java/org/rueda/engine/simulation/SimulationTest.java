package org.rueda.engine.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.AnnotatedElementContext;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.io.TempDirFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.rueda.engine.simulation.Simulation.Story;

class SimulationTest {
    private static final int SHORT_RUN = 20;

    /** {@link FaultyDisk} says what a crash keeps, so real syncs would only cost time. */
    static final class InMemory implements TempDirFactory {
        @Override
        public Path createTempDirectory(AnnotatedElementContext element, ExtensionContext context) throws IOException {
            Path memory = Path.of("/dev/shm");
            return Files.isWritable(memory)
                    ? Files.createTempDirectory(memory, "rueda")
                    : Files.createTempDirectory("rueda");
        }
    }

    @TempDir(factory = InMemory.class)
    Path scratch;

    @Test
    void noFaultLosesOrRepeatsAnAcknowledgedCommand() {
        List<Story> stories = LongStream.range(0, SHORT_RUN)
                .mapToObj(seed -> Simulation.run(seed, Bug.NONE, scratch))
                .toList();

        assertThat(stories).flatMap(Story::faults).contains(Fault.values());
        assertThat(stories).anyMatch(story -> story.survivors() > 0).anyMatch(story -> story.days() > 60);
    }

    @Test
    void aSeedRepeatsExactly() {
        assertThat(Simulation.run(7, Bug.NONE, scratch)).isEqualTo(Simulation.run(7, Bug.NONE, scratch));
    }

    /** The same seeds pass without it. */
    @ParameterizedTest
    @EnumSource(names = "NONE", mode = EnumSource.Mode.EXCLUDE)
    void aPlantedBugIsFound(Bug bug) {
        assertThatThrownBy(() -> LongStream.range(0, SHORT_RUN).forEach(seed -> Simulation.run(seed, bug, scratch)))
                .isInstanceOf(AssertionError.class)
                .hasMessageStartingWith("seed ");
    }

    /** {@code -Dseed=N -Dseeds=1} repeats one. */
    @Test
    @Tag("long")
    void andOnTenThousandSeeds() {
        long first = Long.getLong("seed", 0);
        long seeds = Long.getLong("seeds", 10_000);
        List<AssertionError> failures = new ArrayList<>();
        long commands = 0;
        long faults = 0;
        long days = 0;
        for (long done = 1; done <= seeds; done++) {
            try {
                Story story = Simulation.run(first + done - 1, Bug.NONE, scratch);
                commands += story.commands();
                faults += story.faults().stream()
                        .filter(fault -> fault != Fault.CLEAN_STOP)
                        .count();
                days += story.days();
            } catch (AssertionError e) {
                System.out.println(e.getMessage());
                failures.add(e);
            }
            if (done % 250 == 0 || done == seeds) {
                System.out.printf(
                        "%d seeds: %d commands, %d faults, %d days, %d failed%n",
                        done, commands, faults, days, failures.size());
            }
        }
        if (!failures.isEmpty()) {
            throw failures.get(0);
        }
    }
}
