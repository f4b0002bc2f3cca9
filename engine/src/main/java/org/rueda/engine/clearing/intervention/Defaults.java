package org.rueda.engine.clearing.intervention;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.rueda.engine.clearing.position.Position;
import org.rueda.engine.clearing.position.Positions;
import org.rueda.engine.log.Refusal;
import org.rueda.engine.log.Routes;
import org.rueda.engine.market.Account;
import org.rueda.engine.market.Agent;
import org.rueda.engine.market.Family;
import org.rueda.engine.market.Logins;
import org.rueda.engine.market.Timetable;
import org.rueda.engine.risk.collateral.CollateralRequests;
import org.rueda.engine.risk.limit.Controls;
import org.rueda.engine.trading.entry.MassCancels;
import org.rueda.engine.trading.entry.OrderEntry;
import org.rueda.journal.record.CloseOutDecoder;
import org.rueda.journal.record.EndReason;
import org.rueda.journal.record.KillSwitchDecoder;
import org.rueda.journal.record.Kind;
import org.rueda.journal.record.Reason;
import org.rueda.journal.record.YesNo;

/** Merval 3512 §4.6: an agent's kill switch, and its close-out of a client who has defaulted. */
public final class Defaults {
    private final Timetable timetable;
    private final Logins logins;
    private final Positions positions;
    private final Controls controls;
    private final OrderEntry orders;
    private final MassCancels massCancels;
    private final CollateralRequests collateral;
    private final Routes routes;

    public Defaults(
            Timetable timetable,
            Logins logins,
            Positions positions,
            Controls controls,
            OrderEntry orders,
            MassCancels massCancels,
            CollateralRequests collateral,
            Routes routes) {
        this.timetable = timetable;
        this.logins = logins;
        this.positions = positions;
        this.controls = controls;
        this.orders = orders;
        this.massCancels = massCancels;
        this.collateral = collateral;
        this.routes = routes;
        routes.command(new KillSwitchDecoder(), Routes.Access.AGENT, this::kill);
        routes.command(new CloseOutDecoder(), Routes.Access.AGENT, this::closeOut);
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

    private void closeOut(CloseOutDecoder command) {
        command.skipId();
        Account account = logins.requireAccount(command.account());
        Refusal.unless(timetable.isOpen(), Reason.MARKET_CLOSED, "");
        routes.accept();
        massCancels.endAll(account, EndReason.KILLED);
        orders.beginCloseOut();
        List<Position> all = positions.of(account);
        all.stream().filter(Defaults::isWrittenOption).forEach(orders::closeAtMarket);
        // What hedges a written lot stays while that lot could not be bought back.
        Set<Family> stillWritten = all.stream()
                .filter(position -> isWrittenOption(position) && position.written() > position.covered())
                .map(position -> position.series().family())
                .collect(Collectors.toSet());
        all.stream()
                .filter(position -> !isWrittenOption(position))
                .filter(p -> p.series().kind() == Kind.FUTURE
                        || !stillWritten.contains(p.series().family()))
                .forEach(orders::closeAtMarket);
        collateral.applyToDebts(account);
    }

    private static boolean isWrittenOption(Position position) {
        return position.series().isOption() && position.lots() < 0;
    }
}
