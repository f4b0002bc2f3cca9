package org.rueda.engine.clearing.intervention;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rueda.engine.Floor;

class InterventionsTest {
    private final Floor floor = Floor.plain();

    @BeforeEach
    void danisPositionIsOlderThanBetos() {
        floor.trade("CARO DANI 2 C100 6");
        floor.trade("ANA BETO 3 C100 6");
    }

    @ParameterizedTest
    @ValueSource(strings = {" symbol=C100", " symbol=GGAL", ""})
    void aHaltStopsOrdersButNotCancelsUntilItIsLifted(String what) {
        floor.resting("old ANA buy 1 C100 1").given("halt" + what);
        assertThat(floor.order("x ANA buy 1 C100 1")).containsExactly("Refused halted");
        assertThat(floor.send("replace id=old lots=1 price=2")).containsExactly("Refused halted");
        floor.given("cancel id=old", "resume" + what).resting("x ANA buy 1 C100 1");
    }

    @Test
    void aForcedCloseFollowsTheOrderOfTradingAndMovesNoPrice() {
        assertThat(floor.send("force_close symbol=C100 lots=3 price=4"))
                .containsExactly("Traded C100 2 4 DANI CARO", "Traded C100 1 4 BETO ANA");
        assertThat(floor.official("C100")).isEqualTo("6");
    }

    @Test
    void oneAccountCanBeForcedClosed() {
        assertThat(floor.send("force_close symbol=C100 account=BETO lots=all"))
                .containsExactly("Traded C100 2 6 BETO CARO", "Traded C100 1 6 BETO ANA");
    }

    @Test
    void aForcedExerciseLeavesNothingForAnEarlierRequest() {
        floor.at("02-03 12:00");
        floor.given("exercise account=CARO symbol=C100 lots=2");
        assertThat(Floor.only(floor.send("force_exercise symbol=C100 lots=2"), "Exercised", "Assigned"))
                .containsExactly("Exercised 2026-02-03 CARO C100 2", "Assigned 2026-02-03 DANI C100 2 0");
        assertThat(Floor.only(floor.at("02-03 15:00"), "Exercised")).isEmpty();
    }

    @Test
    void aKillSwitchCancelsAndRefusesUntilItIsLifted() {
        floor.as("AG1").resting("a ANA buy 1 C100 1", "c CARO buy 1 C100 1");
        assertThat(floor.send("kill")).containsExactly("Accepted", "OrderEnded a killed", "OrderEnded c killed");
        assertThat(floor.order("x ANA buy 1 C100 1")).containsExactly("Refused kill_switch");
        floor.given("kill active=no").resting("x ANA buy 1 C100 1");
    }

    @Test
    void aCloseOutStopsAtItsBoundAndSaysWhatIsLeft() {
        floor.resting("near CARO sell 1 C100 6.6", "far CARO sell 1 C100 6.601", "wild CARO sell 9 C100 30");

        assertThat(Floor.trades(floor.send("close_out account=BETO"))).containsExactly("1 at 6.6");
        assertThat(floor.send("close_out account=BETO percent=0"))
                .anyMatch(line -> line.startsWith("Warned lots_left still open: 2 C100 of BETO (not bought over 6.6)"));
        assertThat(Floor.trades(floor.send("close_out account=BETO symbol=C100 price=29.9999")))
                .containsExactly("1 at 6.601");
    }

    @Test
    void oneAccountsFillsDoNotWidenTheBoundForTheNext() {
        floor.resting("near BETO buy 3 C100 5.4", "far BETO buy 2 C100 5").given("default agent=AG1");

        assertThat(Floor.trades(floor.send("close_out agent=AG1"))).containsExactly("3 at 5.4");
    }

    @Test
    void beforeTheFirstRevisionACloseOutTookAnyPrice() {
        Floor old = Floor.unrevised("limits.enabled=false");
        old.trade("ANA BETO 3 C100 6");
        old.resting("wild CARO sell 9 C100 30");

        assertThat(Floor.trades(old.send("close_out account=BETO"))).containsExactly("3 at 30");
    }

    @Test
    void aCloseOutBuysBackAndPaysFromCollateral() {
        floor.given("deposit account=BETO asset=ARS amount=5000").at("02-04 11:00");
        floor.resting("offer CARO sell 9 C100 10");
        assertThat(floor.as("AG2").send("close_out account=BETO percent=70"))
                .contains("Traded C100 3 10 BETO CARO", "CollateralMoved BETO ARS -3012");
        assertThat(floor.dues("BETO")).isEmpty();
    }
}
