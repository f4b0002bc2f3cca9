package org.rueda.replay;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rueda.replay.report.Report;
import org.rueda.replay.report.Reports;
import org.rueda.replay.report.Selection;

/** The reports orders, accounts and operator. */
class OrderReportsTests {
    @TempDir
    static Path folder;

    @BeforeAll
    static void trade() {
        TestJournal.of(folder, TestJournal.oneCall(), """
                02-02 11:01 order id=s1 account=WANDA symbol=C100 side=sell lots=30 price=5 tif=gtc
                02-02 11:02 replace id=s1 request_id=s2 lots=40 price=6
                02-02 11:03 order id=b1 account=HILDA symbol=C100 side=buy lots=10 price=7
                02-02 11:04 order id=b2 account=HILDA symbol=C100 side=buy lots=10 price=4
                02-02 11:05 order id=b3 account=HILDA symbol=C100 side=buy lots=5 price=6
                02-02 11:06 bust id=oops trade=2
                02-02 11:07 halt symbol=NOTHING
                02-03 11:00 account account=WALTER group=W
                02-04 11:00 replace id=s2 price=5.5
                02-04 11:01 order id=b4 account=HILDA symbol=C100 side=buy lots=30 price=6
                """);
    }

    @Test
    void anOrderBearsTheDateOfItsEntryAndIsFollowedToItsEnd() {
        assertThat(cells("orders", TestJournal.day("02-02"), "id lots price changes last_id last_lots last_price"))
                .containsExactly("b1 10 7 0 b1 10 7", "b3 5 6 0 b3 5 6", "b2 10 4 0 b2 10 4", "s1 30 5 2 s2 40 5.5");
        assertThat(cells("orders", Days.ALL, "date order login filled average_price ended_at fate"))
                .containsExactly(
                        "2026-02-02 2 (operator) 10 6 2026-02-02 11:03:00 filled",
                        "2026-02-02 4 (operator) 5 6 2026-02-02 11:05:00 filled",
                        "2026-02-02 3 (operator) 0  2026-02-02 17:00:00 expired",
                        "2026-02-02 1 (operator) 40 5.6875 2026-02-04 11:01:00 filled",
                        "2026-02-04 5 (operator) 25 5.5  live");
    }

    @Test
    void anAccountHasTheGroupOfThatDayAndTheTradesThatStand() {
        String columns = "account group kind orders changes trades bought sold";

        assertThat(cells("accounts", TestJournal.day("02-02"), columns))
                .hasSize(9)
                .contains(
                        "HILDA  client 3 0 1 10 0",
                        "WANDA  client 1 1 1 0 10",
                        "WALTER  client 0 0 0 0 0",
                        "A:OWN  own 0 0 0 0 0",
                        "A:UNDISTRIBUTED  undistributed 0 0 0 0 0");
        assertThat(cells("accounts", null, columns)).contains("WALTER W client 0 0 0 0 0", "HILDA  client 1 0 1 25 0");
    }

    @Test
    void theOperatorsCommandsAndTheFoldersAreListedWithTheirOutcomes() {
        assertThat(cells("operator", Days.ALL, "login command id symbol fields outcome code"))
                .contains(
                        "(folder) DeclareAgent   shares=100 agent=A accepted ",
                        "(operator) Bust oops  trade=2 accepted ",
                        "(operator) Halt  NOTHING  refused unknown_series")
                .noneMatch(row -> row.contains("Clock") || row.contains("Reveal"));
    }

    private static List<String> cells(String name, Days days, String columns) {
        Report report = requireNonNull(Reports.named(name));
        return TestJournal.rows(
                        report.columns(), rows -> Reports.write(report, folder, Selection.of(days), Moment.END, rows))
                .stream()
                .map(row -> Arrays.stream(columns.split(" ", -1)).map(row::get).collect(Collectors.joining(" ")))
                .toList();
    }
}
