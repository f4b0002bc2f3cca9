package org.rueda.engine.clearing.ledger;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rueda.engine.Floor;
import org.rueda.engine.market.Calendar;

class AmountsDueTest {
    private final Floor floor = Floor.plain("fees.equity_premium_pct=0");

    @Test
    void variationIsInWholeCentsThatStillNetToZero() {
        floor.given("list symbol=MERV.MAR tick=0.001");
        floor.trade("ANA DANI 1 MERV.MAR 100");
        floor.trade("CARO DANI 1 MERV.MAR 100");
        floor.trade("BETO DANI 1 MERV.MAR 100");
        floor.given("settle symbol=MERV.MAR price=101.004").at("02-02 21:00");
        assertThat(Stream.of("ANA", "CARO", "BETO", "DANI")
                        .map(account -> floor.dues(account).get(0)))
                .containsExactly("02-03 ARS 1", "02-03 ARS 1.01", "02-03 ARS 1", "02-03 ARS -3.01");
    }

    @Test
    void aLateHolidayMovesMoneySharesAndCalls() {
        floor.given("deposit account=CARO asset=GGAL amount=5", "withdraw account=CARO asset=GGAL amount=5")
                .trade("ANA BETO 2 C100 6");
        floor.at("02-02 21:30");
        assertThat(floor.send("holiday date=2026-02-03 trading=yes"))
                .contains(
                        "SettlementPostponed 2026-02-03 2026-02-04",
                        "CollateralCalled 2026-02-02 BETO ars 2026-02-04 21:00:00 2400");
        assertThat(floor.dues("ANA")).containsExactly("02-04 ARS -1200");
        assertThat(floor.dues("CARO")).containsExactly("02-04 GGAL 5");
        floor.at("02-03 11:30");
        floor.given("correct trade=1 account=ANA to=ANA:1|CARO:1").at("02-03 12:30");
        assertThat(floor.dues("ANA")).containsExactly("02-04 ARS -600");
        assertThat(floor.send("exercise account=ANA symbol=C100 lots=1")).containsExactly("Refused not_exercisable");
    }

    @Test
    void theOperatorAdjustsCashWithAReason() {
        assertThat(floor.send("adjustment from=ANA to=BETO amount=10.5 currency=USD reason=overcharged"))
                .containsExactly("Posted 2026-02-02 2026-02-03 adjustment ANA BETO USD 10.5");
        assertThat(floor.send("adjustment from=ANA to=ANA amount=1 reason=x")).containsExactly("Refused invalid");
        assertThat(floor.send("adjustment from=ANA to=BETO amount=0.001 reason=x"))
                .containsExactly("Refused invalid");
        assertThat(floor.as("AG1").send("adjustment from=ANA to=CARO amount=1 reason=x"))
                .containsExactly("Refused not_allowed");
    }

    @ParameterizedTest
    @CsvSource({"2026-11-09,false", "2020-11-06,true", "2024-12-24,true"})
    void theseDaysSettleNothing(LocalDate date, boolean trades) {
        Calendar calendar = floor.engine().market().calendar();
        assertThat(calendar.isTradingDay((int) date.toEpochDay())).isEqualTo(trades);
        assertThat(calendar.isSettlementDay((int) date.toEpochDay())).isFalse();
    }
}
