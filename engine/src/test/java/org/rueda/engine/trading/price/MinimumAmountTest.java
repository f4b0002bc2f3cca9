package org.rueda.engine.trading.price;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rueda.engine.Floor;

/** Rosario 670 III.2.3. A lot is 100 units. */
class MinimumAmountTest {
    private final Floor floor = Floor.under("rosario-1996", "limits.enabled=false");

    @ParameterizedTest
    @CsvSource({"0.019,106", "0.02,200", "0.039,103", "0.04,150", "0.069,87", "0.07,115", "0.099,81", "0.1,100"})
    void eachTierNeedsItsAmountAndNoMore(String price, int lots) {
        floor.trade("ANA BETO " + (lots - 1) + " C100 " + price);
        assertThat(floor.official("C100")).isEqualTo("none");
        floor.trade("ANA BETO " + lots + " C100 " + price);
        assertThat(floor.official("C100")).isEqualTo(price);
    }

    @Test
    void theFillsOfOneOrderAreSummedPriceByPrice() {
        floor.resting("a BETO sell 1 C100 5", "b DANI sell 1 C100 5", "c BETO sell 1 C100 6");
        assertThat(Floor.only(floor.order("x ANA buy 3 C100 6"), "Matched"))
                .containsExactly("Matched x a 1 5 yes", "Matched x b 1 5 yes", "Matched x c 1 6 no");
    }

    @ParameterizedTest
    @CsvSource({"02-02 16:49:59.999,5", "02-02 16:50,none", "02-19 14:49:59,5", "02-19 14:50,none"})
    void itIsFiveTimesAsMuchFromTenMinutesBeforeTheSeriesCloses(String time, String official) {
        floor.given("configure settings=last_day.closing_only=false").at(time);
        floor.trade("ANA BETO 9 C100 5");
        assertThat(floor.official("C100")).isEqualTo(official);
    }

    @Test
    void aSmallTradeTriggersNoStopAndAFutureHasNoMinimum() {
        floor.resting("stop CARO buy 1 C100 - type=stop stop_price=5");
        assertThat(Floor.only(floor.trade("ANA BETO 1 C100 5"), "OrderTriggered"))
                .isEmpty();
        floor.trade("ANA BETO 1 MERV.MAR 100");
        assertThat(floor.official("MERV.MAR")).isEqualTo("100");
    }

    @Test
    void restrictRefusesASmallOrderAwayFromTheOfficialPrice() {
        floor.given("configure settings=minimum_amount.mode=restrict").trade("ANA BETO 2 C100 5");
        assertThat(floor.order("away ANA buy 1 C100 4")).containsExactly("Refused below_minimum_amount");
        assertThat(floor.refusal())
                .isEqualTo("the order comes to 400, and it takes 1000 to trade away from the official price");
        floor.resting("at ANA buy 1 C100 5", "big ANA buy 5 C100 4").given("replace id=big lots=1 price=4");
        assertThat(floor.send("replace id=big lots=2 price=4")).containsExactly("Refused below_minimum_amount");
    }
}
