package org.rueda.engine.risk.strategy;

import java.math.BigInteger;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.SortedSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Finds how many lots of each candidate group save the most. The pairs are a minimum-cost flow. Butterflies then join
 * it in fractions of a lot, which bounds what they can save; cuts and a best-first branch and bound make them whole.
 * Once they are whole, so are the pairs.
 */
final class Search {
    private static final int NONE = -1;

    /** So few make no fraction fine enough to need room. */
    private static final int FEW_CANDIDATES = 64;

    private static final int ROOT_ROUNDS = 30;
    private static final int BRANCH_ROUNDS = 2;
    private static final int CUTS_A_ROUND = 8;

    /** A flow takes a small fraction of this even on the most legs; it only makes the bound on work certain. */
    private static final long FLOW_STEPS = 4_000_000_000L;

    /** Counts the numbers in each waiting branch as if it shared none, so they take well under 256 MB. */
    private static final long MAX_WAITING_NUMBERS = 1 << 25;

    private record Branch(Simplex simplex, BigInteger bound, int number) {}

    /** Among equal bounds the newest goes first, so that the search dives to a whole solution. */
    private static final Comparator<Branch> MOST_PROMISING =
            Comparator.comparing(Branch::bound).thenComparingInt(Branch::number).reversed();

    private final Candidates candidates;
    private final Steps steps;
    private final Gains savings;
    private long[] best;
    private boolean cut;

    Search(Candidates candidates, Steps steps) {
        this.candidates = candidates;
        this.steps = steps;
        boolean butterflies = candidates.size() > candidates.pairs();
        boolean many = butterflies && candidates.size() > FEW_CANDIDATES;
        savings = many ? candidates.savings().inCommonUnit() : candidates.savings();
        cut = !candidates.isComplete();
        Simplex simplex = flow(candidates.lots());
        best = simplex.counts();
        try {
            if (butterflies) {
                addButterflies(simplex);
            }
        } catch (ArithmeticException outgrown) {
            // Exact fractions have a bound too, and reaching it ends the search as running out of steps does.
            cut = true;
        }
    }

    /** The lots of each candidate. */
    long[] counts() {
        return best;
    }

    boolean wasCut() {
        return cut;
    }

    /** The best pairs alone, which no setting cuts short. */
    private Simplex flow(long[] lots) {
        Steps flowSteps = new Steps(FLOW_STEPS);
        boolean fewestBare = candidates.forbidsBareLots();
        Simplex simplex =
                new Simplex(new Constraints(candidates, lots), fewestBare ? candidates.writtenLots() : savings);
        cut |= !simplex.improve(candidates.pairs(), flowSteps);
        if (fewestBare) {
            // A butterfly's lots are also two spreads, so pairs alone leave as few lots bare as can be.
            simplex.closeLosingMoreThan(BigInteger.ZERO);
            simplex.reprice(savings);
            cut |= !simplex.improve(candidates.pairs(), flowSteps);
        }
        return simplex;
    }

    private void addButterflies(Simplex relaxed) {
        if (!relaxed.improve(candidates.size(), steps)) {
            cut = true;
            roundDown(relaxed);
            return;
        }
        Simplex root = tightened(relaxed, ROOT_ROUNDS);
        if (isWhole(root)) {
            best = root.counts();
        } else {
            roundDown(root);
            branchAndBound(root);
        }
    }

    /** Adds rounds of cuts, which settle at once the many independent halves that branching would multiply. */
    private Simplex tightened(Simplex loose, int rounds) {
        Simplex simplex = loose;
        for (int round = 0; round < rounds && !isWhole(simplex); round++) {
            Simplex next = withCuts(simplex);
            if (next == null) {
                break;
            }
            simplex = next;
        }
        return simplex;
    }

    /** Null if there is no cut to add, or none that can be solved; branching then does their work. */
    private @Nullable Simplex withCuts(Simplex simplex) {
        SortedSet<Cut> cuts = new TreeSet<>();
        for (int i = 0; i < simplex.size(); i++) {
            Cut found = simplex.row(i).isWhole() ? null : Cut.from(simplex.row(i), simplex.size());
            if (found != null) {
                cuts.add(found);
                steps.spend(simplex.size());
            }
        }
        try {
            Simplex next = simplex;
            for (Cut chosen : cuts.stream().limit(CUTS_A_ROUND).toList()) {
                next = next.with(simplex.limit(chosen));
                steps.spend(candidates.size());
            }
            return !cuts.isEmpty() && next.repair(steps) ? next.withoutIdleLimits() : null;
        } catch (ArithmeticException outgrown) {
            return null;
        }
    }

    private void branchAndBound(Simplex root) {
        BigInteger bestGain = savings.of(best);
        root.closeLosingMoreThan(root.gain().subtract(bestGain).max(BigInteger.ZERO));
        PriorityQueue<Branch> waiting = new PriorityQueue<>(MOST_PROMISING);
        int branches = 0;
        waiting.add(new Branch(root, root.gain(), branches++));
        while (!waiting.isEmpty() && waiting.element().bound().compareTo(bestGain) > 0) {
            Simplex parent = waiting.remove().simplex();
            int row = fractionalButterfly(parent);
            int group = parent.variable(row);
            long lots = parent.row(row).floor();
            for (Limit limit : List.of(Limit.atLeast(group, lots + 1), Limit.atMost(group, lots))) {
                Simplex child = parent.with(limit);
                if (!child.repair(steps) || child.gain().compareTo(bestGain) <= 0) {
                    continue;
                }
                child = tightened(child, BRANCH_ROUNDS);
                BigInteger bound = child.gain();
                if (!isWhole(child)) {
                    waiting.add(new Branch(child, bound, branches++));
                } else if (bound.compareTo(bestGain) > 0) {
                    best = child.counts();
                    bestGain = bound;
                }
            }
            if (steps.areSpent() || waiting.size() * parent.numbers() > MAX_WAITING_NUMBERS) {
                cut = true;
                roundDown(parent);
                return;
            }
        }
    }

    private boolean isWhole(Simplex simplex) {
        return fractionalButterfly(simplex) == NONE;
    }

    /** The row of the first butterfly that isn't whole. */
    private int fractionalButterfly(Simplex simplex) {
        int found = NONE;
        for (int i = 0; i < simplex.size(); i++) {
            int variable = simplex.variable(i);
            boolean butterfly = variable >= candidates.pairs() && variable < candidates.size();
            if (butterfly && !simplex.row(i).isWhole() && (found == NONE || variable < simplex.variable(found))) {
                found = i;
            }
        }
        return found;
    }

    /** Tries a solution's whole butterflies, with the best pairs for the lots that they leave. */
    private void roundDown(Simplex simplex) {
        long[] counts = simplex.counts();
        long[] lots = candidates.lots();
        for (int group = candidates.pairs(); group < counts.length; group++) {
            candidates.take(group, counts[group], lots);
        }
        System.arraycopy(flow(lots).counts(), 0, counts, 0, candidates.pairs());
        if (savings.of(counts).compareTo(savings.of(best)) > 0) {
            best = counts;
        }
    }
}
