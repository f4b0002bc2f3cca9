package org.rueda.replay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rueda.engine.SampleMarket;
import org.rueda.engine.pipeline.MarketDefinition;
import org.rueda.replay.report.AlertsReport;
import org.rueda.replay.report.Report;
import org.rueda.replay.report.Reports;
import org.rueda.replay.report.Selection;

/** Each kind of alert, and the honest trading that comes nearest to it. */
class AlertsTests {
    private static final String DECLARATIONS = """
            underlying symbol=DLR class=currency
            underlying symbol=GGAL margin_pct=20
            account account=ANA agent=A group=FAMILY
            account account=BETO agent=B group=FAMILY
            account account=CARO agent=A
            account account=DANI agent=B
            account account=EMA agent=C
            account account=FEDE agent=C
            list symbol=F kind=future underlying=DLR expiry=2026-03-31 lot=10 tick=1
            list symbol=C kind=call underlying=GGAL strike=100 expiry=2026-04-17
            """;

    @TempDir
    Path folder;

    private final StringBuilder story = new StringBuilder();
    private int orders;
    private TestJournal journal;

    @Test
    void aTradeWithinAGroupNamesBothAccountsAndTheirOrders() {
        trade("11:00:00", "ANA", "BETO", 5, "F", 1000);
        trade("11:00:10", "ANA", "CARO", 5, "F", 1000);

        assertThat(alerts("alert kind account lots trace_orders why"))
                .containsExactly(
                        "1 wash ANA 5 #2 bought 5 at 1000 from BETO, which is also of the group FAMILY",
                        "1 wash BETO 5 #1 sold 5 at 1000 to ANA, which is also of the group FAMILY");
        assertThat(journal.allRows("alerts"))
                .allMatch(row -> row.get("trace_records").equals("" + journal.first("Traded")));
        assertThat(journal.allRows("alerts", "A")).isEmpty();
    }

    @Test
    void aRingThatEndsFlatIsOneAlert() {
        trade("11:00:00", "CARO", "DANI", 100, "F", 1000);
        trade("11:00:30", "EMA", "CARO", 100, "F", 1001);
        trade("11:00:40", "EMA", "FEDE", 4, "F", 1001);
        trade("11:01:00", "DANI", "EMA", 100, "F", 1002);
        trade("11:01:10", "CARO", "DANI", 1, "F", 1002);

        assertThat(alerts("alert time kind account lots other_lots"))
                .containsExactly(
                        "1 2026-02-02 11:01:00 wash CARO 200 0",
                        "1 2026-02-02 11:01:00 wash DANI 200 0",
                        "1 2026-02-02 11:01:00 wash EMA 200 4");
    }

    @Test
    void aSlowRoundTripOrOneWithABusyAccountIsNoRing() {
        trade("11:00:00", "CARO", "DANI", 100, "F", 1000);
        trade("11:05:01", "DANI", "CARO", 100, "F", 1000);
        trade("12:00:00", "CARO", "DANI", 100, "F", 1000);
        trade("12:00:10", "EMA", "DANI", 60, "F", 1000);
        trade("12:00:20", "DANI", "FEDE", 60, "F", 1000);
        trade("12:00:30", "DANI", "CARO", 100, "F", 1000);

        assertThat(alerts("kind")).isEmpty();
    }

    @Test
    void spoofingTakesThreeEpisodesUnlessTheAuditorAsksForFewer() {
        spoof("11:00", "CARO", 3);
        spoof("11:10", "CARO", 3);
        spoof("11:20", "CARO", 3);
        spoof("12:00", "DANI", 3);
        spoof("12:10", "DANI", 3);
        spoof("12:20", "DANI", 6);
        spoof("12:45", "DANI", 3);

        assertThat(alerts("time kind account lots other_lots orders trades trace_orders"))
                .containsExactly("2026-02-02 11:20:04 spoofing CARO 600 30 3 3 #1 #2 #4 #5 #7 #8");
        Report keener = new AlertsReport(Map.of("alerts.spoofing_repeats", "2"));
        assertThat(TestJournal.rows(
                        keener.columns(), rows -> Reports.write(keener, folder, Selection.of(null), Moment.END, rows)))
                .extracting(row -> row.get("account"))
                .containsExactly("CARO", "DANI");
    }

    @Test
    void twoSidedQuotingIsNotSpoofing() {
        for (int minute = 10; minute < 15; minute++) {
            // Even sizes: one side is all but taken, and the other is pulled.
            String at = "11:" + minute;
            String bid = order(at + ":00", "CARO buy 200 F 999");
            String offer = order(at + ":00", "CARO sell 200 F 1001");
            order(at + ":01", "EMA buy 195 F 1001");
            say(at + ":02", "cancel id=" + bid);
            say(at + ":02", "cancel id=" + offer);
        }
        String bid = order("12:00:00", "DANI buy 200 F 990");
        for (int minute = 10; minute < 15; minute++) {
            // Skewed sizes: the large side is only moved.
            String at = "12:" + minute;
            trade(at + ":00", "EMA", "DANI", 10, "F", 1001);
            say(at + ":01", "cancel id=" + bid);
            bid = order(at + ":01.2", "DANI buy 200 F " + (980 + minute));
        }

        assertThat(alerts("kind")).isEmpty();
    }

    @Test
    void aQuoteThatFollowsTheMarketIsNotSpoofingButOneThatIsPulledIs() {
        for (int minute = 10; minute < 13; minute++) {
            quote("11:" + minute + ":00", "CARO", 200, 999, 10);
            order("11:" + minute + ":01", "EMA buy 10 F 1001");
            quote("11:" + minute + ":02", "CARO", 200, 998, 10);
        }
        say("11:59:00", "cancel_quotes account=CARO");
        for (int minute = 10; minute < 13; minute++) {
            quote("12:" + minute + ":00", "DANI", 200, 999, 10);
            order("12:" + minute + ":01", "EMA buy 10 F 1001");
            quote("12:" + minute + ":02", "DANI", 10, 999, 10);
        }

        assertThat(alerts("kind account lots other_lots")).containsExactly("spoofing DANI 570 30");
        String large = journal.allRows("alerts").get(0).get("trace_orders").split(" ", -1)[0];
        assertThat(TestJournal.rows(
                        OrderTrace.COLUMNS, rows -> OrderTrace.write(folder, large, Days.ALL, Moment.END, rows)))
                .extracting(row -> row.get("step") + " " + row.get("left"))
                .containsExactly("accepted 200", "replaced 10", "ended 0");
    }

    @Test
    void aSideOfAQuoteCountsForATenthOfAnOrder() {
        say("11:00:00", "configure settings=alerts.messages_orders=5|alerts.messages_ratio=5");
        IntStream.range(0, 24).forEach(i -> quote("11:00:00", "CARO", 10, 900 + i, 10));
        IntStream.range(0, 25).forEach(i -> quote("11:00:00", "DANI", 10, 900 + i, 10));

        assertThat(alerts("kind account orders")).containsExactly("messages DANI 5");
    }

    @Test
    void anIcebergsHiddenLotsDeceiveNobody() {
        for (int minute = 10; minute < 15; minute++) {
            String large = order("11:" + minute + ":00", "CARO buy 200 F 999 display=10");
            trade("11:" + minute + ":01", "EMA", "CARO", 10, "F", 1001);
            say("11:" + minute + ":02", "cancel id=" + large);
        }

        assertThat(alerts("kind")).isEmpty();
    }

    @Test
    void aSmallPurchaseThatLiftsTheCloseOfALargePosition() {
        trade("11:00:00", "CARO", "DANI", 1000, "F", 1000);
        trade("16:59:00", "CARO", "EMA", 10, "F", 1020);

        assertThat(alerts("time kind account lots other_lots gain cost"))
                .containsExactly("2026-02-02 16:59:00 close CARO 10 1010 202000.00 2000.00");
    }

    @Test
    void aWritersGainIsWhatItsMarginFallsBy() {
        say("11:00:00", "spot symbol=GGAL price=100");
        trade("11:00:00", "DANI", "CARO", 500, "C", 30);
        trade("16:59:00", "EMA", "CARO", 2, "C", 27);
        List<String> alerts = alerts("kind account gain cost");
        BigDecimal moved = new BigDecimal(journal.allRows("margin").get(0).get("margin"));

        TestJournal fair = TestJournal.of(
                folder.resolve("fair"), market(), story.toString().replace("price=27", "price=30"));

        BigDecimal gain = new BigDecimal(fair.allRows("margin").get(0).get("margin")).subtract(moved);
        assertThat(alerts).containsExactly("close CARO " + gain + " 600.00");
    }

    @Test
    void aCloseMovedAgainstOnesPositionOrByABustedTradeIsNoAlert() {
        trade("11:00:00", "CARO", "DANI", 1000, "F", 1000);
        trade("16:58:00", "DANI", "EMA", 10, "F", 1020);
        trade("16:59:00", "CARO", "EMA", 50, "F", 1020);
        say("16:59:30", "bust trade=3");

        assertThat(alerts("kind")).isEmpty();
    }

    @Test
    void anAgentBuysJustAheadOfItsClient() {
        trade("11:00:00", "A:OWN", "EMA", 20, "F", 1000);
        order("11:00:05", "DANI buy 300 F 1000");
        order("11:00:06", "ANA sell 300 F 1010");
        order("11:00:07", "CARO buy 99 F 1000");
        order("11:00:08", "CARO buy 300 F 1000");
        order("11:00:09", "CARO buy 300 F 1000");

        assertThat(alerts("alert kind account lots other_lots trace_orders"))
                .containsExactly("1 front_running A:OWN 20 300 #2", "1 front_running CARO 300 20 #6");
    }

    @Test
    void anOldOrderOrTradingBothWaysIsNotRunningAhead() {
        order("11:00:00", "A:OWN buy 20 F 1000");
        order("11:10:00", "EMA sell 20 F 1000");
        order("11:10:01", "CARO buy 300 F 900");
        trade("12:00:00", "A:OWN", "EMA", 20, "F", 1000);
        trade("12:00:01", "FEDE", "A:OWN", 15, "F", 1000);
        order("12:00:02", "CARO buy 300 F 900");
        order("13:00:00", "CARO sell 100 F 1100");
        trade("13:00:01", "A:OWN", "EMA", 20, "F", 1000);
        order("13:00:02", "CARO buy 300 F 900");

        assertThat(alerts("kind")).isEmpty();
    }

    @Test
    void theJournalsThresholdsApplyFromWhenTheyAreSet() {
        flicker("11:00:00", 30);
        say("11:30:00", "configure settings=alerts.messages_orders=20|alerts.messages_ratio=10");
        flicker("12:00:00", 30);
        trade("12:00:01", "CARO", "EMA", 1, "F", 1000);
        flicker("13:00:00", 30);
        IntStream.range(0, 4).forEach(i -> trade("13:00:01", "CARO", "EMA", 1, "F", 1000));

        assertThat(alerts("time kind account orders trades")).containsExactly("2026-02-02 12:00:01 messages CARO 32 1");
    }

    @Test
    void onlyThresholdsCanBeSetAndOnlyToWhatTheyTake() {
        assertThatThrownBy(() -> new AlertsReport(Map.of("session.open", "10:00")))
                .hasMessageContaining("session.open is no threshold");
        assertThatThrownBy(() -> new AlertsReport(Map.of("alerts.wash_lots", "many")))
                .hasMessageContaining("alerts.wash_lots");
    }

    private void quote(String time, String account, int bidLots, int bid, int offerLots) {
        say(
                time,
                "quote id=q symbol=F account=%s bid_lots=%d bid=%d offer=1001 offer_lots=%d"
                        .formatted(account, bidLots, bid, offerLots));
    }

    private void flicker(String time, int replaces) {
        String id = order(time, "CARO buy 1 F 900");
        IntStream.range(0, replaces).forEach(i -> say(time, "replace id=" + id + " price=" + (901 + i)));
    }

    private void spoof(String minute, String account, int cancelSeconds) {
        String large = order(minute + ":00", account + " buy 200 F 999");
        trade(minute + ":01", "EMA", account, 10, "F", 1001);
        say(minute + ":0" + (1 + cancelSeconds), "cancel id=" + large);
    }

    private void trade(String time, String buyer, String seller, int lots, String symbol, int price) {
        order(time, seller + " sell " + lots + " " + symbol + " " + price);
        order(time, buyer + " buy " + lots + " " + symbol + " " + price);
    }

    /** Takes an account, a side, lots, a symbol and a price, and returns the order's id. */
    private String order(String time, String terms) {
        String id = "o" + ++orders;
        say(
                time,
                "order id=" + id
                        + " account=%s side=%s lots=%s symbol=%s price=%s".formatted((Object[]) terms.split(" ", 5)));
        return id;
    }

    private void say(String time, String command) {
        story.append("02-02 ").append(time).append(' ').append(command).append('\n');
    }

    private static MarketDefinition market() {
        return SampleMarket.of(
                "merval-2006", DECLARATIONS.lines().toList(), "limits.enabled=false", "minimum_amount.mode=off");
    }

    private List<String> alerts(String columns) {
        say("22:00:00", "clock");
        journal = TestJournal.of(folder, market(), story.toString());
        assertThat(journal.allRows("refusals")).isEmpty();
        return journal.allRows("alerts").stream()
                .map(row -> Arrays.stream(columns.split(" ", -1)).map(row::get).collect(Collectors.joining(" ")))
                .toList();
    }
}
