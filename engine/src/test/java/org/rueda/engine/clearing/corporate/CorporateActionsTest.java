package org.rueda.engine.clearing.corporate;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rueda.engine.Floor;

class CorporateActionsTest {
    private static final String SUBSCRIPTION = "subscription symbol=GGAL starts=2026-02-04 ends=2026-02-13 ex_price=90";

    private final Floor floor = Floor.plain().given("spot symbol=GGAL price=100");

    @BeforeEach
    void write() {
        floor.trade("ANA BETO 4 C100 6");
        floor.given("cover account=BETO symbol=C100 lots=4");
    }

    @Test
    void aSplitChangesStrikeAndLotAndCancelsOrders() {
        floor.resting("leg ANA buy 20 BULL 1").given("deposit account=BETO asset=GGAL amount=5");
        assertThat(floor.send("split symbol=GGAL old_shares=1 new_shares=2"))
                .contains(
                        "OrderEnded leg adjusted",
                        "SeriesAdjusted C100 50 200 10000 0.5",
                        "SpotAdjusted GGAL 50",
                        "CollateralMoved BETO GGAL 5");
        assertThat(floor.official("C100")).isEqualTo("3");
    }

    @Test
    void aDividendComesOffTheStrikeUnlessNoneWouldBeLeft() {
        assertThat(floor.send("dividend symbol=GGAL price=90")).containsExactly("Refused invalid");
        assertThat(floor.send("dividend symbol=GGAL price=2.5")).contains("SeriesAdjusted C100 97.5 100 9750 1");
    }

    @Test
    void onTheEveOfASubscriptionOpenSeriesSplitAndCouponsSettleInADay() {
        assertThat(floor.send(SUBSCRIPTION + " coupon_price=10")).containsExactly("Accepted");
        assertThat(Floor.only(floor.at("02-03 12:00"), "CouponListed", "SeriesAdjusted"))
                .containsExactly(
                        "CouponListed C100 10 100 2026-02-10 C100.CUP GGAL.CUP 1000 0.1",
                        "SeriesAdjusted C100 90 100 9000 0.9");
        assertThat(floor.position("BETO", "C100.CUP").covered()).isEqualTo(4);
        floor.at("02-04 12:00");
        floor.given("exercise account=ANA symbol=C100.CUP lots=1").at("02-04 15:00");
        assertThat(floor.dues("ANA")).containsExactly("02-05 ARS -1000", "02-05 GGAL.CUP 100");
    }

    @Test
    void withNoCouponTradedItIsWorthTheCloseLessTheTechnicalValue() {
        floor.given(SUBSCRIPTION);
        assertThat(floor.at("02-03 11:00")).contains("SpotAdjusted GGAL.CUP 10", "SeriesAdjusted C100 90 100 9000 0.9");
    }

    @Test
    void aCevasCouponSeriesIsForTheSharesInItsBasket() {
        floor.given(SUBSCRIPTION + " coupon_price=40 basket_shares=0.25 coupon=YPF.CUP");
        assertThat(floor.at("02-03 11:00")).contains("CouponListed C100 40 25 2026-02-10 C100.CUP YPF.CUP 1000 0.4");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "starts=2026-02-04 ends=2026-02-13 coupon_price=0.0001",
                "starts=2026-02-19 ends=2026-03-13 coupon_price=10"
            })
    void aStrikeTooSmallOrASeriesTooLateReturnsTheCouponsToCoveredWriters(String terms) {
        floor.given("subscription symbol=GGAL ex_price=90 " + terms);
        assertThat(Floor.only(floor.at("02-18 11:00"), "CouponListed", "SeriesAdjusted", "Posted"))
                .singleElement()
                .asString()
                .endsWith("corporate CUSTODY BETO GGAL.CUP 400");
    }

    @Test
    void underRosarioCouponsAreSoldAndTheProceedsFollowTheShares() {
        floor.given("configure settings=corporate.rights=sell", SUBSCRIPTION);
        assertThat(floor.send("coupon_sale symbol=GGAL price=2")).containsExactly("Refused invalid");
        floor.at("02-04 12:00");
        floor.given("coupon_sale symbol=GGAL price=2", "exercise account=ANA symbol=C100 lots=1")
                .at("02-04 15:00");
        assertThat(floor.dues("ANA")).contains("02-09 ARS -9800");
        assertThat(floor.dues("BETO")).containsExactly("02-09 ARS 10600");
    }
}
