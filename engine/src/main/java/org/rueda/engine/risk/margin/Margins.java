package org.rueda.engine.risk.margin;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.rueda.engine.clearing.position.Position;
import org.rueda.engine.clearing.position.Positions;
import org.rueda.engine.log.EventLog;
import org.rueda.engine.market.Account;
import org.rueda.engine.market.Family;
import org.rueda.engine.market.Market;
import org.rueda.engine.market.Series;
import org.rueda.engine.market.Timetable;
import org.rueda.engine.market.Underlying;
import org.rueda.engine.money.Decimals;
import org.rueda.engine.money.Micros;
import org.rueda.engine.risk.strategy.Group;
import org.rueda.engine.risk.strategy.Grouping;
import org.rueda.engine.risk.strategy.LeastMargin;
import org.rueda.engine.risk.strategy.Leg;
import org.rueda.engine.risk.strategy.Portfolio;
import org.rueda.engine.trading.price.CurrentPrices;
import org.rueda.engine.trading.price.Prices;
import org.rueda.journal.record.CloseSource;
import org.rueda.journal.record.Kind;
import org.rueda.journal.record.MarginChargedEncoder;
import org.rueda.journal.record.MarginGroupedEncoder;
import org.rueda.journal.record.SpotSource;

/** Works out an account's margin at the latest prices, which at the end of a day are its closes. */
public final class Margins {
    private final Market market;
    private final Timetable timetable;
    private final Positions positions;
    private final Prices prices;
    private final CurrentPrices current;
    private final EventLog log;
    private final MarginChargedEncoder charged = new MarginChargedEncoder();
    private final MarginGroupedEncoder grouped = new MarginGroupedEncoder();

    public Margins(
            Market market,
            Timetable timetable,
            Positions positions,
            Prices prices,
            CurrentPrices current,
            EventLog log) {
        this.market = market;
        this.timetable = timetable;
        this.positions = positions;
        this.prices = prices;
        this.current = current;
        this.log = log;
    }

    /** The account's charges, by underlying and then currency. An account that only holds options has none. */
    public List<Charge> of(Account account) {
        SortedMap<Integer, Map<Family, List<Position>>> byCharge = new TreeMap<>();
        for (Position position : positions.of(account)) {
            Family family = position.series().family();
            if (position.lots() != 0 || position.awaitingCash() != 0) {
                byCharge.computeIfAbsent(
                                family.underlying().number() * 2
                                        + family.currency().value(),
                                k -> new LinkedHashMap<>())
                        .computeIfAbsent(family, k -> new ArrayList<>())
                        .add(position);
            }
        }
        return byCharge.values().stream()
                .map(this::charge)
                .filter(charge -> !charge.groups().isEmpty())
                .toList();
    }

    /** The account's options and forwards in a family, as the calculator takes them. */
    public Portfolio portfolio(Account account, Family family) {
        return portfolio(
                family,
                positions.of(account).stream()
                        .filter(p -> p.series().family().equals(family))
                        .toList());
    }

    /** So many lots of an option or forward, as the calculator takes them. A forward needs its traded price. */
    public Leg leg(Series series, long lots, long forwardPriceMicros) {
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

    /** Journals the charges with their grouping. */
    public void emit(Account account, List<Charge> charges) {
        for (Charge charge : charges) {
            log.begin(charged)
                    .date(timetable.today())
                    .account(account.number())
                    .underlying(charge.underlying().number())
                    .currency(charge.currency())
                    .flags()
                    .clear()
                    .theoreticalClose(charge.flags().contains(Charge.Flag.THEORETICAL_CLOSE))
                    .staleSpot(charge.flags().contains(Charge.Flag.STALE_SPOT))
                    .noSpot(charge.flags().contains(Charge.Flag.NO_SPOT))
                    .bare(charge.flags().contains(Charge.Flag.BARE))
                    .searchCut(charge.flags().contains(Charge.Flag.SEARCH_CUT));
            log.emit(charged.margin(Decimals.text(charge.margin())));
            for (Group group : charge.groups()) {
                log.emit(log.begin(grouped)
                        .strategy(group.strategy())
                        .lots(group.lots())
                        .first(series(group, 0))
                        .second(series(group, 1))
                        .third(series(group, 2))
                        .margin(Decimals.text(group.margin())));
            }
        }
    }

    private Charge charge(Map<Family, List<Position>> families) {
        List<Group> groups = new ArrayList<>();
        Set<Charge.Flag> flags = EnumSet.noneOf(Charge.Flag.class);
        families.forEach((family, held) -> {
            Grouping grouping =
                    LeastMargin.of(portfolio(family, held), market.settings().marginRules());
            groups.addAll(grouping.groups());
            groups.addAll(FuturesMargin.of(
                    held.stream().filter(p -> p.series().kind() == Kind.FUTURE).toList()));
            flag(flags, grouping, held);
        });
        Family any = families.keySet().iterator().next();
        BigDecimal total = groups.stream().map(Group::margin).reduce(BigDecimal.ZERO, BigDecimal::add);
        return new Charge(any.underlying(), any.currency(), groups, flags, Decimals.upToCent(total));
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

    private Portfolio portfolio(Family family, List<Position> held) {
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

    private static int series(Group group, int leg) {
        return leg < group.legs().size() ? group.legs().get(leg).series() : MarginGroupedEncoder.secondNullValue();
    }
}
