package org.rueda.engine.clearing.intervention;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.TreeMap;
import org.rueda.engine.clearing.ledger.Arrears;
import org.rueda.engine.clearing.ledger.House;
import org.rueda.engine.clearing.ledger.Ledger;
import org.rueda.engine.clearing.position.Position;
import org.rueda.engine.clearing.position.Positions;
import org.rueda.engine.clearing.transfer.Transfers;
import org.rueda.engine.log.Refusal;
import org.rueda.engine.log.Routes;
import org.rueda.engine.market.Account;
import org.rueda.engine.market.Market;
import org.rueda.engine.market.Timetable;
import org.rueda.engine.risk.collateral.Holdings;
import org.rueda.engine.risk.limit.Restrictions;
import org.rueda.journal.record.Kind;
import org.rueda.journal.record.PostingKind;
import org.rueda.journal.record.Reason;
import org.rueda.journal.record.TransferClientDecoder;

/** Takes a client of an agent in default to another agent, whole: what it holds, what it is owed and what it owes. */
public final class ClientTransfers {
    private static final int DEFAULTS = House.DEFAULTS.number();

    private final Market market;
    private final Timetable timetable;
    private final Positions positions;
    private final Ledger ledger;
    private final Arrears arrears;
    private final Holdings holdings;
    private final Restrictions restrictions;
    private final Transfers transfers;
    private final Payments payments;

    public ClientTransfers(
            Market market,
            Timetable timetable,
            Positions positions,
            Ledger ledger,
            Arrears arrears,
            Holdings holdings,
            Restrictions restrictions,
            Transfers transfers,
            Payments payments,
            Routes routes) {
        this.market = market;
        this.timetable = timetable;
        this.positions = positions;
        this.ledger = ledger;
        this.arrears = arrears;
        this.holdings = holdings;
        this.restrictions = restrictions;
        this.transfers = transfers;
        this.payments = payments;
        routes.command(new TransferClientDecoder(), Routes.Access.OPERATOR, this::transfer);
    }

    private void transfer(TransferClientDecoder command) {
        String id = command.id();
        Account from = market.requireAccount(command.account());
        Account to = market.requireAccount(command.to());
        check(from, to);
        if (!transfers.moveAll(id, from, to)) {
            return;
        }
        new TreeMap<>(holdings.of(from)).forEach((asset, amount) -> {
            holdings.change(from, asset, amount.negate());
            holdings.change(to, asset, amount);
        });
        // The agent that takes the client has until the next settlement day to pay for it.
        int next = market.calendar().settlementDay(timetable.today(), 1);
        arrears.pending(from).forEach((due, amount) -> {
            post(due.day(), from.number(), DEFAULTS, due.asset(), amount);
            post(Math.max(next, due.day()), DEFAULTS, to.number(), due.asset(), amount);
        });
        arrears.of(from).forEach((asset, amount) -> {
            arrears.change(from, asset, amount.negate());
            post(next, DEFAULTS, to.number(), asset, amount);
        });
        for (Position closed : positions.of(from, series -> series.kind() == Kind.FUTURE)) {
            // The variation on lots that were closed today will still be posted to the old account.
            BigDecimal gain = closed.gainAt(0).setScale(2, RoundingMode.HALF_UP);
            post(next, from.number(), DEFAULTS, closed.series().currency().name(), gain);
            post(next, DEFAULTS, to.number(), closed.series().currency().name(), gain);
        }
        payments.restate(from.agent());
    }

    private void check(Account from, Account to) {
        Refusal.unless(
                restrictions.isInDefault(from.agent()),
                Reason.NOT_IN_DEFAULT,
                from.agent().name());
        Refusal.unless(
                !restrictions.isInDefault(to.agent()),
                Reason.IN_DEFAULT,
                to.agent().name());
        Refusal.unless(!restrictions.isOverdue(to.agent()), Reason.OVERDUE, "");
        Refusal.expect(from.isClients() && to.isClients(), "both accounts must be clients', and not an agent's own");
        Refusal.expect(!isEmpty(from), from.name() + " has nothing to transfer");
        Refusal.expect(
                isEmpty(to) || (!to.group().isEmpty() && to.group().equals(from.group())),
                to.name() + " is in use. Open a new account, or give both one group if they are the same client's");
        for (Position position : positions.of(from)) {
            Refusal.expect(
                    position.awaitingCash() == 0,
                    "an exercise of " + position.series().symbol() + " waits for its price; send it again after that");
        }
    }

    private boolean isEmpty(Account account) {
        return positions.of(account).isEmpty()
                && holdings.of(account).isEmpty()
                && arrears.of(account).isEmpty()
                && arrears.pending(account).isEmpty();
    }

    private void post(int due, int from, int to, String asset, BigDecimal amount) {
        ledger.post(timetable.date(), due, PostingKind.TRANSFER, from, to, asset, amount);
    }
}
