package org.rueda.engine.risk.strategy;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A Chvátal-Gomory cut: a weight below one for each constraint, such that their sum, rounded down, shuts out a
 * solution with fractions of a lot. The simplest says that five written lots make two butterflies, not two and a half.
 */
final class Cut implements Comparable<Cut> {
    /** Finer cuts gain little, and make the fractions of later bases grow. */
    private static final int MAX_MODULUS = 31;

    private final long[] weights;
    private final int modulus;
    private final int support;

    private Cut(long[] weights, int modulus) {
        this.weights = weights;
        this.modulus = modulus;
        support = (int) Arrays.stream(weights).filter(weight -> weight != 0).count();
    }

    /** The coarsest cut that a row gives, from the multiple of it that its value breaks the most; null if none. */
    static @Nullable Cut from(Row row, int constraints) {
        for (int modulus = 2; modulus <= MAX_MODULUS; modulus++) {
            int rest = Math.floorMod(row.value, modulus);
            if (row.denominator % modulus != 0 || rest == 0) {
                continue;
            }
            int multiple = 1;
            for (int other = 2; other < modulus; other++) {
                multiple = other * rest % modulus > multiple * rest % modulus ? other : multiple;
            }
            long[] weights = new long[constraints];
            for (int i = 0; i < row.weights.length; i++) {
                weights[i] = Math.floorMod(multiple * row.weights[i], modulus);
            }
            return new Cut(weights, modulus);
        }
        return null;
    }

    /** Each over the modulus. */
    long[] weights() {
        return weights;
    }

    int modulus() {
        return modulus;
    }

    /** Coarse and sparse cuts come first. */
    @Override
    public int compareTo(Cut other) {
        int order = Integer.compare(modulus, other.modulus);
        order = order != 0 ? order : Integer.compare(support, other.support);
        return order != 0 ? order : Arrays.compare(weights, other.weights);
    }
}
