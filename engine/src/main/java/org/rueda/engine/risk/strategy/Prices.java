package org.rueda.engine.risk.strategy;

import static java.lang.Math.addExact;
import static java.lang.Math.multiplyExact;
import static java.lang.Math.subtractExact;

import java.math.BigInteger;
import java.util.Arrays;

/** The dual solution: what one more lot of each leg would gain, as the halves of an amount over one denominator. */
final class Prices {
    /** Small enough that the four prices of a butterfly's lots sum within a long. */
    private static final long MAX_PRICE = 1L << 60;

    private final Gains gains;
    private final long[] high;
    private final long[] low;
    private long denominator;

    Prices(Gains gains, int constraints) {
        this(gains, new long[constraints], new long[constraints], 1);
    }

    private Prices(Gains gains, long[] high, long[] low, long denominator) {
        this.gains = gains;
        this.high = high;
        this.low = low;
        this.denominator = denominator;
    }

    Prices copy(int constraints) {
        return new Prices(gains, Arrays.copyOf(high, constraints), Arrays.copyOf(low, constraints), denominator);
    }

    Prices keeping(int[] constraints) {
        Prices kept = new Prices(gains, new long[constraints.length], new long[constraints.length], denominator);
        Arrays.setAll(kept.high, i -> high[constraints[i]]);
        Arrays.setAll(kept.low, i -> low[constraints[i]]);
        return kept;
    }

    /** So many units of an amount, on the scale of {@link #profit}. */
    Amount scaled(BigInteger units) {
        return Amount.ofUnits(units.multiply(BigInteger.valueOf(denominator)));
    }

    /** What one more of a variable gains beyond the price of the lots that it takes, times the denominator. */
    Amount profit(int variable, Constraints constraints) {
        return Amount.of(half(gains.high, high, variable, constraints), half(gains.low, low, variable, constraints));
    }

    /**
     * The variable with the greatest profit in a range of some, or -1 if none has any. Groups numbered from {@code
     * groups} on are passed over. Most of a search's time is spent here.
     */
    int mostProfitable(int[] variables, int from, int to, int groups, Constraints constraints) {
        int plainPairs = constraints.plainPairs();
        int best = -1;
        long bestHigh = 0;
        long bestLow = 0;
        for (int i = from; i < to; i++) {
            int variable = variables[i];
            long profitHigh;
            long profitLow;
            if (variable < plainPairs) {
                int first = constraints.first(variable);
                int second = constraints.second(variable);
                profitHigh =
                        subtractExact(multiplyExact(gains.high[variable], denominator), high[first] + high[second]);
                profitLow = subtractExact(multiplyExact(gains.low[variable], denominator), low[first] + low[second]);
            } else if (variable < groups || variable >= constraints.groups()) {
                profitHigh = half(gains.high, high, variable, constraints);
                profitLow = half(gains.low, low, variable, constraints);
            } else {
                continue;
            }
            // Whether it exceeds the best by a unit or more, once the low halves' carry is taken.
            if (subtractExact(profitHigh, bestHigh) + (subtractExact(profitLow, bestLow + 1) >> Amount.LOW_BITS) >= 0) {
                best = variable;
                bestHigh = profitHigh;
                bestLow = profitLow;
            }
        }
        return best;
    }

    private long half(long[] gain, long[] price, int variable, Constraints constraints) {
        long own = variable < constraints.groups() ? multiplyExact(gain[variable], denominator) : 0;
        return subtractExact(own, constraints.weigh(variable, price));
    }

    /** Moves the prices until a variable has no profit, given its row in the new basis. */
    void settle(int variable, Row row, Constraints constraints) {
        long profitHigh = half(gains.high, high, variable, constraints);
        long profitLow = half(gains.low, low, variable, constraints);
        if (profitHigh == 0 && profitLow == 0) {
            return;
        }
        if (row.denominator != 1) {
            long common = Row.gcd(profitHigh, Row.gcd(profitLow, row.denominator));
            profitHigh /= common;
            profitLow /= common;
            scale(row.denominator / common);
        }
        for (int i = row.next(0); i >= 0; i = row.next(i + 1)) {
            high[i] = checked(addExact(high[i], multiplyExact(profitHigh, row.weights[i])));
            low[i] = checked(addExact(low[i], multiplyExact(profitLow, row.weights[i])));
        }
        reduce();
    }

    private void scale(long factor) {
        denominator = multiplyExact(denominator, factor);
        for (int i = 0; factor != 1 && i < high.length; i++) {
            high[i] = checked(multiplyExact(high[i], factor));
            low[i] = checked(multiplyExact(low[i], factor));
        }
    }

    private void reduce() {
        long common = denominator;
        for (int i = 0; common != 1 && i < high.length; i++) {
            common = Row.gcd(high[i], Row.gcd(low[i] % common, common));
        }
        for (int i = 0; common != 1 && i < high.length; i++) {
            high[i] /= common;
            low[i] /= common;
        }
        denominator /= common;
    }

    private static long checked(long price) {
        if (price > MAX_PRICE || price < -MAX_PRICE) {
            throw new ArithmeticException("a price outgrew the search");
        }
        return price;
    }

    /** The price of all the lots, rounded down. When no variable has a profit, no grouping gains more. */
    BigInteger total(Constraints constraints) {
        BigInteger total = BigInteger.ZERO;
        for (int i = 0; i < high.length; i++) {
            if (high[i] != 0 || low[i] != 0) {
                total = total.add(
                        Amount.of(high[i], low[i]).units().multiply(BigInteger.valueOf(constraints.bound(i))));
            }
        }
        return total.divide(BigInteger.valueOf(denominator));
    }
}
