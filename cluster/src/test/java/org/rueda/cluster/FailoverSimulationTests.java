package org.rueda.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Set;
import java.util.TreeSet;
import org.agrona.IoUtil;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FailoverSimulationTests {
    private static final int STEPS = 1_000;

    @TempDir
    Path folder;

    @Test
    void everyReplicaEndsWithWhatWasAcknowledged() throws IOException {
        simulate(2);
    }

    @Test
    @Tag("long")
    void everyReplicaEndsWithWhatWasAcknowledgedUnderManySeeds() throws IOException {
        simulate(Integer.getInteger("rueda.seeds", 200));
    }

    private void simulate(int seeds) throws IOException {
        Set<String> seen = new TreeSet<>();
        for (long seed = 1; seed <= seeds; seed++) {
            Path home = folder.resolve(String.valueOf(seed));
            try (FailoverSimulation simulation = new FailoverSimulation(home, seed)) {
                simulation.run(STEPS);
                seen.addAll(simulation.counts.keySet());
            } catch (RuntimeException e) {
                throw new AssertionError("seed " + seed, e);
            }
            IoUtil.delete(home.toFile(), false);
        }
        assertThat(seen)
                .containsExactly(
                        "disks lost",
                        "entries lost with a leader",
                        "journals ahead of their snapshot",
                        "several entries on their way");
    }
}
