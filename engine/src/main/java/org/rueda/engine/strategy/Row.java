package org.rueda.engine.strategy;

import static java.lang.Math.multiplyExact;
import static java.lang.Math.subtractExact;

import java.util.Arrays;

/**
 * One row of a basis's inverse and the value of its variable, as exact fractions over one denominator. Weights past
 * the array's end are zero. A row never changes, so the branches of a search share those that they have in common.
 */
final class Row {
    /** Small enough that a weight times a sum of four others stays within a long. */
    private static final long MAX_WEIGHT = 1 << 30;

    final long[] weights;
    final long value;
    final long denominator;

    /** A bit for each weight that isn't zero, as most are. */
    private final long[] support;

    /** Takes the arrays, whose support may name zeros too, and brings the fractions to their lowest terms. */
    private Row(long[] weights, long[] support, long value, long denominator) {
        this.weights = weights;
        this.support = support;
        long common = denominator;
        long largest = denominator;
        for (int i = next(0); i >= 0; i = next(i + 1)) {
            if (weights[i] == 0) {
                support[i / Long.SIZE] &= ~(1L << i);
            } else {
                largest = Math.max(largest, Math.abs(weights[i]));
                common = common == 1 ? 1 : gcd(weights[i], common);
            }
        }
        for (int i = next(0); common != 1 && i >= 0; i = next(i + 1)) {
            weights[i] /= common;
        }
        if (largest > MAX_WEIGHT && largest / common > MAX_WEIGHT) {
            throw new ArithmeticException("a fraction outgrew the search");
        }
        // The value is the weights times whole bounds, so it shares their factor.
        this.value = common == 1 ? value : value / common;
        this.denominator = common == 1 ? denominator : denominator / common;
    }

    /** The row of a constraint's slack while no group is formed. */
    static Row slack(int constraint, int constraints, long bound) {
        long[] weights = new long[constraints];
        long[] support = new long[constraints / Long.SIZE + 1];
        weights[constraint] = 1;
        support[constraint / Long.SIZE] = 1L << constraint;
        return new Row(weights, support, bound, 1);
    }

    /** This row scaled so that a column's entry in it, {@code entry} over the denominator, becomes 1. */
    Row normalised(long entry) {
        if (entry == denominator) {
            return this;
        }
        long sign = Long.signum(entry);
        return new Row(scaled(sign, weights.length), support.clone(), sign * value, sign * entry);
    }

    /** This row less {@code entry} over its denominator times another. */
    Row less(long entry, Row other) {
        long common = other.denominator == 1 ? 1 : gcd(entry, other.denominator);
        long scale = common == 1 ? other.denominator : other.denominator / common;
        long factor = Math.toIntExact(common == 1 ? entry : entry / common);
        long[] result = scaled(scale, Math.max(weights.length, other.weights.length));
        long[] both = Arrays.copyOf(support, Math.max(support.length, other.support.length));
        for (int i = other.next(0); i >= 0; i = other.next(i + 1)) {
            result[i] -= factor * other.weights[i];
            both[i / Long.SIZE] |= 1L << i;
        }
        long rest = subtractExact(multiplyExact(value, scale), multiplyExact(factor, other.value));
        return new Row(result, both, rest, denominator * scale);
    }

    private long[] scaled(long factor, int length) {
        long[] scaled = Arrays.copyOf(weights, length);
        for (int i = next(0); factor != 1 && i >= 0; i = next(i + 1)) {
            scaled[i] *= factor;
        }
        return scaled;
    }

    Row keeping(int[] constraints) {
        long[] kept = new long[constraints.length];
        long[] all = new long[kept.length / Long.SIZE + 1];
        for (int i = 0; i < kept.length; i++) {
            kept[i] = weight(constraints[i]);
            all[i / Long.SIZE] |= 1L << i;
        }
        return new Row(kept, all, value, denominator);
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
