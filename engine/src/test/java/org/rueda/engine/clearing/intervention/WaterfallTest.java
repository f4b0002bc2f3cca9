package org.rueda.engine.clearing.intervention;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.rueda.engine.Floor;
import org.rueda.engine.clearing.ledger.Ledger;

class WaterfallTest {
    private final Floor floor = Floor.plain("settlement.track_payments=true", "fees.equity_premium_pct=0");

    @BeforeEach
    void admitMore() {
        floor.given("account account=EVA agent=AG3", "account account=NEW agent=AG2");
    }

    @Test
    void aDefaultCancelsAndBarsUntilTheOperatorLiftsIt() {
        floor.trade("ANA BETO 1 C100 6");
        floor.as("AG1").resting("a ANA buy 1 C100 1").given("transfer id=t account=ANA to=EVA");

        assertThat(floor.as("").send("default agent=AG1"))
                .containsExactly("Accepted", "OrderEnded a defaulted", "TransferEnded ANA EVA defaulted t");
        assertThat(floor.order("x ANA sell 1 C100 9")).containsExactly("Refused in_default");
        floor.as("AG1").given("kill active=no");
        assertThat(floor.order("x ANA sell 1 C100 9")).containsExactly("Refused in_default");
        assertThat(floor.send("close_out account=ANA")).containsExactly("Refused in_default");
        assertThat(floor.send("default agent=AG1 active=no")).containsExactly("Refused not_allowed");

        floor.as("").at("02-04 11:00");
        assertThat(floor.send("default agent=AG1 active=no")).containsExactly("Refused default_unsettled");
        floor.given("payment agent=AG1 amount=600", "default agent=AG1 active=no");
        floor.as("AG1").resting("x ANA buy 1 C100 1");
    }

    @Test
    void theLayersAreUsedInOrderAndAnotherClientIsPaidInFull() {
        paidIn("ANA ARS 1000", "ANA AL30 10", "CARO ARS 50000", "AG1:OWN USD 100");
        floor.given("spot symbol=AL30 price=10000", "dollar_rate price=10", "fund amount=400");
        floor.given("fund agent=AG1 amount=500", "fund agent=AG2 amount=200", "fund agent=AG3 amount=100");
        floor.given(
                "adjustment from=ANA to=BETO amount=4500 reason=loss",
                "adjustment from=BETO to=CARO amount=300 reason=gain");
        floor.at("02-04 11:00");
        floor.given("deposit account=ANA asset=ARS amount=60").at("02-05 11:00");
        floor.given("default agent=AG1", "deposit account=ANA asset=GUARANTEE amount=9000");

        assertThat(settle())
                .containsExactly(
                        "debt ars ANA AG1 ARS 4560 4560",
                        "unpaid_deposit ars ANA AG1 ARS 60 60",
                        "collateral ars ANA AG1 ARS 1000 1000",
                        "collateral ars ANA AG1 AL30 10 800",
                        "agent_collateral ars AG1:OWN AG1 USD 100 1000",
                        "contribution ars AG1 AG1 ARS 500 500",
                        "other_contributions ars AG1 AG2 ARS 200 200",
                        "other_contributions ars AG1 AG3 ARS 100 100",
                        "capital ars AG1 ARS 400 400",
                        "uncovered ars ANA AG1 ARS 500 500",
                        "paid_out ars CARO AG1 ARS 300 300");
        assertThat(held("CARO")).isEqualTo("{ARS=50000}");
        assertThat(floor.dues("CARO")).containsExactly("02-05 ARS 300");
        assertThat(Floor.only(floor.at("02-06 11:00"), "Arrears")).isEmpty();

        floor.given("fund agent=AG2 amount=900");
        assertThat(settle())
                .containsExactly("debt ars ANA AG1 ARS 500 500", "collateral ars ANA AG1 GUARANTEE 500 500");
        floor.given("default agent=AG1 active=no");
    }

    @Test
    void theOtherAgentsShareInProportionToTheCent() {
        floor.given(
                "agent agent=AG4",
                "fund agent=AG2 amount=100",
                "fund agent=AG3 amount=100",
                "fund agent=AG4 amount=100");
        floor.given("adjustment from=ANA to=BETO amount=100 reason=loss", "default agent=AG1");

        assertThat(Floor.only(settle(), "other"))
                .containsExactly(
                        "other_contributions ars AG1 AG2 ARS 33.34 33.34",
                        "other_contributions ars AG1 AG3 ARS 33.33 33.33",
                        "other_contributions ars AG1 AG4 ARS 33.33 33.33");
        assertThat(floor.dues("ANA")).isEmpty();
    }

    @Test
    void sharesThatWereNotPaidForAreHeldBackAndPayTheDebt() {
        floor.trade("ANA BETO 1 C100 6");
        floor.at("02-03 12:00");
        floor.given("payment agent=AG1 amount=600", "exercise account=ANA symbol=C100 lots=1")
                .at("02-09 11:00");
        floor.given("default agent=AG1");
        assertThat(floor.send("settle_default agent=AG1")).containsExactly("Refused invalid");
        assertThat(floor.refusal()).isEqualTo("GGAL has no close to be valued at; enter one with spot");
        floor.given("spot symbol=GGAL price=200");

        assertThat(settle())
                .containsExactly(
                        "debt ars ANA AG1 ARS 10000 10000",
                        "collateral ars ANA AG1 GGAL 72 10000",
                        "paid_out ars ANA AG1 ARS 80 80",
                        "paid_out ars ANA AG1 GGAL 28 3920");
    }

    @Test
    void aSettlementWaitsForPositionsVariationAndTheDollarsRate() {
        paidIn("ANA USD 100");
        floor.trade("ANA BETO 1 DLR.MAR 100");
        floor.given("default agent=AG1");
        floor.send("settle_default agent=AG1");
        assertThat(floor.refusal()).isEqualTo("AG1 has open positions; transfer or close them first: DLR.MAR in ANA");
        floor.resting("bid BETO buy 1 DLR.MAR 95").given("close_out agent=AG1");
        floor.send("settle_default agent=AG1");
        assertThat(floor.refusal()).contains("the day's end has yet to post");
        floor.at("02-03 22:00");
        floor.send("settle_default agent=AG1");
        assertThat(floor.refusal()).endsWith("enter one with dollar_rate");
        floor.given("dollar_rate price=10");

        assertThat(settle()).containsExactly("debt ars ANA AG1 ARS 50 50", "collateral ars ANA AG1 USD 5 50");
    }

    @Test
    void aClientGoesToAnotherAgentWithAllThatItHasAndOwes() {
        paidIn("ANA ARS 5000");
        floor.trade("ANA BETO 2 C100 6");
        floor.trade("ANA EVA 3 DLR.MAR 100");
        floor.at("02-05 11:00");
        floor.trade("EVA ANA 1 DLR.MAR 96");
        floor.given("default agent=AG1");
        assertThat(floor.send("transfer_client id=t account=ANA to=BETO")).containsExactly("Refused invalid");
        assertThat(floor.send("transfer_client id=t account=ANA to=AG2:OWN")).containsExactly("Refused invalid");
        floor.given("transfer_client id=t account=ANA to=NEW").at("02-05 22:00");

        assertThat(List.of(floor.lots("NEW", "C100"), floor.lots("NEW", "DLR.MAR")))
                .containsExactly(2L, 2L);
        assertThat(held("NEW")).isEqualTo("{ARS=5000}");
        assertThat(floor.dues("NEW"))
                .as("the premium, and 4 on each of 30 dollars")
                .containsExactly("02-06 ARS -1320");
        assertThat(floor.dues("ANA")).isEmpty();
        floor.given("default agent=AG1 active=no");
    }

    private void paidIn(String... deposits) {
        for (String deposit : deposits) {
            String[] words = deposit.split(" ", -1);
            floor.given("deposit account=%s asset=%s amount=%s".formatted(words[0], words[1], words[2]));
            if (Ledger.isCurrency(words[1])) {
                floor.given("payment account=%s currency=%s amount=%s".formatted(words[0], words[1], words[2]));
            }
        }
        floor.at("02-03 11:00");
    }

    private String held(String account) {
        return floor.engine()
                .holdings()
                .of(floor.engine().market().requireAccount(account))
                .toString();
    }

    private List<String> settle() {
        return Floor.only(floor.send("settle_default agent=AG1"), "WaterfallStep", "Refused").stream()
                .map(line -> line.replaceFirst("WaterfallStep \\S+ ", ""))
                .toList();
    }
}
