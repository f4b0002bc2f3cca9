package org.rueda.engine.risk.collateral;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.clearing.ledger.House;
import org.rueda.engine.clearing.ledger.Ledger;
import org.rueda.engine.clearing.position.OpenLots;
import org.rueda.engine.clearing.position.Position;
import org.rueda.engine.clearing.position.Positions;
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
import org.rueda.engine.risk.limit.Restrictions;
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

    /** Says whether an account's working orders leave it collateral to spare, and refuses if not. */
    @FunctionalInterface
    public interface CreditCheck {
        boolean allowWithdrawal(Account account, String asset, BigDecimal amount);
    }

    /** The open trades in futures and forwards that an agent's withdrawal may have valued. */
    static final int MAX_PARCELS = 10_000;

    private final Market market;
    private final Positions positions;
    private final Timetable timetable;
    private final Logins logins;
    private final Margins margins;
    private final Valuation valuation;
    private final Holdings holdings;
    private final Debts debts;
    private final CreditCheck credit;
    private final Calls calls;
    private final Restrictions restrictions;
    private final Ledger ledger;
    private final EventLog log;

    public CollateralRequests(
            Market market,
            Timetable timetable,
            Logins logins,
            Positions positions,
            Margins margins,
            Valuation valuation,
            Holdings holdings,
            Debts debts,
            CreditCheck credit,
            Calls calls,
            Restrictions restrictions,
            Ledger ledger,
            Routes routes) {
        this.market = market;
        this.timetable = timetable;
        this.logins = logins;
        this.margins = margins;
        this.valuation = valuation;
        this.holdings = holdings;
        this.debts = debts;
        this.credit = credit;
        this.calls = calls;
        this.restrictions = restrictions;
        this.ledger = ledger;
        this.positions = positions;
        this.log = routes.log();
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
        if (!calls.concern(account)) {
            move(account, asset, amount, 0, true);
            return;
        }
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
        // A client's money would be netted against what is overdue for others, except in default, where nothing is.
        boolean isApart = account.isClients() && restrictions.isInDefault(account.agent());
        Refusal.unless(isApart || !restrictions.isOverdue(account.agent()), Reason.OVERDUE, "");
        Map<String, BigDecimal> left = new TreeMap<>(holdings.of(account));
        BigDecimal held = left.getOrDefault(asset, BigDecimal.ZERO);
        Refusal.unless(amount.compareTo(held) <= 0, Reason.NOT_DEPOSITED, Decimals.text(held) + " " + asset);
        left.put(asset, held.subtract(amount));
        boolean isBounded = market.applies(Correction.BOUNDED_WORK);
        boolean isAgents = isBounded && logins.agent() != null;
        Refusal.unless(
                !isAgents || parcels(account) <= MAX_PARCELS,
                Reason.TOO_COSTLY,
                "the account has over " + MAX_PARCELS
                        + " open trades in futures and forwards; ask the operator to withdraw");
        List<Charge> charges = isBounded ? margins.quickly(account) : margins.of(account);
        String lacking = newShortfall(account, charges, left);
        if (lacking != null
                && isBounded
                && charges.stream().anyMatch(c -> c.flags().contains(Charge.Flag.SEARCH_CUT))) {
            Refusal.unless(
                    !isAgents,
                    Reason.TOO_COSTLY,
                    "a quick search of its margin leaves the account short of " + lacking
                            + ". The full search may find less; ask the operator to withdraw");
            lacking = newShortfall(account, margins.of(account), left);
        }
        if (lacking != null) {
            throw new Refusal(Reason.SHORTFALL, lacking);
        }
        if (credit.allowWithdrawal(account, asset, amount)) {
            move(account, asset, amount.negate(), 1, true); // Rosario 670 IV.2.e: the next day.
        }
    }

    /** What the account would lack with only that collateral left, if that is more than it lacks now. */
    private @Nullable String newShortfall(Account account, List<Charge> charges, Map<String, BigDecimal> left) {
        List<Standing> before = holdings.standings(account, charges, holdings.of(account));
        for (Standing after : holdings.standings(account, charges, left)) {
            if (after.shortfall().compareTo(before.get(after.currency().value()).shortfall()) > 0) {
                return Decimals.text(after.shortfall()) + " " + after.currency().name();
            }
        }
        return null;
    }

    private long parcels(Account account) {
        return positions.of(account).stream()
                .map(Position::openLots)
                .filter(Objects::nonNull)
                .mapToLong(OpenLots::size)
                .sum();
    }

    private static BigDecimal amount(String asset, String text) {
        BigDecimal amount = Decimals.read("amount", text, Decimals.MAX_MONEY, Registry.isMoney(asset) ? 2 : 0);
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
