package org.rueda.engine.market;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rueda.engine.Floor;

class WarningsTest {
    private final Floor floor = Floor.plain();

    @Test
    void aFarPriceTakesEffectWithAWarningUnlessItIsStrict() {
        floor.given("spot symbol=GGAL price=1450", "dollar_rate price=1450");
        assertThat(floor.send("spot symbol=GGAL price=2000")).containsExactly("Accepted");
        assertThat(floor.send("spot symbol=GGAL price=20000 strict=yes")).containsExactly("Refused unconfirmed");
        assertThat(floor.send("spot symbol=GGAL price=200"))
                .containsExactly("Accepted", "Warned far_price 200 for GGAL is far from its last price, 2000");
        assertThat(floor.send("dollar_rate price=14500")).anyMatch(line -> line.startsWith("Warned far_price"));
    }

    @Test
    void aCloseIsHeldAgainstTheSeriesOwnPriceOrElseTheSpot() {
        floor.given("spot symbol=MERVAL price=100").trade("ANA BETO 1 C100 6");
        assertThat(floor.send("settle symbol=MERV.MAR price=1000 strict=yes")).containsExactly("Refused unconfirmed");
        assertThat(floor.send("settle symbol=C100 price=60 strict=yes")).containsExactly("Refused unconfirmed");
        assertThat(floor.send("settle symbol=C100 price=15 strict=yes")).containsExactly("Accepted");
    }

    @Test
    void aMarginUnderOnePercentIsToldAtTheFirstSpotAtListingAndEachNight() {
        assertThat(floor.send("spot symbol=DLR price=1450"))
                .contains(
                        "Warned low_margin the margin of DLR.MAR (30) is under 1% of a lot's value; set it with list");
        String list = "list symbol=DLR.APR kind=future underlying=DLR expiry=2026-04-30 lot=1000 strict=yes";
        assertThat(floor.send(list)).containsExactly("Refused unconfirmed");
        assertThat(floor.send(list + " margin=14500")).containsExactly("Accepted");
        floor.trade("ANA BETO 1 DLR.MAR 1490");
        assertThat(Floor.only(floor.at("02-02 21:00"), "Warned"))
                .singleElement()
                .asString()
                .contains("DLR.MAR (30)");
    }

    @ParameterizedTest
    @CsvSource({
        "Nrote,true",
        "NORTE,true",
        "Nort,true",
        "Norte.,true",
        "Nortte,true",
        "Morte,true",
        "ag-1,true",
        "AG3,false",
        "AG12,false",
        "Sur,false",
        "Noreste,false"
    })
    void aNewAgentWhoseNameIsASlipFromAKnownOne(String name, boolean slip) {
        floor.given("agent agent=Norte");
        assertThat(floor.send("account account=EVA strict=yes agent=" + name))
                .containsExactly(slip ? "Refused unconfirmed" : "Accepted");
        assertThat(Floor.only(floor.send("agent agent=" + name), "Warned similar_name"))
                .hasSize(slip ? 1 : 0);
    }

    @Test
    void namesAreTrimmed() {
        floor.given("account account=\u00a0EVA agent=AG1\u00a0");
        assertThat(floor.engine().market().requireAccount("EVA").agent().name()).isEqualTo("AG1");
    }

    @Test
    void resumeSaysWhichOtherHaltStillHolds() {
        floor.given("halt symbol=GGAL", "halt symbol=C100", "halt symbol=YPF");
        assertThat(floor.send("resume symbol=C100"))
                .containsExactly("Accepted", "Warned still_halted a halt still holds on GGAL; resume that too");
        assertThat(floor.send("resume"))
                .contains("Warned still_halted a halt still holds on GGAL, YPF; resume that too");
        assertThat(floor.send("resume symbol=GGAL")).containsExactly("Accepted");
    }

    @Test
    void anAgentLiftsItsOwnKillSwitchButNotTheOperators() {
        floor.as("AG1").given("kill account=CARO", "kill account=CARO active=no", "kill account=ANA");
        floor.as("").given("kill account=ANA", "kill agent=AG1");
        floor.as("AG1").given("kill account=ANA");
        assertThat(floor.send("kill account=ANA active=no")).containsExactly("Refused not_allowed");
        assertThat(floor.send("kill active=no")).containsExactly("Refused not_allowed");
        floor.as("")
                .given("kill account=ANA active=no", "kill agent=AG1 active=no")
                .resting("a ANA buy 1 C100 1");
    }
}
