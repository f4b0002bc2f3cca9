package org.rueda.engine.clearing.transfer;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.rueda.engine.Floor;
import org.rueda.engine.Invariants;

class TransfersTest {
    private final Floor floor = Floor.under("merval-2006").given("spot symbol=GGAL price=100");

    @Test
    void lotsMoveWithTheirCoverOnceTheOtherAgentAccepts() {
        floor.given("cover account=ANA symbol=C100 lots=2").trade("CARO ANA 5 C100 5");
        floor.as("AG1").given("transfer id=t account=ANA to=BETO symbol=C100 lots=3");
        Invariants.checkRestored(Invariants.load(Invariants.state(floor.engine())), floor.engine());

        assertThat(floor.send("accept id=t")).containsExactly("Refused invalid");
        floor.as("AG2").given("accept id=t");
        assertThat(List.of(
                        floor.lots("ANA", "C100"),
                        floor.lots("BETO", "C100"),
                        floor.position("BETO", "C100").covered()))
                .containsExactly(-2L, -3L, 2L);
        assertThat(floor.send("accept id=t")).containsExactly("Refused invalid");
        assertThat(floor.as("AG1").send("correct trade=1 account=ANA to=AG1:OWN"))
                .containsExactly("Refused lots_gone");
    }

    @Test
    void futuresMoveAtThePreviousCloseAndTodaysTradesAtTheirOwnPrices() {
        floor.trade("ANA DANI 2 MERV.MAR 100");
        floor.given("settle symbol=MERV.MAR price=110").at("02-04 11:00");
        floor.trade("ANA DANI 1 MERV.MAR 115");
        floor.given("transfer id=t account=ANA to=BETO", "settle symbol=MERV.MAR price=120")
                .at("02-04 21:00");

        assertThat(floor.dues("ANA")).isEmpty();
        assertThat(floor.dues("BETO")).containsExactly("02-05 ARS 25");
    }

    @Test
    void lotsWhosePremiumIsUnsettledStayUnexercisable() {
        floor.trade("ANA DANI 2 C100 5");
        floor.given("transfer id=t account=ANA to=BETO").at("02-02 12:00");

        assertThat(floor.send("exercise account=BETO symbol=C100 lots=1")).containsExactly("Refused not_exercisable");
    }

    @Test
    void bothAccountsMustPassTheirLimits() {
        floor.trade("DANI ANA 5 C100 5");
        floor.trade("ANA DANI 5 C90 12");
        floor.given("limit account=ANA amount=100", "limit account=BETO amount=100");

        assertThat(floor.as("AG1").send("transfer id=h account=ANA to=BETO symbol=C90 lots=5"))
                .containsExactly("Refused over_limit");
        floor.given("transfer id=w account=ANA to=BETO symbol=C100 lots=5", "transfer id=all account=ANA to=BETO");
        assertThat(floor.as("AG2").send("accept id=w")).containsExactly("Refused over_limit");
        floor.given("accept id=all");
        assertThat(floor.send("accept id=w")).containsExactly("Refused invalid");
    }

    @Test
    void aPendingDrawHoldsItUpAndTheDaysEndEndsIt() {
        floor.trade("ANA DANI 2 C100 5");
        floor.at("02-03 12:00");
        floor.as("AG2")
                .given("transfer id=a account=DANI to=CARO", "transfer id=b account=DANI to=CARO", "cancel id=b");
        floor.as("AG1").given("exercise account=ANA symbol=C100 lots=1");

        assertThat(floor.send("accept id=a")).containsExactly("Refused draw_pending");
        assertThat(Floor.only(floor.as("").at("02-03 21:00"), "TransferEnded")).hasSize(1);
    }
}
