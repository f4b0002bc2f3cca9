package org.rueda.engine.clearing.exercise;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.rueda.engine.Floor;

class Argentina2026Test {
    private final Floor floor = Floor.under("argentina-2026", "limits.credit=false");

    @BeforeEach
    void anaHoldsTenCalls() {
        floor.trade("ANA BETO 10 C100 5");
    }

    @Test
    void aPremiumIsDueThatDayWithAFifthOfAPercentInFees() {
        assertThat(floor.dues("ANA")).containsExactly("02-02 ARS -5010");
        assertThat(floor.dues("BETO")).containsExactly("02-02 ARS 4990");
    }

    @Test
    void anAccountMayWriteAtTodaysScale() {
        floor.given("spot symbol=GGAL price=7000");
        assertThat(Floor.trades(floor.trade("ANA BETO 5000 C100.APR 6900"))).containsExactly("5000 at 6900");
    }

    @Test
    void anOptionTradesOnItsExpiryDateUntilHalfPastThreeAndTakesInstructionsUntilFour() {
        floor.at("02-20 10:29");
        assertThat(floor.phase("C100")).isEqualTo("call");
        floor.at("02-20 15:20");
        assertThat(Floor.trades(floor.trade("CARO BETO 1 C100 5"))).hasSize(1);
        floor.at("02-20 15:30");
        assertThat(floor.phase("C100")).isEqualTo("closed");
        floor.at("02-20 15:59");
        floor.given("exercise account=ANA symbol=C100 lots=2");
        assertThat(Floor.only(floor.at("02-20 16:00"), "Exercised")).containsExactly("Exercised 2026-02-20 ANA C100 2");
        assertThat(floor.dues("ANA")).containsExactly("02-23 ARS -20010", "02-23 GGAL 200");
        floor.at("02-20 17:30");
        assertThat(floor.send("exercise account=ANA symbol=C100 lots=2")).containsExactly("Refused exercise_closed");
        assertThat(floor.send("abandon account=ANA symbol=C100 lots=2")).containsExactly("Refused exercise_closed");
    }

    @Test
    void whatIsInTheMoneyAtTheCloseIsExercisedThatDayLessWhatIsAbandoned() {
        floor.at("02-20 12:00");
        floor.given("abandon account=ANA symbol=C100 lots=9", "abandon account=ANA symbol=C100 lots=3");
        floor.given("exercise account=ANA symbol=C100 lots=4").at("02-20 17:05");
        floor.given("spot symbol=GGAL price=100.01");
        List<String> evening = floor.at("02-20 21:00");
        assertThat(Floor.only(evening, "Exercised", "Lapsed"))
                .containsExactly("Exercised 2026-02-20 ANA C100 3", "Lapsed ANA C100 3", "Lapsed BETO C100 -3");
        assertThat(floor.dues("ANA")).containsExactly("02-23 ARS -70035", "02-23 GGAL 700");
    }

    @Test
    void aSeriesThatIsWhollyAbandonedExpiresWithoutItsPrice() {
        floor.at("02-20 12:00");
        floor.given("abandon account=ANA symbol=C100 lots=all").trade("ANA BETO 5 C100 5");
        assertThat(Floor.only(floor.at("02-20 21:00"), "Exercised", "Lapsed"))
                .containsExactly("Lapsed ANA C100 15", "Lapsed BETO C100 -15");
    }

    @Test
    void anInstructionCanBeWithdrawnAndOutlastsALatePrice() {
        floor.trade("CARO BETO 2 C100 5");
        floor.at("02-20 12:00");
        floor.given("abandon account=ANA symbol=C100 lots=all", "abandon account=CARO symbol=C100 lots=all");
        floor.given("abandon account=CARO symbol=C100 lots=0").at("02-23 11:00");
        floor.given("spot symbol=GGAL price=110 date=2026-02-20");
        assertThat(Floor.only(floor.at("02-23 21:00"), "Exercised", "Lapsed"))
                .containsExactly("Exercised 2026-02-23 CARO C100 2", "Lapsed ANA C100 10", "Lapsed BETO C100 -10");
    }

    @Test
    void onlyAHolderAbandonsAndOnlyOnTheLastDay() {
        floor.send("abandon account=ANA symbol=C100 lots=1");
        assertThat(floor.refusal()).isEqualTo("C100 can be abandoned only on its last day, 2026-02-20");
        floor.at("02-20 12:00");
        for (String wrong : List.of("ANA lots=11", "ANA lots=-1", "BETO lots=1", "BETO lots=all")) {
            assertThat(floor.send("abandon symbol=C100 account=" + wrong)).containsExactly("Refused invalid");
        }
        assertThat(floor.as("AG2").send("abandon account=ANA symbol=C100 lots=1"))
                .containsExactly("Refused unknown_account");
        floor.as("").given("configure settings=exercise.automatic=false");
        floor.send("abandon account=ANA symbol=C100 lots=1");
        assertThat(floor.refusal()).contains("nothing automatically");
    }
}
