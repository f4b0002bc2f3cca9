package org.rueda.engine.risk.limit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.rueda.engine.Floor;

class SizeCapsTest {

    private final Floor floor = Floor.plain("limits.enabled=true");

    @Test
    void lotsAddUpOverProductsWithWorkingOrdersOnTheirWorseSide() {
        floor.trade("ANA BETO 4 DLR.MAR 100");
        floor.given("limit account=ANA lots=10")
                .resting("a ANA buy 3 C100 4", "b ANA buy 3 DLR.MAR 90", "c ANA sell 11 DLR.MAR 110");

        floor.order("d ANA buy 1 P100 4");
        assertThat(floor.refusal())
                .isEqualTo("over the limit on account ANA of 10 lots: 10 are open or working and 1 more were asked");
    }

    @Test
    void anAgentOverItsCapCanStillReduce() {
        floor.trade("ANA BETO 4 DLR.MAR 100");
        floor.as("AG1").given("agent_limit lots=2").resting("a ANA sell 4 DLR.MAR 110");

        floor.order("b CARO buy 1 C100 4");
        assertThat(floor.refusal()).startsWith("over the agent's own limit on AG1 of 2 lots");
    }

    @Test
    void aGroupsLotsFollowItsAccountsAndCountEachLeg() {
        floor.trade("ANA BETO 4 MERV.FEB 100");
        floor.given("account account=CARO group=G", "limit group=G lots=7").resting("a CARO buy 1 ROLL 1");
        floor.given("account account=ANA group=G").order("b CARO buy 1 ROLL 1");

        assertThat(floor.refusal())
                .isEqualTo("over the limit on group G of 7 lots: 6 are open or working and 2 more were asked");
    }

    @Test
    void anOrdersValueIsCappedHoweverItComes() {
        floor.given("limit agent=AG1 order_value=1000")
                .resting("a ANA buy 2 C100 5", "o BETO sell 1 DLR.MAR 40", "p BETO sell 1 DLR.MAR 60");

        for (String command : List.of(
                "order id=b account=ANA side=sell lots=2 symbol=DLR.MAR price=60",
                "order id=c account=ANA side=buy lots=2 symbol=DLR.MAR type=market",
                "replace id=a price=6",
                "quote id=q account=ANA symbol=C110 offer=12 offer_lots=1")) {
            floor.send(command);
            assertThat(floor.refusal())
                    .isEqualTo("over the limit on agent AG1 of 1000 for one order: it comes to 1200");
        }
    }

    @Test
    void eachCapStaysUntilItIsCleared() {
        floor.given(
                "spot symbol=GGAL price=100",
                "limit account=ANA amount=5000",
                "limit account=ANA lots=1",
                "limit account=ANA order_value=500");

        floor.order("a ANA sell 1 C100 4");
        assertThat(floor.refusal()).startsWith("over the limit on account ANA of 5000:");
        floor.given("limit account=ANA").order("b ANA sell 2 C100 1");
        assertThat(floor.refusal()).contains("of 1 lots");
        floor.given("limit account=ANA lots=clear").order("c ANA sell 2 C100 4");
        assertThat(floor.refusal()).contains("for one order");
        floor.given("limit account=ANA order_value=clear").resting("d ANA sell 2 C100 4");
    }
}
