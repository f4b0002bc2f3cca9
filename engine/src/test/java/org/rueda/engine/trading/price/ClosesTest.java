package org.rueda.engine.trading.price;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.rueda.engine.Floor;

class ClosesTest {
    private final Floor floor = Floor.plain();

    @Test
    void mostTradedSumsPesosFromTenMinutesBeforeTheLastTrade() {
        floor.trade("ANA BETO 500 C100 3");
        floor.at("02-02 12:00");
        floor.trade("ANA BETO 10 C100 5");
        floor.at("02-02 12:10");
        floor.trade("ANA BETO 12 C100 4");
        assertThat(close("02-02", "C100")).isEqualTo("4 5 trades today");
        assertThat(floor.official("C100")).isEqualTo("5");
    }

    @Test
    void aTieGoesToThePriceTradedLast() {
        floor.trade("ANA BETO 4 C100 5");
        floor.trade("ANA BETO 5 C100 4");
        floor.trade("ANA BETO 1 C100 6");
        assertThat(close("02-02", "C100")).isEqualTo("6 4 trades today");
    }

    @Test
    void lastTradeTakesTheLastOneThatQualified() {
        floor.given("configure settings=closing_price.method=last-trade|minimum_amount.mode=mark");
        floor.trade("ANA BETO 90 C100 5");
        floor.trade("ANA BETO 2 C100 6");
        floor.trade("ANA BETO 1 C100 7");
        assertThat(close("02-02", "C100")).isEqualTo("6 6 trades today");
    }

    @Test
    void theOperatorsPriceOverridesAndOnlyDuringTheDay() {
        floor.trade("ANA BETO 1 C100 5");
        floor.given("settle symbol=C100 price=7");
        assertThat(close("02-02", "C100")).isEqualTo("5 7 operator today");
        assertThat(floor.send("settle symbol=C100 price=7")).containsExactly("Refused day_ended");
    }

    @Test
    void withoutATradeTheCloseIsTheGreatestOfIntrinsicValueATickAndTheLastRealClose() {
        assertThat(close("02-02", "C100")).isEqualTo("0.001 theoretical none");
        floor.at("02-03 11:00");
        floor.trade("ANA BETO 1 C100 5");
        floor.at("02-04 18:00");
        floor.given("spot symbol=GGAL price=112");
        assertThat(close("02-04", "C100")).isEqualTo("5 12 theoretical today");
        assertThat(close("02-05", "C100")).isEqualTo("12 12 theoretical stale");
        floor.at("02-06 18:00");
        floor.given("spot symbol=GGAL price=101");
        assertThat(close("02-06", "C100")).isEqualTo("12 5 theoretical today");
    }

    /** The official price if there is one, the close, its source and the spot's. */
    private String close(String day, String symbol) {
        String start = "ClosePriced 2026-" + day + " " + symbol + " ";
        return Floor.only(floor.at(day + " 21:00"), start).get(0).substring(start.length());
    }
}
