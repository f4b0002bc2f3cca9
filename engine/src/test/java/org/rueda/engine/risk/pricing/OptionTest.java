package org.rueda.engine.risk.pricing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.api.Test;

class OptionTest {
    private static final long ONE = 1_000_000;
    private static final long SPOT = 100 * ONE;

    @Test
    void aEuropeanOptionHasTheFormulasValueAndGreeks() {
        Option call = new Option(true, false, false, SPOT, 365, 50_000);
        Option put = new Option(false, false, false, SPOT, 365, 50_000);

        assertThat(call.at(200_000).valueMicros(SPOT)).isEqualTo(10_450_584);
        assertThat(put.at(200_000).valueMicros(SPOT)).isEqualTo(5_573_526);
        Greeks greeks = call.greeks(SPOT, 200_000);
        assertThat(greeks.delta()).isEqualByComparingTo("0.636831");
        assertThat(greeks.gamma().doubleValue()).isCloseTo(0.018762, within(1e-6));
        assertThat(greeks.vega().doubleValue()).isCloseTo(0.375240, within(1e-5));
        assertThat(greeks.theta().doubleValue()).isCloseTo(-6.414 / 365, within(2e-5));
    }

    @Test
    void everyKindIsWithinTwoHundredthsOfAPercentOfAFineTree() {
        Random random = new Random(1);
        for (int i = 0; i < 200; i++) {
            long volatility = 50_000 + (long) (random.nextDouble() * random.nextDouble() * 1_400_000);
            Option option = someOption(random, volatility);

            assertThat((double) option.at(volatility).valueMicros(SPOT))
                    .as("%s at %d", option, volatility)
                    .isCloseTo(tree(option, volatility / 1e6, 2000), within(SPOT * 0.0002));
        }
    }

    @Test
    void aValueImpliesTheVolatilityThatGaveIt() {
        Random random = new Random(2);
        int implied = 0;
        for (int i = 0; i < 500; i++) {
            long volatility = 20_000 + random.nextInt(2_000_000);
            Option option = someOption(random, volatility);
            if (option.greeks(SPOT, volatility).vega().doubleValue() > 0.01) {
                implied++;
                assertThat(option.impliedVolatilityPpm(
                                SPOT, option.at(volatility).valueMicros(SPOT)))
                        .as("%s", option)
                        .isCloseTo(volatility, within(2L));
            }
        }
        assertThat(implied).isGreaterThan(300);
    }

    @Test
    void aPriceThatNoVolatilityGivesOrThatManyDoImpliesNone() {
        Option put = new Option(false, true, false, 150 * ONE, 60, 250_000);
        Option call = new Option(true, true, false, 50 * ONE, 60, 250_000);

        assertThat(put.impliedVolatilityPpm(SPOT, 50 * ONE)).isEqualTo(Option.NO_VOLATILITY);
        assertThat(put.impliedVolatilityPpm(SPOT, 151 * ONE)).isEqualTo(Option.NO_VOLATILITY);
        assertThat(call.impliedVolatilityPpm(SPOT, 51 * ONE)).isEqualTo(Option.NO_VOLATILITY);
        assertThat(call.impliedVolatilityPpm(SPOT, SPOT)).isEqualTo(Option.NO_VOLATILITY);
    }

    @Test
    void onItsExpiryDateAnOptionIsWorthWhatExercisingGains() {
        Option put = new Option(false, true, false, 110 * ONE, 0, 250_000);

        assertThat(put.at(400_000).valueMicros(SPOT)).isEqualTo(10 * ONE);
        assertThat(put.impliedVolatilityPpm(SPOT, 11 * ONE)).isEqualTo(Option.NO_VOLATILITY);
        assertThat(put.greeks(SPOT, 400_000).delta()).isEqualByComparingTo("-1");
        assertThat(put.greeks(110 * ONE, 400_000).delta()).isEqualByComparingTo("-0.5");
        assertThat(put.greeks(SPOT, 400_000).vega()).isZero();
    }

    @Test
    void atTheExtremesAValueStaysWithinWhatArbitrageAllows() {
        long[] prices = {1, ONE, SPOT, 1_000_000_000 * ONE};
        Random random = new Random(3);
        for (int i = 0; i < 3000; i++) {
            long strike = prices[random.nextInt(4)];
            long spot = prices[random.nextInt(4)];
            int days = new int[] {-1, 1, 30, 3650, 80_000}[random.nextInt(5)];
            long rate = new long[] {0, 1, 250_000, 10_000_000}[random.nextInt(4)];
            long volatility = new long[] {0, 500, 400_000, 40_000_000}[random.nextInt(4)];
            Option option = new Option(random.nextBoolean(), true, random.nextBoolean(), strike, days, rate);

            assertThat(option.at(volatility).valueMicros(spot))
                    .as("%s at %d and %d", option, spot, volatility)
                    .isBetween(
                            Math.max(0, option.isCall() ? spot - strike : strike - spot),
                            option.isCall() ? spot : strike);
            assertThat(option.greeks(spot, volatility).delta().doubleValue()).isBetween(-1.0, 1.0);
        }
    }

    /** A journal holds these results, so a change to any bit of them needs a revision of the rules. */
    @Test
    void theResultsAreTheSameOnEveryJava() {
        Random random = new Random(4);
        long digest = 0;
        for (int i = 0; i < 500; i++) {
            Option option = someOption(random, 400_000);
            digest = 31 * digest
                    + Double.doubleToLongBits(
                            option.at(100_000 + random.nextInt(900_000)).value(SPOT));
            digest = 31 * digest + option.impliedVolatilityPpm(SPOT, 10 * ONE);
        }
        assertThat(digest).isEqualTo(5485192943195386248L);
    }

    private static Option someOption(Random random, long volatilityPpm) {
        int days = 1 + random.nextInt(random.nextBoolean() ? 730 : 120);
        double reach = StrictMath.min(0.4, volatilityPpm / 1e6 * StrictMath.sqrt(days / 365.0));
        long strike = (long) (SPOT * StrictMath.exp((2 * random.nextDouble() - 1) * 1.5 * reach));
        long rate = random.nextInt(10) == 0 ? 0 : random.nextInt(random.nextBoolean() ? 1_000_000 : 400_000);
        return new Option(random.nextInt(3) == 0, random.nextInt(5) > 0, random.nextInt(3) == 0, strike, days, rate);
    }

    /** Cox, Ross and Rubinstein's tree. */
    private static double tree(Option option, double volatility, int steps) {
        double step = option.days() / 365.0 / steps;
        double up = Math.exp(volatility * Math.sqrt(step));
        double interest = Math.exp(option.ratePpm() / 1e6 * step);
        double rise = ((option.isOnFuture() ? 1 : interest) - 1 / up) / (up - 1 / up);
        double[] gains = new double[2 * steps + 1];
        for (int place = 0; place < gains.length; place++) {
            gains[place] = (option.isCall() ? 1 : -1) * (SPOT * Math.pow(up, place - steps) - option.strikeMicros());
        }
        double[] values = new double[steps + 1];
        for (int node = 0; node <= steps; node++) {
            values[node] = Math.max(0, gains[2 * node]);
        }
        double ifUp = rise / interest;
        double ifDown = (1 - rise) / interest;
        for (int level = steps - 1; level >= 0; level--) {
            for (int node = 0; node <= level; node++) {
                double held = ifUp * values[node + 1] + ifDown * values[node];
                double gain = option.isAmerican() ? gains[steps - level + 2 * node] : 0;
                // Figures too small to matter are dropped, as they are very slow to multiply.
                values[node] = gain > held ? gain : held < 1e-100 ? 0 : held;
            }
        }
        return values[0];
    }
}
