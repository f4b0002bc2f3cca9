package org.rueda.engine.risk.strategy;

import static java.lang.Math.addExact;
import static java.lang.Math.multiplyExact;

import java.util.Arrays;

/**
 * The constraints of the linear program: one for each leg's lots, then the search's limits. Its variables are the
 * candidate groups, then one slack for each constraint.
 */
final class Constraints {
    private static final Limit[] NO_LIMITS = {};

    private final Candidates candidates;
    private final long[] lots;
    private final Limit[] limits;

    Constraints(Candidates candidates, long[] lots) {
        this(candidates, lots, NO_LIMITS);
    }

    private Constraints(Candidates candidates, long[] lots, Limit[] limits) {
        this.candidates = candidates;
        this.lots = lots;
        this.limits = limits;
    }

    Constraints and(Limit limit) {
        Limit[] more = Arrays.copyOf(limits, limits.length + 1);
        more[limits.length] = limit;
        return new Constraints(candidates, lots, more);
    }

    int size() {
        return lots.length + limits.length;
    }

    int legs() {
        return lots.length;
    }

    int groups() {
        return candidates.size();
    }

    /** The variables below this stand in just two constraints, {@link #first} and {@link #second}. */
    int plainPairs() {
        return limits.length == 0 ? candidates.pairs() : 0;
    }

    int first(int pair) {
        return candidates.first(pair);
    }

    int second(int pair) {
        return candidates.second(pair);
    }

    int variables() {
        return groups() + size();
    }

    long bound(int constraint) {
        return constraint < lots.length ? lots[constraint] : limits[constraint - lots.length].bound;
    }

    /** A variable's column times a weight for each constraint; weights past the array's end are zero. */
    long weigh(int variable, long[] weights) {
        int slack = variable - candidates.size();
        if (slack >= 0) {
            return slack < weights.length ? weights[slack] : 0;
        }
        long sum = candidates.weigh(variable, weights);
        for (int constraint = lots.length; constraint < weights.length; constraint++) {
            if (weights[constraint] != 0) {
                int coefficient = limits[constraint - lots.length].coefficient(variable);
                sum = addExact(sum, multiplyExact(weights[constraint], coefficient));
            }
        }
        return sum;
    }

    /** A variable's column times the weights of each row. */
    void weighEach(int variable, Row[] rows, long[] sums) {
        if (variable < plainPairs()) {
            int first = first(variable);
            int second = second(variable);
            for (int i = 0; i < rows.length; i++) {
                sums[i] = rows[i].weights[first] + rows[i].weights[second];
            }
            return;
        }
        for (int i = 0; i < rows.length; i++) {
            sums[i] = weigh(variable, rows[i].weights);
        }
    }

    /** The legs' constraints and some of the limits, given by their numbers in rising order. */
    Constraints keeping(int[] constraints) {
        Limit[] kept = new Limit[constraints.length - lots.length];
        Arrays.setAll(kept, i -> limits[constraints[lots.length + i] - lots.length]);
        return new Constraints(candidates, lots, kept);
    }

    /** The constraints summed with a cut's weights and rounded down, which no grouping of whole lots can break. */
    Limit limit(Cut cut) {
        long[] weights = cut.weights();
        long bound = 0;
        for (int constraint = 0; constraint < weights.length; constraint++) {
            bound = addExact(bound, multiplyExact(weights[constraint], bound(constraint)));
        }
        int[] coefficients = new int[groups()];
        for (int group = 0; group < coefficients.length; group++) {
            long sum = weigh(group, weights);
            coefficients[group] = sum == 0 ? 0 : Math.toIntExact(Math.floorDiv(sum, cut.modulus()));
        }
        return new Limit(0, coefficients, Math.floorDiv(bound, cut.modulus()));
    }
}
