package org.rueda.cli.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class ProgressTests {
    @Test
    void onlyALongPassSaysHowFarItHasGot() {
        StringWriter err = new StringWriter();
        AtomicLong nanos = new AtomicLong();
        Progress progress = new Progress(new PrintWriter(err), nanos::get, "Sent", 10_240);
        for (int row = 1; row <= 10_240; row++) {
            nanos.set(row < 5000 ? 0 : 3_000_000_000L);
            progress.advance();
        }
        assertThat(err.toString().lines()).containsExactly("Sent 5,120 of 10,240 rows (50%)");
    }
}
