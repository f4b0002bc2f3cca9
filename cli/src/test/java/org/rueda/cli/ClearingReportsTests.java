package org.rueda.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rueda.cli.Outcome.rueda;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** One week with a spread, cover, futures, a forward, a distribution, a missed call and a last day's evening draw. */
class ClearingReportsTests {
    private static final String INSTRUMENTS = """
            symbol,kind,underlying,strike,expiry,lot,tick,margin
            C40,call,YPF,40,2026-03-05,100,0.01,
            C42,call,YPF,42,2026-03-05,100,0.01,
            C50,call,YPF,50,2026-04-17,100,0.01,
            P30,put,YPF,30,2026-04-17,100,0.01,
            FWD,forward,YPF,,2026-04-17,100,0.01,
            MAR,future,IDX,,2026-03-31,1,1,30
            APR,future,IDX,,2026-04-30,1,1,30
            """;
    private static final String WEEK = """
            time,action,id,account,symbol,side,lots,price,asset,amount,trade,to
            2026-03-02 11:00:00,order,1,beto,C40,sell,10,2,,,,
            2026-03-02 11:00:00,order,2,ana,C40,buy,10,2,,,,
            2026-03-02 11:01:00,order,3,ana,C42,sell,4,1,,,,
            2026-03-02 11:01:00,order,4,beto,C42,buy,4,1,,,,
            2026-03-02 11:02:00,cover,5,beto,C40,,3,,,,,
            2026-03-02 11:03:00,order,6,ceci,MAR,buy,5,500,,,,
            2026-03-02 11:03:00,order,7,ana,MAR,sell,5,500,,,,
            2026-03-02 11:04:00,order,8,ceci,APR,sell,2,540,,,,
            2026-03-02 11:04:00,order,9,ana,APR,buy,2,540,,,,
            2026-03-02 17:05:00,spot,,,YPF,,,40,,,,
            2026-03-02 17:05:00,settle,,,MAR,,,504,,,,
            2026-03-03 11:00:00,correct,,ana,,,,,,,2,ceci:1|ana:3
            2026-03-03 11:30:00,deposit,,beto,,,,,ARS,500,,
            2026-03-03 12:00:00,order,10,beto,FWD,buy,1,41,,,,
            2026-03-03 12:00:00,order,11,ceci,FWD,sell,1,41,,,,
            2026-03-04 17:05:00,spot,,,YPF,,,41,,,,
            2026-03-04 18:00:00,exercise,12,ana,C40,,10,,,,,
            2026-03-05 11:30:00,order,13,ana,C50,sell,2,0.5,,,,
            2026-03-05 11:30:00,order,14,beto,C50,buy,2,0.5,,,,
            """;

    @TempDir
    static Path folder;

    @BeforeAll
    static void runTheWeek() throws IOException {
        Files.writeString(folder.resolve("market.toml"), "rulebook = \"merval-2006\"\n");
        Files.writeString(
                folder.resolve("underlyings.csv"), "symbol,class,margin_pct,quota\nYPF,equity,25,90000\nIDX,index,,\n");
        Files.writeString(folder.resolve("instruments.csv"), INSTRUMENTS);
        Files.writeString(folder.resolve("accounts.csv"), "agent,account\nnorte,ana\nsur,beto\nnorte,ceci\n");
        Outcome run = rueda("run", folder, Files.writeString(folder.resolve("week.csv"), WEEK), "--journal", journal());
        assertThat(run.exitCode()).as(run.err()).isZero();
        assertThat(report("refusals", "--all")).isEmpty();
    }

    @Test
    void cashHasPremiumsFeesAndVariationButNoDeposits() {
        assertThat(report("cash", "--date", "2026-03-02", "--account", "beto"))
                .containsExactly(
                        "2026-03-02,2026-03-03,beto,premium,ARS,2000.00,sur,clearing,C40,,1",
                        "2026-03-02,2026-03-03,beto,fee,ARS,-4.00,sur,market_fees,C40,,1",
                        "2026-03-02,2026-03-03,beto,fee,ARS,-4.00,sur,exchange_fees,C40,,1",
                        "2026-03-02,2026-03-03,beto,premium,ARS,-400.00,sur,clearing,C42,,2",
                        "2026-03-02,2026-03-03,beto,fee,ARS,-0.80,sur,market_fees,C42,,2",
                        "2026-03-02,2026-03-03,beto,fee,ARS,-0.80,sur,exchange_fees,C42,,2");
        assertThat(report("cash", "--all"))
                .contains("2026-03-02,2026-03-03,ceci,variation,ARS,20.00,norte,clearing,MAR,,")
                .contains("2026-03-03,2026-03-03,ceci,premium,ARS,100.00,norte,ana,C42,,2")
                .noneMatch(row -> row.contains("collateral"));
    }

    @Test
    void anEveningDrawIsDeliveredFromTheNextDayAndWarnsOfSharesOwed() {
        assertThat(report("deliveries", "--date", "2026-03-05"))
                .contains(
                        "2026-03-05,2026-03-10,ana,exercise,YPF,1000,norte,",
                        "2026-03-05,2026-03-10,beto,exercise,YPF,-1000,sur,",
                        "2026-03-05,2026-03-10,beto,cover,YPF,300,sur,")
                .anyMatch(row -> row.contains("beto,owed") && row.contains("borrow 100 YPF"));
    }

    @Test
    void obligationsNetEachAgentsCashAndDeposits() {
        BigDecimal cash = report("cash", "--all").stream()
                .map(row -> row.split(","))
                .filter(row -> row[1].equals("2026-03-03") && row[6].equals("sur"))
                .map(row -> new BigDecimal(row[5]))
                .reduce(BigDecimal.ZERO, BigDecimal::add);

        assertThat(report("obligations", "--all"))
                .contains("2026-03-03,sur,ARS," + cash.subtract(new BigDecimal(500)) + ",final")
                .contains("2026-03-10,norte,ARS,-40000.00,open", "2026-03-10,sur,ARS,40000.00,open");
    }

    @Test
    void aCallThatIsOnlyPartlyMetIsMissed() {
        assertThat(report("collateral", "--date", "2026-03-02"))
                .contains("2026-03-02,beto,ARS,2000.00,0.00,-2000.00,sur");
        assertThat(report("calls", "--all", "--account", "beto"))
                .startsWith(
                        "2026-03-02,2026-03-02 21:00:00,beto,ARS,called,2000.00,2026-03-03 21:00:00,sur",
                        "2026-03-03,2026-03-03 11:30:00,beto,ARS,reduced,1500.00,,sur",
                        "2026-03-03,2026-03-03 21:00:00,beto,ARS,missed,1500.00,,sur");
    }

    @Test
    void openInterestAndQuotaCountCoverAndOffsets() {
        assertThat(report("open-interest", "--date", "2026-03-03"))
                .contains("2026-03-03,C40,YPF,call,10,3,7,1,1", "2026-03-03,C42,YPF,call,4,0,4,1,2");
        assertThat(report("quota", "--date", "2026-03-02"))
                .contains("2026-03-02,sur,sur's quota in YPF,90000.00,12000.00,78000.00");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"cash", "deliveries", "obligations", "collateral", "calls", "open-interest", "quota", "statement"
            })
    void eachDayAloneGivesTheRowsThatItHasAmongAll(String name) {
        List<String> byDay = new ArrayList<>();
        for (String day : List.of("02", "03", "04", "05", "06", "10")) {
            byDay.addAll(report(name, "--date", "2026-03-" + day));
        }

        assertThat(byDay).isNotEmpty().containsExactlyInAnyOrderElementsOf(report(name, "--all"));
    }

    @Test
    void aStatementTellsOfWhatOthersDidToTheAccount() {
        assertThat(String.join("\n", report("statement", "--all", "--account", "beto")))
                .contains("Holders exercised against you 10 lots of C40 (3 covered)", "C42 expired", "not met in time")
                .doesNotContain(",ana,");
        assertThat(String.join("\n", report("statement", "--date", "2026-03-03", "--account", "ceci")))
                .contains("Your agent gave this account 1 lot of C42 sold at 1 in trade 2");
    }

    @ParameterizedTest
    @CsvSource({"statement, nobody, there is no account", "quota, ana, has no account column"})
    void anAccountThatCannotBeShownIsAMistake(String name, String account, String cause) {
        Outcome outcome = rueda("report", name, "--journal", journal(), "--account", account);

        assertThat(outcome.exitCode()).isEqualTo(Exit.BAD_INPUT);
        assertThat(outcome.err()).contains(cause);
    }

    @Test
    void theWorkingOfEveryChargeComesToTheJournalsFigure() {
        List<String> charges = report("margin", "--all");
        assertThat(charges).hasSizeGreaterThan(8);
        for (String[] charge : charges.stream().map(row -> row.split(",")).toList()) {
            BigDecimal sum = margin(charge[1], "--date", charge[0]).stream()
                    .map(row -> row.split(","))
                    .filter(row -> row[0].equals(charge[2]))
                    .map(row -> new BigDecimal(row[4]))
                    .reduce(BigDecimal.ZERO, BigDecimal::add);
            assertThat(sum).isEqualByComparingTo(charge[4]);
        }
    }

    @Test
    void futuresAreExplainedToo() {
        assertThat(String.join("\n", margin("ceci", "--date", "2026-03-02")))
                .contains("futures of two months,2,80.00,120.00,40.00", "min(max((540 - 500) x 1, 30), 2 x 30) x 2")
                .contains("future,3,90.00,90.00,0.00,bought 3 MAR,30 x 3,,Rosario 759 7.1");
    }

    @Test
    void aWhatIfComparesBeforeAndAfter() {
        assertThat(margin("beto", "--date", "2026-03-02", "--what-if", "buy 3 C42"))
                .containsExactly("YPF,ARS,2000.00,1400.00,-600.00,");
        assertThat(margin("beto", "--date", "2026-03-02", "--what-if", "buy 10 C40", "--what-if", "sell 2 MAR"))
                .containsExactly("YPF,ARS,2000.00,0.00,-2000.00,", "IDX,ARS,0.00,60.00,60.00,");
    }

    @Test
    void withNoDateTheDayUnderWayIsTakenAtItsLatestPrices() {
        assertThat(margin("ana", "--what-if", "buy 2 C50"))
                .anyMatch(row -> row.startsWith("YPF,ARS,200.00,0.00,-200.00"));
    }

    @ParameterizedTest
    @CsvSource({
        "nobody, 2026-03-02, buy 1 C40, no account",
        "ana, 2026-03-01, buy 1 C40, no trading day",
        "ana, 2026-04-01, buy 1 C40, no trading day",
        "ana, 2026-03-02, buy 1 C99, no series",
        "ana, 2026-03-02, purchase C40, not a trade",
        "ana, 2026-03-02, buy -1 C40, above 0",
        "ana, 2026-03-02, buy 1000000000 C40, would be over",
        "ana, 2026-03-02, sell 1 FWD, no price yet",
        "ana, 2026-03-05, sell 1 C40, has expired"
    })
    void aWhatIfThatMakesNoSenseSaysWhy(String account, String date, String trade, String cause) {
        Outcome outcome =
                rueda("margin", "--journal", journal(), "--account", account, "--date", date, "--what-if", trade);

        assertThat(outcome.exitCode()).isEqualTo(Exit.BAD_INPUT);
        assertThat(outcome.err()).contains(cause);
        assertThat(outcome.out()).isEmpty();
    }

    private static List<String> report(String name, String... options) {
        return rows(Stream.concat(Stream.of("report", name), Stream.of(options)));
    }

    private static List<String> margin(String account, String... options) {
        return rows(Stream.concat(Stream.of("margin", "--account", account), Stream.of(options)));
    }

    private static List<String> rows(Stream<String> arguments) {
        Outcome outcome = rueda(Stream.concat(arguments, Stream.of("--journal", journal(), "--format", "csv"))
                .toArray());
        assertThat(outcome.exitCode()).as(outcome.err()).isZero();
        assertThat(outcome.err()).doesNotContain("another figure");
        return outcome.out().lines().skip(1).toList();
    }

    private static Path journal() {
        return folder.resolve("journal");
    }
}
