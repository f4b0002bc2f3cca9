package org.rueda.engine.trading.auction;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.agrona.concurrent.UnsafeBuffer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rueda.engine.Floor;
import org.rueda.engine.Invariants;
import org.rueda.engine.Script;
import org.rueda.engine.core.Engine;
import org.rueda.engine.core.Scheduler;
import org.rueda.engine.money.Micros;
import org.rueda.engine.trading.price.SeriesPrices;
import org.rueda.journal.record.CloseSource;

class AuctionsTest {
    @Test
    void ordersGatherBeforeTheOpenAndTradeAtOnePrice() {
        Floor floor = Floor.plain("auction.open_minutes=30");
        floor.at("02-03 10:29");
        assertThat(floor.order("early ANA buy 1 MERV.MAR 100")).containsExactly("Refused market_closed");

        floor.at("02-03 10:30");
        floor.resting("b1 ANA buy 5 MERV.MAR 103", "m CARO buy 9 MERV.MAR - type=market", "s1 BETO sell 4 MERV.MAR 99");
        floor.resting(
                "s2 DANI sell 4 MERV.MAR 101 display=1", "stop CARO buy 1 MERV.MAR 90 type=stop_limit stop_price=102");
        assertThat(floor.phase("MERV.MAR")).isEqualTo("call");
        assertThat(floor.engine().indicative(floor.series("MERV.MAR")))
                .isEqualTo(new AuctionPrice(103 * Micros.ONE, 8, 6));
        Invariants.checkRestored(Invariants.load(Invariants.state(floor.engine())), floor.engine());

        List<String> events = floor.at("02-03 11:00");
        assertThat(Floor.trades(events)).containsExactly("4 at 103", "4 at 103");
        assertThat(Floor.only(events, "OrderEnded", "OrderTriggered")).hasSize(2);
        assertThat(floor.phase("MERV.MAR")).isEqualTo("open");
        assertThat(floor.official("MERV.MAR")).isEqualTo("103");
    }

    @Test
    void aMarketOrderRestsInAnIndexFutureOnlyIfItsLimitCanCountIt() {
        Floor floor = Floor.under("merval-2006", "auction.open_minutes=30");
        floor.given("settle symbol=MERV.MAR price=100").at("02-03 10:30");

        assertThat(floor.order("new ANA buy 900000 MERV.APR - type=market")).containsExactly("Refused not_allowed");
        assertThat(floor.order("big ANA buy 900000 MERV.MAR - type=market"))
                .singleElement()
                .asString()
                .startsWith("Refused over_");
        floor.resting("small ANA buy 1 MERV.MAR - type=market");
    }

    @ParameterizedTest
    @CsvSource({
        "x BETO sell 1 MERV.MAR 100 tif=ioc, in_call",
        "x BETO sell 1 MERV.MAR 100 tif=fok, in_call",
        "x BETO sell 1 MERV.MAR - type=market_to_limit, in_call",
        "x BETO sell 1 ROLL 1, in_call",
        "x ANA sell 1 MERV.MAR 100, crosses_own",
        "x ANA sell 1 MERV.MAR - type=market, crosses_own"
    })
    void aCallRefusesWhatCannotWait(String order, String reason) {
        Floor floor = Floor.plain("auction.close_minutes=5").resting("b ANA buy 1 MERV.MAR 100");
        floor.at("02-02 16:55");

        assertThat(floor.order(order)).containsExactly("Refused " + reason);
    }

    @Test
    void anAccountsOwnOrdersAreFollowedAsTheyMove() {
        Floor floor = Floor.plain("auction.close_minutes=5");
        floor.at("02-02 16:55");
        floor.resting("b ANA buy 1 MERV.MAR 100", "c ANA buy 1 MERV.MAR 95", "s ANA sell 1 MERV.MAR 101");

        assertThat(floor.send("replace id=c price=101")).containsExactly("Refused crosses_own");
        floor.given("replace id=b price=90", "replace id=s price=96", "cancel id=c", "replace id=s price=91");
        assertThat(floor.send("replace id=s price=90")).containsExactly("Refused crosses_own");
    }

    @Test
    void theClosingAuctionComesBeforeThatMinutesDrawAndIsTheClose() {
        Floor floor = Floor.plain("auction.close_minutes=5").given("underlying symbol=GGAL closes_at=15:00");
        floor.at("02-02 14:50");
        floor.trade("ANA BETO 100 C100 5");
        floor.at("02-02 14:56");
        floor.resting("b ANA buy 3 C100 6", "s BETO sell 1 C100 6");

        assertThat(Floor.only(floor.at("02-02 15:00"), "Traded", "OrderEnded", "StepTaken"))
                .extracting(line -> line.split(" ", -1)[0])
                .startsWith("Traded", "OrderEnded", "StepTaken");
        assertThat(floor.order("late ANA buy 1 C100 5")).containsExactly("Refused market_closed");
        floor.trade("ANA BETO 1 MERV.MAR 100");
        floor.at("02-02 21:00");
        SeriesPrices prices = floor.engine().prices().of(floor.series("C100"));
        assertThat(prices.close()).isEqualTo(6 * Micros.ONE);
        assertThat(prices.source()).isEqualTo(CloseSource.AUCTION);
    }

    @Test
    void aProductMayOpenBeforeTheSessionAndCloseAfterIt() {
        Floor floor = Floor.plain().given("underlying symbol=DLR opens_at=9:30 closes_at=18:00");
        floor.at("02-03 09:30");
        floor.trade("ANA BETO 1 DLR.MAR 100");
        assertThat(floor.order("a ANA buy 1 C100 5")).containsExactly("Refused market_closed");
        assertThat(floor.refusal()).isEqualTo("C100 is closed at this hour");

        floor.at("02-03 11:00");
        floor.resting("a ANA buy 1 C100 5", "d ANA buy 1 DLR.MAR 90");
        assertThat(Floor.only(floor.at("02-03 17:00"), "OrderEnded")).hasSize(1);
        assertThat(Floor.only(floor.at("02-03 18:00"), "OrderEnded")).hasSize(1);
        assertThat(floor.send("underlying symbol=DLR closes_at=9:00")).containsExactly("Refused invalid");
    }

    @Test
    void aResumeIsFollowedByACall() {
        Floor floor = Floor.plain("auction.reopen_minutes=5").resting("stale ANA buy 1 C100 9");
        floor.given("halt symbol=GGAL", "resume symbol=GGAL", "cancel id=stale").resting("s BETO sell 1 C100 5");

        assertThat(List.of(floor.phase("C100"), floor.phase("BULL"), floor.phase("MERV.MAR")))
                .containsExactly("call", "call", "open");
        floor.at("02-02 11:05");
        assertThat(floor.phase("C100")).isEqualTo("open");
    }

    @Test
    void aCallThatAHaltCutsShortUncrossesBeforeTheSeriesNextOpens() {
        Floor floor = Floor.plain("auction.close_minutes=5");
        floor.at("02-02 16:56");
        floor.resting(
                        "b ANA buy 2 C100 6 tif=gtc",
                        "s BETO sell 2 C100 6 tif=gtc",
                        "m CARO buy 1 C100 - type=market tif=gtc")
                .given("halt");

        assertThat(Floor.trades(floor.at("02-03 12:00"))).isEmpty();
        assertThat(floor.phase("C100")).isEqualTo("halted");
        assertThat(Floor.trades(floor.send("resume"))).containsExactly("2 at 6");
        assertThat(floor.phase("C100")).isEqualTo("open");
    }

    @Test
    void theMinimumAmountCountsAnAuctionsTradesTogether() {
        Floor floor = Floor.plain("auction.open_minutes=30", "minimum_amount.mode=mark");
        floor.at("02-03 10:45");
        floor.resting(
                "a ANA buy 1 C100 5",
                "b CARO buy 1 C100 5",
                "c BETO sell 2 C100 5",
                "d ANA buy 1 P100 5",
                "e BETO sell 1 P100 5");
        floor.at("02-03 11:00");

        assertThat(floor.official("C100")).isEqualTo("5");
        assertThat(floor.lots("ANA", "P100")).isEqualTo(1);
        assertThat(floor.official("P100")).isNotEqualTo("5");
    }

    @Test
    void withNothingAskedForPhasesLeaveNoRecords() {
        Floor floor = Floor.plain().given("halt", "resume");

        assertThat(Floor.only(floor.at("02-04 12:00"), "Phase")).isEmpty();
    }

    @Test
    void anUncrossingThatStopsHalfwayGoesOnAtTheSamePriceAfterARestart() {
        Floor floor = Floor.plain("auction.open_minutes=30", "capacity.slice=0");
        floor.at("02-03 10:45");
        floor.resting(
                "b1 ANA buy 1 MERV.MAR 110",
                "b2 ANA buy 1 MERV.MAR 104",
                "s1 BETO sell 1 MERV.MAR 90",
                "s2 BETO sell 1 MERV.MAR 100");
        long open = Script.time("2026-02-03 11:00");
        Engine halfway = Invariants.load(Invariants.state(floor.engine()));
        new Scheduler(halfway, Floor::secret).stepBy(open);
        assertThat(halfway.books().size()).isEqualTo(2);

        Engine restarted = Invariants.load(Invariants.state(halfway));
        new Scheduler(restarted, Floor::secret).decide(new UnsafeBuffer(Script.encode(open, 0, "clock")), 0);
        assertThat(Floor.trades(floor.at("02-03 11:00"))).containsExactly("1 at 102", "1 at 102");
        Invariants.checkRestored(restarted, floor.engine());
    }
}
