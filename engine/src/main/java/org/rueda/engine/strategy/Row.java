package org.rueda.engine.strategy;

import static java.lang.Math.multiplyExact;
import static java.lang.Math.subtractExact;

import java.util.Arrays;

/**
 * One row of a basis's inverse and the value of its variable, as exact fractions over one denominator. Weights past
 * the array's end are zero. A row never changes, so the branches of a search share those that they have in common.
 */
final class Row {
    /** Small enough that sums of a few weights, each times an int, stay within a long. */
    private static final long MAX_WEIGHT = 1 << 20;

    final long[] weights;
    final long value;
    final long denominator;

    private Row(long[] weights, long value, long denominator) {
        this.weights = weights;
        this.value = value;
        this.denominator = denominator;
    }

    /** The row of a constraint's slack while no group is formed. */
    static Row slack(int constraint, int constraints, long bound) {
        long[] weights = new long[constraints];
        weights[constraint] = 1;
        return new Row(weights, bound, 1);
    }

    /** This row scaled so that a column's entry in it, {@code entry} over the denominator, becomes 1. */
    Row normalised(long entry) {
        if (entry == denominator) {
            return this;
        }
        long sign = Long.signum(entry);
        long[] scaled = weights.clone();
        for (int i = 0; i < scaled.length; i++) {
            scaled[i] *= sign;
        }
        return reduced(scaled, sign * value, sign * entry);
    }

    /** This row less {@code entry} over its denominator times another. */
    Row less(long entry, Row other) {
        long[] result = Arrays.copyOf(weights, Math.max(weights.length, other.weights.length));
        long common = other.denominator == 1 ? 1 : gcd(entry, other.denominator);
        long scale = common == 1 ? other.denominator : other.denominator / common;
        long factor = common == 1 ? entry : entry / common;
        if (Math.abs(factor) > Integer.MAX_VALUE) {
            throw new ArithmeticException("a factor outgrew the search");
        }
        long[] subtracted = other.weights;
        if (scale != 1) {
            for (int i = 0; i < result.length; i++) {
                result[i] *= scale;
            }
        }
        for (int i = 0; i < subtracted.length; i++) {
            result[i] -= factor * subtracted[i];
        }
        long rest = subtractExact(multiplyExact(value, scale), multiplyExact(factor, other.value));
        return reduced(result, rest, denominator * scale);
    }

    private static Row reduced(long[] weights, long value, long denominator) {
        long common = denominator;
        long magnitude = 0;
        for (long weight : weights) {
            magnitude |= Math.abs(weight);
        }
        for (int i = 0; common != 1 && i < weights.length; i++) {
            if (weights[i] != 0) {
                common = gcd(weights[i], common);
            }
        }
        if (Math.max(magnitude, denominator) > MAX_WEIGHT * Math.min(common, MAX_WEIGHT)) {
            throw new ArithmeticException("a fraction outgrew the search");
        }
        if (common == 1) {
            return new Row(weights, value, denominator);
        }
        for (int i = 0; i < weights.length; i++) {
            if (weights[i] != 0) {
                weights[i] /= common;
            }
        }
        // The value is the weights times whole bounds, so it shares their factor.
        return new Row(weights, value / common, denominator / common);
    }

    long weight(int constraint) {
        return constraint < weights.length ? weights[constraint] : 0;
    }

    boolean isWhole() {
        return denominator == 1 || value % denominator == 0;
    }

    long floor() {
        return denominator == 1 ? value : Math.floorDiv(value, denominator);
    }

    /**
     * Whether this row's variable reaches zero before another's as a column with these positive entries enters. Ties
     * are broken along the rows, which is what keeps the simplex method from cycling.
     */
    boolean blocksBefore(long entry, Row other, long otherEntry) {
        int order = Long.compare(multiplyExact(value, otherEntry), multiplyExact(other.value, entry));
        for (int i = 0; order == 0 && i < Math.max(weights.length, other.weights.length); i++) {
            order = Long.compare(weight(i) * otherEntry, other.weight(i) * entry);
        }
        return order < 0;
    }

    static long gcd(long a, long b) {
        long x = Math.abs(a);
        long y = Math.abs(b);
        while (y != 0) {
            long rest = x % y;
            x = y;
            y = rest;
        }
        return x;
    }
}
