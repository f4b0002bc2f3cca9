package org.rueda.engine.clearing.intervention;

import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.clearing.ledger.Arrears;
import org.rueda.engine.clearing.ledger.Ledger;
import org.rueda.engine.clearing.position.Positions;
import org.rueda.engine.log.EventLog;
import org.rueda.engine.log.Refusal;
import org.rueda.engine.log.Routes;
import org.rueda.engine.market.Account;
import org.rueda.engine.market.Agent;
import org.rueda.engine.market.Calendar;
import org.rueda.engine.market.Market;
import org.rueda.engine.market.Timetable;
import org.rueda.engine.market.Warnings;
import org.rueda.engine.market.settings.Setting;
import org.rueda.engine.money.Decimals;
import org.rueda.engine.money.ProRata;
import org.rueda.engine.risk.limit.Restrictions;
import org.rueda.engine.trading.entry.MassCancels;
import org.rueda.journal.record.Currency;
import org.rueda.journal.record.OverdueStatedEncoder;
import org.rueda.journal.record.PaymentRecordedEncoder;
import org.rueda.journal.record.Reason;
import org.rueda.journal.record.RecordPaymentDecoder;
import org.rueda.journal.record.Warning;

/**
 * Follows what agents pay. An agent settles one net amount a day in each currency. If it doesn't, each of its accounts'
 * balances stands, so that a default can still tell whose debt is whose. In default nothing is netted between accounts.
 */
public final class Payments {
    private final Market market;
    private final Timetable timetable;
    private final Positions positions;
    private final Arrears arrears;
    private final Restrictions restrictions;
    private final MassCancels massCancels;
    private final Warnings warnings;
    private final EventLog log;

    public Payments(
            Market market,
            Timetable timetable,
            Positions positions,
            Arrears arrears,
            Restrictions restrictions,
            MassCancels massCancels,
            Warnings warnings,
            Routes routes) {
        this.market = market;
        this.timetable = timetable;
        this.positions = positions;
        this.arrears = arrears;
        this.restrictions = restrictions;
        this.massCancels = massCancels;
        this.warnings = warnings;
        this.log = routes.log();
        routes.command(new RecordPaymentDecoder(), Routes.Access.OPERATOR, this::record);
    }

    /** What each agent has yet to pay of today's obligation, in order of admission. */
    public List<BigDecimal> dueToday(Currency currency) {
        boolean tracksAll = market.settings().tracksPayments();
        List<BigDecimal> net = tracksAll ? arrears.netDueToday(currency) : List.of();
        return market.agents().stream()
                .map(agent -> restrictions.isInDefault(agent) || !tracksAll
                        ? dueToday(agent, currency)
                        : debt(net.get(agent.number())))
                .toList();
    }

    /** Makes what was not paid stand, before the ledger lets go of the day. */
    public void endDay() {
        List<Agent> tracked = market.agents().stream()
                .filter(agent -> restrictions.isTracked(agent) || restrictions.isOverdue(agent))
                .toList();
        if (tracked.isEmpty()) {
            return;
        }
        List<List<BigDecimal>> today =
                Ledger.CURRENCIES.stream().map(arrears::netDueToday).toList();
        for (Agent agent : tracked) {
            boolean isUnpaid = Ledger.CURRENCIES.stream()
                    .anyMatch(c -> today.get(c.value()).get(agent.number()).signum() < 0);
            if (restrictions.isTracked(agent)
                    && (isUnpaid || restrictions.isOverdue(agent) || restrictions.isInDefault(agent))) {
                carry(agent);
                restate(agent);
            }
        }
        List<String> overdue = tracked.stream()
                .filter(agent -> restrictions.isOverdue(agent) && !restrictions.isInDefault(agent))
                .map(Agent::name)
                .toList();
        warnings.warn(
                Warning.OVERDUE,
                overdue.isEmpty()
                        ? null
                        : "overdue: " + Warnings.few(overdue) + "; record a payment, or declare a default");
    }

    /** Journals what the agent is overdue by, after a change in its arrears or its default. */
    void restate(Agent agent) {
        boolean wasOverdue = restrictions.isOverdue(agent);
        List<Account> accounts = arrears.accounts(agent);
        for (Currency currency : Ledger.CURRENCIES) {
            BigDecimal overdue = owed(agent, accounts, account -> arrears.of(account, currency));
            if (overdue.compareTo(restrictions.overdue(agent, currency)) != 0) {
                log.emit(log.begin(new OverdueStatedEncoder())
                        .date(timetable.date())
                        .currency(currency)
                        .agent(agent.name())
                        .amount(Decimals.text(overdue)));
            }
        }
        if (!restrictions.isOverdue(agent) && !restrictions.isInDefault(agent)) {
            // What the house held back is released.
            for (Account account : accounts) {
                arrears.of(account).forEach((asset, amount) -> arrears.change(account, asset, amount.negate()));
            }
        } else if (!wasOverdue) {
            agent.accounts().forEach(massCancels::endOpening);
        }
    }

    static BigDecimal debt(BigDecimal balance) {
        return balance.negate().max(BigDecimal.ZERO);
    }

    private void carry(Agent agent) {
        boolean inDefault = restrictions.isInDefault(agent);
        Predicate<Account> isAtRisk =
                account -> owes(account) || !positions.of(account).isEmpty();
        boolean isAnyAtRisk = inDefault && agent.accounts().stream().anyMatch(isAtRisk);
        for (Account account : agent.accounts()) {
            boolean owes = owes(account);
            // A client that can lose no more is paid on the day. The agent's own money waits while anyone can.
            boolean isNeeded = account.isClients() ? isAtRisk.test(account) : isAnyAtRisk;
            if (inDefault && !isNeeded && arrears.of(account).isEmpty()) {
                continue;
            }
            arrears.pending(account).forEach((due, amount) -> {
                // Securities are not handed over before they are paid for.
                boolean stands = Ledger.isCurrency(due.asset()) || (owes && amount.signum() > 0);
                if (due.day() <= timetable.today() && stands) {
                    arrears.change(account, due.asset(), amount);
                }
            });
        }
    }

    /** Whether it is in debt in either currency, by the end of today or once all its entries have fallen due. */
    private boolean owes(Account account) {
        SortedMap<String, BigDecimal> inAll = arrears.inAll(account);
        return Ledger.CURRENCIES.stream()
                .anyMatch(currency -> inAll.getOrDefault(currency.name(), BigDecimal.ZERO)
                                .min(arrears.of(account, currency).add(arrears.dueToday(account, currency)))
                                .signum()
                        < 0);
    }

    private void record(RecordPaymentDecoder command) {
        command.skipId();
        String agentName = command.agent();
        String accountName = command.account();
        BigDecimal amount = Decimals.read("amount", command.amount(), Decimals.MAX_MONEY, 2);
        Refusal.expect(amount.signum() > 0, "amount must be above zero");
        Refusal.expect(!agentName.isEmpty() || !accountName.isEmpty(), "name an agent or an account");
        Account only = accountName.isEmpty() ? null : market.requireAccount(accountName);
        Agent agent = only != null && agentName.isEmpty() ? only.agent() : market.requireAgent(agentName);
        Refusal.expect(only == null || only.belongsTo(agent), accountName + " is not an account of " + agentName);
        Refusal.expect(
                restrictions.isTracked(agent) || restrictions.isOverdue(agent),
                "payments are not tracked; set " + Setting.TRACK_PAYMENTS.key() + " = true");
        Currency currency = command.currency() == Currency.NULL_VAL ? Currency.ARS : command.currency();
        BigDecimal overdue = restrictions.overdue(agent, currency);
        BigDecimal today = dueToday(agent, currency);
        BigDecimal mostLate = only == null ? overdue : overdue.min(debt(arrears.of(only, currency)));
        BigDecimal mostToday = only == null ? today : today.min(debt(arrears.dueToday(only, currency)));
        Refusal.unless(
                amount.compareTo(mostLate.add(mostToday)) <= 0,
                Reason.NOT_OWED,
                (only == null ? agent.name() : only.name()) + " has " + Decimals.text(mostLate) + " " + currency.name()
                        + " overdue and " + Decimals.text(mostToday) + " to pay on "
                        + Calendar.text(timetable.today()));
        log.emit(log.begin(new PaymentRecordedEncoder())
                .date(timetable.date())
                .currency(currency)
                .account(only == null ? PaymentRecordedEncoder.accountNullValue() : only.number())
                .agent(agent.name())
                .amount(Decimals.text(amount)));
        BigDecimal late = amount.min(mostLate);
        share(agent, only, late, overdue, account -> arrears.of(account, currency))
                .forEach((account, part) -> arrears.change(account, currency.name(), part));
        share(agent, only, amount.subtract(late), today, account -> arrears.dueToday(account, currency))
                .forEach((account, part) -> arrears.settleToday(account, currency, part));
        restate(agent);
    }

    /** What a payment settles of each account's balance. One that completes a net amount settles the credits too. */
    private Map<Account, BigDecimal> share(
            Agent agent,
            @Nullable Account only,
            BigDecimal paid,
            BigDecimal owed,
            Function<Account, BigDecimal> balance) {
        Map<Account, BigDecimal> parts = new LinkedHashMap<>();
        if (paid.signum() == 0) {
            return parts;
        }
        List<Account> accounts = agent.accounts();
        if (paid.compareTo(owed) == 0 && !restrictions.isInDefault(agent)) {
            accounts.forEach(
                    account -> parts.put(account, balance.apply(account).negate()));
        } else if (only != null) {
            parts.put(only, paid);
        } else {
            List<BigDecimal> shares = ProRata.shares(
                    paid, accounts.stream().map(balance).map(Payments::debt).toList());
            for (int i = 0; i < accounts.size(); i++) {
                parts.put(accounts.get(i), shares.get(i));
            }
        }
        return parts;
    }

    private BigDecimal dueToday(Agent agent, Currency currency) {
        return restrictions.isTracked(agent)
                ? owed(agent, agent.accounts(), account -> arrears.dueToday(account, currency))
                : BigDecimal.ZERO;
    }

    private BigDecimal owed(Agent agent, List<Account> accounts, Function<Account, BigDecimal> balance) {
        Stream<BigDecimal> balances = accounts.stream().map(balance);
        return restrictions.isInDefault(agent)
                ? Decimals.sum(balances.map(Payments::debt))
                : debt(Decimals.sum(balances));
    }
}
