package org.rueda.engine.risk.credit;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import org.rueda.engine.clearing.position.Position;
import org.rueda.engine.log.Refusals;
import org.rueda.engine.market.Account;
import org.rueda.engine.market.Logins;
import org.rueda.engine.market.Market;
import org.rueda.engine.money.Decimals;
import org.rueda.engine.money.Micros;
import org.rueda.engine.trading.price.Prices;
import org.rueda.journal.record.Currency;
import org.rueda.journal.record.Reason;
import org.rueda.journal.record.Side;

/**
 * The pre-trade check of credit: an account may not come to need more than it has, unless it needs no more than it did.
 * Dollars count in pesos once there is a rate, and until then apart.
 *
 * <p>To check an order, suppose what it would do and then ask {@link #allow}.
 */
public final class Credit {

    /** What an account has and needs in a currency. What it has includes its line. */
    public record Balance(Currency currency, BigDecimal line, BigDecimal has, BigDecimal needs) {

        public BigDecimal left() {
            return has.subtract(needs);
        }
    }

    private final Market market;
    private final Logins logins;
    private final Prices prices;
    private final CreditLines lines;
    private final NeedTotals totals;
    private final Funds funds;
    private final Refusals refusals;
    private final List<PositionNeed> tried = new ArrayList<>();
    /** One for each position tried, kept to be used again. */
    private final List<Trial> trials = new ArrayList<>();

    private final List<AccountNeed> triedAccounts = new ArrayList<>();

    public Credit(
            Market market,
            Logins logins,
            Prices prices,
            CreditLines lines,
            NeedTotals totals,
            Funds funds,
            Refusals refusals) {
        this.market = market;
        this.logins = logins;
        this.prices = prices;
        this.lines = lines;
        this.totals = totals;
        this.funds = funds;
        this.refusals = refusals;
        lines.measureUseBy(this::lineUsed);
    }

    public boolean isOn() {
        return market.settings().checksCredit();
    }

    public CreditLines lines() {
        return lines;
    }

    /** The account's balance in pesos, and then in dollars if it has one and there is no rate. */
    public List<Balance> of(Account account) {
        AccountNeed need = measured(totals.of(account));
        Balance pesos = balance(need, Currency.ARS, lines.of(account));
        Balance dollars = balance(need, Currency.USD, 0);
        return dollars.has.signum() == 0 && dollars.needs.signum() == 0 ? List.of(pesos) : List.of(pesos, dollars);
    }

    public void prepare() {
        if (isOn()) {
            totals.prepare();
        }
    }

    /** Supposes so many more lots working, or fewer. The price may be {@link Micros#NONE}. */
    public void supposeWorking(Position position, Side side, long lots, long priceMicros) {
        PositionNeed part = touch(position);
        part.trial.work(side, lots, priceMicros, part.lot.priceMicros);
    }

    /** With {@link Micros#NONE} the lots fill at the latest price. */
    public void supposeFilled(Position position, long signedLots, long priceMicros) {
        PositionNeed part = touch(position);
        part.trial.fill(signedLots, priceMicros == Micros.NONE ? Math.max(0, part.lot.priceMicros) : priceMicros);
    }

    public void supposeCover(Position position, long moreLots) {
        touch(position).trial.cover += moreLots;
    }

    /** Whether every account can afford what was supposed. If not, refuses it. */
    public boolean allow() {
        return decide(true);
    }

    /** The same, with no refusal. */
    public boolean affords() {
        return decide(false);
    }

    /** Whether the account can spare that collateral. If not, refuses. */
    public boolean allowWithdrawal(Account account, String asset, BigDecimal amount) {
        if (!isOn()) {
            return true;
        }
        AccountNeed need = measured(totals.of(account));
        long worth = funds.worth(asset, amount);
        Currency own = funds.currencyOf(asset);
        Currency currency = prices.dollarMicros() == Micros.NONE ? own : Currency.ARS;
        long left = Math.max(0, has(need, currency) - (currency == own ? worth : inPesos(worth)));
        return worth == 0 || needs(need, currency) <= left || refuse(need, currency, left, needs(need, currency));
    }

    /** What the account needs beyond its collateral, up to the cent. */
    private long lineUsed(Account account) {
        if (!isOn()) {
            return 0;
        }
        Balance pesos = of(account).get(0);
        return Micros.of(pesos.line.subtract(pesos.left()).max(BigDecimal.ZERO));
    }

    private boolean decide(boolean refuses) {
        boolean allowed = true;
        for (int i = 0; i < triedAccounts.size(); i++) {
            AccountNeed account = triedAccounts.get(i);
            allowed = allowed && isAffordable(measured(account), refuses);
        }
        dropTrial();
        return allowed;
    }

    /** Drops what was supposed, without an answer. */
    public void dropTrial() {
        for (int i = 0; i < tried.size(); i++) {
            untry(tried.get(i));
            tried.get(i).account.tried = null;
            trials.get(i).clear();
        }
        tried.clear();
        triedAccounts.clear();
    }

    private boolean isAffordable(AccountNeed account, boolean refuses) {
        long pesos = needs(account, Currency.ARS);
        long dollars = needs(account, Currency.USD);
        if (isCovered(pesos, account, Currency.ARS) && isCovered(dollars, account, Currency.USD)) {
            return true;
        }
        boolean opens = false;
        for (PositionNeed part = account.tried; part != null; part = part.nextTried) {
            opens |= part.trial.opens(part.position);
            untry(part);
        }
        totals.measure(account);
        return isNoWorse(pesos, account, Currency.ARS, opens, refuses)
                && isNoWorse(dollars, account, Currency.USD, opens, refuses);
    }

    private boolean isCovered(long needed, AccountNeed account, Currency currency) {
        return needed <= has(account, currency) && needed != Long.MAX_VALUE;
    }

    private boolean isNoWorse(long after, AccountNeed account, Currency currency, boolean opens, boolean refuses) {
        // A need too large to count can't be shown to have stayed level.
        boolean raised = after > needs(account, currency) || (after == Long.MAX_VALUE && opens);
        return !raised
                || isCovered(after, account, currency)
                || (refuses && refuse(account, currency, has(account, currency), after));
    }

    private boolean refuse(AccountNeed account, Currency currency, long has, long after) {
        return logins.reaches(account.account)
                ? refusals.refuse(Reason.NO_CREDIT, has, needs(account, currency), after, account.subject(currency))
                : refusals.refuse(Reason.NO_CREDIT, account.subject(Currency.ARS));
    }

    private AccountNeed measured(AccountNeed account) {
        totals.measure(account);
        funds.refresh(account);
        return account;
    }

    private long has(AccountNeed account, Currency currency) {
        if (!account.usesDollars) {
            return currency == Currency.ARS ? account.pesos.has : 0;
        }
        if (prices.dollarMicros() == Micros.NONE) {
            return account.in(currency).has;
        }
        return currency == Currency.ARS ? Micros.plus(account.pesos.has, inPesos(account.dollars.has)) : 0;
    }

    private long needs(AccountNeed account, Currency currency) {
        if (!account.usesDollars) {
            return currency == Currency.ARS ? funds.needed(account, account.pesos) : 0;
        }
        if (prices.dollarMicros() == Micros.NONE) {
            return funds.needed(account, account.in(currency));
        }
        return currency == Currency.ARS
                ? Micros.plus(funds.needed(account, account.pesos), inPesos(funds.needed(account, account.dollars)))
                : 0;
    }

    private long inPesos(long dollarMicros) {
        return dollarMicros == 0 || dollarMicros == Long.MAX_VALUE
                ? dollarMicros
                : Micros.at(dollarMicros, prices.dollarMicros());
    }

    private Balance balance(AccountNeed need, Currency currency, long line) {
        return new Balance(
                currency,
                Micros.decimal(line).setScale(2, RoundingMode.DOWN),
                Micros.decimal(has(need, currency)).setScale(2, RoundingMode.DOWN),
                Decimals.upToCent(Micros.decimal(needs(need, currency))));
    }

    private PositionNeed touch(Position position) {
        PositionNeed part = totals.of(position);
        if (part.trial.equals(PositionNeed.NO_TRIAL)) {
            if (trials.size() == tried.size()) {
                trials.add(new Trial());
            }
            part.trial = trials.get(tried.size());
            tried.add(part);
            part.account.changed(part);
            if (part.account.tried == null) {
                triedAccounts.add(part.account);
            }
            part.nextTried = part.account.tried;
            part.account.tried = part;
        }
        return part;
    }

    private static void untry(PositionNeed part) {
        part.trial = PositionNeed.NO_TRIAL;
        part.account.changed(part);
    }
}
