package org.rueda.engine.risk.strategy;

import java.util.Arrays;
import java.util.List;
import org.rueda.journal.record.Kind;
import org.rueda.journal.record.Strategy;

/**
 * Every group that some legs could usefully form, with what one lot of it saves: the pairs, then the butterflies. As a
 * linear program these are the columns, and each leg is a row that its lots limit.
 */
final class Candidates {
    /** No chain of distinct strikes comes near it within {@link LeastMargin#MAX_LEGS}. */
    private static final int MAX_BUTTERFLIES = 200_000;

    private static final int NO_LEG = -1;

    private final Leg[] legs;
    private final StrategyRates rates;
    private final Amount[] alone;
    private final int pairs;
    private final boolean complete;

    private int size;
    private Strategy[] strategies;
    private int[] first;
    private int[] second;
    private int[] third;
    private long[] savingHigh;
    private long[] savingLow;

    /** The legs are in {@link LeastMargin}'s order, so each expiry is a run of rising strikes. */
    Candidates(Leg[] legs, StrategyRates rates) {
        this.legs = legs;
        this.rates = rates;
        alone = new Amount[legs.length];
        for (int leg = 0; leg < legs.length; leg++) {
            alone[leg] = rates.alone(legs[leg]);
        }
        int capacity = legs.length * legs.length / 8 + 4;
        strategies = new Strategy[capacity];
        first = new int[capacity];
        second = new int[capacity];
        third = new int[capacity];
        savingHigh = new long[capacity];
        savingLow = new long[capacity];
        addPairs();
        pairs = size;
        complete = !rates.knowsButterflies() || addButterflies();
    }

    private void addPairs() {
        for (int lead = 0; lead < legs.length; lead++) {
            Leg leader = legs[lead];
            if (leader.lots() > 0 && leader.kind() != Kind.FORWARD) {
                continue;
            }
            for (int other = 0; other < legs.length; other++) {
                if (leads(leader, legs[other])) {
                    addPair(lead, other);
                }
            }
        }
    }

    /** Whether the legs lean opposite ways, and the first is the one that {@link Group#legs} puts first. */
    private static boolean leads(Leg leader, Leg other) {
        if (leader.isBullish() == other.isBullish()) {
            return false;
        }
        return leader.kind() == Kind.FORWARD
                || leader.kind() == other.kind()
                || (leader.kind() == Kind.CALL && other.isWrittenOption());
    }

    private void addPair(int lead, int other) {
        Strategy strategy = rates.pair(legs[lead], legs[other]);
        if (strategy == null) {
            return;
        }
        Amount together = rates.together(strategy, legs[lead], alone[lead], legs[other], alone[other]);
        Amount saving = alone[lead].plus(alone[other]).minus(together);
        if (saving.isPositive() || (rates.forbidsBareLots() && strategy != Strategy.FORWARD_HELD)) {
            add(strategy, lead, other, NO_LEG, saving);
        }
    }

    /** Returns whether there was room for them all. */
    private boolean addButterflies() {
        for (int body = 0; body < legs.length; body++) {
            Leg written = legs[body];
            if (!written.isWrittenOption() || written.lots() > -2) {
                continue;
            }
            if (!alone[body].isPositive() && !rates.forbidsBareLots()) {
                continue;
            }
            int upper = body + 1;
            for (int lower = body - 1; lower >= 0 && legs[lower].expiryDay() == written.expiryDay(); lower--) {
                long strikeMicros = 2 * written.strikeMicros() - legs[lower].strikeMicros();
                if (!isWing(written, legs[lower])) {
                    continue;
                }
                while (isInChain(upper, written) && legs[upper].strikeMicros() < strikeMicros) {
                    upper++;
                }
                for (int wing = upper; isInChain(wing, written) && legs[wing].strikeMicros() == strikeMicros; wing++) {
                    if (isWing(written, legs[wing])) {
                        add(Strategy.BUTTERFLY, body, lower, wing, alone[body].times(2));
                    }
                }
                if (size - pairs > MAX_BUTTERFLIES) {
                    return false;
                }
            }
        }
        return true;
    }

    private boolean isInChain(int leg, Leg written) {
        return leg < legs.length && legs[leg].expiryDay() == written.expiryDay();
    }

    private static boolean isWing(Leg written, Leg leg) {
        return leg.kind() == written.kind() && leg.lots() > 0 && leg.strikeMicros() != written.strikeMicros();
    }

    private void add(Strategy strategy, int firstLeg, int secondLeg, int thirdLeg, Amount saving) {
        if (size == first.length) {
            strategies = Arrays.copyOf(strategies, 2 * size);
            first = Arrays.copyOf(first, 2 * size);
            second = Arrays.copyOf(second, 2 * size);
            third = Arrays.copyOf(third, 2 * size);
            savingHigh = Arrays.copyOf(savingHigh, 2 * size);
            savingLow = Arrays.copyOf(savingLow, 2 * size);
        }
        strategies[size] = strategy;
        first[size] = firstLeg;
        second[size] = secondLeg;
        third[size] = thirdLeg;
        savingHigh[size] = saving.high();
        savingLow[size] = saving.low();
        size++;
    }

    int size() {
        return size;
    }

    int pairs() {
        return pairs;
    }

    boolean isComplete() {
        return complete;
    }

    boolean forbidsBareLots() {
        return rates.forbidsBareLots();
    }

    /** Each leg's lots, unsigned. */
    long[] lots() {
        long[] lots = new long[legs.length];
        for (int leg = 0; leg < legs.length; leg++) {
            lots[leg] = Math.abs(legs[leg].lots());
        }
        return lots;
    }

    Gains savings() {
        return new Gains(savingHigh, savingLow);
    }

    /** How many written lots each group keeps from being bare. Lists that care know no straddles. */
    Gains writtenLots() {
        long[] written = new long[size];
        for (int group = 0; group < size; group++) {
            written[group] = group >= pairs ? 2 : strategies[group] == Strategy.FORWARD_HELD ? 0 : 1;
        }
        return new Gains(new long[size], written);
    }

    /** The sum of the weights of the lots that one of a group takes, given a weight for each leg. */
    long weigh(int group, long[] weights) {
        long sum = weights[first[group]] + weights[second[group]];
        return group < pairs ? sum : sum + weights[first[group]] + weights[third[group]];
    }

    /** Takes so many of a group out of each leg's lots. */
    void take(int group, long count, long[] lots) {
        lots[first[group]] -= count;
        lots[second[group]] -= count;
        if (group >= pairs) {
            lots[first[group]] -= count;
            lots[third[group]] -= count;
        }
    }

    int first(int group) {
        return first[group];
    }

    int second(int group) {
        return second[group];
    }

    Strategy strategy(int group) {
        return strategies[group];
    }

    List<Leg> legs(int group) {
        return group < pairs
                ? List.of(legs[first[group]], legs[second[group]])
                : List.of(legs[first[group]], legs[second[group]], legs[third[group]]);
    }

    Amount margin(int group) {
        int lead = first[group];
        int other = second[group];
        return rates.together(strategies[group], legs[lead], alone[lead], legs[other], alone[other]);
    }

    Amount alone(int leg) {
        return alone[leg];
    }
}
