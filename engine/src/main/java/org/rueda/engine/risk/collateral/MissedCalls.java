package org.rueda.engine.risk.collateral;

import java.math.BigDecimal;
import java.util.function.Consumer;
import org.rueda.engine.log.EventLog;
import org.rueda.engine.market.Account;
import org.rueda.engine.market.Market;
import org.rueda.engine.money.Decimals;
import org.rueda.engine.risk.limit.Restrictions;
import org.rueda.journal.record.Currency;
import org.rueda.journal.record.MissedCallStatedEncoder;

/** Where payments are tracked, holds an account that misses a call to reducing its positions until it makes it good. */
public final class MissedCalls {
    private final Market market;
    private final Restrictions restrictions;
    private final Consumer<Account> cancelOpeningOrders;
    private final EventLog log;

    public MissedCalls(Market market, Restrictions restrictions, Consumer<Account> cancelOpeningOrders, EventLog log) {
        this.market = market;
        this.restrictions = restrictions;
        this.cancelOpeningOrders = cancelOpeningOrders;
        this.log = log;
    }

    boolean has(Account account) {
        return restrictions.hasMissedCall(account);
    }

    /** A call has ended with so much still owed. Meeting a later call makes good an earlier one. */
    void ended(Calls.Call call, BigDecimal owed) {
        if (owed.signum() == 0) {
            makeGood(call.account(), call.currency());
        } else if (market.settings().tracksPayments()) {
            emit(call.account(), call.currency(), call.dueNanos(), owed);
            cancelOpeningOrders.accept(call.account());
        }
    }

    /** An account that lacks nothing has made good. */
    void valued(Account account, Standing standing) {
        if (standing.shortfall().signum() == 0) {
            makeGood(account, standing.currency());
        }
    }

    private void makeGood(Account account, Currency currency) {
        if (restrictions.missedCall(account, currency) != null) {
            emit(account, currency, MissedCallStatedEncoder.dueNullValue(), BigDecimal.ZERO);
        }
    }

    private void emit(Account account, Currency currency, long dueNanos, BigDecimal amount) {
        log.emit(log.begin(new MissedCallStatedEncoder())
                .account(account.number())
                .currency(currency)
                .due(dueNanos)
                .amount(Decimals.text(amount)));
    }
}
