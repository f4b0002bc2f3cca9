package org.rueda.venue;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.rueda.journal.schema.Canonical;

class SimulatedClockTests {
    private long elapsedSeconds = -5;
    private final SimulatedClock clock =
            new SimulatedClock(time("02-02 11:00"), () -> TimeUnit.SECONDS.toNanos(elapsedSeconds));

    @Test
    void itRunsJumpsAndStops() {
        assertThat(after(60)).isEqualTo(time("02-02 11:01"));
        elapsedSeconds += 60;
        clock.set(null, 3600L);
        assertThat(after(2)).isEqualTo(time("02-02 13:02"));
        clock.set(time("02-20 15:00"), null);
        assertThat(after(1)).isEqualTo(time("02-20 16:00"));
        clock.set(null, 0L);
        assertThat(after(999)).isEqualTo(time("02-20 16:00"));
    }

    @Test
    void aWrongChangeIsRefusedWhole() {
        assertThatThrownBy(() -> clock.set(time("02-02 10:59"), 5L))
                .hasMessageContaining("2026-02-02 11:00:00 already");
        assertThatThrownBy(() -> clock.set(time("12-02 11:00"), 5L)).hasMessageContaining("120 days");
        assertThatThrownBy(() -> clock.set(time("02-03 11:00"), 3601L)).hasMessageContaining("3600");
        assertThatThrownBy(() -> clock.set(null, -1L)).hasMessageContaining("3600");
        assertThat(after(60)).isEqualTo(time("02-02 11:01"));
    }

    private long after(long seconds) {
        elapsedSeconds += seconds;
        return clock.getAsLong();
    }

    private static long time(String text) {
        return Canonical.parseTime("time", "2026-" + text + ":00");
    }
}
