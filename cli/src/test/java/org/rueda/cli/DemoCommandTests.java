package org.rueda.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rueda.cli.Outcome.rueda;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DemoCommandTests {
    @TempDir
    Path folder;

    @Test
    void theStoryFitsAScreenAndItsSuggestionsWork() {
        Outcome demo = rueda("demo", folder);

        assertThat(demo.err()).isEmpty();
        assertThat(demo.out())
                .containsSubsequence(
                        "for $700. Too small to move the price: it stays 6.",
                        "That moves the price to 6.5.",
                        "BRUNO owes $13,000 of margin",
                        "CARLA exercises 10 lots",
                        "ANA is drawn for 4 lots, since covered lots go first",
                        "by chance",
                        "agrees");
        assertThat(demo.out().lines()).hasSizeLessThanOrEqualTo(32);
        List<String> reports = demo.out()
                .lines()
                .filter(line -> line.startsWith("  rueda report"))
                .toList();
        assertThat(reports).isNotEmpty().allSatisfy(line -> {
            String report = line.strip().split(" ", -1)[2];
            assertThat(rueda("report", report, "--all", "--journal", folder.resolve("journal"))
                            .out())
                    .contains(SampleFolder.CALL);
        });
        assertThat(rueda("demo", folder).exitCode()).isEqualTo(2);
    }
}
