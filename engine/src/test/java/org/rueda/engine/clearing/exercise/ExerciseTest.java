package org.rueda.engine.clearing.exercise;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import org.agrona.concurrent.UnsafeBuffer;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.rueda.engine.Floor;
import org.rueda.engine.Script;
import org.rueda.engine.clearing.ledger.House;
import org.rueda.engine.clearing.ledger.Ledger;
import org.rueda.engine.core.Scheduler;

class ExerciseTest {
    private final Floor floor = Floor.plain();

    @BeforeEach
    void anaHoldsCallsFromTwoWriters() {
        floor.trade("ANA BETO 5 C100 6");
        floor.trade("ANA DANI 10 C100 6");
    }

    @Test
    void lotsCanBeExercisedFromTheDayTheirPremiumSettlesAndWithinTheWindow() {
        floor.at("02-02 12:00");
        assertThat(exercise("1")).containsExactly("Refused not_exercisable");
        floor.at("02-03 11:59");
        assertThat(exercise("1")).containsExactly("Refused exercise_closed");
        floor.trade("ANA BETO 7 C100 6");
        floor.at("02-03 12:00");
        assertThat(exercise("10")).containsExactly("ExerciseRequested ANA C100 10");
        assertThat(exercise("6")).containsExactly("Refused not_exercisable");
        assertThat(exercise("all")).containsExactly("ExerciseRequested ANA C100 5");
        floor.at("02-03 17:30");
        assertThat(exercise("1")).containsExactly("Refused exercise_closed");
    }

    @Test
    void aRequestCanBeWithdrawnUntilItsDraw() {
        String withdraw = "withdraw_exercise account=ANA symbol=C100 lots=";
        floor.at("02-03 12:00");
        exercise("8");
        assertThat(floor.send(withdraw + "9")).containsExactly("Refused bad_lots");
        assertThat(floor.send(withdraw + "all")).containsExactly("ExerciseWithdrawn ANA C100 8");
        assertThat(floor.engine()
                        .rounds()
                        .isPending(floor.position("ANA", "C100").series()))
                .isFalse();
        exercise("8");
        floor.given(withdraw + "3");
        assertThat(Floor.only(floor.at("02-03 15:00"), "Exercised")).containsExactly("Exercised 2026-02-03 ANA C100 5");
        assertThat(floor.send(withdraw + "1")).containsExactly("Refused invalid");
    }

    @Test
    void coveredLotsAreDrawnFirstAndUseUpTheirDeposit() {
        floor.given("cover account=BETO symbol=C100 lots=7").at("02-03 12:00");
        exercise("8");
        assertThat(Floor.only(floor.at("02-03 15:00"), "Exercised", "Assigned"))
                .containsExactly(
                        "Exercised 2026-02-03 ANA C100 8",
                        "Assigned 2026-02-03 BETO C100 5 5",
                        "Assigned 2026-02-03 DANI C100 3 0");
        assertThat(floor.position("BETO", "C100").deposit()).isEqualTo(2);
    }

    @Test
    void anExerciseIsACashTradeAtTheStrikeEvenUnderAHalt() {
        floor.given("cover account=BETO symbol=C100 lots=2", "halt symbol=GGAL").at("02-04 12:00");
        exercise("3");
        floor.at("02-04 15:00");
        assertThat(floor.dues("ANA")).containsExactly("02-09 ARS -30000", "02-09 GGAL 300");
        assertThat(floor.engine().ledger().balances())
                .containsEntry(
                        new Ledger.Due(
                                (int) LocalDate.parse("2026-02-09").toEpochDay(), House.CUSTODY.number(), "GGAL"),
                        new BigDecimal("-200"));
    }

    @Test
    void aPutsHolderSells() {
        floor.trade("CARO BETO 2 P100 1");
        floor.at("02-04 12:00");
        floor.given("exercise account=CARO symbol=P100 lots=2").at("02-04 15:00");
        assertThat(floor.dues("CARO")).containsExactly("02-09 ARS 20000", "02-09 GGAL -200");
    }

    @Test
    void aRequestShrinksToTheLotsStillHeld() {
        floor.at("02-03 12:00");
        exercise("all");
        floor.trade("CARO ANA 11 C100 6");
        assertThat(floor.at("02-03 15:00")).contains("Exercised 2026-02-03 ANA C100 4");
    }

    @Test
    void theLastEveningsDrawIsRegisteredNextDayAndTheRestLapses() {
        floor.given("cover account=BETO symbol=C100 lots=5").at("02-19 14:00");
        floor.trade("CARO DANI 1 C100 6");
        floor.at("02-19 17:00");
        floor.given("exercise account=CARO symbol=C100 lots=1");
        assertThat(floor.at("02-19 21:00"))
                .contains("Assigned 2026-02-20 BETO C100 1 1", "Lapsed ANA C100 15", "Lapsed BETO C100 -4")
                .contains("Posted 2026-02-20 2026-02-25 exercise CARO CLEARING ARS 10000")
                .contains("Posted 2026-02-19 2026-02-20 cover CUSTODY BETO GGAL 400");
    }

    @Test
    void eachRoundRevealsTheSecretCommittedToAndSeedsWithAnyBeacon() {
        floor.given("configure settings=draw.delay_minutes=5").at("02-03 12:00");
        exercise("1");
        assertThat(floor.send("beacon value=early")).containsExactly("Refused invalid");
        floor.at("02-03 15:01");
        floor.given("beacon value=4711");
        assertThat(floor.send("beacon value=again")).containsExactly("Refused invalid");
        String secret = Floor.secret(0);
        assertThat(Floor.only(floor.at("02-03 15:05"), "DrawHeld", "RoundEnded"))
                .containsExactly(
                        "DrawHeld C100 1 15 " + Draw.commitment(secret) + " " + secret + " " + secret
                                + ",C100,2026-02-03,4711",
                        "RoundEnded " + Draw.commitment(Floor.secret(1)));
    }

    @Test
    void aSecretOtherThanTheOneCommittedToHaltsTheEngine() {
        floor.at("02-03 12:00");
        exercise("1");
        Scheduler cheat = new Scheduler(floor.engine(), number -> Floor.secret(number + 1));
        assertThatThrownBy(() ->
                        cheat.decide(new UnsafeBuffer(Script.encode(Script.time("2026-02-03 15:00"), 0, "clock")), 0))
                .hasMessageContaining("not the one committed to");
    }

    @Test
    void automaticExerciseTakesOnlyWhatIsInTheMoney() {
        floor.trade("CARO BETO 2 P100 1");
        floor.given("configure settings=exercise.automatic=true").at("02-19 17:05");
        floor.given("spot symbol=GGAL price=100.01");
        assertThat(Floor.only(floor.at("02-19 20:00"), "Exercised"))
                .containsExactly("Exercised 2026-02-20 ANA C100 15");
    }

    @Test
    void aEuropeanOptionWaitsForItsLastDay() {
        floor.trade("CARO BETO 2 P100.APR 1");
        floor.at("04-15 12:00");
        assertThat(floor.send("exercise account=CARO symbol=P100.APR lots=1")).containsExactly("Refused european");
        floor.at("04-16 12:00");
        assertThat(floor.send("exercise account=CARO symbol=P100.APR lots=1"))
                .containsExactly("ExerciseRequested CARO P100.APR 1");
    }

    @Test
    void onlyCallsAreCoveredAndOnlyTheOperatorReleases() {
        assertThat(floor.send("cover account=BETO symbol=P100 lots=1")).containsExactly("Refused not_a_call");
        floor.as("AG2").given("cover id=c account=BETO symbol=C100 lots=3");
        assertThat(floor.send("cover id=c account=BETO symbol=C100 lots=3")).containsExactly("Refused duplicate_id");
        assertThat(floor.send("release account=BETO symbol=C100 lots=1")).containsExactly("Refused not_allowed");
        assertThat(floor.as("").send("release account=BETO symbol=C100 lots=4"))
                .containsExactly("Refused not_deposited");
        assertThat(floor.send("release account=BETO symbol=C100 lots=1"))
                .containsExactly(
                        "CoverReleased BETO C100 1", "Posted 2026-02-02 2026-02-03 cover CUSTODY BETO GGAL 100");
    }

    private List<String> exercise(String lots) {
        return floor.send("exercise account=ANA symbol=C100 lots=" + lots);
    }
}
