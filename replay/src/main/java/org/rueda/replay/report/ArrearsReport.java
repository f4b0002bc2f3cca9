package org.rueda.replay.report;

import java.util.List;
import org.rueda.engine.clearing.ledger.Arrears;
import org.rueda.engine.market.Account;
import org.rueda.engine.market.Agent;
import org.rueda.replay.Replay;

final class ArrearsReport implements Report {
    @Override
    public String name() {
        return "arrears";
    }

    @Override
    public String description() {
        return "what each account has left unpaid (negative), or is owed and has not been paid, after its day";
    }

    @Override
    public List<String> columns() {
        return List.of("date", "agent", "account", "asset", "amount", "agent_status");
    }

    @Override
    public void listen(Replay replay, DatedRows rows) {
        DayEnds.listenWithEvenings(replay, rows, day -> {
            Arrears arrears = replay.engine().arrears();
            for (Account account : arrears.accounts()) {
                Agent agent = account.agent();
                String status = replay.engine().restrictions().isInDefault(agent) ? "default" : "overdue";
                arrears.of(account)
                        .forEach((asset, amount) -> rows.add(
                                agent,
                                day,
                                agent.name(),
                                account.name(),
                                asset,
                                Entries.figure(asset, amount),
                                status));
            }
        });
    }
}
