package org.rueda.engine.risk.margin;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import org.rueda.engine.clearing.position.Position;
import org.rueda.engine.market.Family;
import org.rueda.engine.market.Market;
import org.rueda.engine.market.Underlying;
import org.rueda.engine.money.Decimals;
import org.rueda.engine.risk.strategy.Group;
import org.rueda.engine.risk.strategy.Grouping;
import org.rueda.engine.risk.strategy.Leg;
import org.rueda.engine.risk.strategy.MarginRules;
import org.rueda.engine.risk.strategy.Portfolio;
import org.rueda.journal.record.Kind;

/** The circulars' margin: options and forwards by strategy, and futures by the lot. */
final class StrategyMargin implements MarginMethod {

    private final Market market;
    private final PricedLegs legs;
    private final BiFunction<Portfolio, MarginRules, Grouping> search;

    StrategyMargin(Market market, PricedLegs legs, BiFunction<Portfolio, MarginRules, Grouping> search) {
        this.market = market;
        this.legs = legs;
        this.search = search;
    }

    @Override
    public Charge charge(Map<Family, List<Position>> families) {
        List<Group> groups = new ArrayList<>();
        Set<Charge.Flag> flags = EnumSet.noneOf(Charge.Flag.class);
        families.forEach((family, held) -> {
            Grouping grouping =
                    search.apply(portfolio(family, held), market.settings().marginRules());
            groups.addAll(grouping.groups());
            groups.addAll(FuturesMargin.of(
                    held.stream().filter(p -> p.series().kind() == Kind.FUTURE).toList()));
            if (grouping.bareLots() > 0) {
                flags.add(Charge.Flag.BARE);
            }
            if (grouping.searchCut()) {
                flags.add(Charge.Flag.SEARCH_CUT);
            }
            legs.flag(flags, held);
        });
        Family any = families.keySet().iterator().next();
        BigDecimal total = groups.stream().map(Group::margin).reduce(BigDecimal.ZERO, BigDecimal::add);
        return new Charge(any.underlying(), any.currency(), groups, null, flags, Decimals.upToCent(total));
    }

    Portfolio portfolio(Family family, List<Position> held) {
        List<Leg> all = new ArrayList<>();
        for (Position position : held) {
            if (position.series().kind() != Kind.FUTURE) {
                all.addAll(legs.of(position));
            }
        }
        Underlying.Rates rates = family.underlying().rates();
        return new Portfolio(all, rates.marginPct(), rates.list(), family.unitsPerLot());
    }
}
