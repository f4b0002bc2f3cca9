package org.rueda.engine.strategy;

import java.math.BigInteger;
import java.util.Comparator;
import java.util.PriorityQueue;

/**
 * Finds how many lots of each candidate group save the most. The pairs are a minimum-cost flow. Butterflies then join
 * it in fractions of a lot, which bounds what they can save; cuts and a best-first branch and bound make them whole.
 * Once they are whole, so are the pairs.
 */
final class Search {
    private static final int NONE = -1;
    private static final int CUT_ROUNDS = 5;
    private static final int CUTS_A_ROUND = 8;
    private static final int MAX_CUT_DENOMINATOR = 16;

    /** A flow takes a small fraction of this even on the most legs; it only makes the bound on work certain. */
    private static final long FLOW_STEPS = 4_000_000_000L;

    private record Branch(Simplex simplex, BigInteger bound, int number) {}

    /** Among equal bounds the newest goes first, so that the search dives to a whole solution. */
    private static final Comparator<Branch> MOST_PROMISING =
            Comparator.comparing(Branch::bound).thenComparingInt(Branch::number).reversed();

    private final Candidates candidates;
    private final Steps steps;
    private long[] best;
    private boolean cut;
    private int branches;

    Search(Candidates candidates, Steps steps) {
        this.candidates = candidates;
        this.steps = steps;
        cut = !candidates.isComplete();
        Simplex simplex = flow(candidates.lots());
        best = simplex.counts();
        if (candidates.size() > candidates.pairs()) {
            addButterflies(simplex);
        }
    }

    /** The lots of each candidate. */
    long[] counts() {
        return best;
    }

    boolean wasCut() {
        return cut;
    }

    private Simplex flow(long[] lots) {
        Steps flowSteps = new Steps(FLOW_STEPS);
        boolean fewestBare = candidates.forbidsBareLots();
        Gains first = fewestBare ? candidates.writtenLots() : candidates.savings();
        Simplex simplex = new Simplex(new Constraints(candidates, lots), first);
        cut |= !simplex.improve(candidates.pairs(), flowSteps);
        if (fewestBare) {
            // A butterfly's lots are also two spreads, so pairs alone leave as few lots bare as can be.
            simplex.thenBy(candidates.savings());
            cut |= !simplex.improve(candidates.pairs(), flowSteps);
        }
        return simplex;
    }

    private void addButterflies(Simplex root) {
        long[] rounded = best;
        try {
            boolean solved = root.improve(candidates.size(), steps);
            rounded = root.counts();
            if (solved && fractionalButterfly(root) == NONE) {
                best = rounded;
                return;
            }
            if (solved && branchAndBound(tightened(root))) {
                return;
            }
        } catch (ArithmeticException outgrown) {
            // Exact fractions have a bound too, and reaching it ends the search as running out of steps does.
            cut = true;
        }
        cut = true;
        keepIfBetter(withPairs(rounded));
    }

    /** Adds rounds of cuts, which settle at once the many independent halves that branching would multiply. */
    private Simplex tightened(Simplex root) {
        Simplex simplex = root;
        for (int round = 0; round < CUT_ROUNDS && fractionalButterfly(simplex) != NONE; round++) {
            Simplex next = simplex;
            for (int i = 0; i < simplex.size() && next.size() < simplex.size() + CUTS_A_ROUND; i++) {
                Row row = simplex.row(i);
                if (isFractionalButterfly(simplex, i) && row.denominator <= MAX_CUT_DENOMINATOR) {
                    next = next.with(simplex.cut(row));
                    steps.spend(candidates.size());
                }
            }
            if (next == simplex || !next.repair(steps)) {
                break;
            }
            simplex = next;
        }
        return simplex;
    }

    /** Returns whether the best grouping is proved. */
    private boolean branchAndBound(Simplex root) {
        if (fractionalButterfly(root) == NONE) {
            best = root.counts();
            return true;
        }
        BigInteger bestGain = candidates.savings().of(best);
        PriorityQueue<Branch> waiting = new PriorityQueue<>(MOST_PROMISING);
        waiting.add(new Branch(root, root.gain(), branches++));
        while (!waiting.isEmpty() && waiting.element().bound().compareTo(bestGain) > 0) {
            Simplex parent = waiting.remove().simplex();
            int row = fractionalButterfly(parent);
            int group = parent.variable(row);
            long lots = parent.row(row).floor();
            for (Limit limit : new Limit[] {Limit.atLeast(group, lots + 1), Limit.atMost(group, lots)}) {
                Simplex child = parent.with(limit);
                if (!child.repair(steps)) {
                    continue;
                }
                BigInteger bound = child.gain();
                if (bound.compareTo(bestGain) <= 0) {
                    continue;
                }
                if (fractionalButterfly(child) == NONE) {
                    best = child.counts();
                    bestGain = bound;
                } else {
                    waiting.add(new Branch(child, bound, branches++));
                }
            }
            if (steps.areSpent()) {
                return false;
            }
        }
        return true;
    }

    /** The row of the first butterfly that isn't whole. */
    private int fractionalButterfly(Simplex simplex) {
        int found = NONE;
        for (int i = 0; i < simplex.size(); i++) {
            if (isFractionalButterfly(simplex, i) && (found == NONE || simplex.variable(i) < simplex.variable(found))) {
                found = i;
            }
        }
        return found;
    }

    private boolean isFractionalButterfly(Simplex simplex, int row) {
        int variable = simplex.variable(row);
        return variable >= candidates.pairs()
                && variable < candidates.size()
                && !simplex.row(row).isWhole();
    }

    /** The butterflies of some counts, and the best pairs for the lots that they leave. */
    private long[] withPairs(long[] counts) {
        long[] lots = candidates.lots();
        for (int group = candidates.pairs(); group < counts.length; group++) {
            candidates.take(group, counts[group], lots);
        }
        long[] completed = flow(lots).counts();
        System.arraycopy(counts, candidates.pairs(), completed, candidates.pairs(), counts.length - candidates.pairs());
        return completed;
    }

    private void keepIfBetter(long[] counts) {
        Gains savings = candidates.savings();
        if (savings.of(counts).compareTo(savings.of(best)) > 0) {
            best = counts;
        }
    }
}
