package org.rueda.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rueda.cli.Outcome.rueda;

import de.siegmar.fastcsv.reader.CsvReader;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rueda.replay.report.AgentsDay;
import org.rueda.replay.report.Report;

/** Two days of a call and a future, traded between NORTE's ANA and SUR's CARLA. */
class FilesCommandTests {
    @TempDir
    static Path folder;

    private static Path journal;

    @BeforeAll
    static void trade() throws IOException {
        Path market = Files.createDirectory(folder.resolve("market"));
        Files.writeString(market.resolve("market.toml"), "rulebook = \"byma-2017\"\nlimits.enabled = false\n");
        Files.writeString(
                market.resolve("underlyings.csv"), "symbol,class,margin_pct\nGGAL,equity,20\nDLR,currency,\n");
        Files.writeString(
                market.resolve("accounts.csv"),
                "agent,account\nNORTE,ANA\nNORTE,BETO\nSUR,CARLA\nsur,DINA\n../x,ELSA\n");
        Files.writeString(market.resolve("instruments.csv"), """
        symbol,kind,underlying,strike,expiry,lot,margin
        C100,call,GGAL,100,2026-04-17,100,
        DLR.ABR,future,DLR,,2026-04-30,1000,50000
        """);
        Path commands = Files.writeString(market.resolve("commands.csv"), """
        time,action,id,account,symbol,side,lots,price,from,to,amount,reason,asset
        2026-02-02 11:00,spot,,,GGAL,,,100
        2026-02-02 11:00,deposit,,BETO,,,,,,,900000,,ARS
        2026-02-02 11:01,order,norte-1,ANA,C100,sell,4,6
        2026-02-02 11:01,order,norte-2,ANA,C100,sell,4,7
        2026-02-02 11:02,order,sur-1,CARLA,C100,buy,6,7
        2026-02-02 11:03,order,norte-3,BETO,DLR.ABR,sell,2,1500
        2026-02-02 11:04,order,sur-2,CARLA,DLR.ABR,buy,2,1500
        2026-02-02 11:05,order,sur-3,CARLA,C100,buy,0,7
        2026-02-02 11:06,adjustment,,,,,,,CARLA,ANA,10,a fee charged twice
        2026-02-03 11:00,order,norte-4,ANA,C100,sell,1,5
        2026-02-03 11:01,order,sur-4,CARLA,C100,buy,1,5
        2026-02-03 17:30,settle,,,DLR.ABR,,,1503
        2026-02-04 11:30,clock
        """);
        journal = folder.resolve("journal");
        Outcome run = rueda("run", market, commands, "--journal", journal);
        assertThat(run.out()).as(run.err()).contains("4 trades, 1 refused");
    }

    @Test
    void eachAgentGetsItsOwnDayAndNothingOfAnothers(@TempDir Path to) throws IOException {
        Outcome files = rueda("files", "--journal", journal, "--date", "2026-02-02", "--to", to);

        assertThat(files.out()).as(files.err()).contains("each of 4 agents");
        assertThat(to.toFile().list()).containsExactlyInAnyOrder("NORTE", "SUR", "sur~2", "%2E%2E%2Fx");
        assertThat(to.resolve("NORTE").toFile().list()).containsExactly("2026-02-02");
        Path norte = to.resolve("NORTE/2026-02-02");
        assertThat(cells(norte, "trades", "symbol price lots buy_account sell_id sell_agent currency premium"))
                .containsExactly(
                        "C100 6 4  norte-1 NORTE ARS 2400.00",
                        "C100 7 2  norte-2 NORTE ARS 1400.00",
                        "DLR.ABR 1500 2  norte-3 NORTE ARS 0.00");
        assertThat(cells(norte, "cash", "kind amount counterparty symbol trade"))
                .contains("premium 2400.00 clearing C100 1", "adjustment 10.00   ");
        assertThat(cells(norte, "prices", "symbol open high low volume open_interest"))
                .contains("C100 6 7 6 6 6");
        assertThat(cells(norte, "positions", "account symbol lots")).containsExactly("ANA C100 -6", "BETO DLR.ABR -2");
        assertThat(text(norte)).doesNotContain("CARLA", "SUR", "sur-");
        assertThat(text(to.resolve("SUR/2026-02-02")))
                .contains("CARLA")
                .doesNotContain("ANA", "BETO", "NORTE", "norte-");
        assertThat(text(to.resolve("sur~2/2026-02-02"))).doesNotContain("CARLA", "ANA");
    }

    @Test
    void theNetToPayIsWhatTheDayLeftAndNoLaterDayAddedTo(@TempDir Path to) throws IOException {
        rueda("files", "--journal", journal, "--date", "2026-02-02", "--to", to, "--agent", "SUR");

        assertThat(to.toFile().list()).containsExactly("SUR");
        Path day = to.resolve("SUR/2026-02-02");
        BigDecimal entries =
                cells(day, "cash", "amount").stream().map(BigDecimal::new).reduce(BigDecimal.ZERO, BigDecimal::add);
        assertThat(cells(day, "obligations", "date amount status")).containsExactly("2026-02-03 " + entries + " open");
    }

    @Test
    void byDefaultItWritesTheLatestDayThatEndedAndMayWriteItAgain(@TempDir Path to) throws IOException {
        rueda("files", "--journal", journal, "--to", to);
        Path day = to.resolve("NORTE/2026-02-03");
        String first = text(day);
        Files.writeString(day.resolve("trades.csv"), "spoilt");

        assertThat(rueda("files", "--journal", journal, "--to", to).exitCode()).isZero();

        assertThat(text(day)).isEqualTo(first);
        assertThat(cells(day, "variation", "account symbol lots previous_close close amount"))
                .containsExactly("BETO DLR.ABR -2 1500 1503 -6000.00");
        // BETO's 800,000 to spare don't back ANA's calls.
        String ana = cells(day, "margin", "margin").get(0);
        assertThat(cells(day, "collateral-totals", "collateral lacking to_spare"))
                .containsExactly("900000.00 " + ana + " 800000.00");
        assertThat(rueda("files", "--journal", journal, "--to", to, "--format", "xlsx")
                        .exitCode())
                .isZero();
        assertThat(day.resolve("statement.xlsx")).isNotEmptyFile();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        --date  | 2026-02-04 | has not ended
        --date  | 2026-02-01 | no trading day
        --agent | OESTE      | there is no agent
        """)
    void aMistakeWritesNothing(String option, String value, String error, @TempDir Path to) {
        Outcome files = rueda("files", "--journal", journal, "--to", to, option, value);

        assertThat(files.exitCode()).isEqualTo(Exit.BAD_INPUT);
        assertThat(files.err()).contains(error);
        assertThat(to).isEmptyDirectory();
    }

    @Test
    void aReportForOneAgentHasTheRefusalsOfItsAccountsOrders() {
        assertThat(rueda("report", "refusals", "--all", "--journal", journal, "--agent", "SUR")
                        .out())
                .contains("sur-3");
        assertThat(rueda("report", "refusals", "--all", "--journal", journal, "--agent", "NORTE")
                        .out())
                .doesNotContain("sur-3");
        assertThat(rueda("report", "trades", "--journal", journal, "--agent", "OESTE")
                        .err())
                .contains("there is no agent");
    }

    private static List<String> cells(Path day, String report, String columns) throws IOException {
        return CsvReader.builder().ofNamedCsvRecord(Files.readString(day.resolve(report + ".csv"))).stream()
                .map(row -> Stream.of(columns.split(" ")).map(row::getField).collect(Collectors.joining(" ")))
                .toList();
    }

    private static String text(Path day) throws IOException {
        StringBuilder all = new StringBuilder();
        for (Report report : AgentsDay.REPORTS) {
            all.append(Files.readString(day.resolve(report.name() + ".csv")));
        }
        return all.toString();
    }
}
