package org.rueda.engine.risk.strategy;

/** A constraint that the search adds: the groups' lots, each times its coefficient, sum to no more than a bound. */
final class Limit {
    final int firstGroup;
    final int[] coefficients;
    final long bound;

    /** The coefficients are those of {@code firstGroup} and the groups after it; all others are zero. */
    Limit(int firstGroup, int[] coefficients, long bound) {
        this.firstGroup = firstGroup;
        this.coefficients = coefficients;
        this.bound = bound;
    }

    static Limit atMost(int group, long lots) {
        return new Limit(group, new int[] {1}, lots);
    }

    static Limit atLeast(int group, long lots) {
        return new Limit(group, new int[] {-1}, -lots);
    }

    int coefficient(int group) {
        int index = group - firstGroup;
        return index >= 0 && index < coefficients.length ? coefficients[index] : 0;
    }
}
