package org.rueda.engine.clearing.ledger;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SortedMap;
import java.util.function.ObjIntConsumer;
import java.util.function.Predicate;
import org.rueda.engine.log.EventLog;
import org.rueda.engine.log.Routes;
import org.rueda.engine.log.Stateful;
import org.rueda.engine.market.Account;
import org.rueda.engine.market.Agent;
import org.rueda.engine.market.Market;
import org.rueda.engine.market.Registry;
import org.rueda.engine.market.Timetable;
import org.rueda.engine.money.Decimals;
import org.rueda.journal.record.ArrearsChangedDecoder;
import org.rueda.journal.record.ArrearsChangedEncoder;
import org.rueda.journal.record.Currency;
import org.rueda.journal.record.DayEndedDecoder;
import org.rueda.journal.record.PaymentAppliedDecoder;
import org.rueda.journal.record.PaymentAppliedEncoder;
import org.rueda.journal.record.PostedDecoder;
import org.rueda.journal.record.PostingKind;

/**
 * The balances that outlive their day because an agent didn't pay, and what has been paid of today's. As in the ledger,
 * an amount is positive where the account is to receive.
 */
public final class Arrears implements Stateful {
    private final Market market;
    private final Timetable timetable;
    private final Ledger ledger;
    private final EventLog log;

    private final Balances standing = new Balances();
    private final Balances paidToday = new Balances();
    /** The part of each account's collateral that has been recorded, but not yet paid in. */
    private final Balances unpaidDeposits = new Balances();

    /** Deposits are followed only for the agents that {@code isTracked} accepts. */
    public Arrears(Market market, Timetable timetable, Ledger ledger, Predicate<Agent> isTracked, Routes routes) {
        this.market = market;
        this.timetable = timetable;
        this.ledger = ledger;
        this.log = routes.log();
        routes.event(new ArrearsChangedDecoder(), event -> {
            String asset = event.asset();
            standing.add(event.account(), asset, new BigDecimal(event.amount()));
            boolean isCleared = standing.of(event.account(), asset).signum() == 0;
            if (isCleared
                    && ledger.dueBy(timetable.today(), event.account(), asset).signum() >= 0) {
                unpaidDeposits.remove(event.account(), asset);
            }
        });
        routes.event(new PaymentAppliedDecoder(), event -> {
            Account account = market.account(event.account());
            paidToday.add(account.number(), event.currency().name(), new BigDecimal(event.amount()));
            if (dueToday(account, event.currency()).signum() >= 0) {
                unpaidDeposits.remove(account.number(), event.currency().name());
            }
        });
        routes.event(new PostedDecoder(), event -> {
            if (event.kind() == PostingKind.COLLATERAL
                    && event.from() >= 0
                    && isTracked.test(market.account(event.from()).agent())) {
                unpaidDeposits.add(event.from(), event.asset(), new BigDecimal(event.amount()));
            }
        });
        routes.event(new DayEndedDecoder(), event -> {
            paidToday.clear();
            unpaidDeposits.retain(
                    (account, asset) -> standing.of(account, asset).signum() < 0);
        });
    }

    /** A copy of what stands, by asset. */
    public SortedMap<String, BigDecimal> of(Account account) {
        return standing.of(account.number());
    }

    public BigDecimal of(Account account, Currency currency) {
        return standing.of(account.number(), currency.name());
    }

    /** The accounts for which anything stands, in order of opening. */
    public List<Account> accounts() {
        return standing.accounts().stream().map(market::account).toList();
    }

    public List<Account> accounts(Agent agent) {
        return accounts().stream().filter(account -> account.belongsTo(agent)).toList();
    }

    public BigDecimal unpaidDeposit(Account account, String asset) {
        return unpaidDeposits.of(account.number(), asset);
    }

    /** What payments have settled of the account's entries that fall due today. */
    public BigDecimal paidToday(Account account, Currency currency) {
        return paidToday.of(account.number(), currency.name());
    }

    /** What falls due by the end of today, and no payment has settled. */
    public BigDecimal dueToday(Account account, Currency currency) {
        return cents(ledger.dueBy(timetable.today(), account.number(), currency.name()))
                .add(paidToday.of(account.number(), currency.name()));
    }

    /** The same, netted for each agent, in order of admission. It takes one pass over the ledger. */
    public List<BigDecimal> netDueToday(Currency currency) {
        List<BigDecimal> net = new ArrayList<>(Collections.nCopies(market.agentCount(), BigDecimal.ZERO));
        ObjIntConsumer<BigDecimal> count = (amount, account) -> {
            int agent = market.account(account).agent().number();
            net.set(agent, net.get(agent).add(amount));
        };
        ledger.dueBy(timetable.today()).forEach((due, amount) -> {
            if (due.account() >= 0 && due.asset().equals(currency.name())) {
                count.accept(cents(amount), due.account());
            }
        });
        paidToday.accounts().forEach(account -> count.accept(paidToday.of(account, currency.name()), account));
        return net;
    }

    /** The account's balances in the ledger, on any day, less what payments have settled. */
    public SortedMap<Ledger.Due, BigDecimal> pending(Account account) {
        SortedMap<Ledger.Due, BigDecimal> pending = ledger.of(account);
        paidToday
                .of(account.number())
                .forEach((asset, paid) -> pending.merge(
                        new Ledger.Due(timetable.today(), account.number(), asset), paid, BigDecimal::add));
        pending.replaceAll((due, amount) -> Registry.isMoney(due.asset()) ? cents(amount) : amount);
        pending.values().removeIf(amount -> amount.signum() == 0);
        return pending;
    }

    /** What stands and what is {@link #pending}, by asset. */
    public SortedMap<String, BigDecimal> inAll(Account account) {
        SortedMap<String, BigDecimal> net = of(account);
        pending(account).forEach((due, amount) -> net.merge(due.asset(), amount, BigDecimal::add));
        return net;
    }

    /** Emits a change of what stands, unless it is for nothing. */
    public void change(Account account, String asset, BigDecimal amount) {
        if (amount.signum() != 0) {
            log.emit(log.begin(new ArrearsChangedEncoder())
                    .account(account.number())
                    .asset(asset)
                    .amount(Decimals.text(amount)));
        }
    }

    /** Emits that so much of what is due today has been settled, unless it is nothing. */
    public void settleToday(Account account, Currency currency, BigDecimal amount) {
        if (amount.signum() != 0) {
            log.emit(log.begin(new PaymentAppliedEncoder())
                    .account(account.number())
                    .currency(currency)
                    .amount(Decimals.text(amount)));
        }
    }

    @Override
    public void save(DataOutput out) throws IOException {
        standing.save(out);
        paidToday.save(out);
        unpaidDeposits.save(out);
    }

    @Override
    public void load(DataInput in, int version) throws IOException {
        standing.load(in);
        paidToday.load(in);
        unpaidDeposits.load(in);
    }

    /** A balance from before the first revision may have a fraction of a cent, which nobody can pay. */
    private static BigDecimal cents(BigDecimal amount) {
        return amount.setScale(2, RoundingMode.HALF_UP);
    }
}
