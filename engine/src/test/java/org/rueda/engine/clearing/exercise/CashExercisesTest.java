package org.rueda.engine.clearing.exercise;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.rueda.engine.Floor;
import org.rueda.engine.Invariants;

class CashExercisesTest {
    private final Floor floor = Floor.plain()
            .given(
                    "spot symbol=MERVAL price=1000",
                    "list symbol=IC kind=call underlying=MERVAL strike=1000 expiry=2026-02-20 lot=10",
                    "list symbol=IP kind=put underlying=MERVAL strike=1000 expiry=2026-02-20 lot=10");

    @BeforeEach
    void exercise() {
        floor.trade("ANA BETO 2 IC 20");
        floor.trade("ANA BETO 1 IP 20");
        floor.at("02-03 12:00");
        floor.given("exercise account=ANA symbol=IC lots=2", "exercise account=ANA symbol=IP lots=1")
                .at("02-03 17:05");
    }

    @Test
    void anIndexOptionPaysWhatItIsInTheMoneyAtThatDaysClose() {
        floor.given("spot symbol=MERVAL price=1050");
        assertThat(Floor.only(floor.at("02-03 21:00"), "Posted"))
                .containsExactly(
                        "Posted 2026-02-03 2026-02-06 exercise CLEARING ANA ARS 1000",
                        "Posted 2026-02-03 2026-02-06 exercise BETO CLEARING ARS 1000");
        assertThat(floor.dues("ANA")).containsExactly("02-06 ARS 1000");
    }

    @Test
    void withNoCloseItWaitsAndTheWritersMarginStays() {
        List<String> night = floor.at("02-03 21:00");
        assertThat(Floor.only(night, "Posted")).isEmpty();
        assertThat(Floor.only(night, "MarginCharged 2026-02-03 BETO")).hasSize(1);
        Invariants.checkRestored(Invariants.load(Invariants.state(floor.engine())), floor.engine());
        floor.at("02-04 17:05");
        floor.given("spot symbol=MERVAL price=1200", "spot symbol=MERVAL price=990 date=2026-02-03");
        assertThat(Floor.only(floor.at("02-04 21:00"), "MarginCharged")).isEmpty();
        assertThat(floor.dues("BETO")).containsExactly("02-09 ARS -100");
    }

    @Test
    void anIndexCannotBeDepositedAndItsForwardPaysTheDifference() {
        assertThat(floor.send("cover account=BETO symbol=IC lots=1")).containsExactly("Refused not_a_call");
        floor.given(
                        "spot symbol=MERVAL price=1000",
                        "list symbol=IF kind=forward underlying=MERVAL expiry=2026-02-04 lot=10")
                .at("02-04 12:00");
        floor.trade("CARO DANI 3 IF 1010");
        floor.given("spot symbol=MERVAL price=1004").at("02-04 21:00");
        assertThat(floor.dues("CARO")).containsExactly("02-09 ARS -180");
    }
}
