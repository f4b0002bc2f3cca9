package org.rueda.replay.margin;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.money.Decimals;
import org.rueda.engine.risk.scenario.Scan;
import org.rueda.engine.risk.strategy.Grouping;
import org.rueda.engine.risk.strategy.LeastMargin;
import org.rueda.engine.risk.strategy.Leg;
import org.rueda.engine.risk.strategy.MarginRules;
import org.rueda.engine.risk.strategy.Portfolio;
import org.rueda.engine.risk.strategy.Working;

/** The margin of positions that are in no market, by strategies or by scenarios, rounded up once. */
public final class PositionsCharge {
    private record Part(Working working, Grouping grouping) {}

    private final List<Part> parts = new ArrayList<>();
    private final @Nullable Scan scan;

    public PositionsCharge(Scan scan) {
        this.scan = scan;
    }

    /** There is a portfolio for each lot size. */
    public PositionsCharge(List<Portfolio> portfolios, MarginRules rules) {
        scan = null;
        for (Portfolio portfolio : portfolios) {
            parts.add(new Part(new Working(portfolio, rules), LeastMargin.of(portfolio, rules)));
        }
    }

    public BigDecimal margin() {
        return Decimals.upToCent(
                scan != null
                        ? scan.margin()
                        : Decimals.sum(
                                parts.stream().map(part -> part.grouping().margin())));
    }

    public List<String> flags() {
        List<String> flags = new ArrayList<>();
        if (parts.stream().anyMatch(part -> part.grouping().bareLots() > 0)) {
            flags.add("bare");
        }
        if (parts.stream().anyMatch(part -> part.grouping().searchCut())) {
            flags.add("search_cut");
        }
        if (scan != null) {
            flags.add("scenarios");
        }
        return flags;
    }

    /** {@code names} says what a reader knows each leg as. */
    public List<ExplainedGroup> groups(Function<Leg, String> names) {
        List<ExplainedGroup> groups = new ArrayList<>();
        if (scan != null && scan.isLiable()) {
            groups.add(ExplainedScan.of(scan, names));
        }
        for (Part part : parts) {
            part.grouping().groups().forEach(group -> groups.add(ExplainedGroup.of(part.working(), group, names)));
        }
        return groups;
    }
}
