package org.rueda.engine.risk.strategy;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import org.rueda.journal.record.Kind;
import org.rueda.journal.record.Strategy;

/** Shows how the groups of one portfolio were priced, so that a reader can check each against its circular. */
public final class Working {
    private final Portfolio portfolio;
    private final MarginRules rules;
    private final StrategyRates rates;

    public Working(Portfolio portfolio, MarginRules rules) {
        this.portfolio = portfolio;
        this.rules = rules;
        rates = new StrategyRates(portfolio, rules);
    }

    /** What traders call the group. */
    public String name(Group group) {
        String lead = kind(group.legs().get(0));
        return switch (group.strategy()) {
            case NAKED -> (rates.forbidsBareLots() ? "bare " : "naked ") + lead;
            case FORWARD -> "forward";
            case SPREAD -> lead + " spread";
            case REVERSE_CALENDAR -> lead + " spread, held leg expires first";
            case BUTTERFLY -> "long " + lead + " butterfly";
            case STRADDLE -> "written call and put";
            case FORWARD_WRITTEN -> "forward and written " + kind(group.legs().get(1));
            case FORWARD_HELD -> "forward and held " + kind(group.legs().get(1));
            default -> throw notOptions(group);
        };
    }

    /** The lots that a group takes of its leg at an index, negative if written or sold. */
    public static long lots(Group group, int index) {
        long each = group.strategy() == Strategy.BUTTERFLY && index == 0 ? 2 : 1;
        return each * group.lots() * Long.signum(group.legs().get(index).lots());
    }

    /** The group's margin as arithmetic, such as {@code min(105 - 100, 12) x 100 x 3}: per unit, units, lots. */
    public String formula(Group group) {
        return perUnit(group) + " x " + plain(portfolio.unitsPerLot()) + " x " + group.lots();
    }

    /** Where the figures in {@link #formula} that aren't prices come from. */
    public List<String> terms(Group group) {
        List<Leg> legs = group.legs();
        return switch (group.strategy()) {
            case NAKED -> reason(legs.get(0));
            case SPREAD -> rates.forbidsBareLots() ? List.of() : List.of(naked(legs.get(0)));
            case REVERSE_CALENDAR -> List.of(naked(legs.get(0)));
            case STRADDLE -> List.of(naked(legs.get(0)), naked(legs.get(1)), overlap(legs.get(0), legs.get(1)));
            default -> List.of();
        };
    }

    public String clause(Group group) {
        if (group.strategy() == Strategy.NAKED) {
            return nakedClause(group.legs().get(0));
        }
        if (group.strategy() == Strategy.FORWARD) {
            return "the underlying's margin_pct";
        }
        if (rules.strategies() == Strategies.SPREADS) {
            return "Rosario 670 IV.1.d";
        }
        boolean calls = group.legs().stream().anyMatch(leg -> leg.kind() == Kind.CALL);
        String section = calls ? "Merval 3512 4.5.1.1." : "Merval 3512 4.5.2.1.";
        return switch (group.strategy()) {
            case SPREAD -> rates.forbidsBareLots() ? "Merval 3512 4.5.1.4" : section + "a";
            case BUTTERFLY -> section + "b.1";
            case STRADDLE -> section + "b.3";
            case FORWARD_WRITTEN, FORWARD_HELD -> section + (group.legs().get(0).lots() > 0 ? "c.1" : "c.2");
            case REVERSE_CALENDAR -> section + "d";
            default -> throw notOptions(group);
        };
    }

    /** What the group's lots would need if each stood alone. */
    public BigDecimal apart(Group group) {
        BigDecimal sum = BigDecimal.ZERO;
        for (int i = 0; i < group.legs().size(); i++) {
            BigDecimal lots = BigDecimal.valueOf(Math.abs(lots(group, i)));
            sum = sum.add(rates.alone(group.legs().get(i)).toDecimal().multiply(lots));
        }
        return sum.multiply(portfolio.unitsPerLot());
    }

    private String perUnit(Group group) {
        Leg first = group.legs().get(0);
        Leg second = group.legs().get(Math.min(1, group.legs().size() - 1));
        String naked = text(rates.alone(first));
        String gap = difference(StrategyRates.gap(first, second), first, second);
        String loss = difference(StrategyRates.loss(first, second), first, second);
        return switch (group.strategy()) {
            case NAKED, FORWARD -> alone(first);
            case SPREAD -> rates.forbidsBareLots() ? "(" + gap + ")" : "min(" + gap + ", " + naked + ")";
            case REVERSE_CALENDAR -> "min(" + gap + " + " + naked + " / 2, " + naked + ")";
            case BUTTERFLY -> "0";
            case STRADDLE -> straddle(first, second);
            case FORWARD_WRITTEN -> "max(" + loss + ", " + alone(first) + ")";
            case FORWARD_HELD -> "min(" + loss + ", " + alone(first) + ")";
            default -> throw notOptions(group);
        };
    }

    private String straddle(Leg call, Leg put) {
        Amount greater = rates.alone(call).max(rates.alone(put));
        Amount lesser = rates.alone(call).min(rates.alone(put));
        Amount overlap = StrategyRates.overlap(call, put);
        if (StrategyRates.takesGreaterOnly(overlap, greater)) {
            return "max(" + text(rates.alone(call)) + ", " + text(rates.alone(put)) + ")";
        }
        String stepped = text(greater) + " + (" + difference(overlap, call, put) + ") - " + text(lesser);
        return "min(" + stepped + ", " + text(greater) + " + " + text(lesser) + ")";
    }

    private String overlap(Leg call, Leg put) {
        Amount overlap = StrategyRates.overlap(call, put);
        if (!overlap.isPositive()) {
            return "the put's strike is not above the call's";
        }
        boolean small =
                StrategyRates.takesGreaterOnly(overlap, rates.alone(call).max(rates.alone(put)));
        return "the strikes cross by " + text(overlap) + (small ? ", less than" : ", at least") + " the greater margin";
    }

    /** The higher strike less the lower, or 0 where they lie in the account's favour. */
    private static String difference(Amount charged, Leg a, Leg b) {
        if (!charged.isPositive()) {
            return "0";
        }
        return price(Math.max(a.strikeMicros(), b.strikeMicros())) + " - "
                + price(Math.min(a.strikeMicros(), b.strikeMicros()));
    }

    private String naked(Leg leg) {
        return "naked " + kind(leg) + " " + text(rates.alone(leg)) + " = " + alone(leg) + " (" + nakedClause(leg) + ")";
    }

    private String alone(Leg leg) {
        String rate = plain(portfolio.marginPct()) + "%";
        String premium = price(leg.premiumMicros());
        if (leg.kind() == Kind.FORWARD) {
            return rate + " x " + price(leg.strikeMicros());
        }
        return switch (rules.naked()) {
            case ROSARIO_670 -> "max(2 x " + premium + ", 10% x " + price(leg.strikeMicros()) + ")";
            case BYMA_3562 -> premium + " x (1 + " + rate + " x " + StrategyRates.bymaFactor(leg) + ")";
            case MERVAL_3512 -> merval(leg, premium, rate);
        };
    }

    private static String merval(Leg leg, String premium, String rate) {
        String spot = price(leg.spotMicros());
        String strike = price(leg.strikeMicros());
        int floorPct = StrategyRates.mervalFloorPct(leg);
        if (floorPct > 0) {
            return "max(2 x " + premium + ", " + floorPct + "% x " + (StrategyRates.mervalUsesSpot(leg) ? spot : strike)
                    + ")";
        }
        String higher = leg.kind() == Kind.CALL ? spot : strike;
        String lower = leg.kind() == Kind.CALL ? strike : spot;
        return "max(" + premium + ", " + higher + " - " + lower + " + " + rate + " x " + higher + ")";
    }

    /** Why a written lot falls in its row of the formula. */
    private List<String> reason(Leg leg) {
        String spot = "at spot " + price(leg.spotMicros()) + " it is ";
        return switch (rules.naked()) {
            case ROSARIO_670 -> List.of();
            case BYMA_3562 ->
                List.of(spot + (StrategyRates.bymaFactor(leg) == 2 ? "more than" : "not over") + " 5% in the money");
            case MERVAL_3512 ->
                List.of(spot
                        + switch (StrategyRates.mervalFloorPct(leg)) {
                            case 0 -> "10% or more in the money";
                            case 2 -> "15% or more out of the money";
                            case 5 -> "between 10% and 15% out of the money";
                            default ->
                                StrategyRates.outOfTheMoneyMicros(leg) < 0
                                        ? "under 10% in the money"
                                        : "at the money or up to 10% out of it";
                        });
        };
    }

    private String nakedClause(Leg leg) {
        return switch (rules.naked()) {
            case ROSARIO_670 -> "Rosario 670 IV.2.a";
            case MERVAL_3512 -> "Merval 3512 4.2.2";
            case BYMA_3562 ->
                "BYMA 3562 8." + (leg.kind() == Kind.CALL ? "1" : "2")
                        + (StrategyRates.bymaFactor(leg) == 2 ? ".a" : ".b");
        };
    }

    private static IllegalArgumentException notOptions(Group group) {
        return new IllegalArgumentException(group.strategy() + " is not a group of options or forwards");
    }

    private static String kind(Leg leg) {
        return leg.kind().name().toLowerCase(Locale.ROOT);
    }

    private static String price(long micros) {
        return plain(BigDecimal.valueOf(micros, 6));
    }

    private static String text(Amount amount) {
        return plain(amount.toDecimal());
    }

    private static String plain(BigDecimal value) {
        return value.stripTrailingZeros().toPlainString();
    }
}
