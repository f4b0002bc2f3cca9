package org.rueda.cli.release;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rueda.cli.Outcome.rueda;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rueda.cli.Outcome;
import org.rueda.engine.ReleaseFixture;

/**
 * A journal in which the first release got a result wrong keeps that result, goes on under the corrected rule, and
 * verifies. Each fixture's {@code later.csv} does again what went wrong.
 */
class CorrectedResultsTests {
    @TempDir
    Path folder;

    private Path journal;

    @AfterEach
    void itStillVerifies() {
        Outcome verified = rueda("verify", "--journal", journal);
        assertThat(verified.exitCode()).as(verified.err()).isZero();
    }

    @Test
    void aChangeOfOneFieldKeepsTheOthers() throws IOException {
        Outcome run = goOn("partial-changes");

        assertThat(run.err()).contains("RFX.JUN has tick 1, not 5; margin 30, not 90000");
        assertThat(report("refusals", "id", "code")).containsExactly("off-tick off_tick");
        // Three lots at the 30 that the release left, and three at 95,000. ALUA's rate outlives its new haircut.
        assertThat(report("margin", "date", "account", "underlying", "margin"))
                .contains("2026-05-06 ines RFX 90.00", "2026-05-06 ivan RFX 285000.00");
        assertThat(margin("2026-05-06", "omar", "ALUA")).isEqualTo(margin("2026-05-05", "omar", "ALUA"));
    }

    @Test
    void anExpiryWaitsForItsOwnDaysPrice() throws IOException {
        goOn("stale-prices");

        assertThat(report("prices", "date", "symbol", "close", "source"))
                .contains("2026-04-30 RFX.ABR 8000 final", "2026-05-05 MAI.JUL 175 theoretical");
        assertThat(report("positions", "date", "account", "symbol", "lots"))
                .contains("2026-06-01 ivan RFX.MAY 3", "2026-06-01 ivan PAMC300.MY 5");
        assertThat(margin("2026-06-01", "ivan", "RFX")).isEqualTo("15000.00");

        send("""
                time,action,symbol,price,date
                2026-06-02 11:00,spot,RFX,8300,2026-05-29
                2026-06-02 11:00,spot,PAMP,320,2026-05-14
                2026-06-02 21:00,clock
                """);

        // (8,300 - 8,100) x 10 x 3, and five lots of 100 shares at 300.
        assertThat(report("cash", "date", "account", "kind", "amount"))
                .contains("2026-06-02 ivan variation 6000.00", "2026-06-02 ivan exercise -150000.00");
        assertThat(report("positions", "date", "symbol")).doesNotContain("2026-06-02 RFX.MAY", "2026-06-02 PAMC300.MY");
    }

    @Test
    void aWithdrawalAndACallCountKnownLosses() throws IOException {
        goOn("known-losses");

        assertThat(report("refusals", "id", "code")).containsExactly("lost-again shortfall");
        assertThat(report("calls", "time", "account", "event", "amount"))
                .contains("2026-05-06 11:35:00 ivan called 14000.00", "2026-05-06 11:35:00 omar called 9000.00");
    }

    @Test
    void aSplitKeepsFractionsDepositsAndDeliveries() throws IOException {
        goOn("splits");

        // The release cut a lot of PAMP to 133, and that stands. One of ALUA is 133 and a third.
        assertThat(report("deliveries", "date", "account", "kind", "security", "units"))
                .contains(
                        "2026-05-07 ines exercise PAMP 399",
                        "2026-05-07 ivan corporate ALUA 100",
                        "2026-05-07 ivan exercise ALUA 800",
                        "2026-05-07 omar cover ALUA 400");
        assertThat(report("statement", "date", "account", "amount", "asset", "detail"))
                .contains(
                        "2026-05-07 omar 800 ALUA On deposit as collateral",
                        "2026-05-07 omar   Every 3 of ALUA became 4, on deposit and in deliveries still due",
                        "2026-05-07 ivan   Every 3 of ALUA became 4, on deposit and in deliveries still due")
                .noneMatch(line -> line.contains("ines   Every"));
    }

    @Test
    void anOptionOnAnIndexSettlesInCash() throws IOException {
        goOn("index-options");

        assertThat(report("deliveries", "date")).containsOnly("2026-05-05");
        // The call was asked for under the release: (8,200 - 8,000) x 10. The put is out of the money.
        assertThat(report("cash", "date", "account", "kind", "amount"))
                .filteredOn(row -> row.startsWith("2026-05-06"))
                .containsExactly("2026-05-06 ines exercise 2000.00", "2026-05-06 olga exercise -2000.00");
        assertThat(report("statement", "account", "detail"))
                .filteredOn(line -> line.contains("settle at a close"))
                .containsExactly(
                        "ines The exercises of RFXC8000 on 2026-05-06 settle at a close of 8200",
                        "ivan The exercises of RFXV8000 on 2026-05-06 settle at a close of 8200, and pay nothing",
                        "olga The exercises of RFXC8000 on 2026-05-06 settle at a close of 8200",
                        "omar The exercises of RFXV8000 on 2026-05-06 settle at a close of 8200, and pay nothing");
    }

    @Test
    void slipsGetAWarning() throws IOException {
        Outcome run = goOn("slips");

        assertThat(run.out()).contains("line 5: 296 for PAMP is far from its last price, 2950");
        assertThat(report("warnings", "date", "code")).containsExactly("2026-05-06 far_price", "2026-05-06 low_margin");
        assertThat(report("refusals", "id", "code")).endsWith("killed kill_switch");
    }

    @Test
    void amountsAreWholeCentsAndLeaveAHoliday() throws IOException {
        goOn("amounts-due");

        assertThat(report("cash", "date", "due", "account", "kind", "amount"))
                .contains(
                        "2026-11-03 2026-11-09 ines exercise -2100.864199",
                        "2026-11-05 2026-11-10 ines postponed -2100.864199",
                        "2026-11-06 2026-11-12 ines exercise -2100.86",
                        "2026-11-06 2026-11-10 ivan variation 0.01");
        assertThat(report("obligations", "date")).contains("2026-11-10").doesNotContain("2026-11-09");
        assertThat(report("refusals", "id", "code")).endsWith("on-holiday market_closed");
    }

    /** The release traded on the first, which is a holiday, and was closed on the others. The past stays as it was. */
    @ParameterizedTest
    @CsvSource({
        "calendar-2026, 2026-11-06 2026-11-09 2026-11-10",
        "calendar-2020, 2020-11-05 2020-11-09",
        "calendar-2024, 2024-12-23 2024-12-26"
    })
    void aCorrectedCalendarRewritesNoDay(String fixture, String days) throws IOException {
        goOn(fixture);

        assertThat(report("trades", "date")).containsExactly(days.split(" "));
    }

    private Outcome goOn(String fixture) throws IOException {
        journal = ReleaseFixture.of("0.1.0", fixture).unpack(folder).resolve("journal");
        return run(folder.resolve("later.csv"));
    }

    private void send(String commands) throws IOException {
        run(Files.writeString(folder.resolve("more.csv"), commands));
    }

    private Outcome run(Path commands) {
        Outcome run = rueda("run", folder, commands, "--journal", journal);
        assertThat(run.exitCode()).as(run.err()).isZero();
        return run;
    }

    private String margin(String date, String account, String underlying) {
        String start = date + " " + account + " " + underlying + " ";
        return report("margin", "date", "account", "underlying", "margin").stream()
                .filter(row -> row.startsWith(start))
                .findAny()
                .orElseThrow()
                .substring(start.length());
    }

    /** Some columns of every day's rows, joined by spaces. */
    private List<String> report(String name, String... columns) {
        return Printout.rows(rueda("report", name, "--all", "--journal", journal, "--format", "csv")
                        .out())
                .stream()
                .map(row -> Stream.of(columns).map(row::get).collect(Collectors.joining(" ")))
                .toList();
    }
}
