package org.rueda.web.api;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.rueda.engine.clearing.ledger.Ledger;
import org.rueda.engine.clearing.position.Position;
import org.rueda.engine.core.Engine;
import org.rueda.engine.market.Account;
import org.rueda.engine.risk.collateral.Calls;
import org.rueda.journal.schema.Canonical;
import org.rueda.journal.schema.FieldType;
import org.rueda.venue.login.Login;
import org.rueda.venue.readmodel.Figures;
import org.rueda.venue.readmodel.LiveMarket;
import org.rueda.venue.readmodel.ReadModel;
import org.rueda.web.route.Request;
import org.rueda.web.route.Route;

/** A back office's first look: which accounts need attention, and what the firm is to pay. */
final class OverviewRoutes {
    private static final int SHOWN = 200;

    /** An account's margin takes work, and other queries wait meanwhile. */
    private static final int VALUED = 2000;

    /** @param found how many accounts fit, of which only the first are listed */
    record Overview(List<Glance> accounts, long found, boolean allValued, List<Net> net) {}

    /**
     * @param assigned lots, as are the next two
     * @param gain by currency
     */
    record Glance(
            String account,
            String agent,
            List<AccountRoutes.Guarantee> standing,
            List<AccountRoutes.Call> calls,
            List<AccountRoutes.Missed> missed,
            long assigned,
            long requested,
            long undistributed,
            boolean killed,
            List<Amount> gain) {
        boolean isShort() {
            return standing.stream().anyMatch(each -> each.excess().signum() < 0);
        }
    }

    record Amount(String currency, BigDecimal amount) {}

    /** @param amount negative if the agent pays */
    record Net(String agent, String date, String currency, BigDecimal amount) {}

    private static final Comparator<Glance> MOST_URGENT_FIRST = Comparator.comparing(
                    (Glance each) -> each.missed.isEmpty())
            .thenComparing(each -> each.calls.isEmpty())
            .thenComparing(each -> !each.isShort())
            .thenComparing(each -> each.assigned == 0)
            .thenComparing(each -> each.undistributed == 0)
            .thenComparing(each -> each.standing.isEmpty() && each.gain.isEmpty())
            .thenComparing(Glance::account);

    private final ReadModel readModel;

    OverviewRoutes(ReadModel readModel) {
        this.readModel = readModel;
    }

    List<Route> routes() {
        return List.of(Route.get(
                        "/api/overview",
                        Route.ALL,
                        "The caller's accounts, those that need attention first, and each agent's net to settle")
                .takes("find", FieldType.NAME, "Only accounts with this in their name or their agent's")
                .answersLive(Overview.class, request -> readModel.read(market -> overview(market, request))));
    }

    private static Overview overview(LiveMarket market, Request request) {
        String find = requireNonNullElse(request.optional("find"), "").toLowerCase(Locale.ROOT);
        Map<Account, List<Calls.Call>> calls =
                market.engine().calls().open().stream().collect(Collectors.groupingBy(Calls.Call::account));
        Map<Account, Long> undistributed = TradeRoutes.undistributedLots(market.engine());
        Predicate<Account> isMarked = account -> calls.containsKey(account)
                || undistributed.containsKey(account)
                || !market.results().drawn(account).isEmpty()
                || !market.results().missedCalls(account).isEmpty();
        List<Account> found = market.accounts(request.login()).stream()
                .filter(account ->
                        AccountRoutes.isClient(account) || isMarked.test(account) || isInUse(market, account))
                .filter(account -> Stream.of(account.name(), account.agent().name())
                        .anyMatch(name -> name.toLowerCase(Locale.ROOT).contains(find)))
                .toList();
        List<Glance> glances = Stream.concat(
                        found.stream().filter(isMarked), found.stream().filter(isMarked.negate()))
                .limit(VALUED)
                .map(account -> glance(
                        market,
                        account,
                        calls.getOrDefault(account, List.of()),
                        undistributed.getOrDefault(account, 0L)))
                .sorted(MOST_URGENT_FIRST)
                .limit(SHOWN)
                .toList();
        return new Overview(glances, found.size(), found.size() <= VALUED, net(market, request.login()));
    }

    private static boolean isInUse(LiveMarket market, Account account) {
        return !market.engine().positions().of(account).isEmpty()
                || !market.engine().holdings().of(account).isEmpty()
                || !market.results().gains(account).isEmpty();
    }

    private static Glance glance(LiveMarket market, Account account, List<Calls.Call> calls, long undistributed) {
        Engine engine = market.engine();
        Map<String, BigDecimal> gain = new TreeMap<>();
        market.results()
                .gains(account)
                .forEach(each -> gain.merge(each.series().currency().name(), each.amount(), BigDecimal::add));
        return new Glance(
                account.name(),
                account.agent().name(),
                AccountRoutes.standing(engine, account).stream()
                        .filter(each -> each.required().signum() != 0
                                || each.collateral().signum() != 0)
                        .toList(),
                calls.stream().map(AccountRoutes::call).toList(),
                AccountRoutes.missed(market, account),
                market.results().drawn(account).stream()
                        .mapToLong(each -> Math.max(0, -each.lots()))
                        .sum(),
                engine.positions().of(account).stream()
                        .mapToLong(Position::requested)
                        .sum(),
                undistributed,
                engine.controls().isKilled(account),
                gain.entrySet().stream()
                        .map(each -> new Amount(each.getKey(), each.getValue()))
                        .toList());
    }

    private static List<Net> net(LiveMarket market, Login login) {
        Map<List<String>, BigDecimal> sums = new HashMap<>();
        market.engine().ledger().balances().forEach((due, amount) -> {
            boolean isMoney =
                    Ledger.CURRENCIES.stream().anyMatch(each -> each.name().equals(due.asset()));
            if (isMoney && due.account() >= 0 && market.reaches(login, due.account())) {
                String agent = market.market().account(due.account()).agent().name();
                sums.merge(List.of(agent, Canonical.date(due.day()), due.asset()), amount, BigDecimal::add);
            }
        });
        return sums.entrySet().stream()
                .map(each -> new Net(
                        each.getKey().get(0),
                        each.getKey().get(1),
                        each.getKey().get(2),
                        Figures.money(each.getValue())))
                .sorted(Comparator.comparing(Net::date)
                        .thenComparing(Net::agent)
                        .thenComparing(Net::currency))
                .toList();
    }
}
