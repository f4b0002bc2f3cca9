package org.rueda.replay.margin;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.rueda.engine.risk.strategy.Grouping;
import org.rueda.engine.risk.strategy.LeastMargin;
import org.rueda.engine.risk.strategy.Leg;
import org.rueda.engine.risk.strategy.MarginRules;
import org.rueda.engine.risk.strategy.Portfolio;
import org.rueda.engine.risk.strategy.Working;

/** The margin of positions that are in no market: a portfolio for each lot size, rounded up once. */
public final class PositionsCharge {
    private record Part(Working working, Grouping grouping) {}

    private final List<Part> parts = new ArrayList<>();

    public PositionsCharge(List<Portfolio> portfolios, MarginRules rules) {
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

    /** {@code names} says what a reader knows each leg as. */
    public List<ExplainedGroup> groups(Function<Leg, String> names) {
        List<ExplainedGroup> groups = new ArrayList<>();
        for (Part part : parts) {
            part.grouping().groups().forEach(group -> groups.add(ExplainedGroup.of(part.working(), group, names)));
        }
        return groups;
    }
}
