package org.rueda.engine.risk.collateral;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.rueda.engine.clearing.ledger.House;
import org.rueda.engine.clearing.ledger.Ledger;
import org.rueda.engine.log.EventLog;
import org.rueda.engine.log.Refusal;
import org.rueda.engine.log.Routes;
import org.rueda.engine.market.Account;
import org.rueda.engine.market.Correction;
import org.rueda.engine.market.Logins;
import org.rueda.engine.market.Market;
import org.rueda.engine.market.Registry;
import org.rueda.engine.market.Timetable;
import org.rueda.engine.money.Decimals;
import org.rueda.engine.risk.margin.Charge;
import org.rueda.engine.risk.margin.Margins;
import org.rueda.journal.record.CollateralMovedEncoder;
import org.rueda.journal.record.Currency;
import org.rueda.journal.record.DepositDecoder;
import org.rueda.journal.record.PostingKind;
import org.rueda.journal.record.Reason;
import org.rueda.journal.record.WithdrawDecoder;

/** Decides deposits and withdrawals. */
public final class CollateralRequests {
    private static final long MAX_AMOUNT = 1_000_000_000_000_000L;

    private final Market market;
    private final Timetable timetable;
    private final Logins logins;
    private final Margins margins;
    private final Valuation valuation;
    private final Holdings holdings;
    private final Debts debts;
    private final Calls calls;
    private final Ledger ledger;
    private final EventLog log;

    public CollateralRequests(
            Market market,
            Timetable timetable,
            Logins logins,
            Margins margins,
            Valuation valuation,
            Holdings holdings,
            Debts debts,
            Calls calls,
            Ledger ledger,
            EventLog log,
            Routes routes) {
        this.market = market;
        this.timetable = timetable;
        this.logins = logins;
        this.margins = margins;
        this.valuation = valuation;
        this.holdings = holdings;
        this.debts = debts;
        this.calls = calls;
        this.ledger = ledger;
        this.log = log;
        // Only the house knows that a deposit has arrived.
        routes.command(new DepositDecoder(), Routes.Access.OPERATOR, this::deposit);
        routes.command(new WithdrawDecoder(), Routes.Access.AGENT, this::withdraw);
    }

    /** Merval 3512 §4.6.2: pays what the account owes in each currency out of its cash collateral. */
    public void applyToDebts(Account account) {
        for (Currency currency : List.of(Currency.ARS, Currency.USD)) {
            BigDecimal applied = debts.unsettled(account, currency)
                    .min(holdings.of(account).getOrDefault(currency.name(), BigDecimal.ZERO));
            if (applied.signum() > 0) {
                move(account, currency.name(), applied.negate(), 1, false);
            }
        }
    }

    private void deposit(DepositDecoder command) {
        command.skipId();
        Account account = logins.requireAccount(command.account());
        String asset = command.asset();
        valuation.requireEligible(asset);
        BigDecimal amount = amount(asset, command.amount());
        calls.expire(account);
        List<Charge> charges = margins.of(account);
        List<Standing> before = holdings.standings(account, charges, holdings.of(account));
        move(account, asset, amount, 0, true);
        calls.credit(account, before, holdings.standings(account, charges, holdings.of(account)));
    }

    private void withdraw(WithdrawDecoder command) {
        command.skipId();
        Account account = logins.requireAccount(command.account());
        String asset = command.asset();
        BigDecimal amount = amount(asset, command.amount());
        Map<String, BigDecimal> left = new TreeMap<>(holdings.of(account));
        BigDecimal held = left.getOrDefault(asset, BigDecimal.ZERO);
        Refusal.unless(amount.compareTo(held) <= 0, Reason.NOT_DEPOSITED, Decimals.text(held) + " " + asset);
        left.put(asset, held.subtract(amount));
        List<Charge> charges = margins.of(account);
        List<Standing> before = holdings.standings(account, charges, holdings.of(account));
        for (Standing after : holdings.standings(account, charges, left)) {
            Refusal.unless(
                    after.shortfall()
                                    .compareTo(
                                            before.get(after.currency().value()).shortfall())
                            <= 0,
                    Reason.SHORTFALL,
                    Decimals.text(after.shortfall()) + " " + after.currency().name());
        }
        move(account, asset, amount.negate(), 1, true); // Rosario 670 IV.2.e: the next day.
    }

    private static BigDecimal amount(String asset, String text) {
        BigDecimal amount = Decimals.read("amount", text, MAX_AMOUNT, Registry.isMoney(asset) ? 2 : 0);
        Refusal.expect(amount.signum() > 0, "amount must be above zero");
        return amount;
    }

    /** @param inTransit false where the money goes to the account's debts, and so does lower them */
    private void move(Account account, String asset, BigDecimal amount, int lag, boolean inTransit) {
        boolean tracked = inTransit && Registry.isMoney(asset) && market.applies(Correction.KNOWN_LOSSES);
        log.emit(log.begin(new CollateralMovedEncoder())
                .account(account.number())
                .due(
                        tracked
                                ? market.calendar().settlementDay(timetable.date(), lag)
                                : CollateralMovedEncoder.dueNullValue())
                .asset(asset)
                .amount(Decimals.text(amount)));
        ledger.postToday(lag, PostingKind.COLLATERAL, account.number(), House.CUSTODY.number(), asset, amount);
    }
}
