package org.rueda.engine.risk.strategy;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.rueda.journal.record.Kind;
import org.rueda.journal.record.Strategy;

/** Merval 3512 §4.5: groups a portfolio's lots so that it needs the least margin. */
public final class LeastMargin {
    /** More legs than this are grouped in runs of so many, by expiry and strike, and the result is flagged as cut. */
    public static final int MAX_LEGS = 1024;

    /** The legs that {@link #quickly} groups at a time. */
    public static final int QUICK_LEGS = 32;

    private static final long QUICK_STEPS = 20_000;

    private final BigDecimal unitsPerLot;
    private final StrategyRates rates;
    private final Steps steps;
    private final List<Group> groups = new ArrayList<>();
    private BigDecimal margin = BigDecimal.ZERO;
    private long bareLots;
    private boolean searchCut;

    private LeastMargin(Portfolio portfolio, MarginRules rules, long maxSteps) {
        // Needless decimals would push each group's margin out of a long.
        BigDecimal units = portfolio.unitsPerLot();
        unitsPerLot = units.scale() > 0 ? units.stripTrailingZeros() : units;
        rates = new StrategyRates(portfolio, rules);
        steps = new Steps(maxSteps);
    }

    /**
     * The cheapest grouping; on lists A and none, the cheapest of those that leave the fewest lots bare. The order of
     * the legs makes no difference to it.
     */
    public static Grouping of(Portfolio portfolio, MarginRules rules) {
        return of(portfolio, rules, MAX_LEGS, rules.maxSteps());
    }

    /** A grouping that the rules allow, in a time that follows the legs. For a few legs it is the cheapest. */
    public static Grouping quickly(Portfolio portfolio, MarginRules rules) {
        return of(portfolio, rules, QUICK_LEGS, Math.min(QUICK_STEPS, rules.maxSteps()));
    }

    private static Grouping of(Portfolio portfolio, MarginRules rules, int maxLegs, long maxSteps) {
        Leg[] legs = new Leg[portfolio.legs().size()];
        int count = 0;
        for (Leg leg : portfolio.legs()) {
            if (leg.lots() != 0) {
                legs[count++] = leg;
            }
        }
        Arrays.sort(legs, 0, count, LeastMargin::byExpiryAndStrike);
        LeastMargin least = new LeastMargin(portfolio, rules, maxSteps);
        for (int from = 0; from < count; from += maxLegs) {
            least.group(Arrays.copyOfRange(legs, from, Math.min(count, from + maxLegs)));
        }
        boolean split = count > maxLegs && rules.strategies() != Strategies.NONE;
        return new Grouping(
                Collections.unmodifiableList(least.groups), least.margin, least.bareLots, least.searchCut || split);
    }

    /** A total order, so that ties between groupings always fall the same way. */
    private static int byExpiryAndStrike(Leg a, Leg b) {
        int order = Integer.compare(a.expiryDay(), b.expiryDay());
        order = order != 0 ? order : Long.compare(a.strikeMicros(), b.strikeMicros());
        order = order != 0 ? order : a.kind().compareTo(b.kind());
        order = order != 0 ? order : Integer.compare(a.series(), b.series());
        order = order != 0 ? order : Long.compare(a.lots(), b.lots());
        order = order != 0 ? order : Long.compare(a.premiumMicros(), b.premiumMicros());
        return order != 0 ? order : Long.compare(a.spotMicros(), b.spotMicros());
    }

    private void group(Leg[] legs) {
        Candidates candidates = new Candidates(legs, rates);
        long[] left = candidates.lots();
        if (candidates.size() > 0) {
            Search search = new Search(candidates, steps);
            searchCut |= search.wasCut();
            long[] counts = search.counts();
            for (int group = 0; group < counts.length; group++) {
                if (counts[group] > 0) {
                    candidates.take(group, counts[group], left);
                    charge(candidates.strategy(group), counts[group], candidates.legs(group), candidates.margin(group));
                }
            }
        }
        for (int i = 0; i < legs.length; i++) {
            if (left[i] > 0 && legs[i].kind() == Kind.FORWARD) {
                charge(Strategy.FORWARD, left[i], List.of(legs[i]), candidates.alone(i));
            } else if (left[i] > 0 && legs[i].isWrittenOption()) {
                charge(Strategy.NAKED, left[i], List.of(legs[i]), candidates.alone(i));
                bareLots += rates.forbidsBareLots() ? left[i] : 0;
            }
        }
    }

    private void charge(Strategy strategy, long lots, List<Leg> legs, Amount perUnit) {
        BigDecimal amount = perUnit.toDecimal().multiply(unitsPerLot).multiply(BigDecimal.valueOf(lots));
        groups.add(new Group(strategy, lots, legs, amount));
        margin = margin.add(amount);
    }
}
