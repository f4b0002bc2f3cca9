package org.rueda.engine.clearing.trade;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.rueda.engine.Floor;

class SpotTradesTest {
    private static final String BUY = "spot_trade account=ANA symbol=GGAL side=buy units=30";

    private final Floor floor = Floor.plain();

    @Test
    void itGoesAtTodaysLatestPriceAndSettlesAsAnExerciseDoes() {
        floor.given("spot symbol=GGAL price=100", BUY, "underlying_price symbol=GGAL price=101.5");
        floor.given("spot_trade account=ANA symbol=GGAL side=sell units=50");
        assertThat(floor.dues("ANA")).containsExactly("02-05 ARS 2075", "02-05 GGAL -20");
    }

    @Test
    void aBondsPriceIsForAHundred() {
        floor.given("spot symbol=AL30 price=85.555", "spot_trade account=ANA symbol=AL30 side=buy units=1001");
        assertThat(floor.dues("ANA")).containsExactly("02-05 AL30 1001", "02-05 ARS -856.41");
    }

    @Test
    void yesterdaysPriceWontDo() {
        floor.given("spot symbol=GGAL price=100", "underlying_price symbol=GGAL price=101")
                .at("02-03 12:00");
        floor.send(BUY);
        assertThat(floor.refusal()).startsWith("GGAL has no price today");
    }

    @Test
    void anAgentMayOnlyInASimulationWhichStaysOne() {
        floor.given("spot symbol=GGAL price=100");
        assertThat(floor.as("AG1").send(BUY)).containsExactly("Refused not_allowed");
        floor.as("").given("configure settings=simulation=true").as("AG1").given(BUY);
        assertThat(floor.as("").send("configure settings=simulation=false"))
                .containsExactly("Refused rewrites_history");
    }
}
