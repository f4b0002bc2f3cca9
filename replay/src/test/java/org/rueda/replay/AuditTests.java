package org.rueda.replay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rueda.replay.TestJournal.at;
import static org.rueda.replay.TestJournal.day;
import static org.rueda.replay.TestJournal.lines;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rueda.engine.core.Engine;

/** The questions that an auditor asks of three days. */
class AuditTests {
    private static TestJournal journal;

    @BeforeAll
    static void trade(@TempDir Path directory) {
        journal = TestJournal.ofThreeDays(directory);
    }

    @Test
    void aReportCoversTheLatestDayOrTheDaysAskedFor() {
        String latest = "2026-02-04,2026-02-04 11:31:00,4,C100,6,2,b2,s3,HILDA,WANDA,,yes,no,"
                + "A,B,ARS,1200.00,2.40,2.40,continuous";

        assertThat(journal.report("trades", null)).containsExactly(latest);
        assertThat(journal.report("trades", Days.ALL)).hasSize(4).endsWith(latest);
        assertThat(journal.report("trades", day("02-02")))
                .containsExactly(
                        "2026-02-02,2026-02-02 11:04:00,1,C100,5,20,b1,s2,HILDA,WALTER,,yes,no,"
                                + "A,C,ARS,10000.00,20.00,20.00,continuous",
                        "2026-02-02,2026-02-02 11:04:00,2,C100,5,30,b1,s1,HILDA,WANDA,,yes,no,"
                                + "A,B,ARS,15000.00,30.00,30.00,continuous",
                        "2026-02-02,2026-02-02 11:05:00,3,C100,5,1,small,s1,HILDA,WANDA,,no,no,"
                                + "A,B,ARS,500.00,1.00,1.00,continuous");
        assertThat(journal.report("margin", null)).isNotEmpty().allMatch(row -> row.startsWith("2026-02-03,"));
        assertThat(journal.report("prices", null)).containsExactly("2026-02-04,C100,6,,,,6,6,6,2,28");
    }

    @Test
    void aReportStandsAsOfAnInstantOrOfARecordsWholeCommand() {
        List<String> afterTheLargeOrder = List.of(
                "2026-02-02,HILDA,C100,50,0,A", "2026-02-02,WALTER,C100,-20,0,C", "2026-02-02,WANDA,C100,-30,0,B");
        Moment firstTrade = new Moment(journal.first("Traded"), Long.MAX_VALUE);

        assertThat(journal.report("positions", null, null, at("02-02 11:04"))).isEqualTo(afterTheLargeOrder);
        assertThat(journal.report("positions", null, null, firstTrade)).isEqualTo(afterTheLargeOrder);
        assertThat(journal.report("positions", null, null, at("02-02 11:03:59.999")))
                .isEmpty();
        assertThat(journal.report("margin", null, null, at("02-02 23:59")))
                .containsExactly("2026-02-02,WANDA,GGAL,ARS,31000.00,,B", "2026-02-02,WALTER,GGAL,ARS,16000.00,,C");
    }

    @Test
    void aRefusalNamesItsCommandAndItsCause() {
        List<Map<String, String>> refusals = journal.allRows("refusals");

        assertThat(refusals).map(row -> row.get("id")).containsExactly("odd", "s1");
        assertThat(refusals.get(0))
                .containsEntry("record", String.valueOf(journal.first("Refused") - 1))
                .containsEntry("account", "HILDA")
                .containsEntry("code", "off_tick");
    }

    @Test
    void theBookShowsPriorityAtAnyPoint() {
        Engine last = Replay.stateAt(journal.directory(), Moment.END);

        assertThat(book(at("02-02 11:02")))
                .containsExactly("C100,sell,5,30,30,s1,WANDA,1,day,", "C100,sell,5,20,20,s2,WALTER,2,day,");
        assertThat(book(at("02-02 11:03")))
                .containsExactly("C100,sell,5,20,20,s2,WALTER,2,day,", "C100,sell,5,40,40,s1,WANDA,1,day,");
        assertThat(lines(rows -> BookListing.levels(last, last.market().series("C100"), rows)))
                .containsExactly("C100,buy,4,3,1", "C100,sell,6,5,1");
    }

    @Test
    void recordsAreNamedAndFiltersAddUp() {
        assertThat(events(new Events.Filter(Set.of("traded"), "WALTER", "C100", null)))
                .singleElement()
                .asString()
                .contains("Traded", "series=C100", "lots=20", "buy_account=HILDA");
        assertThat(events(new Events.Filter(Set.of("traded"), "WALTER", "GGAL", null)))
                .isEmpty();
        assertThat(events(new Events.Filter(Set.of(), null, null, "b2")))
                .map(line -> line.split(" ")[0])
                .containsExactly("NewOrder", "OrderAccepted", "Matched");
    }

    @Test
    void aDrawListsItsPoolsAndThenPicksCoveredLotsFirst() {
        DrawListing draws = new DrawListing(journal.directory(), null, null, Moment.END);
        List<Map<String, String>> picks = TestJournal.rows(DrawListing.PICK_COLUMNS, draws::picks);

        assertThat(lines(draws::pools))
                .map(row -> row.replaceFirst(",[0-9a-f]{64},.*", ""))
                .containsExactly("2026-02-03,C100,WALTER,4,16,25", "2026-02-03,C100,WANDA,0,31,25");
        assertThat(picks).hasSize(25);
        assertThat(picks.subList(0, 6))
                .map(pick -> pick.get("pool") + " " + pick.get("remaining"))
                .containsExactly("covered 4", "covered 3", "covered 2", "covered 1", "uncovered 47", "uncovered 46");
    }

    @Test
    void noDrawIsListedForAnotherSeriesOrDayOrBeforeItWasHeld() {
        Path directory = journal.directory();

        assertThat(lines(new DrawListing(directory, "C100", day("02-03"), Moment.END)::pools))
                .hasSize(2);
        assertThat(lines(new DrawListing(directory, "C10", null, Moment.END)::pools))
                .isEmpty();
        assertThat(lines(new DrawListing(directory, null, day("02-02"), Moment.END)::pools))
                .isEmpty();
        assertThat(lines(new DrawListing(directory, null, null, at("02-03 14:59"))::pools))
                .isEmpty();
    }

    @Test
    void otherSettingsShowWhatWouldHaveChanged() {
        assertThat(whatIf()).isEmpty();
        assertThat(whatIf("minimum_amount.mode=off"))
                .map(row -> row.replaceFirst("trade,\\d+,", "trade,"))
                .containsExactly(
                        "2026-02-02,trade,C100,HILDA,lots bought from WANDA at 5,,1",
                        "2026-02-02,trade,C100,HILDA,lots bought from WANDA at 5 (not qualified),1,");
        assertThat(whatIf("session.open=11:05"))
                .anyMatch(row -> row.matches("2026-02-02,refusal,\\d+,C100,WANDA,s1,,market_closed"))
                .anyMatch(row -> row.matches("2026-02-02,trade,\\d+,C100,HILDA,lots bought from WALTER at 5,20,"))
                .anyMatch(row -> row.startsWith("2026-02-03,assignment,,C100,WALTER,lots,"))
                .contains("2026-02-02,margin,,GGAL,WANDA,ARS,31000.00,", "2026-02-02,close,,C100,,,5,0.001");
    }

    private static List<String> book(Moment moment) {
        Engine engine = Replay.stateAt(journal.directory(), moment);
        return lines(rows -> BookListing.orders(engine, engine.market().series("C100"), rows));
    }

    private static List<String> events(Events.Filter filter) {
        List<String> lines = new ArrayList<>();
        try (Replay replay = Replay.open(journal.directory(), Moment.END)) {
            while (replay.step()) {
                if (filter.admits(Events.current(replay))) {
                    lines.add(Events.current(replay).toString());
                }
            }
        }
        return lines;
    }

    private static List<String> whatIf(String... settings) {
        return lines(rows -> WhatIf.write(journal.directory(), TestJournal.oneCall(settings), Moment.END, rows));
    }
}
