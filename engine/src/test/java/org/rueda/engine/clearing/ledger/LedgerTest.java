package org.rueda.engine.clearing.ledger;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.rueda.engine.Floor;
import org.rueda.engine.money.Sum;

class LedgerTest {
    private final Floor floor = Floor.plain();

    @Test
    void aPremiumAndBothFeesFallDueOnTheNextSettlementDay() {
        floor.at("02-13 11:00");
        floor.trade("ANA BETO 3 C100 4.175");
        // Each fee is 0.20% of 1,252.50, which is 2.505 and rounds up.
        assertThat(floor.dues("ANA")).containsExactly("02-18 ARS -1257.52");
        assertThat(floor.dues("BETO")).containsExactly("02-18 ARS 1247.48");
        floor.at("02-18 21:00");
        assertThat(floor.engine().ledger().balances()).isEmpty();
    }

    @Test
    void aBondIsQuotedPerHundredAndPaysFeesOnItsExerciseToo() {
        floor.trade("ANA BETO 10 AL30.C 10");
        assertThat(floor.dues("ANA")).containsExactly("02-03 ARS -1000.6");
        floor.at("02-04 12:00");
        floor.given("exercise account=ANA symbol=AL30.C lots=10").at("02-04 15:00");
        assertThat(floor.dues("ANA")).containsExactly("02-09 AL30 10000", "02-09 ARS -10006");
        assertThat(floor.dues("BETO")).containsExactly("02-09 AL30 -10000", "02-09 ARS 9994");
    }

    @Test
    void aLotIsAHundredSharesOrAThousandOfABond() {
        floor.given(
                "list symbol=S kind=call underlying=GGAL strike=1 expiry=2026-04-17",
                "list symbol=B kind=call underlying=AL30 strike=1 expiry=2026-04-17");
        assertThat(floor.series("S").lot()).isEqualTo(100);
        assertThat(floor.series("B").lot()).isEqualTo(1000);
    }

    @Test
    void lagsAndTheTwoRatesAreSettings() {
        floor.given(
                "configure settings=settlement.premium_days=0|settlement.exercise_days=1|fees.equity_premium_pct=1");
        floor.trade("ANA BETO 1 C100 5");
        floor.at("02-02 12:00");
        floor.given("exercise account=ANA symbol=C100 lots=1").at("02-02 15:00");
        assertThat(floor.dues("ANA")).containsExactly("02-02 ARS -510", "02-03 ARS -10000", "02-03 GGAL 100");
    }

    @Property(tries = 200, seed = "5")
    void aSumEqualsBigIntegerArithmetic(@ForAll List<Long> values) {
        Sum sum = new Sum();
        BigInteger expected = BigInteger.ZERO;
        for (long value : values) {
            sum.add(value);
            sum.addProduct(value, value % 1000);
            expected = expected.add(BigInteger.valueOf(value).multiply(BigInteger.valueOf(1 + value % 1000)));
        }
        assertThat(sum.decimal(0).toBigIntegerExact()).isEqualTo(expected);
        assertThat(sum.capped())
                .isEqualTo(expected.bitLength() < 64 ? expected.longValue() : expected.signum() * Long.MAX_VALUE);
    }
}
