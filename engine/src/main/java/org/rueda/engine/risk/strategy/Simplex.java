package org.rueda.engine.risk.strategy;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The revised simplex method in exact fractions. While only pairs take part the program is a minimum-cost flow: every
 * basis is a forest, every denominator is 1, and each pivot pushes as many lots as a cycle takes. Butterflies bring in
 * fractions, and a fraction that outgrows a long throws {@link ArithmeticException}.
 */
final class Simplex {
    private static final int NONE = -1;
    private static final int MIN_BLOCK = 16;

    private final Constraints constraints;
    private final Row[] rows;
    private final int[] basic;
    private final long[] column;

    /** The rows that are still a parent's, and so must be copied before they change. */
    private final boolean[] borrowed;

    private Prices prices;

    /** The variables that may enter, rising. */
    private int[] open;

    private int cursor;

    /** Starts with no group formed. */
    Simplex(Constraints constraints, Gains gains) {
        this.constraints = constraints;
        int size = constraints.size();
        rows = new Row[size];
        basic = new int[size];
        column = new long[size];
        borrowed = new boolean[size];
        for (int i = 0; i < size; i++) {
            rows[i] = Row.slack(i, size, constraints.bound(i));
            basic[i] = constraints.groups() + i;
        }
        prices = new Prices(gains, size);
        open = new int[constraints.variables()];
        for (int variable = 0; variable < open.length; variable++) {
            open[variable] = variable;
        }
    }

    private Simplex(Simplex parent, Limit limit) {
        constraints = parent.constraints.and(limit);
        int size = constraints.size();
        rows = Arrays.copyOf(parent.rows, size);
        basic = Arrays.copyOf(parent.basic, size);
        column = new long[size];
        borrowed = new boolean[size];
        Arrays.fill(borrowed, 0, size - 1, true);
        prices = parent.prices.copy(size);
        open = parent.open;
        Row row = Row.slack(size - 1, size, limit.bound);
        for (int i = 0; i < size - 1; i++) {
            int coefficient = limit.coefficient(basic[i]);
            if (coefficient != 0) {
                row.subtract(coefficient * row.denominator, rows[i]);
            }
        }
        rows[size - 1] = row;
        basic[size - 1] = constraints.variables() - 1;
    }

    private Simplex(Simplex parent, int[] kept) {
        constraints = parent.constraints.keeping(kept);
        rows = new Row[kept.length];
        basic = new int[kept.length];
        column = new long[kept.length];
        borrowed = new boolean[kept.length];
        prices = parent.prices.keeping(kept);
        open = parent.open;
        int groups = constraints.groups();
        int size = 0;
        for (int i = 0; i < parent.rows.length; i++) {
            int variable = parent.basic[i];
            int renumbered = variable < groups ? variable : groups + Arrays.binarySearch(kept, variable - groups);
            if (variable < groups || renumbered >= groups) {
                rows[size] = parent.rows[i].keeping(kept);
                basic[size++] = renumbered;
            }
        }
    }

    /** A copy without the limits that the solution doesn't rest on. */
    Simplex withoutIdleLimits() {
        boolean[] idle = new boolean[rows.length];
        for (int variable : basic) {
            if (variable >= constraints.groups() + constraints.legs()) {
                idle[variable - constraints.groups()] = true;
            }
        }
        return new Simplex(
                this, IntStream.range(0, rows.length).filter(i -> !idle[i]).toArray());
    }

    /** A copy under one more limit, which it may break until {@link #repair} is called. This must pivot no more. */
    Simplex with(Limit limit) {
        return new Simplex(this, limit);
    }

    /** Goes by other gains from now on. */
    void reprice(Gains gains) {
        prices = new Prices(gains, rows.length);
        for (int i = 0; i < rows.length; i++) {
            prices.settle(basic[i], rows[i], constraints);
        }
    }

    /** Keeps out, from now on, the variables of which one lot would lose more than this from the best solution. */
    void closeLosingMoreThan(BigInteger loss) {
        Amount profit = prices.scaled(loss.negate());
        int[] kept = new int[open.length];
        int count = 0;
        for (int variable : open) {
            if (!prices.profit(variable, constraints).isBelow(profit)) {
                kept[count++] = variable;
            }
        }
        open = Arrays.copyOf(kept, count);
        cursor = 0;
    }

    /**
     * The primal method, among the slacks and the groups numbered below {@code groups}. The solution is feasible
     * throughout. Returns whether it is also the best, as opposed to the steps having run out.
     */
    boolean improve(int groups, Steps steps) {
        for (int entering = mostProfitable(groups, steps); entering != NONE; entering = mostProfitable(groups, steps)) {
            if (steps.areSpent()) {
                return false;
            }
            loadColumn(entering);
            int leaving = NONE;
            for (int i = 0; i < rows.length; i++) {
                if (column[i] > 0
                        && (leaving == NONE || rows[i].blocksBefore(column[i], rows[leaving], column[leaving]))) {
                    leaving = i;
                }
            }
            pivot(leaving, entering, steps);
        }
        return true;
    }

    /** The best variable of the first block, from the cursor on, that has one with a profit. */
    private int mostProfitable(int groups, Steps steps) {
        int block = Math.max(MIN_BLOCK, rows.length);
        int seen = 0;
        int best = NONE;
        while (best == NONE && seen < open.length) {
            int end = Math.min(open.length, cursor + block);
            best = prices.mostProfitable(open, cursor, end, groups, constraints);
            seen += end - cursor;
            cursor = end == open.length ? 0 : end;
        }
        steps.spend(seen);
        return best;
    }

    /**
     * The dual method: from the best solution before the latest limits to the best under them. Returns false if they
     * leave no solution, or if the steps ran out.
     */
    boolean repair(Steps steps) {
        for (int leaving = mostNegative(); leaving != NONE; leaving = mostNegative()) {
            int entering = steps.areSpent() ? NONE : cheapestRepair(rows[leaving], steps);
            if (entering == NONE) {
                return false;
            }
            loadColumn(entering);
            pivot(leaving, entering, steps);
        }
        return true;
    }

    private int mostNegative() {
        int worst = NONE;
        for (int i = 0; i < rows.length; i++) {
            if (rows[i].value < 0 && (worst == NONE || rows[i].floor() < rows[worst].floor())) {
                worst = i;
            }
        }
        return worst;
    }

    /** The variable that raises a row's value at the least loss for each lot. */
    private int cheapestRepair(Row row, Steps steps) {
        int best = NONE;
        long bestRise = 0;
        Amount bestProfit = Amount.ZERO;
        int legs = constraints.legs();
        int candidates = open.length + rows.length - legs;
        for (int i = 0; i < candidates; i++) {
            int variable = i < open.length ? open[i] : constraints.groups() + legs + i - open.length;
            long rise = -constraints.weigh(variable, row.weights);
            if (rise > 0) {
                Amount profit = prices.profit(variable, constraints);
                Amount advantage = profit.times(bestRise).minus(bestProfit.times(rise));
                if (best == NONE || advantage.isPositive() || (advantage.equals(Amount.ZERO) && rise > bestRise)) {
                    best = variable;
                    bestRise = rise;
                    bestProfit = profit;
                }
            }
        }
        steps.spend((long) candidates * (1 + (rows.length - legs) / 4));
        return best;
    }

    private void loadColumn(int variable) {
        constraints.weighEach(variable, rows, column);
    }

    private Row own(int index) {
        if (borrowed[index]) {
            rows[index] = rows[index].copy(rows.length);
            borrowed[index] = false;
        }
        return rows[index];
    }

    private void pivot(int leaving, int entering, Steps steps) {
        Row pivot = own(leaving);
        pivot.normalise(column[leaving]);
        int changed = 2;
        for (int i = 0; i < rows.length; i++) {
            if (column[i] != 0 && i != leaving) {
                own(i).subtract(column[i], pivot);
                changed++;
            }
        }
        basic[leaving] = entering;
        prices.settle(entering, pivot, constraints);
        steps.spend((long) changed * rows.length);
    }

    int size() {
        return rows.length;
    }

    /** About how many longs it holds. */
    long numbers() {
        return (long) rows.length * rows.length + (long) (rows.length - constraints.legs()) * constraints.groups() / 2;
    }

    Row row(int index) {
        return rows[index];
    }

    /** The variable whose value a row holds. */
    int variable(int row) {
        return basic[row];
    }

    Limit limit(Cut cut) {
        return constraints.limit(cut);
    }

    /** What the solution gains, rounded down. */
    BigInteger gain() {
        return prices.total(constraints);
    }

    /** The lots of each group, rounded down. */
    long[] counts() {
        long[] counts = new long[constraints.groups()];
        for (int i = 0; i < rows.length; i++) {
            if (basic[i] < counts.length) {
                counts[basic[i]] = rows[i].floor();
            }
        }
        return counts;
    }
}
