package org.rueda.engine.risk.scenario;

import java.math.BigDecimal;
import java.math.RoundingMode;
import org.rueda.engine.money.Decimals;

/**
 * The sixteen moves of price and volatility that an underlying's positions are put through. They are numbered from 0:
 * seven prices from the lowest, each with more volatility and then less, and last the extreme fall and rise.
 *
 * @param rangePpm the underlying's margin_pct, in millionths
 */
public record Scenarios(long rangePpm, ScenarioRules rules) {

    public static final int COUNT = 16;

    private static final int ORDINARY = 14;
    private static final long WHOLE = 1_000_000;
    private static final long LOWEST_PPM = 10_000;
    private static final BigDecimal EXTREME_WEIGHT = new BigDecimal("0.35");
    private static final BigDecimal THREE_WHOLES = BigDecimal.valueOf(3 * WHOLE);

    /** The part of the loss that counts. */
    public static BigDecimal weight(int scenario) {
        return scenario < ORDINARY ? BigDecimal.ONE : EXTREME_WEIGHT;
    }

    static BigDecimal weighed(int scenario, BigDecimal loss) {
        return scenario < ORDINARY ? loss : loss.multiply(EXTREME_WEIGHT);
    }

    /** Whether the price rises in it. */
    public static boolean rises(int scenario) {
        return thirds(scenario) > 0;
    }

    /** 1 where the volatility rises, -1 where it falls, and otherwise 0. */
    static int volatilitySign(int scenario) {
        return scenario < ORDINARY ? 1 - 2 * (scenario % 2) : 0;
    }

    /** A price after the move, to the nearest micro, and never under a hundredth of what it was. */
    long movedMicros(int scenario, long priceMicros) {
        BigDecimal moved = Decimals.times(BigDecimal.valueOf(priceMicros), threeTimesFactorPpm(scenario));
        return Math.max(1, moved.divide(THREE_WHOLES, 0, RoundingMode.HALF_UP).longValueExact());
    }

    long movedVolatilityPpm(int sign, long volatilityPpm) {
        return (volatilityPpm * (WHOLE + sign * rules.volatilityRangePpm()) + WHOLE / 2) / WHOLE;
    }

    /** The charge on futures of that value that offset others. */
    public BigDecimal calendar(BigDecimal value) {
        return Decimals.percent(Decimals.percent(value, Decimals.pct(rangePpm)), Decimals.pct(rules.calendarPpm()));
    }

    /** The least margin on options written on an underlying of that value. */
    public BigDecimal minimum(BigDecimal value) {
        return Decimals.percent(value, Decimals.pct(rules.shortMinimumPpm()));
    }

    /** Such as {@code price -8.33%, volatility +20%}. */
    public String name(int scenario) {
        BigDecimal price = Decimals.pct(threeTimesFactorPpm(scenario) - 3 * WHOLE)
                .divide(BigDecimal.valueOf(3), 2, RoundingMode.HALF_UP);
        return "price " + signed(price)
                + (scenario < ORDINARY
                        ? ", volatility " + signed(Decimals.pct(volatilitySign(scenario) * rules.volatilityRangePpm()))
                        : ", at 35%");
    }

    private long threeTimesFactorPpm(int scenario) {
        return Math.max(3 * LOWEST_PPM, 3 * WHOLE + thirds(scenario) * rangePpm);
    }

    /** The move of the price, in thirds of the range. */
    private static int thirds(int scenario) {
        return scenario < ORDINARY ? scenario / 2 - 3 : scenario == ORDINARY ? -6 : 6;
    }

    private static String signed(BigDecimal percent) {
        return (percent.signum() < 0 ? "" : "+") + Decimals.text(percent) + "%";
    }
}
