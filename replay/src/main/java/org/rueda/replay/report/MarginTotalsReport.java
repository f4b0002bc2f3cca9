package org.rueda.replay.report;

import java.math.BigDecimal;
import java.util.List;
import org.rueda.journal.record.MarginChargedDecoder;
import org.rueda.replay.Replay;

final class MarginTotalsReport implements Report {
    @Override
    public String name() {
        return "margin-totals";
    }

    @Override
    public String description() {
        return "the margin of all of each agent's accounts, by currency";
    }

    @Override
    public List<String> columns() {
        return List.of("date", "agent", "currency", "margin");
    }

    @Override
    public Timing timing() {
        return Timing.AT_DAY_END;
    }

    @Override
    public void listen(Replay replay, DatedRows rows) {

        AgentTotals totals = new AgentTotals(replay, rows);
        replay.on(
                new MarginChargedDecoder(),
                charge -> totals.add(charge.account(), charge.currency(), new BigDecimal(charge.margin())));
    }
}
