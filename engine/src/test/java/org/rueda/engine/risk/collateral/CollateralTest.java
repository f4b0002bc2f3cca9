package org.rueda.engine.risk.collateral;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rueda.engine.Floor;

/** Beto writes a call that needs 1,200 of margin. */
class CollateralTest {
    private final Floor floor = Floor.plain();

    @BeforeEach
    void write() {
        List.of("GGAL", "YPF", "AL30", "GD30", "MERVAL")
                .forEach(symbol -> floor.given("spot symbol=" + symbol + " price=100"));
        floor.trade("ANA BETO 1 C100 6");
    }

    @ParameterizedTest
    @CsvSource({
        "ARS,500,500",
        "USD,100,200",
        "AL30,1000,800",
        "GD30,1,180",
        "GGAL,10,700",
        "GGAL,100,1200",
        "TERM-DEPOSIT,500,500",
        "GUARANTEE,5000,1200"
    })
    void eachAssetCountsAfterItsHaircutAndAsFarAsItMay(String asset, int amount, String counts) {
        floor.given("dollar_rate price=2").given(deposit("BETO", asset, amount));
        assertThat(floor.at("02-02 21:00")).contains("CollateralValued 2026-02-02 BETO ars 1200 " + counts);
    }

    @ParameterizedTest
    @ValueSource(strings = {"COME", "YPF", "MERVAL", "GOLD"})
    void whatNoClauseAcceptsIsRefused(String asset) {
        assertThat(floor.send(deposit("BETO", asset, 1))).containsExactly("Refused ineligible_collateral");
    }

    @Test
    void sharesStandForCallsOnThemAndForTheirIndexSoldAndNothingElse() {
        floor.trade("ANA CARO 1 P100 6");
        floor.trade("ANA DANI 2 MERV.MAR 100");
        floor.given(
                deposit("CARO", "GGAL", 99),
                deposit("DANI", "GGAL", 99),
                deposit("ANA", "GGAL", 99),
                deposit("ANA", "GUARANTEE", 99));
        assertThat(floor.at("02-02 21:00"))
                .contains(
                        "CollateralValued 2026-02-02 CARO ars 1200 0",
                        "CollateralValued 2026-02-02 DANI ars 60 60",
                        "CollateralValued 2026-02-02 ANA ars 60 0");
    }

    @Test
    void underRosarioSharesDoNotStandForOptions() {
        Floor rosario = Floor.under("rosario-1996").given("spot symbol=GGAL price=100", deposit("BETO", "GGAL", 99));
        rosario.trade("ANA BETO 2 C100 6");
        assertThat(rosario.at("02-02 21:00")).contains("CollateralValued 2026-02-02 BETO ars 2400 0");
    }

    @Test
    void dollarTradesTakeDollarCollateralAndFuturesAreDueByTheOpen() {
        floor.trade("CARO DANI 10 MERV.USD 100");
        floor.given("dollar_rate price=2", deposit("CARO", "ARS", 9999), deposit("CARO", "GD30", 1));
        assertThat(floor.at("02-02 21:00")).contains("CollateralCalled 2026-02-02 CARO usd 2026-02-03 11:00:00 210");
        assertThat(floor.at("02-03 11:00")).contains("CallEnded 2026-02-03 CARO usd missed 210");
    }

    @Test
    void aCallIsDueWithThePremiumAndIsMetByDeposits() {
        assertThat(floor.at("02-02 21:00")).contains("CollateralCalled 2026-02-02 BETO ars 2026-02-03 21:00:00 1200");
        floor.at("02-03 12:00");
        assertThat(floor.send(deposit("BETO", "ARS", 200))).contains("CallReduced BETO ars 1000");
        assertThat(floor.send(deposit("BETO", "ARS", 1000))).contains("CallEnded 2026-02-03 BETO ars met 0");
    }

    @Test
    void aCallNotMetInTimeIsRecordedAndMadeAgain() {
        floor.at("02-02 21:00");
        assertThat(Floor.only(floor.at("02-03 21:00"), "Call", "CollateralCalled"))
                .containsExactly(
                        "CallEnded 2026-02-03 BETO ars missed 1200",
                        "CollateralCalled 2026-02-03 BETO ars 2026-02-04 21:00:00 1200");
    }

    @Test
    void aFallInTheCollateralsPriceBringsACall() {
        floor.given(deposit("BETO", "AL30", 1500));
        assertThat(Floor.only(floor.at("02-03 18:00"), "CollateralCalled")).isEmpty();
        floor.given("spot symbol=AL30 price=90");
        assertThat(floor.at("02-03 21:00")).contains("CollateralCalled 2026-02-03 BETO ars 2026-02-04 21:00:00 120");
    }

    @Test
    void theOperatorCallsDuringTheDayForWhatTheAgentHasRaised() {
        floor.given(deposit("BETO", "ARS", 1200)).as("AG2").given("extra_margin account=BETO percent=50");
        assertThat(floor.as("").send("margin_call minutes=30 account=BETO"))
                .containsExactly("CollateralCalled 2026-02-02 BETO ars 2026-02-02 11:30:00 600");
        floor.at("02-02 11:31");
        assertThat(floor.send(deposit("BETO", "ARS", 600))).startsWith("CallEnded 2026-02-02 BETO ars missed 600");
    }

    @Test
    void aWithdrawalIsPaidNextDayUnlessItWouldLeaveAShortfall() {
        floor.given(deposit("BETO", "ARS", 1500));
        assertThat(floor.send("withdraw account=BETO asset=ARS amount=1501")).containsExactly("Refused not_deposited");
        assertThat(floor.send("withdraw account=BETO asset=ARS amount=300.01")).containsExactly("Refused shortfall");
        assertThat(floor.send("withdraw account=BETO asset=ARS amount=300"))
                .containsExactly(
                        "CollateralMoved BETO 2026-02-03 ARS -300",
                        "Posted 2026-02-02 2026-02-03 collateral CUSTODY BETO ARS 300");
    }

    private static String deposit(String account, String asset, int amount) {
        return "deposit account=" + account + " asset=" + asset + " amount=" + amount;
    }

    @Test
    void aLargeAccountsWithdrawalGoesByAQuickFigureThatIsNeverTooLow() {
        Floor floor = Floor.plain().given("spot symbol=GGAL price=100", "deposit account=ANA asset=ARS amount=900000");
        // Only the lowest strike is held, too far from most of the written ones for the quick search to pair them.
        for (int i = 0; i <= 40; i++) {
            floor.given("list kind=call underlying=GGAL expiry=2026-06-19 symbol=S" + i + " strike=" + (100 + i));
            floor.trade(i == 0 ? "ANA BETO 40 S0 5" : "BETO ANA 1 S" + i + " 5");
        }
        Standing exact = floor.engine()
                .holdings()
                .standings(floor.engine().market().requireAccount("ANA"))
                .get(0);
        String all = "withdraw account=ANA asset=ARS amount="
                + exact.collateral().subtract(exact.required()).subtract(BigDecimal.ONE);

        floor.as("AG1").given("withdraw account=ANA asset=ARS amount=1");
        assertThat(floor.send(all)).containsExactly("Refused too_costly");
        assertThat(floor.refusal()).contains("ask the operator");
        floor.as("").given(all);
        assertThat(floor.send("withdraw account=ANA asset=ARS amount=1")).containsExactly("Refused shortfall");
    }
}
