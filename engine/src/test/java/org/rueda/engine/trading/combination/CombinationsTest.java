package org.rueda.engine.trading.combination;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rueda.engine.Floor;

/** Matba Rofex 520. Ana buys each combination from Beto. */
class CombinationsTest {
    private final Floor floor = Floor.plain();

    @BeforeEach
    void yesterdaysCloses() {
        for (String close : List.of(
                "MERV.FEB 480",
                "MERV.MAR 500",
                "DLR.MAR 510",
                "SOJ.MAR 345",
                "SOJ.MAY 320",
                "C90 12",
                "C100 6",
                "P90 1",
                "P100 4")) {
            floor.given("settle symbol=" + close.replace(" ", " price="));
        }
        floor.at("02-03 11:00");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "2 ROLL 15; MERV.FEB 2 480 BETO ANA; MERV.MAR 2 495 ANA BETO",
                "2 ROLL 0; MERV.FEB 2 480 BETO ANA; MERV.MAR 2 480 ANA BETO",
                "1 SOJ.ROLL -24; SOJ.MAR 1 345 BETO ANA; SOJ.MAY 1 321 ANA BETO",
                "1 CROSS 7; MERV.MAR 1 500 BETO ANA; DLR.MAR 1 507 ANA BETO",
                "20 BULL 3.5; C100 20 6 ANA BETO; C110 20 2.5 BETO ANA",
                "20 BULL 7; C100 20 7.001 ANA BETO; C110 20 0.001 BETO ANA",
                "20 SYNTH -1; C100 20 6 ANA BETO; P100 20 7 BETO ANA",
                "20 FENCE -2; C110 20 0.001 ANA BETO; P90 20 2.001 BETO ANA",
                "20 CONE 11; P100 20 4 ANA BETO; C100 20 7 ANA BETO",
                "20 CRADLE 0.5; P90 20 0.499 ANA BETO; C110 20 0.001 ANA BETO",
                "1 RATIO 9; C90 2 12 ANA BETO; C100 3 5 BETO ANA",
                "1 RATIO 8; C90 2 12.000001 ANA BETO; C100 3 5.333334 BETO ANA"
            })
    void eachKindBooksItsLegs(String trade, String first, String second) {
        assertThat(legs(trade)).containsExactly("Traded " + first, "Traded " + second);
    }

    @Test
    void aPackBuysEveryMonthAtItsPrice() {
        assertThat(legs("3 PACK 505"))
                .containsExactly(
                        "Traded MERV.FEB 3 505 ANA BETO",
                        "Traded MERV.MAR 3 505 ANA BETO",
                        "Traded MERV.APR 3 505 ANA BETO");
    }

    @Test
    void aFarmSpreadAnchorsOnTheLegTradedLastAndLegsMoveNoAnchorOrPrice() {
        floor.trade("CARO DANI 1 SOJ.MAR 340");
        floor.trade("CARO DANI 1 SOJ.MAY 322.5");
        legs("1 SOJ.ROLL -20");
        assertThat(legs("1 SOJ.ROLL -23"))
                .containsExactly("Traded SOJ.MAR 1 345.5 BETO ANA", "Traded SOJ.MAY 1 322.5 ANA BETO");
        assertThat(floor.at("02-03 21:00")).contains("ClosePriced 2026-02-03 SOJ.MAR 340 340 trades today");
    }

    @ParameterizedTest
    @CsvSource({"false,505", "true,519"})
    void aSpreadOfTwoProductsAnchorsOnTheLargerOpenInterest(boolean literal, String other) {
        floor.given("configure settings=combinations.add_to_anchor=" + literal).trade("CARO DANI 5 DLR.MAR 512");
        assertThat(legs("1 CROSS 7"))
                .containsExactly("Traded MERV.MAR 1 " + other + " BETO ANA", "Traded DLR.MAR 1 512 ANA BETO");
    }

    @Test
    void aRestingOrderThatCanNoLongerBePricedGoesAndMatchingContinues() {
        floor.resting("stale BETO sell 1 ROLL -400", "good DANI sell 1 ROLL 5").trade("CARO DANI 1 MERV.FEB 300");
        assertThat(floor.order("b ANA buy 1 ROLL 5"))
                .containsSubsequence("OrderEnded stale unpriceable", "Matched b good 1 5 yes");
    }

    @Test
    void ordersNeedAReferencePositiveLegsAndForOptionsTwentyLots() {
        assertThat(Floor.plain().order("x ANA buy 1 ROLL 5")).containsExactly("Refused unpriceable");
        assertThat(floor.order("x ANA buy 1 ROLL -480")).containsExactly("Refused unpriceable");
        assertThat(floor.order("x ANA buy 19 BULL 3")).containsExactly("Refused below_minimum_lots");
    }

    @Test
    void aHaltedOrExpiredLegStopsItsCombinations() {
        floor.resting("gtc ANA buy 20 BULL 1 tif=gtc").given("halt symbol=MERV.MAR");
        assertThat(floor.order("x ANA buy 1 PACK 500")).containsExactly("Refused halted");
        assertThat(floor.at("02-19 15:00")).contains("OrderEnded gtc expired");
        assertThat(floor.order("x ANA buy 20 BULL 1")).containsExactly("Refused series_closed");
    }

    @Test
    void anOrderWhoseLegsWouldPassALimitIsRefusedWholeAndLegsPayFees() {
        floor.given(
                "configure settings=limits.enabled=true",
                "spot symbol=GGAL price=100",
                "limit account=BETO amount=399999");
        assertThat(floor.order("x BETO sell 20 CONE 11")).containsExactly("Refused over_limit");
        floor.given("limit account=BETO amount=400000");
        legs("20 CONE 11");
        assertThat(floor.dues("BETO")).containsExactly("02-04 ARS 21912");
    }

    @Test
    void anAgentAsksForACombinationOfFlexibleOptionsAndPaysForIt() {
        floor.given(
                "configure settings=fees.listing=250",
                "list symbol=F1 kind=call underlying=GGAL strike=101.37 expiry=2026-03-04 style=european",
                "list symbol=F2 kind=call underlying=GGAL strike=108 expiry=2026-03-04 style=european");
        assertThat(floor.as("AG1").send("list symbol=X kind=custom legs=F1:1|F2:-2 account=ANA"))
                .containsExactly("Refused not_allowed");
        String request = "list kind=vertical legs=F1|F2 account=ANA symbol=";
        assertThat(floor.send(request + "C100.JUN")).containsExactly("Refused invalid");
        assertThat(floor.send(request + "C:FLEX min_lots=1")).containsExactly("Refused not_allowed");
        assertThat(floor.send(request + "C:FLEX"))
                .containsExactly("Accepted", "Posted 2026-02-03 2026-02-04 fee ANA MARKET_FEES ARS 250");
        assertThat(floor.send(request + "C:AGAIN")).containsExactly("Refused bad_legs");
        floor.as("").at("03-04 11:00");
        assertThat(floor.send("list symbol=LATE kind=vertical legs=F1|F2")).containsExactly("Refused invalid");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "pack legs=MERV.FEB|MERV.APR|MERV.MAR; a pack's months are consecutive,"
                        + " but MERV.APR does not follow MERV.FEB",
                "pack legs=MERV.FEB|MERV.MAR; a pack has 3 to 36 futures",
                "spread legs=MERV.MAR|MERV.FEB; the nearer month first",
                "spread legs=MERV.FEB|MERV.USD; share a currency",
                "strangle legs=P100|C90; a call of a higher strike",
                "vertical legs=C90|C100.APR; share an expiry",
                "vertical legs=P90|P100; the higher first",
                "straddle legs=P90|C100; the same strike",
                "synthetic legs=C100|P90; the same strike",
                "fence legs=C100|P100; another strike",
                "custom legs=C90:2|C100:-4; lowest terms",
                "custom legs=C90:1|BULL:1; BULL is itself a combination"
            })
    void legsThatDoNotFitTheKindAreRefused(String listing, String why) {
        assertThat(floor.send("list symbol=X kind=" + listing)).containsExactly("Refused bad_legs");
        assertThat(floor.refusal()).contains(why);
    }

    private List<String> legs(String trade) {
        return Floor.only(floor.trade("ANA BETO " + trade), "Traded");
    }
}
