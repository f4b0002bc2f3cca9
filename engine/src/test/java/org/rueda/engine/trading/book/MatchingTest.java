package org.rueda.engine.trading.book;

import static org.assertj.core.api.Assertions.assertThat;

import org.agrona.concurrent.UnsafeBuffer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rueda.engine.Floor;
import org.rueda.engine.Invariants;
import org.rueda.engine.Script;
import org.rueda.engine.core.Engine;

class MatchingTest {
    private final Floor floor = Floor.plain();

    @Test
    void tradesByPriceThenTimeAtTheRestingPrice() {
        floor.resting("dear ANA sell 5 C100 5.1", "first BETO sell 5 C100 5", "second CARO sell 5 C100 5");
        assertThat(floor.order("b DANI buy 12 C100 5.2"))
                .containsExactly(
                        "OrderAccepted b",
                        "Matched b first 5 5 yes",
                        "Traded C100 5 5 DANI BETO",
                        "Matched b second 5 5 yes",
                        "Traded C100 5 5 DANI CARO",
                        "Matched b dear 2 5.1 yes",
                        "Traded C100 2 5.1 DANI ANA");
    }

    @ParameterizedTest
    @CsvSource({"8,5,first", "10,5,first", "11,5,second"})
    void aReplaceKeepsItsPlaceOnlyIfItIsNoLarger(int lots, String price, String hit) {
        floor.resting("first ANA sell 10 C100 5", "second BETO sell 10 C100 5");
        floor.given("replace id=first lots=" + lots + " price=" + price);
        assertThat(floor.order("b DANI buy 1 C100 5")).contains("Matched b " + hit + " 1 5 yes");
    }

    @Test
    void aReplaceToWhatIsFilledEndsTheOrderAndARefusedOneLeavesIt() {
        floor.resting("s ANA sell 10 C100 5", "b DANI buy 4 C100 5");
        assertThat(floor.send("replace id=s lots=9 price=5.0005")).containsExactly("Refused off_tick");
        assertThat(floor.position("ANA", "C100").workingSell()).isEqualTo(6);
        assertThat(floor.send("replace id=s lots=4 price=5")).containsExactly("OrderEnded s reduced");
    }

    @Test
    void aReplaceThatCrossesTradesUnderItsNewId() {
        floor.resting("s ANA sell 2 C100 6", "b DANI buy 2 C100 5");
        assertThat(floor.send("replace id=s lots=2 price=4 request_id=s2"))
                .containsExactly("OrderReplaced s2 2 4 no", "Matched b s2 2 5 yes", "Traded C100 2 5 DANI ANA");
    }

    @Test
    void anOrderStopsAtOneOfItsOwnAccount() {
        floor.resting("other BETO sell 3 C100 5", "own ANA sell 3 C100 5", "behind CARO sell 9 C100 5");
        assertThat(floor.order("fok ANA buy 4 C100 5 tif=fok"))
                .containsExactly("OrderAccepted fok", "OrderEnded fok unfilled");
        assertThat(floor.order("b ANA buy 4 C100 5")).endsWith("Traded C100 3 5 ANA BETO", "OrderEnded b own_account");
    }

    @Test
    void whatAnIocOrAMarketOrderCannotTradeIsCancelled() {
        floor.resting("s1 ANA sell 1 C100 5", "s2 ANA sell 1 C100 9");
        assertThat(floor.order("ioc DANI buy 3 C100 5 tif=ioc")).endsWith("OrderEnded ioc unfilled");
        assertThat(floor.order("m DANI buy 3 C100 - type=market"))
                .endsWith("Traded C100 1 9 DANI ANA", "OrderEnded m unfilled");
    }

    @Test
    void aMarketToLimitOrderRestsAtTheFirstPriceThatItMeets() {
        assertThat(floor.order("k DANI buy 3 C100 - type=market_to_limit"))
                .containsExactly("Refused no_opposite_order");
        floor.resting("s1 ANA sell 1 C100 5", "s2 ANA sell 1 C100 6", "k DANI buy 3 C100 - type=market_to_limit");
        assertThat(floor.order("s3 BETO sell 9 C100 1")).contains("Matched k s3 2 5 yes");
    }

    @Test
    void anIcebergRefillsAtTheBackOfTheQueue() {
        floor.resting("ice ANA sell 5 C100 5 display=2", "plain BETO sell 1 C100 5");
        assertThat(Floor.only(floor.order("b DANI buy 4 C100 5"), "Matched"))
                .containsExactly("Matched b ice 2 5 yes", "Matched b plain 1 5 yes", "Matched b ice 1 5 yes");
    }

    @Test
    void aFillOrKillCountsAnIcebergsHiddenLotsUnlessTheyWouldRefillBehindItsOwnOrder() {
        floor.resting("ice ANA sell 10 C100 5 display=2");
        assertThat(floor.order("all DANI buy 5 C100 5 tif=fok")).noneMatch(event -> event.startsWith("OrderEnded"));
        floor.resting("own DANI sell 1 C100 5");
        assertThat(floor.order("none DANI buy 2 C100 5 tif=fok"))
                .containsExactly("OrderAccepted none", "OrderEnded none unfilled");
    }

    @Test
    void aStopThatHasNotTriggeredCanBeCancelled() {
        floor.resting("stop ANA buy 1 C100 - type=stop stop_price=6", "s BETO sell 5 C100 6");
        assertThat(floor.send("cancel id=stop")).containsExactly("OrderEnded stop cancelled");
        assertThat(Floor.only(floor.order("b DANI buy 1 C100 6"), "OrderTriggered"))
                .isEmpty();
    }

    @Test
    void stopsRunInTheOrderEnteredAndTriggerMore() {
        floor.resting(
                "far CARO buy 1 C100 8 type=stop_limit stop_price=7",
                "older ANA buy 1 C100 - type=stop stop_price=6",
                "newer CARO buy 1 C100 - type=stop stop_price=5",
                "s6 BETO sell 2 C100 6",
                "s7 BETO sell 1 C100 7",
                "s8 BETO sell 1 C100 8");
        assertThat(Floor.only(floor.order("b DANI buy 1 C100 6"), "Matched"))
                .containsExactly(
                        "Matched b s6 1 6 yes",
                        "Matched older s6 1 6 yes",
                        "Matched newer s7 1 7 yes",
                        "Matched far s8 1 8 yes");
    }

    @Test
    void aStopThatThePriceHasPassedTriggersAtOnce() {
        floor.trade("ANA BETO 1 C100 5");
        assertThat(floor.order("stop ANA sell 1 C100 4 type=stop_limit stop_price=6"))
                .containsExactly("OrderAccepted stop", "OrderTriggered stop");
    }

    @Test
    void aStopThatTheOpenReachedUnderAHaltTriggersWhenItIsLifted() {
        floor.trade("ANA BETO 10 C100 5");
        floor.resting("stop CARO buy 1 C100 9 type=stop_limit stop_price=7 tif=gtc");
        floor.given("settle symbol=C100 price=8", "halt symbol=C100");
        assertThat(Floor.only(floor.at("02-03 11:00"), "OrderTriggered")).isEmpty();
        assertThat(Floor.only(floor.send("resume symbol=C100"), "OrderTriggered"))
                .hasSize(1);
    }

    @Test
    void aSnapshotKeepsWhatAPositionThatIsFlatAgainHasStillToSettle() {
        floor.trade("ANA BETO 10 C100 5");
        floor.trade("BETO ANA 10 C100 5");
        Engine restored = Invariants.load(Invariants.state(floor.engine()));
        UnsafeBuffer correction = new UnsafeBuffer(
                Script.encode(restored.timetable().nowNanos(), 0, "correct trade=2 account=ANA to=CARO"));
        restored.decide(correction, 0);
        floor.given("correct trade=2 account=ANA to=CARO");
        assertThat(Invariants.state(restored)).isEqualTo(Invariants.state(floor.engine()));
    }

    @Test
    void ordersLastAsTheirTimeInForceSays() {
        floor.resting(
                "day ANA buy 1 C100 1",
                "gtd ANA buy 1 C100 1 tif=gtd expire_date=2026-02-07",
                "gtc ANA buy 1 C100 1 tif=gtc");
        assertThat(Floor.only(floor.at("02-06 16:59"), "OrderEnded")).containsExactly("OrderEnded day expired");
        assertThat(Floor.only(floor.at("02-19 14:59"), "OrderEnded")).containsExactly("OrderEnded gtd expired");
        assertThat(Floor.only(floor.at("02-19 15:00"), "OrderEnded")).containsExactly("OrderEnded gtc expired");
    }

    @Test
    void anIdIsFreeAgainOnlyIfItWasRefusedOrEndedOnAnEarlierDay() {
        floor.resting("z ANA buy 1 C100 1", "a ANA buy 1 C100 1", "live ANA buy 1 C100 1 tif=gtc")
                .given("cancel id=a");
        assertThat(floor.order("a ANA buy 1 C100 1")).containsExactly("Refused duplicate_id");
        assertThat(floor.order("bad ANA buy 0 C100 1")).containsExactly("Refused bad_lots");
        floor.resting("bad ANA buy 1 C100 1").at("02-03 11:00");
        assertThat(floor.order("live ANA buy 1 C100 1")).containsExactly("Refused duplicate_id");
        floor.given("cancel id=live").resting("a ANA buy 1 C100 1", "live ANA buy 1 C100 1");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "x NOBODY buy 1 C100 5; unknown account NOBODY",
                "x ANA buy 1 NOTHING 5; unknown series NOTHING",
                "x ANA buy -1 C100 5; lots must be from 1 to 50, not -1",
                "x ANA buy 51 C100 5; lots must be from 1 to 50, not 51",
                "x ANA buy 1 C100 0; a price must be above zero and at most 1000000000",
                "x ANA buy 1 C100 5.001; the price 5.001 is not a multiple of the tick, 0.01",
                "x ANA buy 1 C100 0.99; the price 0.99 is below the low limit, 1",
                "x ANA buy 1 C100 9.01; the price 9.01 is above the high limit, 9",
                "x ANA buy 1000000000 C90 11; price times units must be at most 1000000000000",
                "x ANA buy 1 C100 -; an order needs a side",
                "x ANA buy 1 C100 5 type=market; an order needs a side",
                "x ANA buy 1 C100 5 tif=gtd expire_date=2026-02-01; a gtd order needs an expire date",
                "x ANA buy 5000 C90 5 display=4; an iceberg must be an order that rests, and show from 5 lots"
            })
    void aRefusalSaysWhy(String order, String why) {
        floor.given("list symbol=C100 kind=call underlying=GGAL strike=100 expiry=2026-02-20 tick=0.01"
                + " low_limit=1 high_limit=9 max_lots=50");
        assertThat(floor.order(order)).singleElement().asString().startsWith("Refused");
        assertThat(floor.refusal()).startsWith(why);
    }

    @Test
    void restingOrdersKeepTheirPlacesWhenTheTickChanges() {
        floor.resting("a ANA sell 1 DLR.MAR 100.5", "b CARO sell 1 DLR.MAR 100.5");
        floor.given("list symbol=DLR.MAR kind=future underlying=DLR expiry=2026-03-31 lot=10 tick=0.2");
        floor.resting("c BETO sell 1 DLR.MAR 100.4", "d BETO sell 1 DLR.MAR 100.6");
        assertThat(Floor.only(floor.order("m DANI buy 4 DLR.MAR 101"), "Matched"))
                .extracting(event -> event.split(" ", -1)[2])
                .containsExactly("c", "a", "b", "d");
    }

    @Test
    void anAgentReachesOnlyItsOwnAccountsAndOrders() {
        floor.as("AG1").resting("mine ANA buy 1 C100 1");
        floor.as("AG2").resting("mine BETO buy 1 C100 1");
        assertThat(floor.order("x ANA buy 1 C100 1")).containsExactly("Refused unknown_account");
        assertThat(floor.send("cancel order=1")).containsExactly("Refused unknown_order");
        assertThat(floor.send("replace order=1 lots=5 price=1")).containsExactly("Refused unknown_order");
        assertThat(floor.send("exercise account=ANA symbol=C100 lots=1")).containsExactly("Refused unknown_account");
        assertThat(floor.send("kill agent=AG1")).containsExactly("Refused unknown_agent");
        assertThat(floor.send("spot symbol=GGAL price=1")).containsExactly("Refused not_allowed");
        assertThat(floor.send("cancel_all")).containsExactly("OrderEnded mine mass_cancelled");
        assertThat(floor.position("ANA", "C100").workingBuy()).isEqualTo(1);
    }

    @Test
    void instructionsCancelPreviousOrdersAndOrdersOfALostConnection() {
        floor.as("AG1")
                .resting(
                        "old ANA buy 1 C100 1",
                        "other ANA sell 1 C100 9",
                        "kept ANA buy 1 C90 1 tif=gtc instructions=cancel_on_disconnect");
        assertThat(floor.order("new ANA buy 1 C100 2 instructions=cancel_previous|cancel_on_disconnect"))
                .containsExactly("OrderEnded old superseded", "OrderAccepted new");
        assertThat(floor.disconnect()).containsExactly("OrderEnded new disconnected");
    }

    @Test
    void pastACapacityAnOrderIsRefused() {
        floor.given("configure settings=capacity.live_orders=1").resting("a ANA buy 1 C100 1");
        assertThat(floor.order("b ANA buy 1 C100 1")).containsExactly("Refused capacity");
        assertThat(floor.refusal()).endsWith("capacity.live_orders");
    }
}
