package org.rueda.engine.risk.credit;

import java.math.BigDecimal;
import org.rueda.engine.clearing.ledger.Ledger;
import org.rueda.engine.log.Routes;
import org.rueda.engine.market.Account;
import org.rueda.engine.market.Market;
import org.rueda.engine.money.Decimals;
import org.rueda.engine.money.Micros;
import org.rueda.engine.risk.collateral.Debts;
import org.rueda.engine.risk.collateral.Holdings;
import org.rueda.engine.risk.collateral.Valuation;
import org.rueda.journal.record.ArrearsChangedDecoder;
import org.rueda.journal.record.CollateralMovedDecoder;
import org.rueda.journal.record.Currency;
import org.rueda.journal.record.PaymentAppliedDecoder;
import org.rueda.journal.record.PostedDecoder;
import org.rueda.journal.record.RaiseMarginDecoder;

/** Reads what an account has, and what it owes, again whenever either may have changed other than by a trade. */
public final class Funds {

    private final Holdings holdings;
    private final Valuation valuation;
    private final Debts debts;
    private final Ledger ledger;
    private final CreditLines lines;
    private final NeedTotals totals;

    public Funds(
            Market market,
            Holdings holdings,
            Valuation valuation,
            Debts debts,
            Ledger ledger,
            CreditLines lines,
            NeedTotals totals,
            Routes routes) {
        this.holdings = holdings;
        this.valuation = valuation;
        this.debts = debts;
        this.ledger = ledger;
        this.lines = lines;
        this.totals = totals;
        lines.watch(account -> changed(account.number()));
        routes.event(new CollateralMovedDecoder(), event -> changed(event.account()));
        routes.event(new ArrearsChangedDecoder(), event -> changed(event.account()));
        routes.event(new PaymentAppliedDecoder(), event -> changed(event.account()));
        routes.event(new PostedDecoder(), event -> {
            changed(event.from());
            changed(event.to());
        });
        routes.event(new RaiseMarginDecoder(), command -> {
            command.skipId();
            changed(market.requireAccount(command.account()).number());
        });
    }

    void refresh(AccountNeed need) {
        if (need.folds == ledger.folds()
                && holds(need, need.pesos)
                && (!need.usesDollars || holds(need, need.dollars))) {
            return;
        }
        Account account = need.account;
        for (Currency currency : Ledger.CURRENCIES) {
            Needs needs = need.in(currency);
            long cents = ledger.tradeCents(account.number(), currency);
            BigDecimal net = debts.net(account, currency).subtract(BigDecimal.valueOf(cents, 2));
            needs.onlyAtCents = debts.isTradeSetAgainstPayment(account, currency) ? cents : Micros.NONE;
            needs.unsettled = net.signum() * Micros.of(net.abs());
            needs.has = currency == Currency.ARS ? lines.of(account) : 0;
        }
        holdings.of(account).forEach((asset, amount) -> {
            Needs needs = need.in(currencyOf(asset));
            needs.has = Micros.plus(needs.has, worth(asset, amount));
        });
        need.usesDollars |= need.dollars.has != 0
                || need.dollars.unsettled != 0
                || ledger.tradeCents(account.number(), Currency.USD) != 0;
        need.extraPpm = Decimals.ppm(holdings.extraPct(account));
        need.folds = ledger.folds();
    }

    /** All that the account needs in a currency. */
    long needed(AccountNeed need, Needs needs) {
        return needs.total(ledger.tradeCents(need.account.number(), needs.currency), need.extraPpm);
    }

    Currency currencyOf(String asset) {
        return valuation.currencyOf(asset);
    }

    long worth(String asset, BigDecimal amount) {
        return Micros.of(valuation.worth(asset, amount));
    }

    private boolean holds(AccountNeed need, Needs needs) {
        return needs.onlyAtCents == Micros.NONE
                || needs.onlyAtCents == ledger.tradeCents(need.account.number(), needs.currency);
    }

    private void changed(int account) {
        AccountNeed need = totals.known(account);
        if (need != null) {
            need.folds = -1;
        }
    }
}
