package org.rueda.engine.risk.margin;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.rueda.engine.clearing.position.Position;
import org.rueda.engine.clearing.position.Positions;
import org.rueda.engine.log.EventLog;
import org.rueda.engine.market.Account;
import org.rueda.engine.market.Family;
import org.rueda.engine.market.Market;
import org.rueda.engine.market.Series;
import org.rueda.engine.market.Sweeps;
import org.rueda.engine.market.Timetable;
import org.rueda.engine.money.Decimals;
import org.rueda.engine.risk.strategy.Group;
import org.rueda.engine.risk.strategy.LeastMargin;
import org.rueda.engine.risk.strategy.Leg;
import org.rueda.engine.risk.strategy.Portfolio;
import org.rueda.engine.trading.price.CurrentPrices;
import org.rueda.engine.trading.price.Model;
import org.rueda.engine.trading.price.Prices;
import org.rueda.journal.record.MarginChargedEncoder;
import org.rueda.journal.record.MarginGroupedEncoder;

/** Works out an account's margin at the latest prices, which at the end of a day are its closes. */
public final class Margins {
    /** What a position adds to the work of a sweep's slice. */
    public static final int POSITION_WORK = 10;

    private final Market market;
    private final Timetable timetable;
    private final Positions positions;
    private final PricedLegs legs;
    private final MarginMethod scenarios;
    private final StrategyMargin strategies;
    private final MarginMethod quickStrategies;
    private final EventLog log;
    private final MarginChargedEncoder charged = new MarginChargedEncoder();
    private final MarginGroupedEncoder grouped = new MarginGroupedEncoder();

    public Margins(
            Market market,
            Timetable timetable,
            Positions positions,
            Prices prices,
            CurrentPrices current,
            Model model,
            EventLog log) {
        this.market = market;
        this.timetable = timetable;
        this.positions = positions;
        legs = new PricedLegs(timetable, prices, current);
        scenarios = new ScenarioMargin(market, prices, model, legs);
        strategies = new StrategyMargin(market, legs, new RecentSearches()::search);
        quickStrategies = new StrategyMargin(market, legs, LeastMargin::quickly);
        this.log = log;
    }

    /** The account's charges, by underlying and then currency. An account that only holds options has none. */
    public List<Charge> of(Account account) {
        return of(account, strategies);
    }

    /** The same within a small bound on the search. It is never less, and is flagged as cut where it may be more. */
    public List<Charge> quickly(Account account) {
        return of(account, quickStrategies);
    }

    /** What working out an account's margin adds to a sweep's slice. The search grows faster than the positions. */
    public long work(Account account) {
        long held = positions.count(account);
        return 1 + held * (POSITION_WORK + held / 4);
    }

    /** Takes a slice of the accounts, from that number on. Returns where it stopped. */
    public long sweep(long from, Sweeps sweeps, Consumer<Account> action) {
        for (int number = (int) from; number < market.accounts().size(); number++) {
            if (!sweeps.hasRoom()) {
                return number;
            }
            sweeps.spend(work(market.account(number)));
            action.accept(market.account(number));
        }
        return Sweeps.DONE;
    }

    private List<Charge> of(Account account, MarginMethod method) {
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
                .map(families -> (isByScenarios(families) ? scenarios : method).charge(families))
                .filter(Charge::isLiable)
                .toList();
    }

    /** The account's options and forwards in a family, as the calculator takes them. */
    public Portfolio portfolio(Account account, Family family) {
        return strategies.portfolio(
                family,
                positions.of(account).stream()
                        .filter(p -> p.series().family().equals(family))
                        .toList());
    }

    /** So many lots of an option or forward, as the calculator takes them. A forward needs its traded price. */
    public Leg leg(Series series, long lots, long forwardPriceMicros) {
        return legs.of(series, lots, forwardPriceMicros);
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
                    .searchCut(charge.flags().contains(Charge.Flag.SEARCH_CUT))
                    .scenarios(charge.scan() != null);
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

    private static boolean isByScenarios(Map<Family, List<Position>> families) {
        return families.keySet().iterator().next().underlying().risk().byScenarios();
    }

    private static int series(Group group, int leg) {
        return leg < group.legs().size() ? group.legs().get(leg).series() : MarginGroupedEncoder.secondNullValue();
    }
}
