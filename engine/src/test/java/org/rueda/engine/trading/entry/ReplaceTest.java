package org.rueda.engine.trading.entry;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rueda.engine.Floor;
import org.rueda.engine.Invariants;
import org.rueda.engine.trading.book.Order;

class ReplaceTest {
    private final Floor floor = Floor.plain();

    @Test
    void aStopFiresAtItsNewPriceAndNotAtItsOld() {
        floor.trade("CARO DANI 1 C100 7");
        floor.resting("s ANA buy 1 C100 - type=stop stop_price=8").given("replace id=s stop_price=20");

        assertThat(Floor.only(floor.trade("CARO DANI 1 C100 8.5"), "OrderTriggered"))
                .isEmpty();
        assertThat(Floor.only(floor.trade("CARO DANI 1 C100 20"), "OrderTriggered"))
                .hasSize(1);
    }

    @Test
    void aStopMovedToWhereThePriceIsFiresAtOnceAndMayThenBeRepeatedButNotChanged() {
        floor.trade("CARO DANI 1 C100 7");
        floor.resting("s ANA buy 1 C100 6 type=stop_limit stop_price=8");

        assertThat(Floor.only(floor.send("replace id=s stop_price=7"), "OrderTriggered"))
                .hasSize(1);
        floor.given("replace id=s stop_price=7 price=6.5 type=stop_limit", "replace id=s type=limit lots=2");
        assertThat(floor.send("replace id=s stop_price=9")).containsExactly("Refused unchangeable");
        Invariants.checkRestored(Invariants.load(Invariants.state(floor.engine())), floor.engine());
    }

    @ParameterizedTest
    @CsvSource({
        "display=2, a 2",
        "lots=3, a 3",
        "tif=gtc, a 4",
        "tif=gtd expire_date=2026-02-04, a 4",
        "account=ANA symbol=C100 side=buy type=limit, a 4",
        "display=5, b 1",
        "display=0, b 1",
        "lots=11, b 1"
    })
    void onlyANewPriceMoreLotsOrMoreShownLoseThePlace(String change, String first) {
        floor.resting("a ANA buy 10 C100 5 display=4", "b BETO buy 1 C100 5").given("replace id=a " + change);

        Order best = floor.engine().books().of(floor.series("C100")).orders().get(0);
        assertThat(floor.engine().books().id(best) + " " + best.shown()).isEqualTo(first);
    }

    @ParameterizedTest
    @CsvSource({
        "account=BETO, can't change the account",
        "symbol=P100, can't change the series",
        "side=sell, can't change the side",
        "type=market, can't change the type",
        "stop_price=4, can't change an order into a stop order",
        "tif=ioc, can't change a resting order to ioc or fok",
        "tif=gtd, a gtd order needs an expire date",
        "expire_date=2026-02-04, no other order has one",
        "display=11, show from 1 lots to all of them",
        "display=-1, show from 1 lots to all of them"
    })
    void aChangeThatCannotBeMadeIsRefusedWhole(String change, String cause) {
        floor.resting("a ANA buy 10 C100 5");

        assertThat(floor.send("replace id=a price=6 " + change))
                .singleElement()
                .asString()
                .startsWith("Refused");
        assertThat(floor.refusal()).contains(cause);
    }

    @Test
    void theNewTimeInForceDecidesWhenTheOrderEnds() {
        floor.resting("a ANA buy 1 C100 5", "b ANA buy 1 C100 5 tif=gtd expire_date=2026-02-04");
        floor.given("replace id=a tif=gtc", "replace id=b tif=day");

        floor.at("02-02 17:00");
        assertThat(floor.engine().books().orders())
                .extracting(floor.engine().books()::id)
                .containsExactly("a");
    }

    @Test
    void underAHaltAnOrderCanOnlyShrink() {
        floor.resting("a ANA buy 10 C100 5").given("halt symbol=GGAL", "replace id=a lots=4");

        assertThat(floor.send("replace id=a lots=5")).containsExactly("Refused halted");
        assertThat(floor.send("replace id=a price=4")).containsExactly("Refused halted");
        assertThat(floor.position("ANA", "C100").workingBuy()).isEqualTo(4);
    }

    @Test
    void aMassCancelByUnderlyingLeavesTheOthers() {
        floor.resting("a ANA buy 1 C100 5", "b ANA buy 1 MERV.MAR 90", "c BETO buy 1 P100 5");

        floor.given("cancel_all underlying=GGAL");
        assertThat(floor.engine().books().orders())
                .extracting(floor.engine().books()::id)
                .containsExactly("b");
        assertThat(floor.send("cancel_all underlying=GGLA")).containsExactly("Refused unknown_underlying");
    }
}
