package org.rueda.engine.trading.negotiated;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.rueda.engine.Floor;
import org.rueda.engine.Invariants;

class NegotiationsTest {
    private static final String BUY =
            "negotiate id=b account=ANA symbol=C100 side=buy lots=10 price=5.5 counterparty=AG2";
    private static final String SELL =
            "negotiate id=s account=BETO symbol=C100 side=sell lots=10 price=5.5 counterparty=AG1";

    private final Floor floor =
            Floor.under("merval-2006", "negotiated.min_lots=10").given("spot symbol=GGAL price=100");

    @Test
    void twoHalvesTradeWithEachOtherAloneAndMoveNoPrice() {
        floor.resting("bid CARO buy 20 C100 6").as("AG1").given(BUY);
        Invariants.checkRestored(Invariants.load(Invariants.state(floor.engine())), floor.engine());

        assertThat(Floor.trades(
                        floor.as("AG2").send(SELL.replace("id=s", "id=t").replace("5.5", "5.6"))))
                .isEmpty();
        assertThat(Floor.trades(floor.send(SELL))).containsExactly("10 at 5.5");
        assertThat(floor.official("C100")).isEqualTo("none");
        assertThat(floor.dues("ANA")).containsExactly("02-03 ARS -5522");
        assertThat(Floor.only(floor.at("02-02 17:00"), "HalfEnded"))
                .singleElement()
                .asString()
                .contains("expired");
    }

    @Test
    void aHalfCanBeCancelledByItsSenderAlone() {
        floor.as("AG1").given(BUY);

        assertThat(floor.send(BUY)).containsExactly("Refused duplicate_id");
        assertThat(floor.as("AG2").send("cancel id=b")).containsExactly("Refused unknown_order");
        floor.as("AG1").given("cancel id=b");
        assertThat(Floor.trades(floor.as("AG2").send(SELL))).isEmpty();
    }

    @Test
    void aHalfPassesTheLimitsWhenItComesAndWhenItIsMet() {
        floor.given(SELL, "limit account=BETO amount=1000");

        assertThat(floor.send(SELL.replace("id=s", "id=t"))).containsExactly("Refused over_limit");
        assertThat(floor.send(BUY)).hasSize(2).last().asString().contains("HalfEnded", "failed_checks");
    }

    @Test
    void aFutureThatOnlyWasNegotiatedStillGetsItsVariation() {
        floor.given(BUY.replace("C100", "DLR.MAR"), SELL.replace("C100", "DLR.MAR"), "spot symbol=DLR price=6")
                .at("02-02 21:00");

        assertThat(floor.dues("ANA")).containsExactly("02-03 ARS 50");
    }

    @Test
    void itNeedsTheSettingAndItsLots() {
        assertThat(floor.send(BUY.replace("lots=10", "lots=9"))).containsExactly("Refused below_minimum_lots");
        assertThat(Floor.plain().send(BUY)).containsExactly("Refused not_allowed");
    }
}
