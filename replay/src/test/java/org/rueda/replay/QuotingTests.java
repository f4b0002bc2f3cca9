package org.rueda.replay;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rueda.engine.SampleMarket;

/** What the reports and the trace say of quotes and of implied fills. */
class QuotingTests {
    private static TestJournal journal;

    @BeforeAll
    static void trade(@TempDir Path directory) {
        journal = TestJournal.of(
                directory, SampleMarket.under("merval-2006", "limits.enabled=false", "combinations.implied=true"), """
02-02 11:00 protect account=ANA symbol=GGAL seconds=1 lots=6
02-02 12:00 quote id=q1 account=ANA symbol=C100 bid=5 bid_lots=10 offer=6 offer_lots=10
02-02 12:30 quote id=q2 account=ANA symbol=C100 bid=5 bid_lots=10 offer=7 offer_lots=20
02-02 13:00 halt symbol=GGAL
02-02 14:00 resume symbol=GGAL
02-02 14:00 order id=s account=BETO symbol=C100 side=sell lots=4 price=5
02-02 15:00 quote id=q3 account=ANA symbol=C100 bid=5 bid_lots=8
02-02 15:30 order id=t account=BETO symbol=C100 side=sell lots=6 price=5
02-02 15:31 mass_quote id=m account=ANA entries=YPF.C:1:1:2:0|C90:1:1:2:1:late
02-02 16:00 order id=feb account=ANA symbol=MERV.FEB side=buy lots=3 price=100
02-02 16:00 order id=first account=DANI symbol=MERV.FEB side=sell lots=1 price=100
02-02 16:00 order id=roll account=CARO symbol=ROLL side=buy lots=2 price=3
02-02 16:00 order id=mar account=BETO symbol=MERV.MAR side=sell lots=2 price=101
02-03 11:30 clock
""");
    }

    @Test
    void timeInTheMarketLeavesOutAHaltAndTheAveragesGoByTime() {
        assertThat(journal.report("quoting", Days.ALL))
                .containsExactly(
                        "2026-02-02,ANA,AG1,GGAL,C100,3,18000.000,9000.000,7200.000,40.00,1.75,2,8.00,17.50,10,0,1",
                        "2026-02-02,ANA,AG1,YPF,YPF.C,1,21600.000,5340.000,0.000,0.00,,,,,0,0,0");
        assertThat(journal.allRows("quoting", "AG2")).isEmpty();
    }

    @Test
    void aRefusedEntryHasItsOwnIdAndSeries() {
        assertThat(journal.allRows("refusals"))
                .singleElement()
                .satisfies(row -> assertThat(row)
                        .containsEntry("id", "late")
                        .containsEntry("symbol", "C90")
                        .containsEntry("code", "protection_tripped"));
        assertThat(steps("late")).containsExactly(" refused ");
    }

    @Test
    void aTraceFollowsEachSideOfAQuote() {
        assertThat(steps("q1"))
                .containsExactly(
                        "1 accepted 10", "2 accepted 10", "1 replaced 10", "2 ended 0", "1 bought 6", "1 ended 0");
        assertThat(steps("q3")).containsExactly("5 accepted 8", "5 bought 2", "5 ended 0");
    }

    @Test
    void anImpliedFillIsTwoTradesOfTheLegsAndAFillOfTheCombination() {
        assertThat(journal.allRows("trades"))
                .filteredOn(row -> row.get("origin").equals("implied"))
                .map(row -> Stream.of("symbol", "price", "buy_id", "sell_id", "combination")
                        .map(row::get)
                        .collect(Collectors.joining(" ")))
                .containsExactly("MERV.FEB 100 feb roll ROLL", "MERV.MAR 103 roll mar ROLL");
        assertThat(steps("roll"))
                .containsExactly("10 accepted 2", "10 bought 0", "10 filled 0", "10 leg 0", "10 leg 0");
        assertThat(journal.allRows("orders"))
                .filteredOn(row -> row.get("id").equals("roll"))
                .singleElement()
                .satisfies(row -> assertThat(row).containsEntry("filled", "2").containsEntry("average_price", "3"));
        assertThat(journal.allRows("prices"))
                .filteredOn(row -> row.get("symbol").equals("MERV.MAR"))
                .first()
                .satisfies(row -> assertThat(row).containsEntry("close", "103").containsEntry("volume", "2"));
    }

    private static List<String> steps(String id) {
        return TestJournal.rows(
                        OrderTrace.COLUMNS,
                        rows -> OrderTrace.write(journal.directory(), id, Days.ALL, Moment.END, rows))
                .stream()
                .map(step -> step.get("order") + " " + step.get("step") + " " + step.get("left"))
                .toList();
    }
}
