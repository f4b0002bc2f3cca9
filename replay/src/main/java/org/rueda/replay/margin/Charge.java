package org.rueda.replay.margin;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.rueda.engine.strategy.Group;
import org.rueda.engine.strategy.Grouping;
import org.rueda.engine.strategy.LeastMargin;
import org.rueda.engine.strategy.Leg;
import org.rueda.engine.strategy.MarginRules;
import org.rueda.engine.strategy.Portfolio;
import org.rueda.engine.strategy.Working;
import org.rueda.journal.record.Kind;

/** One account's margin on one underlying, in one currency: a portfolio for each lot size, rounded up once. */
public final class Charge {
    private record Part(Working working, Grouping grouping) {}

    private final List<Part> parts = new ArrayList<>();
    private final Function<Leg, String> names;

    /** {@code names} says what a reader knows each leg as. */
    public Charge(List<Portfolio> portfolios, MarginRules rules, Function<Leg, String> names) {
        this.names = names;
        for (Portfolio portfolio : portfolios) {
            parts.add(new Part(new Working(portfolio, rules), LeastMargin.of(portfolio, rules)));
        }
    }

    public BigDecimal margin() {
        return parts.stream()
                .map(part -> part.grouping().margin())
                .reduce(BigDecimal.ZERO, BigDecimal::add)
                .setScale(2, RoundingMode.CEILING);
    }

    public List<String> flags() {
        List<String> flags = new ArrayList<>();
        if (parts.stream().anyMatch(part -> part.grouping().bareLots() > 0)) {
            flags.add("bare");
        }
        if (parts.stream().anyMatch(part -> part.grouping().searchCut())) {
            flags.add("search_cut");
        }
        return flags;
    }

    public List<ExplainedGroup> groups() {
        List<ExplainedGroup> groups = new ArrayList<>();
        for (Part part : parts) {
            part.grouping().groups().forEach(group -> groups.add(explain(part.working(), group)));
        }
        return groups;
    }

    private ExplainedGroup explain(Working working, Group group) {
        List<String> legs = IntStream.range(0, group.legs().size())
                .mapToObj(i -> leg(group.legs().get(i), Working.lots(group, i)))
                .toList();
        return new ExplainedGroup(
                working.name(group),
                group.lots(),
                legs,
                working.formula(group),
                working.terms(group),
                working.clause(group),
                group.margin(),
                working.apart(group));
    }

    private String leg(Leg leg, long lots) {
        boolean forward = leg.kind() == Kind.FORWARD;
        String side = lots < 0 ? (forward ? "sold " : "written ") : (forward ? "bought " : "held ");
        return side + Math.abs(lots) + " " + names.apply(leg);
    }
}
