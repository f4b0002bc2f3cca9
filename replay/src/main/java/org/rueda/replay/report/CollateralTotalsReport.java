package org.rueda.replay.report;

import java.math.BigDecimal;
import java.util.List;
import org.rueda.journal.record.CollateralValuedDecoder;
import org.rueda.replay.Replay;

/** One account's excess doesn't back another, so what is lacking is added up apart from what is to spare. */
final class CollateralTotalsReport implements Report {
    @Override
    public String name() {
        return "collateral-totals";
    }

    @Override
    public String description() {
        return "the collateral of all of each agent's accounts, by currency";
    }

    @Override
    public List<String> columns() {
        return List.of("date", "agent", "currency", "required", "collateral", "lacking", "to_spare");
    }

    @Override
    public Timing timing() {
        return Timing.AT_DAY_END;
    }

    @Override
    public void listen(Replay replay, DatedRows rows) {

        AgentTotals totals = new AgentTotals(replay, rows);
        replay.on(new CollateralValuedDecoder(), valued -> {
            BigDecimal required = new BigDecimal(valued.required());
            BigDecimal collateral = new BigDecimal(valued.collateral());
            BigDecimal excess = collateral.subtract(required);
            totals.add(
                    valued.account(),
                    valued.currency(),
                    required,
                    collateral,
                    excess.negate().max(BigDecimal.ZERO),
                    excess.max(BigDecimal.ZERO));
        });
    }
}
