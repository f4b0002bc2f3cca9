package org.rueda.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BacktestCommandTests {
    @TempDir
    Path folder;

    @Test
    void theRateNeededIsTheLeastThatCoversAndAMoveOfJustTheRateIsCovered() throws IOException {
        // From 1,000 and back again: rises of 0.1% to 10%, and the smaller falls that undo them.
        StringBuilder closes = new StringBuilder("date,close\n");
        for (int day = 0; day <= 200; day++) {
            closes.append(LocalDate.of(2020, 1, 1).plusDays(day) + "," + (1000 + day % 2 * (day + 1) / 2) + "\n");
        }

        assertThat(backtest(closes.toString(), "--margin-pct", "9.5").out().lines())
                .containsExactly(
                        "side,margin_pct,days,exceeded,covered_pct,most_in_250,needed_pct,worst_pct,worst_date",
                        "long,9.5,200,0,100.00,0,8.93,-9.09,2020-07-19",
                        "short,9.5,200,5,97.50,5,9.80,10.00,2020-07-18",
                        "either,9.5,200,5,97.50,5,9.80,10.00,2020-07-18");
        assertThat(backtest(closes.toString(), "--list").out().lines().skip(1))
                .containsExactly("2020-07-16,2020-07-15,1000,1099,9.90", "2020-07-18,2020-07-17,1000,1100,10.00");
        assertThat(backtest(closes.toString(), "--days", "2", "--rate", "0.1").out())
                .contains("long,0.1,199,0,100.00,0,0.00,,");
    }

    @Test
    void aSpanishExportWithTheNewestFirstAndADayWithNoCloseIsRead() throws IOException {
        Outcome outcome = backtest(
                "Fecha;Cierre\n16/01/2026;1.100,00\n15/01/2026;\n14/01/2026;1.000,00\n", "--list", "--rate", "5");

        assertThat(outcome.out()).contains("2026-01-16,2026-01-14,").contains(",10.00");
        assertThat(outcome.err())
                .contains("lines with no close are left out: 3")
                .contains("too short");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            2026-01-05,10                       | it has 1 closes, and a move takes 2
            2026-01-05,10 2026-01-06,0          | line 3, column 2 (close): a close must be above zero
            2026-01-05,10 2026-01-05,11         | 2026-01-05 is on line 2 too
            2026-01-05,10 2026-01-06,NaN        | line 3, column 2 (close)
            2026-01-05,998 2026-01-06,1.002     | the close goes from 998 to 1.002
            """)
    void aBadFileIsRefusedWithItsPlace(String rows, String cause) throws IOException {
        Outcome outcome = backtest("date,close\n" + rows.replace(' ', '\n') + "\n");

        assertThat(outcome.exitCode()).isEqualTo(Exit.BAD_INPUT);
        assertThat(outcome.err()).contains(cause);
    }

    private Outcome backtest(String closes, String... options) throws IOException {
        Path file = Files.writeString(folder.resolve("closes.csv"), closes);
        return Outcome.rueda(Stream.concat(Stream.of("backtest-margin", file, "--format", "csv"), Stream.of(options))
                .toArray());
    }
}
