package org.rueda.replay.margin;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.rueda.engine.risk.strategy.Group;
import org.rueda.engine.risk.strategy.Leg;
import org.rueda.engine.risk.strategy.Working;
import org.rueda.journal.record.Kind;

/**
 * One group of a charge, in words and numbers.
 *
 * @param legs each with its signed lots
 * @param formula arithmetic that comes to the margin
 * @param terms where the formula's figures come from
 * @param margin exact
 * @param naked what the same lots would need if each stood alone
 */
public record ExplainedGroup(
        String name,
        long lots,
        List<String> legs,
        String formula,
        List<String> terms,
        String clause,
        BigDecimal margin,
        BigDecimal naked) {

    static ExplainedGroup of(Working working, Group group, Function<Leg, String> names) {
        return new ExplainedGroup(
                working.name(group),
                group.lots(),
                legs(group, names),
                working.formula(group),
                working.terms(group),
                working.clause(group),
                group.margin(),
                working.apart(group));
    }

    static List<String> legs(Group group, Function<Leg, String> names) {
        List<String> legs = new ArrayList<>();
        for (Leg leg : group.legs()) {
            legs.add(leg(leg, Working.lots(group, legs.size()), names));
        }
        return legs;
    }

    static String leg(Leg leg, long lots, Function<Leg, String> names) {
        boolean option = leg.kind() == Kind.CALL || leg.kind() == Kind.PUT;
        String side = lots < 0 ? (option ? "written " : "sold ") : (option ? "held " : "bought ");
        return side + Math.abs(lots) + " " + names.apply(leg);
    }

    /** Negative where a list forbids bare lots and the spread that ends one costs more. */
    public BigDecimal saving() {
        return naked.subtract(margin);
    }
}
