package org.rueda.engine.market;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.rueda.engine.Floor;
import org.rueda.engine.Invariants;

/** With a slice of no work, every sweep pauses after each item. */
class SweepsTest {
    private static Floor withWriters(String... settings) {
        Floor floor = Floor.plain(settings).given("spot symbol=GGAL price=100");
        floor.trade("ANA BETO 2 C100 5");
        floor.trade("AG1:UNDISTRIBUTED DANI 3 MERV.MAR 100");
        floor.trade("AG1:UNDISTRIBUTED BETO 1 MERV.MAR 102");
        floor.resting("g ANA buy 1 P100 1 tif=gtc");
        return floor;
    }

    @Test
    void slicesGiveTheSameEventsAsOnePiece() {
        List<List<String>> stories = new ArrayList<>();
        for (Floor floor : List.of(withWriters("capacity.slice=0"), withWriters())) {
            List<String> events = new ArrayList<>(floor.send("margin_call minutes=5"));
            events.addAll(floor.at("02-04 13:00"));
            stories.add(events);
        }

        assertThat(Floor.only(stories.get(0), "SweepPaused").stream()
                        .map(line -> line.split(" ", -1)[1])
                        .distinct())
                .containsExactlyInAnyOrder("closes", "margin", "calls_due", "margin_call", "distribution");
        assertThat(Floor.only(stories.get(1), "Sweep")).isEmpty();
        assertThat(stories.get(0).stream().filter(line -> !line.startsWith("Sweep")))
                .containsExactlyInAnyOrderElementsOf(stories.get(1));
    }

    @Test
    void whileTheDayEndsBrokersAreAnsweredAndMarginCannotMove() {
        Floor floor = withWriters("capacity.slice=0");
        floor.at("02-02 20:59");
        floor.as("AG1");
        assertThat(Floor.only(floor.tick("02-02 21:00"), "DayEnded")).isEmpty();

        assertThat(floor.order("n ANA buy 1 C100 5")).containsExactly("Refused market_closed");
        assertThat(floor.send("distribute trade=2 to=ANA")).containsExactly("Refused day_ending");
        assertThat(floor.send("cancel_all")).singleElement().asString().startsWith("OrderEnded");
        Invariants.checkRestored(Invariants.load(Invariants.state(floor.engine())), floor.engine());

        List<String> slice = List.of();
        while (floor.engine().sweeps().isPaused()) {
            slice = floor.tick("02-02 21:00");
        }
        assertThat(slice).last().asString().startsWith("DayEnded");
        floor.given("distribute trade=2 to=ANA");
    }

    @Test
    void tradingGoesOnDuringAMarginCallOnEveryAccount() {
        Floor floor = withWriters("capacity.slice=0");
        floor.as("AG1").as("").given("margin_call");

        floor.as("AG1").trade("ANA CARO 1 C100 5");
        assertThat(floor.engine().sweeps().isPaused()).isTrue();
        assertThat(Floor.only(floor.as("").send("clock"), "CollateralCalled")).isNotEmpty();
    }

    @Test
    void whereTheMarketReopensAtOnceAnOrderWaitsForTheNewDay() {
        Floor floor =
                withWriters("capacity.slice=0", "session.always_open=true").as("AG1");
        floor.tick("02-02 20:59");
        floor.tick("02-02 21:00");

        assertThat(Floor.only(floor.order("n ANA buy 1 C100 5"), "DayEnded", "OrderAccepted"))
                .hasSize(2);
    }
}
