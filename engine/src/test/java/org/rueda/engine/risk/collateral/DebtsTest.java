package org.rueda.engine.risk.collateral;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.rueda.engine.Floor;

class DebtsTest {
    private final Floor floor =
            Floor.plain("fees.equity_premium_pct=0").given("deposit account=ANA asset=ARS amount=9000");

    @Test
    void todaysLossOnFuturesCountsAndSoDoesItsVariationUntilItIsPaid() {
        floor.trade("ANA BETO 10 MERV.MAR 500");
        floor.trade("CARO DANI 20 MERV.MAR 400");
        assertMayWithdraw(9000 - 300 - 1000);
        floor.at("02-03 10:00");
        assertThat(floor.send("withdraw account=ANA asset=ARS amount=0.01")).containsExactly("Refused shortfall");
        floor.at("02-03 21:00");
        assertMayWithdraw(1000);
    }

    @Test
    void aSpotMovesAFutureThatHasNotTraded() {
        floor.given("spot symbol=MERVAL price=500").trade("ANA BETO 10 MERV.MAR 500");
        floor.at("02-03 17:05");
        floor.given("spot symbol=MERVAL price=450");
        assertMayWithdraw(9000 - 300 - 500);
    }

    @Test
    void aSpotMovesAnOptionThatHasNotTraded() {
        floor.given("spot symbol=GGAL price=95").trade("BETO ANA 3 C100 1");
        floor.at("02-03 17:05");
        floor.given("spot symbol=GGAL price=109");
        assertMayWithdraw(9000 - 2 * 9 * 300);
    }

    @Test
    void unsettledEntriesCountOnlyWhereTheyNetToADebt() {
        floor.trade("ANA BETO 10 C100 6");
        floor.trade("BETO ANA 10 C100 4");
        assertMayWithdraw(7000);
        floor.given("adjustment from=BETO to=ANA amount=5000 reason=fee");
        assertMayWithdraw(2000);
    }

    @Test
    void aCallDuringTheDayAsksForTheLossAndIsMissedUnlessThatIsMet() {
        floor.trade("CARO BETO 10 MERV.MAR 500");
        floor.given("deposit account=CARO asset=ARS amount=300").trade("ANA DANI 1 MERV.MAR 400");
        assertThat(floor.send("margin_call account=CARO minutes=30"))
                .containsExactly("CollateralCalled 2026-02-02 CARO ars 2026-02-02 11:30:00 1000");
        floor.given("deposit account=CARO asset=ARS amount=400");
        assertThat(floor.at("02-02 12:00")).contains("CallEnded 2026-02-02 CARO ars missed 600");
    }

    @Test
    void aCloseOutPaysDebtsOnceAndTakesNoDepositForOne() {
        floor.trade("ANA BETO 10 C100 6");
        assertThat(Floor.only(floor.send("close_out account=ANA"), "CollateralMoved"))
                .containsExactly("CollateralMoved ANA ARS -6000");
        assertThat(Floor.only(floor.send("close_out account=ANA"), "CollateralMoved"))
                .isEmpty();
        assertMayWithdraw(3000);
    }

    private void assertMayWithdraw(int most) {
        assertThat(floor.send("withdraw account=ANA asset=ARS amount=" + most + ".01"))
                .singleElement()
                .asString()
                .startsWith("Refused");
        floor.given("withdraw account=ANA asset=ARS amount=" + most);
    }
}
