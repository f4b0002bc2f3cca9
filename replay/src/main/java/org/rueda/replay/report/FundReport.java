package org.rueda.replay.report;

import java.math.BigDecimal;
import java.util.List;
import org.rueda.engine.clearing.intervention.DefaultFund;
import org.rueda.engine.clearing.ledger.Ledger;
import org.rueda.engine.market.Agent;
import org.rueda.journal.record.Currency;
import org.rueda.replay.Replay;

final class FundReport implements Report {
    @Override
    public String name() {
        return "fund";
    }

    @Override
    public String description() {
        return "each agent's contribution to the default fund, and the clearing house's capital";
    }

    @Override
    public List<String> columns() {
        return List.of("date", "kind", "agent", "currency", "amount");
    }

    @Override
    public void listen(Replay replay, DatedRows rows) {
        DayEnds.listenWithEvenings(replay, rows, day -> {
            DefaultFund fund = replay.engine().fund();
            for (Currency currency : Ledger.CURRENCIES) {
                String money = currency.name();
                for (Agent agent : replay.market().agents()) {
                    BigDecimal contribution = Entries.figure(money, fund.of(agent, currency));
                    if (contribution.signum() > 0) {
                        rows.add(agent, day, "contribution", agent.name(), money, contribution);
                    }
                }
                BigDecimal capital = Entries.figure(money, fund.of(null, currency));
                if (capital.signum() > 0) {
                    rows.addPublic(day, "capital", null, money, capital);
                }
            }
        });
    }
}
