package org.rueda.engine.clearing.intervention;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rueda.engine.Floor;

class PaymentsTest {
    private final Floor floor = Floor.plain("settlement.track_payments=true", "fees.equity_premium_pct=0");

    /** AG1 is to pay 3,000 for ANA on the 3rd, and to receive 1,000 for CARO. */
    @BeforeEach
    void trade() {
        floor.trade("ANA BETO 5 C100 6");
        floor.trade("DANI CARO 2 P100 5");
        floor.given(
                "deposit account=CARO asset=GUARANTEE amount=9000", "deposit account=BETO asset=GUARANTEE amount=9000");
        floor.at("02-03 11:00");
    }

    @Test
    void anAgentThatPaysItsNetAmountIsNotOverdue() {
        assertThat(floor.send("payment agent=AG1 amount=2000.01")).containsExactly("Refused not_owed");
        assertThat(floor.refusal()).endsWith("AG1 has 0 ARS overdue and 2000 to pay on 2026-02-03");
        floor.given("payment agent=AG1 amount=500", "payment agent=AG1 amount=1500");

        assertThat(Floor.only(floor.at("02-04 11:00"), "Arrears", "Overdue")).isEmpty();
        floor.resting("x ANA buy 1 C100 1");
    }

    @Test
    void whatIsNotPaidStandsAndTheAgentMayOnlyReduce() {
        floor.resting(
                "opens ANA buy 1 C100 1 tif=gtc", "closes ANA sell 4 C100 9 tif=gtc", "past ANA sell 2 C100 9 tif=gtc");
        floor.given("payment agent=AG1 amount=500");

        assertThat(Floor.only(floor.at("02-04 11:00"), "Arrears", "Overdue", "OrderEnded"))
                .containsExactly(
                        "ArrearsChanged ANA ARS -2500",
                        "ArrearsChanged CARO ARS 1000",
                        "OverdueStated 2026-02-03 ars AG1 1500",
                        "OrderEnded opens reduce_only",
                        "OrderEnded past reduce_only");
        assertThat(floor.order("x CARO sell 1 P100 9")).containsExactly("Refused overdue");
        assertThat(floor.order("x ANA sell 2 C100 9")).containsExactly("Refused overdue");
        assertThat(floor.send("withdraw account=CARO asset=GUARANTEE amount=1")).containsExactly("Refused overdue");
        assertThat(floor.send("transfer id=t account=BETO to=CARO")).containsExactly("Refused overdue");
        floor.resting("less CARO buy 2 P100 1");

        assertThat(Floor.only(floor.send("payment agent=AG1 amount=1500"), "Overdue"))
                .containsExactly("OverdueStated 2026-02-04 ars AG1 0");
        assertThat(floor.engine().arrears().accounts()).isEmpty();
        floor.resting("x CARO sell 1 P100 9");
    }

    @Test
    void whatFallsDueAfterAPaymentMustBePaidToo() {
        floor.given("payment agent=AG1 amount=2000", "deposit account=CARO asset=ARS amount=70");

        assertThat(Floor.only(floor.at("02-04 11:00"), "Arrears")).containsExactly("ArrearsChanged CARO ARS -70");
    }

    @Test
    void aDebtThatHasBeenPaidNoLongerHoldsCollateralBack() {
        floor.given("deposit account=ANA asset=ARS amount=5000", "payment account=ANA amount=2000");
        assertThat(floor.send("withdraw account=ANA asset=ARS amount=4000.01")).containsExactly("Refused shortfall");
        floor.given("payment agent=AG1 amount=5000", "withdraw account=ANA asset=ARS amount=5000");
    }

    @Test
    void aLaterCreditSettlesWhatIsOverdue() {
        floor.at("02-04 11:00");
        floor.trade("BETO ANA 5 C100 6");

        assertThat(Floor.only(floor.at("02-06 11:00"), "Overdue")).contains("OverdueStated 2026-02-05 ars AG1 0");
    }

    @Test
    void dollarsAreHeldBackWhilePesosAreOverdue() {
        floor.given("payment agent=AG1 amount=1999", "adjustment from=BETO to=CARO currency=USD amount=7 reason=typo");
        floor.at("02-05 11:00");

        assertThat(floor.engine().arrears().of(floor.engine().market().requireAccount("CARO")))
                .containsKey("USD");
        assertThat(floor.send("payment agent=AG1 amount=1")).contains("ArrearsChanged CARO USD -7");
    }

    @Test
    void anOverdueAgentCannotMoveATradeToAnotherClient() {
        floor.trade("ANA BETO 1 C110 2");
        floor.at("02-04 11:00");

        assertThat(floor.send("correct trade=3 account=ANA to=CARO")).containsExactly("Refused overdue");
    }

    @Test
    void anAccountThatMissesACallMayOnlyReduceUntilItDeposits() {
        floor.resting("more BETO sell 1 C100 9").given("extra_margin account=BETO percent=100");
        floor.given("margin_call account=BETO minutes=30");

        assertThat(Floor.only(floor.at("02-03 12:00"), "MissedCall", "OrderEnded"))
                .containsExactly("MissedCallStated BETO ars 2026-02-03 11:30:00 3000", "OrderEnded more reduce_only");
        assertThat(floor.order("x BETO sell 1 C100 9")).containsExactly("Refused missed_call");
        floor.resting("less BETO buy 1 C100 1", "other DANI sell 1 C100 9");
        floor.trade("ANA AG2:UNDISTRIBUTED 1 C110 2");
        assertThat(floor.send("distribute trade=3 to=BETO")).containsExactly("Refused missed_call");

        assertThat(floor.send("deposit account=BETO asset=GUARANTEE amount=2999"))
                .noneMatch(e -> e.startsWith("Missed"));
        assertThat(floor.send("deposit account=BETO asset=GUARANTEE amount=1")).contains("MissedCallStated BETO ars 0");
        floor.resting("x BETO sell 1 C100 9");
    }

    @Test
    void withoutTheSettingNothingStands() {
        floor.given("configure settings=settlement.track_payments=false");

        assertThat(floor.send("payment agent=AG1 amount=1")).containsExactly("Refused invalid");
        assertThat(Floor.only(floor.at("02-05 11:00"), "Arrears", "Overdue", "MissedCall"))
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            payment amount=1                         | name an agent or an account
            payment agent=AG2 account=ANA amount=1   | ANA is not an account of AG2
            payment agent=AG1 amount=0               | above zero
            payment agent=AG1 amount=0.001           | at most 2 decimals
            payment account=CARO amount=1            | CARO has 0 ARS overdue and 0 to pay
            payment agent=AG1 currency=USD amount=1  | AG1 has 0 USD overdue
            fund agent=AG1 amount=-1                 | AG1 has 0 ARS there
            fund agent=AG9 amount=1                  | unknown agent AG9
            default agent=AG1 active=no              | AG1 is not in default
            settle_default agent=AG1                 | AG1 is not in default
            close_out agent=AG1                      | AG1 is not in default
            close_out account=ANA price=5            | needs the symbol
            transfer_client id=t account=ANA to=DANI | AG1 is not in default
            """)
    void aMistakeIsRefusedWithItsCause(String command, String cause) {
        assertThat(floor.send(command)).singleElement().asString().startsWith("Refused");
        assertThat(floor.refusal()).contains(cause);
    }
}
