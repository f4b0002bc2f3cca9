package org.rueda.engine.trading.book;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rueda.engine.Floor;

class CapacityTest {
    @Test
    void oneAgentsIcebergsLeaveTradesForTheOthers() {
        Floor floor = Floor.plain("capacity.trades_per_day=200").as("AG1");
        floor.resting("i1 ANA buy 500 MERV.MAR 100 display=1", "i2 ANA buy 500 MERV.MAR 100 display=1");

        List<String> events = floor.order("s CARO sell 1000 MERV.MAR 100 tif=ioc");
        assertThat(Floor.only(events, "Traded")).hasSize(180);
        assertThat(Floor.only(events, "OrderEnded"))
                .filteredOn(line -> line.contains("over_share"))
                .hasSize(2);
        assertThat(floor.order("t CARO sell 1 MERV.MAR 100")).containsExactly("Refused capacity");
        assertThat(floor.refusal()).contains("capacity.trades_per_day", "its share of 100");

        floor.as("AG2").trade("BETO DANI 1 MERV.MAR 100");
        floor.as("").at("02-03 11:00");
        floor.trade("ANA CARO 1 MERV.MAR 100");
    }

    @Test
    void aFillOrKillCannotPassTheShareEither() {
        Floor floor = Floor.plain("capacity.trades_per_day=200").resting("i ANA buy 500 MERV.MAR 100 display=1");

        assertThat(Floor.only(floor.order("s CARO sell 500 MERV.MAR 100 tif=fok"), "Traded"))
                .isEmpty();
        assertThat(Floor.only(floor.order("t CARO sell 50 MERV.MAR 100 tif=fok"), "Traded"))
                .hasSize(50);
    }

    @ParameterizedTest
    @ValueSource(strings = {"capacity.live_orders", "capacity.ids_per_day"})
    void theLastTenthIsKeptForAgentsUnderTheirShare(String bound) {
        Floor floor = Floor.plain(bound + "=20");
        for (int i = 0; i < 18; i++) {
            floor.resting("a" + i + " ANA buy 1 C100 5");
        }

        assertThat(floor.order("a CARO buy 1 C100 5")).containsExactly("Refused capacity");
        floor.resting("b1 BETO buy 1 C100 5", "b2 BETO buy 1 C100 5");
        assertThat(floor.order("b3 BETO buy 1 C100 5")).containsExactly("Refused capacity");
        assertThat(floor.refusal()).isEqualTo("the market has reached its bound on " + bound);
    }
}
