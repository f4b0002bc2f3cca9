package org.rueda.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rueda.benchmarks.clearing.EndOfDayTrial;
import org.rueda.benchmarks.clearing.RevaluationTrial;
import org.rueda.benchmarks.clearing.YearTrial;
import org.rueda.benchmarks.harness.Sample;
import org.rueda.benchmarks.harness.Setup;
import org.rueda.benchmarks.margin.IntegerProgramTrial;
import org.rueda.benchmarks.margin.LeastMarginTrial;

class ClearingTrialsTests {
    @TempDir
    Path scratch;

    @Test
    void anIntegerProgramComesToRuedasMargins() {
        Setup setup = new Setup(Map.of("series", "10,40", "accounts", "5"), scratch);
        Setup others = new Setup(Map.of("series", "10,40", "accounts", "5", "seed", "2"), scratch);

        assertThat(new IntegerProgramTrial(setup).round().proof())
                .isEqualTo(new LeastMarginTrial(setup).round().proof())
                .isNotEqualTo(new LeastMarginTrial(others).round().proof());
    }

    @Test
    void anEndOfDayChargesNearlyEveryAccount() throws IOException {
        try (EndOfDayTrial trial = new EndOfDayTrial(new Setup(Map.of("accounts", "100"), scratch))) {
            assertThat(trial.round().proof()).isBetween(95L, 100L);
        }
    }

    /** The revaluation throws unless it comes to each charge that the exchange journaled. */
    @Test
    void revaluingEachPositionComesToTheScenarioMargins() throws IOException {
        Setup setup = new Setup(Map.of("accounts", "20", "underlyings", "2", "shares", "2"), scratch);
        try (RevaluationTrial trial = new RevaluationTrial(setup)) {
            assertThat(trial.round().proof()).isBetween(36L, 40L);
        }
    }

    @Test
    void expiredSeriesLeaveNoPositions() throws IOException {
        Sample sample = new YearTrial(new Setup(Map.of("days", "35", "trades", "10"), scratch)).round();

        assertThat(sample.details().get("open positions")).isBetween(150.0, 200.0);
    }
}
