package org.rueda.engine.clearing.intervention;

import org.rueda.engine.clearing.transfer.Transfers;
import org.rueda.engine.log.Refusal;
import org.rueda.engine.log.Routes;
import org.rueda.engine.market.Account;
import org.rueda.engine.market.Agent;
import org.rueda.engine.market.Logins;
import org.rueda.engine.market.Market;
import org.rueda.engine.risk.limit.Controls;
import org.rueda.engine.risk.limit.Restrictions;
import org.rueda.engine.trading.entry.MassCancels;
import org.rueda.journal.record.DeclareDefaultDecoder;
import org.rueda.journal.record.EndReason;
import org.rueda.journal.record.KillSwitchDecoder;
import org.rueda.journal.record.Reason;
import org.rueda.journal.record.YesNo;

/** Stops an agent or an account from trading: by the kill switch of Merval 3512 §4.6, or by declaring a default. */
public final class Defaults {
    private final Market market;
    private final Logins logins;
    private final Controls controls;
    private final Restrictions restrictions;
    private final MassCancels massCancels;
    private final Transfers transfers;
    private final Payments payments;
    private final Routes routes;

    public Defaults(
            Market market,
            Logins logins,
            Controls controls,
            Restrictions restrictions,
            MassCancels massCancels,
            Transfers transfers,
            Payments payments,
            Routes routes) {
        this.market = market;
        this.logins = logins;
        this.controls = controls;
        this.restrictions = restrictions;
        this.massCancels = massCancels;
        this.transfers = transfers;
        this.payments = payments;
        this.routes = routes;
        routes.command(new KillSwitchDecoder(), Routes.Access.AGENT, this::kill);
        routes.command(new DeclareDefaultDecoder(), Routes.Access.OPERATOR, this::declare);
    }

    private void kill(KillSwitchDecoder command) {
        command.skipId();
        String agentName = command.agent();
        String accountName = command.account();
        Account account = accountName.isEmpty() ? null : logins.requireAccount(accountName);
        Agent agent = account == null ? logins.requireAgent(agentName) : account.agent();
        if (command.active() == YesNo.NO) {
            controls.checkLift(account, agent);
            routes.accept();
            return;
        }
        routes.accept();
        if (account == null) {
            massCancels.endAll(agent, EndReason.KILLED);
        } else {
            massCancels.endAll(account, EndReason.KILLED);
        }
    }

    private void declare(DeclareDefaultDecoder command) {
        command.skipId();
        Agent agent = market.requireAgent(command.agent());
        boolean isLifted = command.active() == YesNo.NO;
        if (isLifted) {
            Refusal.unless(restrictions.isInDefault(agent), Reason.NOT_IN_DEFAULT, agent.name());
            // Out of default the accounts would net again, and one client's credit would pay another's debt.
            Refusal.unless(
                    !restrictions.isOverdue(agent),
                    Reason.DEFAULT_UNSETTLED,
                    agent.name() + " still has debts; record their payment, or send settle_default");
        } else {
            Refusal.unless(!restrictions.isInDefault(agent), Reason.IN_DEFAULT, agent.name());
        }
        routes.accept();
        if (!isLifted) {
            massCancels.endAll(agent, EndReason.DEFAULTED);
            transfers.endAll(agent, EndReason.DEFAULTED);
        }
        payments.restate(agent);
    }
}
