package org.rueda.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rueda.cli.Outcome.rueda;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SeriesCommandTests {
    @TempDir
    Path folder;

    @Test
    void expiriesFollowTheRulebookAndTheBuiltInHolidays() {
        assertThat(series("--rulebook rosario-1996 --product shares --date 2024-11-07")
                        .out())
                .isEqualTo("""
                        product,expiry,last_trading_day
                        shares,2024-12-20,2024-12-19
                        shares,2025-02-21,2025-02-20
                        shares,2025-04-16,2025-04-15
                        """);
        assertThat(series("--rulebook merval-2006 --date 2024-11-07").out())
                .contains("shares,2024-11-15", "bonds,2024-11-27", "futures,2025-09-30");
    }

    @Test
    void aMarketsOwnHolidaysCount() {
        SampleFolder sample = SampleFolder.in(folder);
        sample.write("holidays.csv", "date\n2026-02-20\n");
        assertThat(rueda("series", "--market", sample.market(), "--date", "2026-02-02", "--format", "csv")
                        .out())
                .contains("shares,2026-02-19,2026-02-18");
    }

    @Test
    void aYearWhoseHolidaysAreUnknownIsWarnedOf() {
        assertThat(series("--date 2026-02-02").err()).isEmpty();
        assertThat(series("--date 2080-02-01").err()).contains("holidays of 2080 are not known");
    }

    @Test
    void theRowsMakeAnInstrumentsFile() {
        SampleFolder sample = SampleFolder.in(folder);
        String rows = series("GGAL --spot 7510 --strikes 1 --date 2026-06-10").out();
        sample.write("instruments.csv", rows);

        assertThat(rows).hasLineCount(1 + 4 * 2 * 3).contains("\nGFGV7400AG,put,GGAL,7400,2026-08-21,100,0.001,1\n");
        assertThat(sample.run(SampleFolder.HEADER + "2026-06-10 11:00:00,order,o,ANA,GFGC7800AG,buy,1,400,")
                        .out())
                .contains("none refused");
    }

    @Test
    void bondsAndFuturesHaveTheirOwnTerms() {
        assertThat(series("AL30 --product bonds --spot 70100 --date 2024-11-07").out())
                .contains("A30C70000N,call,AL30,70000,2024-11-27,1000,0.001,100");
        assertThat(series("MERVAL --product futures --date 2000-06-01").out())
                .hasLineCount(7)
                .contains("MERVAL/JUN00,future,MERVAL,,2000-06-30,1,1,1");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "GGAL",
                "--spot 5",
                "GGAL --spot 0",
                "GGAL --spot x",
                "GGAL --spot 5 --strikes 9999",
                "=GGAL --spot 5",
                "--date 2026-02-30",
                "--rulebook nyse"
            })
    void wrongArgumentsPrintNoRows(String arguments) {
        Outcome outcome = series(arguments);
        assertThat(outcome.exitCode()).isEqualTo(2);
        assertThat(outcome.out()).isEmpty();
    }

    private static Outcome series(String arguments) {
        return rueda((Object[]) ("series --format csv " + arguments).split(" "));
    }
}
