package org.rueda.engine.risk.margin;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiFunction;
import org.rueda.engine.clearing.position.Position;
import org.rueda.engine.market.Family;
import org.rueda.engine.market.Market;
import org.rueda.engine.market.Series;
import org.rueda.engine.market.Timetable;
import org.rueda.engine.market.Underlying;
import org.rueda.engine.money.Decimals;
import org.rueda.engine.money.Micros;
import org.rueda.engine.risk.strategy.Group;
import org.rueda.engine.risk.strategy.Grouping;
import org.rueda.engine.risk.strategy.Leg;
import org.rueda.engine.risk.strategy.MarginRules;
import org.rueda.engine.risk.strategy.Portfolio;
import org.rueda.engine.trading.price.CurrentPrices;
import org.rueda.engine.trading.price.Prices;
import org.rueda.journal.record.CloseSource;
import org.rueda.journal.record.Kind;
import org.rueda.journal.record.SpotSource;

/** The circulars' margin: options and forwards by strategy, and futures by the lot. */
final class StrategyMargin implements MarginMethod {
    private final Market market;
    private final Timetable timetable;
    private final Prices prices;
    private final CurrentPrices current;
    private final BiFunction<Portfolio, MarginRules, Grouping> search;

    StrategyMargin(
            Market market,
            Timetable timetable,
            Prices prices,
            CurrentPrices current,
            BiFunction<Portfolio, MarginRules, Grouping> search) {
        this.market = market;
        this.timetable = timetable;
        this.prices = prices;
        this.current = current;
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
            flag(flags, grouping, held);
        });
        Family any = families.keySet().iterator().next();
        BigDecimal total = groups.stream().map(Group::margin).reduce(BigDecimal.ZERO, BigDecimal::add);
        return new Charge(any.underlying(), any.currency(), groups, flags, Decimals.upToCent(total));
    }

    Leg leg(Series series, long lots, long forwardPriceMicros) {
        if (!series.isOption()) {
            long spot = prices.spot(series.family());
            return new Leg(
                    series.number(),
                    series.kind(),
                    forwardPriceMicros,
                    series.expiryDay(),
                    lots,
                    0,
                    spot == Micros.NONE ? forwardPriceMicros : spot);
        }
        long spot = current.underlyingOf(series);
        long premium = current.of(series);
        if (premium == Micros.NONE) {
            premium = Math.max(series.intrinsicMicros(spot), series.terms().tickMicros());
        }
        return new Leg(series.number(), series.kind(), series.strikeMicros(), series.expiryDay(), lots, premium, spot);
    }

    private void flag(Set<Charge.Flag> flags, Grouping grouping, List<Position> held) {
        if (grouping.bareLots() > 0) {
            flags.add(Charge.Flag.BARE);
        }
        if (grouping.searchCut()) {
            flags.add(Charge.Flag.SEARCH_CUT);
        }
        for (Position position : held) {
            Series series = position.series();
            if (series.isOption() && (position.written() > position.covered() || position.awaitingCash() < 0)) {
                SpotSource spot = prices.spotSource(series.family(), timetable.today());
                if (spot != SpotSource.TODAY) {
                    flags.add(spot == SpotSource.STALE ? Charge.Flag.STALE_SPOT : Charge.Flag.NO_SPOT);
                }
                if (prices.of(series).source() == CloseSource.THEORETICAL) {
                    flags.add(Charge.Flag.THEORETICAL_CLOSE);
                }
            }
        }
    }

    Portfolio portfolio(Family family, List<Position> held) {
        List<Leg> legs = new ArrayList<>();
        for (Position position : held) {
            Series series = position.series();
            long lots = position.lots() + position.covered() + position.awaitingCash();
            if (series.isOption() && lots != 0) {
                legs.add(leg(series, lots, 0));
            } else if (series.kind() == Kind.FORWARD) {
                SortedMap<Long, Long> byPrice = new TreeMap<>();
                requireNonNull(position.openLots())
                        .parcels()
                        .forEach(p -> byPrice.merge(p.priceMicros(), p.lots(), Long::sum));
                byPrice.forEach((price, atPrice) -> legs.add(leg(series, atPrice, price)));
            }
        }
        Underlying.Rates rates = family.underlying().rates();
        return new Portfolio(legs, rates.marginPct(), rates.list(), family.unitsPerLot());
    }
}
