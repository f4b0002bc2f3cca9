package org.rueda.engine.trading.implied;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rueda.engine.Floor.only;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.rueda.engine.Floor;
import org.rueda.engine.Invariants;
import org.rueda.engine.money.Micros;
import org.rueda.journal.record.Side;

/** ROLL buys MERV.MAR and sells MERV.FEB. Both closed at 100. */
class ImpliedPricesTest {
    private static Floor floor(String... settings) {
        Floor floor = Floor.plain(Stream.concat(Stream.of("combinations.implied=true"), Stream.of(settings))
                .toArray(String[]::new));
        floor.given("settle symbol=MERV.FEB price=100", "settle symbol=MERV.MAR price=100")
                .at("02-03 11:00");
        return floor;
    }

    @Test
    void aCombinationTradesWithItsLegsAtTheirPricesAndMovesThem() {
        Floor floor = floor().resting("feb ANA buy 15 MERV.FEB 101", "mar BETO sell 10 MERV.MAR 104");
        assertThat(implied(floor, "ROLL", Side.SELL)).isEqualTo("10 at 3");
        assertThat(floor.order("roll CARO buy 12 ROLL 5"))
                .containsExactly(
                        "OrderAccepted roll",
                        "ImpliedMatched roll 10 3",
                        "Matched feb roll 10 101 yes",
                        "Traded MERV.FEB 10 101 ANA CARO",
                        "Matched roll mar 10 104 yes",
                        "Traded MERV.MAR 10 104 CARO BETO");
        assertThat(List.of(floor.official("ROLL"), floor.official("MERV.FEB"), floor.official("MERV.MAR")))
                .containsExactly("3", "101", "104");
        assertThat(implied(floor, "MERV.MAR", Side.BUY)).isEqualTo("2 at 106");
        assertThat(floor.engine().impliedBy(floor.series("MERV.FEB")))
                .containsExactly(floor.series("ROLL"), floor.series("MERV.MAR"));
    }

    @Test
    void aPriceOffTheLegsTickIsRoundedToTheRestingCombinationsGain() {
        Floor floor = floor().given("list symbol=ROLL tick=0.5")
                .resting("feb ANA buy 5 MERV.FEB 100", "roll CARO buy 5 ROLL 2.5");
        assertThat(implied(floor, "MERV.MAR", Side.BUY)).isEqualTo("5 at 102");
        assertThat(floor.order("mar BETO sell 1 MERV.MAR - type=market_to_limit"))
                .contains("ImpliedMatched roll 1 2");
    }

    @Test
    void aFillSetsOffTheStopsOfEachBookThatItMoves() {
        Floor floor = floor().resting(
                        "feb ANA buy 1 MERV.FEB 98",
                        "low ANA buy 1 MERV.FEB 97",
                        "stop DANI sell 1 MERV.FEB - type=stop stop_price=98",
                        "roll CARO buy 1 ROLL 2");
        assertThat(floor.order("mar BETO sell 1 MERV.MAR 100"))
                .containsSubsequence("ImpliedMatched roll 1 2", "OrderTriggered stop", "Matched low stop 1 97 yes");
    }

    @Test
    void aBustTakesBothLegsAndThePricesThatTheyMoved() {
        Floor floor =
                floor().resting("feb ANA buy 1 MERV.FEB 101", "mar BETO sell 1 MERV.MAR 104", "roll CARO buy 1 ROLL 3");
        assertThat(floor.send("bust trade=2 price=103")).containsExactly("Refused invalid");
        assertThat(only(floor.send("bust trade=2"), "TradeBusted")).hasSize(2);
        assertThat(List.of(floor.official("ROLL"), floor.official("MERV.FEB"))).containsOnly("none");
    }

    @Test
    void nothingIsImpliedWhileALegIsHaltedAndTheOldestGoesFirstAfterIt() {
        Floor floor = floor().resting("feb ANA buy 1 MERV.FEB 100", "old CARO buy 1 ROLL 3", "new DANI buy 1 ROLL 4")
                .given("halt symbol=MERV.FEB");
        assertThat(floor.order("mar BETO sell 1 MERV.MAR 102")).containsExactly("OrderAccepted mar");
        assertThat(only(floor.send("resume symbol=MERV.FEB"), "Implied")).containsExactly("ImpliedMatched old 1 2");
    }

    @Test
    void nothingIsImpliedBeyondALegsWidthUntilItsOfficialPriceComesNear() {
        Floor floor = floor("auction.reopen_minutes=5").given("underlying symbol=MERVAL interrupt_pct=5");
        floor.resting("feb ANA buy 1 MERV.FEB 93", "mar BETO sell 1 MERV.MAR 100");
        assertThat(floor.order("roll CARO buy 1 ROLL 7")).containsExactly("OrderAccepted roll");
        Invariants.checkRestored(Invariants.load(Invariants.state(floor.engine())), floor.engine());
        assertThat(floor.trade("DANI BETO 1 MERV.FEB 96")).contains("ImpliedMatched roll 1 7");
    }

    @Test
    void oneOrderCannotWalkALegAwayStepByStep() {
        Floor floor = floor("auction.reopen_minutes=5").given("underlying symbol=MERVAL interrupt_pct=5");
        floor.resting("near ANA buy 1 MERV.FEB 96", "far ANA buy 1 MERV.FEB 92", "mar BETO sell 2 MERV.MAR 100");
        assertThat(only(floor.order("roll CARO buy 2 ROLL 8 tif=ioc"), "Implied", "OrderEnded"))
                .containsExactly("ImpliedMatched roll 1 4", "OrderEnded roll unfilled");
    }

    @Test
    void aLegsOrderBeyondTheWidthStillTakesAnImpliedPriceInsideIt() {
        Floor floor = floor("auction.reopen_minutes=5").given("underlying symbol=MERVAL interrupt_pct=5");
        floor.resting("feb ANA buy 1 MERV.FEB 110", "mar BETO sell 1 MERV.MAR 103");
        assertThat(floor.order("roll CARO buy 1 ROLL 2")).contains("Traded MERV.FEB 1 101 ANA CARO");
    }

    @Test
    void aQuotesFillAtAnImpliedPriceCountsForItsProtection() {
        Floor floor = floor().given(
                        "protect account=ANA symbol=MERVAL seconds=1 lots=2",
                        "quote id=q account=ANA symbol=MERV.FEB bid=99 bid_lots=5 offer=101 offer_lots=5");
        floor.resting("roll CARO buy 2 ROLL 2");
        assertThat(floor.send("quote id=r account=BETO symbol=MERV.MAR offer=101 offer_lots=9"))
                .contains("Matched q roll 2 99 yes", "OrderEnded q protection");
    }

    private static String implied(Floor floor, String symbol, Side side) {
        ImpliedPrice price = floor.engine().implied(floor.series(symbol), side);
        return price == null ? "none" : price.lots() + " at " + Micros.text(price.priceMicros());
    }
}
