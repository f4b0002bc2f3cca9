package org.rueda.engine.core.day;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rueda.engine.Floor;
import org.rueda.engine.money.Decimals;

/** Rosario 759. */
class FuturesTest {
    private final Floor floor = Floor.under("rosario-1996");

    @Test
    void variationRunsFromEachTradesPriceAndThenFromThePreviousClose() {
        floor.trade("ANA BETO 10 MERV.FEB 486");
        floor.trade("CARO BETO 2 MERV.FEB 488");
        floor.given("spot symbol=MERVAL price=500").at("02-03 18:00");
        assertThat(floor.dues("ANA")).containsExactly("02-03 ARS 20");
        // With no trade the close follows the index: 488 × 490.5 ÷ 500 is 478.7, which rounds to the tick.
        floor.given("spot symbol=MERVAL price=490.5");
        assertThat(floor.at("02-03 21:00")).contains("ClosePriced 2026-02-03 MERV.FEB 488 479 spot_change today");
        assertThat(floor.dues("BETO")).containsExactly("02-04 ARS 108");
    }

    @Test
    void aFutureTradesThroughItsExpiryAndEndsInCashAtTheIndex() {
        floor.at("02-27 16:59");
        floor.trade("ANA BETO 2 MERV.FEB 500");
        floor.given("spot symbol=MERVAL price=496.9");
        assertThat(floor.at("02-27 21:00")).contains("Lapsed ANA MERV.FEB 2");
        assertThat(floor.dues("ANA")).containsExactly("03-02 ARS -6.2");
    }

    @Test
    void theTickIsOnePesoAndDollarFuturesPayInDollarsWithTheirFees() {
        assertThat(floor.order("x ANA buy 1 MERV.USD 100.5")).containsExactly("Refused off_tick");
        floor.given("configure settings=fees.futures_pct=0.1").trade("ANA BETO 10 MERV.USD 100");
        floor.given("settle symbol=MERV.USD price=101").at("02-02 21:00");
        assertThat(floor.dues("ANA")).containsExactly("02-03 USD 8");
    }

    @ParameterizedTest
    @CsvSource({"510,30", "544,44", "600,60"})
    void aPairOfMonthsNeedsTheDifferenceOfItsPricesWithinBounds(int sold, int each) {
        floor.trade("ANA BETO 1 MERV.FEB 400");
        floor.trade("ANA BETO 3 MERV.FEB 500");
        floor.trade("BETO ANA 1 MERV.FEB 450");
        floor.trade("CARO ANA 2 MERV.MAR " + sold);
        assertThat(Floor.only(floor.at("02-02 21:00"), "Margin"))
                .startsWith(
                        "MarginCharged 2026-02-02 ANA MERVAL ars " + (2 * each + 30),
                        "MarginGrouped future_pair 2 MERV.FEB MERV.MAR " + 2 * each,
                        "MarginGrouped future 1 MERV.FEB 30");
    }

    @Test
    void theOperatorCanChangeTheMarginOfOpenPositions() {
        floor.trade("ANA BETO 2 MERV.FEB 400");
        floor.given("list symbol=MERV.FEB kind=future underlying=MERVAL expiry=2026-02-27 margin=45");
        assertThat(floor.at("02-02 21:00")).contains("MarginCharged 2026-02-02 BETO MERVAL ars 90");
    }

    @Test
    void theQuotaAddsEachExpirysWorseSideAtTradedPricesAndOptionsOnThem() {
        floor.trade("ANA BETO 1000 MERV.FEB 500");
        floor.resting(
                "closes ANA sell 1000 MERV.FEB 900",
                "month ANA sell 1000 MERV.MAR 400",
                "option CARO buy 1000 MERV.C 1");
        assertThat(floor.order("over CARO buy 1 MERV.APR 1")).containsExactly("Refused over_limit");
        assertThat(floor.refusal())
                .isEqualTo("over AG1's quota in index futures of 1000000: 1000000 is used and 1 more was asked");
        assertThat(floor.send("replace id=month lots=1000 price=401")).containsExactly("Refused over_limit");
        floor.given("agent agent=AG1 shares=2").resting("over CARO buy 1 MERV.APR 1");
    }

    @Test
    void aStopOrAPackCountsAtItsOwnPriceBeforeThereIsAClose() {
        floor.resting("stop ANA buy 400 MERV.FEB - type=stop stop_price=1000", "pack ANA buy 200 PACK 1000");
        assertThat(floor.order("over CARO buy 1 MERV.APR 1")).containsExactly("Refused over_limit");
        floor.given("replace id=pack lots=200 price=999").resting("over CARO buy 1 MERV.APR 600");
        assertThat(floor.send("replace id=pack lots=200 price=1000")).containsExactly("Refused over_limit");
    }

    @Test
    void lotsThatMoveWithinAnAgentCountOnce() {
        floor.trade("AG1:UNDISTRIBUTED BETO 600 MERV.FEB 1000");
        floor.given("distribute trade=1 to=ANA", "correct trade=1 account=ANA to=CARO");
        assertThat(floor.lots("CARO", "MERV.FEB")).isEqualTo(600);
    }

    @Test
    void aVerticalOnTheIndexCountsOnceWhenItIsRepriced() {
        floor.given(
                "list symbol=MERV.C2 kind=call underlying=MERV.MAR strike=200 expiry=2026-03-20",
                "list symbol=V kind=vertical legs=MERV.C|MERV.C2");
        floor.resting("v ANA buy 3000 V 2").given("replace id=v lots=3000 price=3");
        assertThat(floor.send("replace id=v lots=3400 price=3")).containsExactly("Refused over_limit");
    }

    @Test
    void exercisingAnOptionOnAFutureOpensOneAtTheStrike() {
        floor.trade("ANA BETO 3 MERV.C 5");
        floor.at("02-04 12:00");
        floor.given("exercise account=ANA symbol=MERV.C lots=2", "settle symbol=MERV.MAR price=107");
        assertThat(floor.at("02-04 21:00"))
                .contains("FutureDelivered ANA MERV.MAR 100 2", "FutureDelivered BETO MERV.MAR 100 -2")
                .contains("ClosePriced 2026-02-04 MERV.C 5 7 theoretical today");
        assertThat(floor.dues("ANA")).containsExactly("02-05 ARS 14");
    }

    @Property(tries = 8, seed = "7")
    void overItsLifeVariationComesToTheFinalPriceLessTheTradedPrices(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Floor market = Floor.plain();
        BigDecimal expected = BigDecimal.ZERO;
        BigDecimal last = BigDecimal.valueOf(40_000 + random.nextInt(20_000), 2);
        List<String> events = new ArrayList<>();
        for (String day : List.of("02-02", "02-03", "02-06", "02-13", "02-18", "02-27")) {
            events.addAll(market.at(day + " 12:00"));
            for (int trade = random.nextInt(3); trade > 0; trade--) {
                int lots = 1 + random.nextInt(9);
                int price = 400 + random.nextInt(200);
                boolean buys = random.nextBoolean();
                market.trade((buys ? "ANA BETO " : "CARO ANA ") + lots + " MERV.FEB " + price);
                expected = expected.add(Decimals.times(last.subtract(BigDecimal.valueOf(price)), buys ? lots : -lots));
            }
            market.given("spot symbol=MERVAL price=" + (day.equals("02-27") ? last : 400 + random.nextInt(200)));
        }
        events.addAll(market.at("02-27 21:00"));
        BigDecimal received = Floor.only(events, "Posted").stream()
                .map(event -> event.split(" ", -1))
                .filter(words -> words[4].equals("ANA") || words[5].equals("ANA"))
                .map(words -> words[5].equals("ANA") ? new BigDecimal(words[7]) : new BigDecimal(words[7]).negate())
                .reduce(BigDecimal.ZERO, BigDecimal::add);
        assertThat(received).isEqualByComparingTo(expected);
    }
}
