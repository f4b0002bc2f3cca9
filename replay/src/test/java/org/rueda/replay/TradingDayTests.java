package org.rueda.replay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rueda.replay.TestJournal.at;
import static org.rueda.replay.TestJournal.lines;
import static org.rueda.replay.TestJournal.oneCall;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rueda.engine.core.Engine;
import org.rueda.engine.pipeline.EngineSnapshots;
import org.rueda.engine.pipeline.MarketDefinition;

/** Calls, busts, negotiated trades and transfers, as they are read back. */
class TradingDayTests {
    private static final MarketDefinition MARKET = oneCall("auction.open_minutes=30", "negotiated.min_lots=5");

    private static final String CALL = """
            02-02 10:31 spot symbol=GGAL price=100
            02-02 10:32 order id=m account=HILDA symbol=C100 side=buy lots=30 type=market
            02-02 10:33 order id=s1 account=WANDA symbol=C100 side=sell lots=20 price=5 display=2
            02-02 10:34 negotiate id=n1 account=WALTER symbol=C100 side=sell lots=7 price=9 counterparty=A
            """;

    private static final String REST = """
            02-02 11:01 order id=s2 account=WANDA symbol=C100 side=sell lots=10 price=50
            02-02 11:02 order id=fat account=HILDA symbol=C100 side=buy lots=10 price=50
            02-02 11:03 negotiate id=n2 account=HILDA symbol=C100 side=buy lots=7 price=9 counterparty=C
            02-02 11:04 negotiate id=n3 account=HILDA symbol=C100 side=buy lots=8 price=9 counterparty=C
            02-02 12:00 bust trade=2 price=6
            02-02 13:00 bust trade=2
            02-02 13:30 bust trade=3 price=8
            02-02 14:00 transfer id=t account=WANDA to=WALTER symbol=C100 lots=3
            02-02 21:00 clock
            """;

    @TempDir
    static Path root;

    private static TestJournal journal;

    @BeforeAll
    static void trade() {
        journal = TestJournal.of(root.resolve("whole"), MARKET, CALL + REST);
    }

    @Test
    void tradesAndPricesAreThoseThatStandAtTheMomentAsked() {
        assertThat(journal.report("trades", Days.ALL, null, at("02-02 11:59")).get(1))
                .contains(",2,C100,50,10,", ",50000.00,");
        assertThat(journal.report("trades", Days.ALL, null, at("02-02 12:59")).get(1))
                .contains(",2,C100,6,10,", ",6000.00,");
        assertThat(journal.report("prices", Days.ALL, null, at("02-02 12:59")))
                .containsExactly("2026-02-02,C100,6,,,,5,6,5,37,37");

        assertThat(cells(journal.allRows("trades"), "trade price buy_id sell_id premium origin"))
                .containsExactly("1 5 m s1 10000.00 auction", "3 8 n2 n1 5600.00 negotiated");
        assertThat(journal.report("prices", Days.ALL)).containsExactly("2026-02-02,C100,5,5,trades,,5,5,5,27,27");
        assertThat(Verification.of(journal.directory(), null, records -> {}).trades())
                .isEqualTo(2);
    }

    @Test
    void anAgentSeesTheBustsAndTransfersThatItHasAPartIn() {
        assertThat(cells(journal.allRows("busts", "B"), "trade price new_price"))
                .containsExactly("2 50 6", "2 6 ");
        assertThat(cells(journal.allRows("busts", "C"), "trade price new_price"))
                .containsExactly("3 9 8");
        assertThat(cells(journal.allRows("transfers", "C"), "lots from_account to_account from_agent status"))
                .containsExactly("-3  WALTER B moved");
        assertThat(journal.allRows("transfers", "A")).isEmpty();
    }

    @Test
    void aTraceFollowsOrdersHalvesAndTransfers() {
        assertThat(cells(trace("m"), "step left")).containsExactly("accepted 30", "bought 10", "ended 0");
        assertThat(trace("m").get(1).get("why")).contains("the opening call uncrossed");
        assertThat(cells(trace("s2"), "step")).containsExactly("accepted", "sold", "filled", "repriced", "busted");
        assertThat(cells(trace("n1"), "step left")).containsExactly("accepted 7", "sold 0", "repriced ");
        assertThat(trace("n3").get(1).get("why")).isEqualTo("its series closed before the other half came");
        assertThat(cells(trace("t"), "step")).containsExactly("accepted", "moved");
    }

    /** With no call the early commands are refused, so trade 2 is trade 1 there, and 3 is never made. */
    @Test
    void inAnotherMarketABustNamesTheSameTradeOrNone() {
        List<Map<String, String>> differences = TestJournal.rows(
                WhatIf.COLUMNS,
                rows -> WhatIf.write(journal.directory(), oneCall("negotiated.min_lots=5"), at("02-02 13:45"), rows));

        assertThat(cells(differences, "what detail journal replayed"))
                .filteredOn(row -> !row.endsWith("market_closed"))
                .containsExactly(
                        "trade lots bought from WANDA at 5 20 ",
                        "trade lots bought from WALTER at 9 (not qualified) 7 ",
                        "refusal   unknown_trade",
                        "bust lots bought from WALTER at 9, repriced to 8 7 ");
    }

    /** A market that is always open starts tomorrow's session tonight, and its stops may trade at once. */
    @Test
    void aTradeAtAnOpeningThatTurnsTheDateIsNoDifference() {
        MarketDefinition market = oneCall("session.always_open=true");
        TestJournal turning = TestJournal.of(root.resolve("turning"), market, """
                02-02 11:00 order id=s account=WANDA symbol=C100 side=sell lots=40 price=5 tif=gtc
                02-02 11:01 order id=b account=HILDA symbol=C100 side=buy lots=20 price=5
                02-02 11:02 order id=stop account=HILDA symbol=C100 side=buy lots=20 type=stop stop_price=6 tif=gtc
                02-02 11:03 settle symbol=C100 price=7
                02-02 22:00 clock
                """);

        assertThat(cells(turning.allRows("trades"), "date buy_id")).containsExactly("2026-02-02 b", "2026-02-03 stop");
        assertThat(lines(rows -> WhatIf.write(turning.directory(), market, Moment.END, rows)))
                .isEmpty();
    }

    /** A crash leaves the files as they are while the pipeline runs, and a stop adds a snapshot. */
    @Test
    void neitherACrashNorAStopInACallLosesAnything() {
        Path stopped = root.resolve("stopped");
        Path crashed = root.resolve("crashed");
        TestJournal.of(stopped, MARKET, CALL, () -> copy(stopped, crashed));
        assertThat(EngineSnapshots.in(crashed).list()).isEmpty();
        assertThat(EngineSnapshots.in(stopped).list()).isNotEmpty();

        for (Path directory : List.of(crashed, stopped)) {
            Engine engine = Replay.stateAt(directory, Moment.END);
            assertThat(lines(rows -> BookListing.phase(engine, engine.market().series("C100"), rows)))
                    .containsExactly("C100,call,opening,2026-02-02 11:00:00,5,20,10,,");
            assertThat(TestJournal.of(directory, MARKET, REST).allRows("days"))
                    .hasSize(1)
                    .isEqualTo(journal.allRows("days"));
        }
    }

    private static void copy(Path from, Path to) {
        try (Stream<Path> files = Files.walk(from)) {
            for (Path file : files.toList()) {
                Files.copy(file, to.resolve(from.relativize(file)));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static List<Map<String, String>> trace(String id) {
        return TestJournal.rows(
                OrderTrace.COLUMNS, rows -> OrderTrace.write(journal.directory(), id, Days.ALL, Moment.END, rows));
    }

    private static List<String> cells(List<Map<String, String>> rows, String columns) {
        return rows.stream()
                .map(row -> Stream.of(columns.split(" ")).map(row::get).collect(Collectors.joining(" ")))
                .toList();
    }
}
