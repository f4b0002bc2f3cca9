package org.rueda.cli.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.Set;
import org.agrona.IoUtil;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rueda.cli.server.SessionSimulation.Fault;

class SessionSimulationTests {
    @TempDir
    Path scratch;

    @Test
    void noDisconnectResendOrCrashLosesOrRepeatsAnything() throws IOException {
        assertThat(run(0, 4)).contains(Fault.values());
    }

    /** {@code -Dseed=N -Dseeds=1} runs one. */
    @Test
    @Tag("long")
    void andOnAThousandSeeds() throws IOException {
        assertThat(run(Long.getLong("seed", 0), Long.getLong("seeds", 1000))).isNotEmpty();
    }

    @Test
    void aDiskThatForgetsIsFoundOut() {
        assertThatThrownBy(() -> SessionSimulation.run(0, scratch, journal -> IoUtil.delete(journal.toFile(), false)))
                .isInstanceOf(AssertionError.class)
                .hasMessageContainingAll("seed 0", "expected", "35=A");
    }

    private Set<Fault> run(long first, long seeds) throws IOException {
        Set<Fault> faults = EnumSet.noneOf(Fault.class);
        for (long seed = first; seed < first + seeds; seed++) {
            Path folder = Files.createDirectory(scratch.resolve("seed" + seed));
            faults.addAll(SessionSimulation.run(seed, folder, journal -> {}));
            IoUtil.delete(folder.toFile(), false);
        }
        return faults;
    }
}
