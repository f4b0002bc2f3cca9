package org.rueda.engine.risk.strategy;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.rueda.journal.record.Kind;
import org.rueda.journal.record.OptionList;

/** The plain twin: the margin tables in BigDecimal, and every way of placing each lot in turn. */
final class BruteForce {
    record Cost(long bareLots, BigDecimal margin) {
        Cost plus(long bare, BigDecimal more) {
            return new Cost(bareLots + bare, margin.add(more));
        }
    }

    private static final BigDecimal TWO = BigDecimal.valueOf(2);

    private final List<Leg> legs;
    private final MarginRules rules;
    private final OptionList list;
    private final BigDecimal rate;
    private final Map<List<Long>, Cost> known = new HashMap<>();

    private BruteForce(Portfolio portfolio, MarginRules rules) {
        this.legs = portfolio.legs();
        this.rules = rules;
        list = rules.strategies() == Strategies.SPREADS ? OptionList.B : portfolio.list();
        rate = portfolio.marginPct().movePointLeft(2);
    }

    static Cost least(Portfolio portfolio, MarginRules rules) {
        long[] lots =
                portfolio.legs().stream().mapToLong(leg -> Math.abs(leg.lots())).toArray();
        Cost perUnit = new BruteForce(portfolio, rules).least(lots);
        return new Cost(perUnit.bareLots(), perUnit.margin().multiply(portfolio.unitsPerLot()));
    }

    private Cost least(long[] lots) {
        List<Long> key = Arrays.stream(lots).boxed().toList();
        Cost cost = known.get(key);
        if (cost == null) {
            cost = placeNextLot(lots);
            known.put(key, cost);
        }
        return cost;
    }

    private Cost placeNextLot(long[] lots) {
        int next = 0;
        while (next < lots.length && (lots[next] == 0 || isHeld(legs.get(next)))) {
            next++;
        }
        if (next == lots.length) {
            return new Cost(0, BigDecimal.ZERO);
        }
        Leg leg = legs.get(next);
        List<Cost> ways = new ArrayList<>();
        ways.add(least(without(lots, next)).plus(isWritten(leg) && list != OptionList.B ? 1 : 0, alone(leg)));
        for (int other = 0; other < lots.length; other++) {
            if (other == next || lots[other] == 0) {
                continue;
            }
            BigDecimal pair = pair(leg, legs.get(other));
            pair = pair != null ? pair : pair(legs.get(other), leg);
            if (pair != null) {
                ways.add(least(without(lots, next, other)).plus(0, pair));
            }
            for (int upper = 0; upper < lots.length; upper++) {
                if (lots[next] >= 2 && lots[upper] > 0 && isButterfly(legs.get(other), leg, legs.get(upper))) {
                    ways.add(least(without(lots, next, next, other, upper)));
                }
            }
        }
        return ways.stream()
                .min(Comparator.comparingLong(Cost::bareLots).thenComparing(Cost::margin))
                .orElseThrow();
    }

    private static long[] without(long[] lots, int... taken) {
        long[] rest = lots.clone();
        for (int leg : taken) {
            rest[leg]--;
        }
        return rest;
    }

    private boolean isButterfly(Leg lower, Leg body, Leg upper) {
        return rules.strategies() == Strategies.ALL
                && isWritten(body)
                && List.of(lower, upper).stream()
                        .allMatch(w -> isHeld(w) && w.kind() == body.kind() && w.expiryDay() == body.expiryDay())
                && lower.strikeMicros() < body.strikeMicros()
                && lower.strikeMicros() + upper.strikeMicros() == 2 * body.strikeMicros();
    }

    private BigDecimal pair(Leg a, Leg b) {
        boolean all = rules.strategies() == Strategies.ALL;
        BigDecimal rise = price(b.strikeMicros() - a.strikeMicros());
        if (isWritten(a) && isHeld(b) && a.kind() == b.kind() && rules.strategies() != Strategies.NONE) {
            BigDecimal gap = (a.kind() == Kind.CALL ? rise : rise.negate()).max(BigDecimal.ZERO);
            if (b.expiryDay() >= a.expiryDay()) {
                return list == OptionList.B ? gap.min(alone(a)) : gap;
            }
            return all && list == OptionList.B ? gap.add(alone(a).divide(TWO)).min(alone(a)) : null;
        }
        boolean straddle = isWritten(a) && isWritten(b) && a.kind() == Kind.CALL && b.kind() == Kind.PUT;
        if (all && list == OptionList.B && straddle && a.expiryDay() == b.expiryDay()) {
            BigDecimal greater = alone(a).max(alone(b));
            BigDecimal lesser = alone(a).min(alone(b));
            return rise.compareTo(greater) < 0 || rise.signum() <= 0
                    ? greater
                    : greater.add(rise).subtract(lesser).min(greater.add(lesser));
        }
        if (all && list != OptionList.NONE && a.kind() == Kind.FORWARD && b.kind() != Kind.FORWARD) {
            boolean bought = a.lots() > 0;
            BigDecimal loss = (bought ? rise.negate() : rise).max(BigDecimal.ZERO);
            if (isWritten(b) && b.kind() == (bought ? Kind.CALL : Kind.PUT)) {
                return loss.max(alone(a));
            }
            if (isHeld(b) && b.kind() == (bought ? Kind.PUT : Kind.CALL)) {
                return loss.min(alone(a));
            }
        }
        return null;
    }

    private BigDecimal alone(Leg leg) {
        BigDecimal k = price(leg.strikeMicros());
        BigDecimal s = price(leg.spotMicros());
        BigDecimal p = price(leg.premiumMicros());
        if (leg.kind() == Kind.FORWARD) {
            return rate.multiply(k);
        }
        boolean call = leg.kind() == Kind.CALL;
        return switch (rules.naked()) {
            case ROSARIO_670 -> p.multiply(TWO).max(percent(10, k));
            case BYMA_3562 -> {
                boolean inside = call ? s.compareTo(percent(105, k)) > 0 : s.compareTo(percent(95, k)) < 0;
                yield p.multiply(BigDecimal.ONE.add(rate.multiply(BigDecimal.valueOf(inside ? 2 : 3))));
            }
            case MERVAL_3512 -> merval(call, p, k, s);
        };
    }

    private BigDecimal merval(boolean call, BigDecimal p, BigDecimal k, BigDecimal s) {
        BigDecimal d = call ? k.subtract(s) : s.subtract(k);
        BigDecimal twice = p.multiply(TWO);
        if (d.compareTo(percent(15, s)) >= 0) {
            return twice.max(percent(2, call ? s : k));
        }
        if (d.compareTo(percent(10, s)) > 0) {
            return twice.max(percent(5, call ? s : k));
        }
        if (d.signum() >= 0) {
            return twice.max(percent(10, call ? s : k));
        }
        if (d.compareTo(percent(-10, s)) > 0) {
            return twice.max(percent(10, call ? k : s));
        }
        return p.max(d.negate().add(rate.multiply(call ? s : k)));
    }

    private static boolean isWritten(Leg leg) {
        return leg.kind() != Kind.FORWARD && leg.lots() < 0;
    }

    private static boolean isHeld(Leg leg) {
        return leg.kind() != Kind.FORWARD && leg.lots() > 0;
    }

    private static BigDecimal percent(int pct, BigDecimal of) {
        return of.multiply(BigDecimal.valueOf(pct, 2));
    }

    private static BigDecimal price(long micros) {
        return BigDecimal.valueOf(micros, 6);
    }
}
