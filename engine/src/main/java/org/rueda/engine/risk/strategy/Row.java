package org.rueda.engine.risk.strategy;

import static java.lang.Math.multiplyExact;
import static java.lang.Math.subtractExact;

import java.util.Arrays;

/**
 * One row of a basis's inverse and the value of its variable, as exact fractions over one denominator. Weights past
 * the array's end are zero.
 */
final class Row {
    /** Small enough that a weight times a sum of four others stays within a long. */
    private static final long MAX_WEIGHT = 1 << 30;

    final long[] weights;
    long value;
    long denominator;

    /** A bit for each weight that isn't zero, as most are. */
    private final long[] support;

    private Row(long[] weights, long value, long denominator) {
        this.weights = weights;
        this.value = value;
        this.denominator = denominator;
        support = new long[weights.length / Long.SIZE + 1];
    }

    /** The row of a constraint's slack while no group is formed. */
    static Row slack(int constraint, int constraints, long bound) {
        Row row = new Row(new long[constraints], bound, 1);
        row.set(constraint, 1);
        return row;
    }

    Row copy(int constraints) {
        Row copy = new Row(Arrays.copyOf(weights, constraints), value, denominator);
        System.arraycopy(support, 0, copy.support, 0, support.length);
        return copy;
    }

    Row keeping(int[] constraints) {
        Row kept = new Row(new long[constraints.length], value, denominator);
        for (int i = 0; i < constraints.length; i++) {
            kept.set(i, weight(constraints[i]));
        }
        return kept;
    }

    /** Scales the row so that a column's entry in it, {@code entry} over the denominator, becomes 1. */
    void normalise(long entry) {
        if (entry != denominator) {
            long largest = scale(Long.signum(entry));
            denominator = Math.abs(entry);
            reduce(largest);
        }
    }

    /** Subtracts another row, that is no longer, {@code entry} over this one's denominator times. */
    void subtract(long entry, Row other) {
        long factor = entry;
        long largest = 0;
        if (other.denominator != 1) {
            long common = gcd(entry, other.denominator);
            factor /= common;
            largest = scale(other.denominator / common);
        }
        int times = Math.toIntExact(factor);
        for (int word = 0; word < other.support.length; word++) {
            long zeros = 0;
            for (long bits = other.support[word]; bits != 0; bits &= bits - 1) {
                int i = word * Long.SIZE + Long.numberOfTrailingZeros(bits);
                long magnitude = Math.abs(weights[i] -= times * other.weights[i]);
                largest |= magnitude;
                zeros |= Long.lowestOneBit(bits) & (magnitude - 1) >> (Long.SIZE - 1);
            }
            support[word] = (support[word] | other.support[word]) & ~zeros;
        }
        value = subtractExact(value, multiplyExact(other.value, times));
        reduce(largest);
    }

    private void set(int constraint, long weight) {
        weights[constraint] = weight;
        support[constraint / Long.SIZE] |= weight == 0 ? 0 : 1L << constraint;
    }

    /** Returns a bound on the weights that it changed. */
    private long scale(long factor) {
        long largest = 0;
        if (factor != 1) {
            for (int word = 0; word < support.length; word++) {
                for (long bits = support[word]; bits != 0; bits &= bits - 1) {
                    largest |= Math.abs(weights[word * Long.SIZE + Long.numberOfTrailingZeros(bits)] *= factor);
                }
            }
            value = multiplyExact(value, factor);
            denominator *= factor;
        }
        return largest;
    }

    /** Brings the fractions to their lowest terms, given a bound on the weights that changed. */
    private void reduce(long largest) {
        long common = denominator == 1 ? 1 : gcd(value % denominator, denominator);
        for (int i = next(0); common != 1 && i >= 0; i = next(i + 1)) {
            common = weights[i] % common == 0 ? common : gcd(weights[i], common);
        }
        if (common != 1) {
            for (int i = next(0); i >= 0; i = next(i + 1)) {
                weights[i] /= common;
            }
            value /= common;
            denominator /= common;
        }
        if ((largest | denominator) > MAX_WEIGHT && Math.max(largest / common, denominator) > MAX_WEIGHT) {
            throw new ArithmeticException("a fraction outgrew the search");
        }
    }

    /** The first constraint from this one on whose weight isn't zero, or -1. */
    int next(int from) {
        long mask = -1L << from;
        for (int word = from / Long.SIZE; word < support.length; word++) {
            long bits = support[word] & mask;
            if (bits != 0) {
                return word * Long.SIZE + Long.numberOfTrailingZeros(bits);
            }
            mask = -1L;
        }
        return -1;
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

    /** Stein's method, as a division costs more than the few shifts that small denominators need. */
    static long gcd(long a, long b) {
        if (a == 0 || b == 0) {
            return Math.abs(a | b);
        }
        long x = Math.abs(a) >> Long.numberOfTrailingZeros(a);
        long y = Math.abs(b) >> Long.numberOfTrailingZeros(b);
        while (x != y && x != 1 && y != 1) {
            long difference = Math.abs(x - y);
            x = Math.min(x, y);
            y = difference >> Long.numberOfTrailingZeros(difference);
        }
        return Math.min(x, y) << Long.numberOfTrailingZeros(a | b);
    }
}
