package org.rueda.engine.clearing.trade;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rueda.engine.Floor;

class DistributionTest {
    private static final String POOL = "AG1:UNDISTRIBUTED";

    private final Floor floor = Floor.plain();

    @Test
    void lotsTakeTheirPremiumAndFeesWithThemToTheCent() {
        floor.trade(POOL + " BETO 3 C100 3.337");
        floor.as("AG1").given("distribute trade=1 to=ANA:1|CARO:2");
        assertThat(List.of(floor.lots("ANA", "C100"), floor.lots("CARO", "C100"), floor.lots(POOL, "C100")))
                .containsExactly(1L, 2L, 0L);
        assertThat(floor.dues(POOL)).isEmpty();
        assertThat(floor.dues("ANA")).containsExactly("02-03 ARS -335.03");
        assertThat(floor.dues("CARO")).containsExactly("02-03 ARS -670.07");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "distribute trade=1 to=ANA:1|CARO:1; the distribution doesn't add up: 2 lots given, of 3",
                "distribute trade=1 to=BETO; BETO is another agent's account",
                "distribute trade=2 to=ANA; there is no trade 2",
                "correct trade=1 account=ANA to=CARO; there is no trade 1 in ANA"
            })
    void aWrongDistributionChangesNothing(String command, String why) {
        floor.trade(POOL + " BETO 3 C100 5");
        assertThat(floor.send(command)).singleElement().asString().startsWith("Refused");
        assertThat(floor.refusal()).isEqualTo(why);
    }

    @Test
    void atNoonNextDayTradesAreFinalAndWhatIsLeftIsTheAgentsOwn() {
        floor.trade(POOL + " BETO 3 C100 5");
        floor.at("02-03 11:59");
        floor.given("correct trade=1 account=BETO to=DANI");
        assertThat(floor.at("02-03 12:00")).contains("Distributed 1 buy " + POOL + " AG1:OWN 3 no");
        assertThat(floor.send("correct trade=1 account=DANI to=BETO")).containsExactly("Refused too_late");
        assertThat(floor.lots("DANI", "C100")).isEqualTo(-3);
    }

    @Test
    void anExpiringSeriesIsDistributedBeforeItsLastDraw() {
        floor.at("02-19 11:00");
        floor.trade(POOL + " BETO 3 C100 5");
        assertThat(floor.at("02-19 20:00")).contains("Distributed 1 buy " + POOL + " AG1:OWN 3 no");
        assertThat(floor.send("correct trade=1 account=AG1:OWN to=ANA")).containsExactly("Refused too_late");
    }

    @Test
    void lotsThatWereDrawnStayAndAnUndistributedWritersAreTheAgentsOwn() {
        floor.trade("BETO ANA 2 C100 5");
        floor.at("02-03 12:00");
        floor.trade("ANA " + POOL + " 2 C100 5");
        floor.given("exercise account=BETO symbol=C100 lots=1");
        assertThat(floor.at("02-03 15:00")).contains("Distributed 2 sell " + POOL + " AG1:OWN 1 yes");
        assertThat(floor.send("correct trade=2 account=AG1:OWN to=CARO")).containsExactly("Refused lots_gone");
        floor.given("distribute trade=2 to=CARO");
        assertThat(List.of(floor.lots("CARO", "C100"), floor.lots(POOL, "C100"), floor.lots("AG1:OWN", "C100")))
                .containsExactly(-1L, 0L, 0L);
    }

    @Test
    void aBlockKeepsAWriterOutOfTheDrawAndGetsItsPurchases() {
        floor.trade("BETO ANA 4 C100 5");
        floor.at("02-03 12:00");
        floor.trade(POOL + " DANI 4 C100 5");
        assertThat(floor.send("block account=ANA symbol=C100 lots=5")).containsExactly("Refused invalid");
        floor.given("block account=ANA symbol=C100 lots=4", "exercise account=BETO symbol=C100 lots=all");
        assertThat(Floor.only(floor.at("02-03 15:00"), "Assigned"))
                .containsExactly("Assigned 2026-02-03 DANI C100 4 0");
        assertThat(floor.send("distribute trade=2 to=CARO")).containsExactly("Refused blocked");
        assertThat(floor.at("02-04 12:00")).contains("Distributed 2 buy " + POOL + " ANA 4 no");
        assertThat(floor.position("ANA", "C100").blocked()).isZero();
    }

    @Test
    void aDistributionMustFitTheReceiversLimits() {
        Floor limited = Floor.under("merval-2006").given("limit account=ANA amount=0");
        limited.trade("BETO " + POOL + " 1 C100 5");
        assertThat(limited.send("distribute trade=1 to=ANA")).containsExactly("Refused over_limit");
    }

    @Test
    void correctingYesterdaysFutureCorrectsItsVariation() {
        floor.trade("ANA BETO 2 MERV.MAR 100");
        floor.given("settle symbol=MERV.MAR price=103").at("02-03 11:00");
        floor.given("correct trade=1 account=ANA to=CARO", "settle symbol=MERV.MAR price=104");
        assertThat(Floor.only(floor.at("02-03 21:00"), "Posted"))
                .contains(
                        "Posted 2026-02-03 2026-02-04 variation ANA CLEARING ARS 6",
                        "Posted 2026-02-03 2026-02-04 variation CLEARING CARO ARS 8");
    }
}
