package org.rueda.engine.risk.margin;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import org.junit.jupiter.api.Test;
import org.rueda.engine.Floor;

class ScenarioMarginTest {
    private final Floor floor = Floor.plain("closing_price.model=true")
            .given(
                    "underlying symbol=MERVAL margin_method=scenarios",
                    "underlying symbol=GGAL margin_method=scenarios",
                    "spot symbol=MERVAL price=100",
                    "spot symbol=GGAL price=100");

    @Test
    void aFutureNeedsItsLossOverTheRange() {
        floor.trade("ANA BETO 3 MERV.MAR 120");

        assertThat(Floor.only(floor.at("02-02 21:00"), "Margin"))
                .containsExactly(
                        "MarginCharged 2026-02-02 ANA MERVAL ars scenarios 36",
                        "MarginCharged 2026-02-02 BETO MERVAL ars scenarios 36");
    }

    @Test
    void marginOnFuturesIsDueByTheNextOpen() {
        floor.trade("ANA BETO 3 MERV.MAR 120");

        assertThat(floor.at("02-02 21:00")).contains("CollateralCalled 2026-02-02 ANA ars 2026-02-03 11:00:00 36");
    }

    @Test
    void futuresOfTwoMonthsOffsetButForTheCalendarCharge() {
        floor.trade("ANA BETO 1 MERV.FEB 100");
        floor.trade("BETO ANA 1 MERV.MAR 110");

        // 10% of the 10 that they differ by, and 10% of 10% of 100.
        assertThat(margin("ANA")).isEqualByComparingTo("2");
    }

    @Test
    void aFutureCoversACallWrittenOnIt() {
        floor.trade("ANA DANI 1 MERV.MAR 130");
        floor.trade("DANI ANA 1 MERV.C 30.5");
        floor.trade("DANI BETO 1 MERV.C 30.5");

        assertThat(margin("ANA")).isLessThan(margin("BETO").subtract(BigDecimal.TEN));
        assertThat(margin("ANA")).as("buying the call back").isGreaterThan(new BigDecimal("30.5"));
    }

    @Test
    void aWrittenOptionFarOutOfTheMoneyNeedsTheMinimum() {
        floor.given("list symbol=C900 kind=call underlying=GGAL strike=900 expiry=2026-02-20");
        floor.trade("ANA BETO 2 C900 0.001");

        assertThat(margin("BETO")).isEqualByComparingTo("200.2");
    }

    @Test
    void holdersAndCoveredWritersNeedNothing() {
        floor.given("cover account=BETO symbol=C100 lots=2", "settle symbol=C100 price=0.001");
        floor.trade("ANA BETO 2 C100 4");

        assertThat(Floor.only(floor.at("02-02 21:00"), "Margin")).isEmpty();
    }

    @Test
    void aWrittenOptionCountsAtItsModelValueIfTheCloseIsLess() {
        floor.trade("ANA BETO 1 C90 11");
        floor.given("settle symbol=C90 price=2");

        // At 125 the call is worth its 35 and a little more.
        assertThat(margin("BETO")).isBetween(BigDecimal.valueOf(3500), BigDecimal.valueOf(3501));
    }

    @Test
    void aForwardCountsWhatItHasGainedOrLost() {
        floor.trade("ANA BETO 1 FWD 104");

        assertThat(margin("ANA")).isEqualByComparingTo("2900");
        assertThat(margin("BETO")).isEqualByComparingTo("2100");
    }

    @Test
    void sharesAreNoGuaranteeAgainstTheirOwnFall() {
        floor.given("deposit account=BETO asset=GGAL amount=100000", "deposit account=DANI asset=GGAL amount=100000");
        floor.trade("ANA BETO 1 C100 4");
        floor.trade("ANA DANI 1 C100 4");
        floor.trade("ANA DANI 50 P100 4");

        assertThat(shortfall("BETO")).isZero();
        assertThat(shortfall("DANI")).isEqualByComparingTo(margin("DANI"));
    }

    @Test
    void scenariosNeedARangeAndModelCloses() {
        assertThat(floor.send("underlying symbol=DLR margin_method=scenarios")).containsExactly("Refused invalid");
        assertThat(floor.refusal()).contains("margin_pct above 0");
        assertThat(floor.send("underlying symbol=GGAL margin_pct=0")).containsExactly("Refused invalid");
        assertThat(floor.send("configure settings=closing_price.model=false")).containsExactly("Refused invalid");
        assertThat(Floor.plain().send("underlying symbol=GGAL margin_method=scenarios"))
                .containsExactly("Refused invalid");
    }

    @Test
    void aHugeRangeTakesThePriceToAHundredthAndNoLower() {
        floor.given("underlying symbol=MERVAL margin_pct=1000");
        floor.trade("ANA BETO 1 MERV.MAR 100");

        assertThat(margin("ANA")).isEqualByComparingTo("99");
        assertThat(margin("BETO")).isEqualByComparingTo("1000");
    }

    private BigDecimal margin(String account) {
        return floor.engine()
                .margins()
                .of(floor.engine().market().requireAccount(account))
                .get(0)
                .margin();
    }

    private BigDecimal shortfall(String account) {
        return floor.engine()
                .holdings()
                .standings(floor.engine().market().requireAccount(account))
                .get(0)
                .shortfall();
    }
}
