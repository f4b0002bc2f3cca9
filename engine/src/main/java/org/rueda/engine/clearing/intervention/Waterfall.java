package org.rueda.engine.clearing.intervention;

import java.math.BigDecimal;
import java.util.List;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.clearing.ledger.Arrears;
import org.rueda.engine.clearing.ledger.Ledger;
import org.rueda.engine.clearing.position.Position;
import org.rueda.engine.clearing.position.Positions;
import org.rueda.engine.log.EventLog;
import org.rueda.engine.log.Refusal;
import org.rueda.engine.log.Routes;
import org.rueda.engine.market.Account;
import org.rueda.engine.market.Agent;
import org.rueda.engine.market.Market;
import org.rueda.engine.market.Timetable;
import org.rueda.engine.market.Warnings;
import org.rueda.engine.money.Decimals;
import org.rueda.engine.money.ProRata;
import org.rueda.engine.risk.collateral.Valuation;
import org.rueda.engine.risk.limit.Restrictions;
import org.rueda.journal.record.Currency;
import org.rueda.journal.record.Layer;
import org.rueda.journal.record.Reason;
import org.rueda.journal.record.SettleDefaultDecoder;
import org.rueda.journal.record.WaterfallStepEncoder;

/**
 * Pays a default's debts in Argentina Clearing's published order. Each account's collateral pays its own debt alone.
 * Then come the agent's own, its contribution, the other agents' in proportion, and the clearing house's capital.
 */
public final class Waterfall {
    private final Market market;
    private final Timetable timetable;
    private final Positions positions;
    private final Arrears arrears;
    private final Restrictions restrictions;
    private final Valuation valuation;
    private final Resources resources;
    private final Payments payments;
    private final EventLog log;

    public Waterfall(
            Market market,
            Timetable timetable,
            Positions positions,
            Arrears arrears,
            Restrictions restrictions,
            Valuation valuation,
            Resources resources,
            Payments payments,
            Routes routes) {
        this.market = market;
        this.timetable = timetable;
        this.positions = positions;
        this.arrears = arrears;
        this.restrictions = restrictions;
        this.valuation = valuation;
        this.resources = resources;
        this.payments = payments;
        this.log = routes.log();
        routes.command(new SettleDefaultDecoder(), Routes.Access.OPERATOR, this::settle);
    }

    private void settle(SettleDefaultDecoder command) {
        command.skipId();
        Agent agent = market.requireAgent(command.agent());
        Refusal.unless(restrictions.isInDefault(agent), Reason.NOT_IN_DEFAULT, agent.name());
        checkClosed(agent);
        List<Account> debtors = agent.accounts().stream().filter(this::mayOwe).toList();
        Refusal.expect(
                !debtors.isEmpty() || !arrears.accounts(agent).isEmpty(), agent.name() + " has nothing to settle");
        List<Account> own = List.of(agent.undistributed(), agent.own());
        List<Account> liable =
                Stream.concat(own.stream(), debtors.stream()).distinct().toList();
        if (!debtors.isEmpty()) {
            checkPriced(liable);
        }
        for (Account account : liable) {
            SortedMap<String, BigDecimal> net = arrears.inAll(account);
            resources.accelerate(
                    account,
                    asset -> Ledger.isCurrency(asset)
                            || net.getOrDefault(asset, BigDecimal.ZERO).signum() > 0);
        }
        listDebts(agent, Layer.DEBT);
        debtors.forEach(this::payFromItsOwn);
        List<Account> all = agent.accounts();
        inTurn(
                agent,
                Layer.AGENT_COLLATERAL,
                all,
                () -> own.stream().flatMap(each -> resources.of(each).stream()).toList());
        inTurn(agent, Layer.CONTRIBUTION, all, () -> resources.inFund(agent));
        Ledger.CURRENCIES.forEach(currency -> mutualise(agent, currency));
        inTurn(agent, Layer.CAPITAL, all, () -> resources.inFund(null));
        listDebts(agent, Layer.UNCOVERED);
        payCredits(agent);
        payments.restate(agent);
    }

    /** A debt is known only once nothing is left that could change it. */
    private void checkClosed(Agent agent) {
        List<Position> all = agent.accounts().stream()
                .flatMap(account -> positions.of(account).stream())
                .toList();
        refuseFor(all, p -> p.lots() != 0, "has open positions; transfer or close them first: ");
        refuseFor(all, p -> p.deposit() != 0, "has cover deposited; release it first: ");
        refuseFor(all, p -> true, "has gains or losses that the day's end has yet to post: ");
    }

    private static void refuseFor(List<Position> all, Predicate<Position> which, String words) {
        List<String> found = all.stream()
                .filter(which)
                .map(position ->
                        position.series().symbol() + " in " + position.account().name())
                .toList();
        if (!found.isEmpty()) {
            throw new Refusal(
                    Reason.DEFAULT_UNSETTLED, all.get(0).account().agent().name() + " " + words + Warnings.few(found));
        }
    }

    /** Without a price an asset would count for nothing, and others would pay in its place. */
    private void checkPriced(List<Account> liable) {
        SortedSet<String> assets = new TreeSet<>();
        for (Account account : liable) {
            resources.of(account).forEach(resource -> assets.add(resource.asset()));
            arrears.inAll(account).forEach((asset, amount) -> {
                if (Ledger.isCurrency(asset) || amount.signum() > 0) {
                    assets.add(asset);
                }
            });
        }
        resources.inFund(null).forEach(capital -> assets.add(capital.asset()));
        market.agents().forEach(agent -> resources.inFund(agent).forEach(part -> assets.add(part.asset())));
        valuation.requirePrices(assets);
    }

    private boolean mayOwe(Account account) {
        return Ledger.CURRENCIES.stream()
                        .anyMatch(currency -> arrears.of(account, currency).signum() < 0)
                || arrears.pending(account).entrySet().stream()
                        .anyMatch(due -> Ledger.isCurrency(due.getKey().asset())
                                && due.getValue().signum() < 0);
    }

    private void payFromItsOwn(Account account) {
        Agent agent = account.agent();
        List<Account> alone = List.of(account);
        for (Currency currency : Ledger.CURRENCIES) {
            draw(agent, Layer.UNPAID_DEPOSIT, alone, currency, resources.unpaidDeposit(account, currency));
        }
        inTurn(agent, Layer.COLLATERAL, alone, () -> resources.of(account));
    }

    /** Uses resources one after another. Cash goes to the debts in its own currency before anything is converted. */
    private void inTurn(Agent agent, Layer layer, List<Account> debtors, Supplier<List<Resource>> available) {
        for (boolean converts : new boolean[] {false, true}) {
            for (Currency currency : Ledger.CURRENCIES) {
                for (Resource resource : available.get()) {
                    if (resource.asset().equals(currency.name()) != converts) {
                        draw(agent, layer, debtors, currency, resource);
                    }
                }
            }
        }
    }

    private void draw(Agent agent, Layer layer, List<Account> debtors, Currency currency, Resource resource) {
        BigDecimal owed = Decimals.sum(debts(debtors, currency).stream());
        if (owed.signum() > 0) {
            BigDecimal amount = owed.min(worth(resource, resource.units(), currency));
            credit(debtors, currency, amount);
            take(agent, layer, currency, resource, amount);
        }
    }

    /** Another agent in default may need its contribution for its own debts, so it takes no part. */
    private void mutualise(Agent agent, Currency currency) {
        BigDecimal owed = Decimals.sum(debts(agent.accounts(), currency).stream());
        if (owed.signum() == 0) {
            return;
        }
        List<Resource> parts = market.agents().stream()
                .filter(other -> !restrictions.isInDefault(other))
                .flatMap(other -> resources.inFund(other).stream())
                .toList();
        List<BigDecimal> shares = ProRata.shares(
                owed,
                parts.stream().map(part -> worth(part, part.units(), currency)).toList());
        for (int i = 0; i < parts.size(); i++) {
            take(agent, Layer.OTHER_CONTRIBUTIONS, currency, parts.get(i), shares.get(i));
        }
        credit(agent.accounts(), currency, Decimals.sum(shares.stream()));
    }

    private void take(Agent agent, Layer layer, Currency currency, Resource resource, BigDecimal amount) {
        if (amount.signum() == 0) {
            return;
        }
        BigDecimal units = resource.unitsFor(amount, worth(resource, resource.units(), currency));
        Account owner = resource.account();
        step(agent, layer, currency, owner, resource.contributor(), resource.asset(), units, amount);
        resources.take(resource, units);
        if (owner != null) {
            // What the last whole unit is worth beyond the debt is still its owner's.
            arrears.change(
                    owner,
                    currency.name(),
                    worth(resource, units, currency).subtract(amount).max(BigDecimal.ZERO));
        }
    }

    private void credit(List<Account> debtors, Currency currency, BigDecimal amount) {
        List<BigDecimal> shares = ProRata.shares(amount, debts(debtors, currency));
        for (int i = 0; i < debtors.size(); i++) {
            arrears.change(debtors.get(i), currency.name(), shares.get(i));
        }
    }

    private void listDebts(Agent agent, Layer layer) {
        for (Account account : arrears.accounts(agent)) {
            for (Currency currency : Ledger.CURRENCIES) {
                BigDecimal debt = Payments.debt(arrears.of(account, currency));
                if (debt.signum() > 0) {
                    step(agent, layer, currency, account, null, currency.name(), debt, debt);
                }
            }
        }
    }

    private void payCredits(Agent agent) {
        for (Account account : arrears.accounts(agent)) {
            arrears.of(account).forEach((asset, units) -> {
                if (units.signum() > 0) {
                    Currency currency = valuation.currencyOf(asset);
                    BigDecimal amount = valuation.proceeds(asset, units, currency);
                    step(agent, Layer.PAID_OUT, currency, account, null, asset, units, amount);
                    resources.release(account, asset, units);
                }
            });
        }
    }

    private List<BigDecimal> debts(List<Account> accounts, Currency currency) {
        return accounts.stream()
                .map(account -> Payments.debt(arrears.of(account, currency)))
                .toList();
    }

    private BigDecimal worth(Resource resource, BigDecimal units, Currency currency) {
        return valuation.proceeds(resource.asset(), units, currency);
    }

    private void step(
            Agent agent,
            Layer layer,
            Currency currency,
            @Nullable Account account,
            @Nullable Agent contributor,
            String asset,
            BigDecimal units,
            BigDecimal amount) {
        log.emit(log.begin(new WaterfallStepEncoder())
                .date(timetable.date())
                .layer(layer)
                .currency(currency)
                .account(account == null ? WaterfallStepEncoder.accountNullValue() : account.number())
                .agent(agent.name())
                .contributor(contributor == null ? "" : contributor.name())
                .asset(asset)
                .units(Decimals.text(units))
                .amount(Decimals.text(amount)));
    }
}
