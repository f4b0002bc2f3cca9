package org.rueda.engine.risk.strategy;

import org.jspecify.annotations.Nullable;
import org.rueda.engine.money.Micros;
import org.rueda.journal.record.Kind;
import org.rueda.journal.record.OptionList;
import org.rueda.journal.record.Strategy;

/** What the circulars charge for one unit of each leg and group, on one underlying. */
final class StrategyRates {
    private static final long PERCENT_PPM = 10_000;

    private final NakedFormula formula;
    private final Strategies strategies;
    private final OptionList list;
    private final long marginPpm;

    StrategyRates(Portfolio portfolio, MarginRules rules) {
        formula = rules.naked();
        strategies = rules.strategies();
        list = strategies == Strategies.SPREADS ? OptionList.B : portfolio.list();
        marginPpm = portfolio.marginPct().movePointRight(4).longValueExact();
    }

    /** Merval 3512 §4.5.1.2 and §4.5.1.3. */
    boolean forbidsBareLots() {
        return list != OptionList.B;
    }

    boolean knowsButterflies() {
        return strategies == Strategies.ALL;
    }

    /** What a leg needs outside any group. */
    Amount alone(Leg leg) {
        if (leg.kind() == Kind.FORWARD) {
            return Amount.share(leg.strikeMicros(), marginPpm);
        }
        if (leg.lots() > 0) {
            return Amount.ZERO;
        }
        return switch (formula) {
            case ROSARIO_670 -> twicePremiumAtLeast(leg, 10, leg.strikeMicros());
            case MERVAL_3512 -> merval(leg);
            case BYMA_3562 -> Amount.share(leg.premiumMicros(), Amount.WHOLE_PPM + marginPpm * bymaFactor(leg));
        };
    }

    /** {@link #alone} for any price. */
    NakedRate naked(Leg leg) {
        if (leg.kind() == Kind.FORWARD) {
            return new NakedRate(marginPpm, 0);
        }
        long pricePpm = switch (formula) {
            case ROSARIO_670 -> 2 * Amount.WHOLE_PPM;
            case MERVAL_3512 -> (mervalFloorPct(leg) > 0 ? 2 : 1) * Amount.WHOLE_PPM;
            case BYMA_3562 -> Amount.WHOLE_PPM + marginPpm * bymaFactor(leg);
        };
        Leg free = new Leg(leg.series(), leg.kind(), leg.strikeMicros(), leg.expiryDay(), -1, 0, leg.spotMicros());
        return new NakedRate(pricePpm, Micros.of(alone(free).toDecimal()));
    }

    private Amount merval(Leg leg) {
        int floorPct = mervalFloorPct(leg);
        if (floorPct > 0) {
            return twicePremiumAtLeast(leg, floorPct, mervalUsesSpot(leg) ? leg.spotMicros() : leg.strikeMicros());
        }
        long delivered = leg.kind() == Kind.CALL ? leg.spotMicros() : leg.strikeMicros();
        Amount floor = Amount.ofMicros(-outOfTheMoneyMicros(leg)).plus(Amount.share(delivered, marginPpm));
        return Amount.ofMicros(leg.premiumMicros()).max(floor);
    }

    private static Amount twicePremiumAtLeast(Leg leg, int floorPct, long baseMicros) {
        return Amount.ofMicros(2 * leg.premiumMicros()).max(Amount.share(baseMicros, floorPct * PERCENT_PPM));
    }

    /** The percentage in the scale of Merval 3512 §4.2.2, or 0 for its last row, deep in the money. */
    static int mervalFloorPct(Leg leg) {
        long distance = 100 * outOfTheMoneyMicros(leg);
        if (distance >= 15 * leg.spotMicros()) {
            return 2;
        }
        if (distance > 10 * leg.spotMicros()) {
            return 5;
        }
        return distance > -10 * leg.spotMicros() ? 10 : 0;
    }

    /** Whether that percentage is of the spot; otherwise it is of the strike. */
    static boolean mervalUsesSpot(Leg leg) {
        return (outOfTheMoneyMicros(leg) >= 0) == (leg.kind() == Kind.CALL);
    }

    /** BYMA 3562 §8.3's N: 2 when more than 5% in the money. */
    static int bymaFactor(Leg leg) {
        return -100 * outOfTheMoneyMicros(leg) > 5 * leg.strikeMicros() ? 2 : 3;
    }

    static long outOfTheMoneyMicros(Leg leg) {
        long above = leg.strikeMicros() - leg.spotMicros();
        return leg.kind() == Kind.CALL ? above : -above;
    }

    /** The group that a bullish and a bearish leg form, in the order of {@link Group#legs}; null if none. */
    @Nullable
    Strategy pair(Leg first, Leg second) {
        if (strategies == Strategies.NONE || second.kind() == Kind.FORWARD) {
            return null;
        }
        if (first.kind() == second.kind() && second.expiryDay() >= first.expiryDay()) {
            return Strategy.SPREAD;
        }
        if (strategies == Strategies.SPREADS || list == OptionList.NONE) {
            return null;
        }
        if (first.kind() == Kind.FORWARD) {
            return second.lots() < 0 ? Strategy.FORWARD_WRITTEN : Strategy.FORWARD_HELD;
        }
        if (list != OptionList.B) {
            return null;
        }
        if (first.kind() == second.kind()) {
            return Strategy.REVERSE_CALENDAR;
        }
        return first.lots() < 0 && first.expiryDay() == second.expiryDay() ? Strategy.STRADDLE : null;
    }

    /** What a group needs, given what its first two legs need alone. */
    Amount together(Strategy strategy, Leg first, Amount firstAlone, Leg second, Amount secondAlone) {
        return switch (strategy) {
            case SPREAD ->
                forbidsBareLots() ? gap(first, second) : gap(first, second).min(firstAlone);
            case REVERSE_CALENDAR -> gap(first, second).plus(firstAlone.half()).min(firstAlone);
            case BUTTERFLY -> Amount.ZERO;
            case STRADDLE -> straddle(overlap(first, second), firstAlone.max(secondAlone), firstAlone.min(secondAlone));
            case FORWARD_WRITTEN -> loss(first, second).max(firstAlone);
            case FORWARD_HELD -> loss(first, second).min(firstAlone);
            default -> throw new IllegalArgumentException(strategy + " is not a group of options");
        };
    }

    /** Merval 3512 §4.5.1.1.b.3. */
    private static Amount straddle(Amount overlap, Amount greater, Amount lesser) {
        if (takesGreaterOnly(overlap, greater)) {
            return greater;
        }
        return greater.plus(overlap.minus(lesser).min(lesser));
    }

    static boolean takesGreaterOnly(Amount overlap, Amount greater) {
        return overlap.isBelow(greater) || !overlap.isPositive();
    }

    static Amount overlap(Leg call, Leg put) {
        return Amount.ofMicros(put.strikeMicros() - call.strikeMicros());
    }

    static Amount gap(Leg written, Leg held) {
        long above = held.strikeMicros() - written.strikeMicros();
        return Amount.ofMicros(Math.max(0, written.kind() == Kind.CALL ? above : -above));
    }

    static Amount loss(Leg forward, Leg option) {
        long above = forward.strikeMicros() - option.strikeMicros();
        return Amount.ofMicros(Math.max(0, forward.lots() > 0 ? above : -above));
    }
}
