package org.rueda.engine.trading.price;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.rueda.engine.Floor;
import org.rueda.engine.money.Micros;

class FinalPricesTest {
    private final Floor floor =
            Floor.plain("exercise.automatic=true").given("spot symbol=MERVAL price=80", "spot symbol=GGAL price=99");

    @Test
    void aFutureKeepsItsPositionsAndMarginUntilItsOwnDaysSpotIsEntered() {
        floor.at("02-27 12:00");
        floor.trade("ANA BETO 2 MERV.FEB 100");
        assertThat(Floor.only(
                        floor.at("02-27 21:00"),
                        "Lapsed",
                        "FinalPriceAwaited",
                        "Warned price",
                        "MarginCharged 2026-02-27 ANA"))
                .containsExactly(
                        "FinalPriceAwaited MERV.FEB 2026-02-27",
                        "Warned price_missing the close of MERVAL for 2026-02-27 is missing, and MERV.FEB can't"
                                + " settle without it; send spot with that date",
                        "MarginCharged 2026-02-27 ANA MERVAL ars 60");
        floor.at("03-02 17:05");
        assertThat(floor.order("a ANA sell 1 MERV.FEB 100")).containsExactly("Refused market_closed");
        floor.given("spot symbol=MERVAL price=110");
        assertThat(Floor.only(floor.at("03-02 21:00"), "Lapsed", "Posted")).isEmpty();
        floor.given("spot symbol=MERVAL price=103 date=2026-02-27");
        assertThat(floor.at("03-03 21:00"))
                .contains("Posted 2026-03-03 2026-03-04 variation CLEARING ANA ARS 6", "Lapsed ANA MERV.FEB 2");
        assertThat(floor.engine().prices().spot(floor.series("MERV.MAR").underlying()))
                .isEqualTo(110 * Micros.ONE);
    }

    @Test
    void settleIsTakenAtAnyHourWhileItWaits() {
        floor.at("02-27 12:00");
        floor.trade("ANA BETO 1 MERV.FEB 100");
        floor.at("02-28 10:00");
        assertThat(floor.send("settle symbol=MERV.MAR price=101")).containsExactly("Refused day_ended");
        floor.given("settle symbol=MERV.FEB price=101");
        assertThat(floor.at("03-02 21:00"))
                .contains("Posted 2026-03-02 2026-03-03 variation CLEARING ANA ARS 1", "SeriesExpired MERV.FEB");
    }

    @Test
    void aDatedSpotIsForADayThatHasComeAndThatSomethingNeeds() {
        assertThat(floor.send("spot symbol=GGAL price=99 date=2026-02-03")).containsExactly("Refused invalid");
        assertThat(floor.send("spot symbol=GGAL price=99 date=2026-01-30")).containsExactly("Refused too_late");
    }

    @Test
    void automaticExerciseWaitsAndGivesNoExtraDayToChoose() {
        floor.trade("ANA BETO 3 C100 1");
        floor.trade("ANA BETO 2 P100 1");
        assertThat(Floor.only(floor.at("02-20 12:30"), "Exercised", "Lapsed")).isEmpty();
        assertThat(floor.send("exercise account=ANA symbol=P100 lots=1")).containsExactly("Refused exercise_closed");
        assertThat(floor.send("split symbol=GGAL old_shares=1 new_shares=2")).containsExactly("Refused invalid");
        floor.given("spot symbol=GGAL price=90", "spot symbol=GGAL price=115 date=2026-02-19");
        assertThat(Floor.only(floor.at("02-20 21:00"), "Exercised", "Lapsed"))
                .containsExactly("Exercised 2026-02-20 ANA C100 3", "Lapsed ANA P100 2", "Lapsed BETO P100 -2");
    }

    @Test
    void anOptionOnAFutureWaitsForThatFuturesPriceAndHoldsItOpen() {
        floor.given(
                "configure settings=last_day.on_expiry_date=true",
                "list symbol=O kind=call underlying=MERV.FEB strike=100 expiry=2026-02-27");
        floor.trade("ANA BETO 1 O 1");
        assertThat(floor.at("02-27 21:00"))
                .contains("FinalPriceAwaited O 2026-02-27", "FinalPriceAwaited MERV.FEB 2026-02-27");
        floor.given("settle symbol=MERV.FEB price=107 date=2026-02-27");
        assertThat(floor.at("03-02 21:00"))
                .contains(
                        "FutureDelivered ANA MERV.FEB 100 1",
                        "Posted 2026-03-02 2026-03-03 variation CLEARING ANA ARS 7",
                        "SeriesExpired O",
                        "SeriesExpired MERV.FEB");
    }

    @Test
    void aFutureThatOnlyAnExerciseOpenedClosesAtTheSpotOnceThereIsOne() {
        floor.given("list symbol=O kind=call underlying=SOJ.MAY strike=300 expiry=2026-04-24")
                .trade("ANA BETO 1 O 22");
        floor.at("02-03 12:00");
        floor.given("exercise account=ANA symbol=O lots=1");
        assertThat(floor.at("02-03 21:00")).contains("ClosePriced 2026-02-03 SOJ.MAY 300 carried none");
        floor.at("02-04 17:05");
        floor.given("spot symbol=SOJ price=320");
        assertThat(floor.at("02-04 21:00")).contains("Posted 2026-02-04 2026-02-05 variation CLEARING ANA ARS 200");
    }
}
