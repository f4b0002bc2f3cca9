package org.rueda.engine.clearing.ledger;

import java.math.BigDecimal;
import org.rueda.engine.log.Refusal;
import org.rueda.engine.log.Routes;
import org.rueda.engine.market.Account;
import org.rueda.engine.market.Market;
import org.rueda.engine.money.Decimals;
import org.rueda.engine.money.Micros;
import org.rueda.journal.record.BookAdjustmentDecoder;
import org.rueda.journal.record.Currency;
import org.rueda.journal.record.PostingKind;

/** Decides the operator's transfers of money between two accounts. The command keeps the reason. */
public final class CashAdjustments {
    private final Market market;
    private final Ledger ledger;

    public CashAdjustments(Market market, Ledger ledger, Routes routes) {
        this.market = market;
        this.ledger = ledger;
        routes.command(new BookAdjustmentDecoder(), Routes.Access.OPERATOR, this::book);
    }

    private void book(BookAdjustmentDecoder command) {
        command.skipId();
        Account from = market.requireAccount(command.from());
        Account to = market.requireAccount(command.to());
        BigDecimal amount = Decimals.read("amount", command.amount(), Micros.MAX_AMOUNT / Micros.ONE, 2);
        Refusal.expect(amount.signum() > 0, "amount must be above zero");
        Refusal.expect(!from.equals(to), "from and to must be two accounts");
        Refusal.expect(!command.reason().isBlank(), "give a reason");
        Currency currency = command.currency() == Currency.NULL_VAL ? Currency.ARS : command.currency();
        ledger.postToday(1, PostingKind.ADJUSTMENT, from.number(), to.number(), currency.name(), amount);
    }
}
