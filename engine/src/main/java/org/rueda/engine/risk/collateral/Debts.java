package org.rueda.engine.risk.collateral;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.rueda.engine.clearing.ledger.Arrears;
import org.rueda.engine.clearing.ledger.Ledger;
import org.rueda.engine.clearing.position.Positions;
import org.rueda.engine.log.Routes;
import org.rueda.engine.log.Stateful;
import org.rueda.engine.market.Account;
import org.rueda.engine.market.Correction;
import org.rueda.engine.market.Market;
import org.rueda.engine.money.Decimals;
import org.rueda.engine.money.Micros;
import org.rueda.engine.trading.price.CurrentPrices;
import org.rueda.journal.record.CollateralMovedDecoder;
import org.rueda.journal.record.Currency;
import org.rueda.journal.record.DayEndedDecoder;
import org.rueda.journal.record.Kind;
import org.rueda.journal.record.SettlementPostponedDecoder;

/** What an account is known to owe beyond its margin, which its collateral must also stand for during the day. */
public final class Debts implements Stateful {
    private static final Comparator<Ledger.Due> ORDER = Comparator.comparingInt(Ledger.Due::account)
            .thenComparingInt(Ledger.Due::day)
            .thenComparing(Ledger.Due::asset);

    private final Market market;
    private final Positions positions;
    private final CurrentPrices prices;
    private final Ledger ledger;
    private final Arrears arrears;
    /** Deposits, less withdrawals, that are still in the ledger. They are neither debts nor credits. */
    private final SortedMap<Ledger.Due, BigDecimal> inTransit = new TreeMap<>(ORDER);

    public Debts(
            Market market, Positions positions, CurrentPrices prices, Ledger ledger, Arrears arrears, Routes routes) {
        this.market = market;
        this.positions = positions;
        this.prices = prices;
        this.ledger = ledger;
        this.arrears = arrears;
        routes.event(new CollateralMovedDecoder(), event -> {
            if (event.due() != CollateralMovedDecoder.dueNullValue()) {
                inTransit.merge(
                        new Ledger.Due(event.due(), event.account(), event.asset()),
                        new BigDecimal(event.amount()),
                        BigDecimal::add);
            }
        });
        routes.event(
                new SettlementPostponedDecoder(),
                event -> new TreeMap<>(inTransit).forEach((due, amount) -> {
                    if (due.day() == event.date()) {
                        inTransit.remove(due);
                        inTransit.merge(
                                new Ledger.Due(event.due(), due.account(), due.asset()), amount, BigDecimal::add);
                    }
                }));
        routes.event(new DayEndedDecoder(), event -> inTransit.keySet().removeIf(due -> due.day() <= event.date()));
    }

    /**
     * The day's loss on futures, plus the unsettled entries if they net to a debt. Neither's gain offsets the other.
     */
    BigDecimal of(Account account, Currency currency) {
        if (!market.applies(Correction.KNOWN_LOSSES)) {
            return BigDecimal.ZERO;
        }
        BigDecimal gain = positions.of(account).stream()
                .filter(position -> position.series().kind() == Kind.FUTURE
                        && position.series().currency() == currency)
                .filter(position -> prices.of(position.series()) != Micros.NONE)
                .map(position -> position.gainAt(prices.of(position.series())))
                .reduce(BigDecimal.ZERO, BigDecimal::add);
        return Decimals.upToCent(gain.negate().max(BigDecimal.ZERO).add(unsettled(account, currency)));
    }

    /** What the account's entries that are still to settle net to, if that is a debt. Otherwise nothing. */
    BigDecimal unsettled(Account account, Currency currency) {
        return net(account, currency).negate().max(BigDecimal.ZERO);
    }

    /**
     * Whether a trade may move {@link #net} by other than its premium and fees, as one due today does after a payment.
     */
    public boolean isTradeSetAgainstPayment(Account account, Currency currency) {
        return market.settings().premiumDays() == 0
                && arrears.paidToday(account, currency).signum() > 0;
    }

    /** What the account is still to receive, less what it is to pay. Deposits and withdrawals are neither. */
    public BigDecimal net(Account account, Currency currency) {
        Ledger.Due first = new Ledger.Due(Integer.MIN_VALUE, account.number(), "");
        Ledger.Due end = new Ledger.Due(Integer.MAX_VALUE, account.number(), "");
        List<BigDecimal> moving = inTransit.subMap(first, end).entrySet().stream()
                .filter(each -> each.getKey().asset().equals(currency.name()))
                .map(Map.Entry::getValue)
                .toList();
        BigDecimal paid = arrears.paidToday(account, currency);
        if (paid.signum() > 0) {
            // The part of a payment that is for a deposit lowers no debt.
            BigDecimal deposits = Decimals.sum(moving.stream().filter(amount -> amount.signum() > 0));
            paid = paid.subtract(
                            arrears.dueToday(account, currency).add(deposits).max(BigDecimal.ZERO))
                    .max(BigDecimal.ZERO);
        }
        return ledger.net(account, currency)
                .add(arrears.of(account, currency))
                .add(paid)
                .add(Decimals.sum(moving.stream()));
    }

    @Override
    public void save(DataOutput out) throws IOException {
        Ledger.save(out, inTransit);
    }

    @Override
    public void load(DataInput in, int version) throws IOException {
        Ledger.load(in, inTransit);
    }
}
