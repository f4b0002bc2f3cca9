package org.rueda.replay.report;

import java.util.List;
import org.rueda.engine.market.Account;
import org.rueda.journal.record.AssignedDecoder;
import org.rueda.replay.Replay;

final class AssignmentsReport implements Report {
    @Override
    public String name() {
        return "assignments";
    }

    @Override
    public String description() {
        return "the writers drawn, under the day that the exercise is registered on";
    }

    @Override
    public List<String> columns() {
        return List.of("date", "symbol", "account", "lots", "covered", "agent");
    }

    @Override
    public Timing timing() {
        return Timing.FROM_THE_EVE;
    }

    @Override
    public void listen(Replay replay, DatedRows rows) {
        replay.on(new AssignedDecoder(), drawn -> {
            Account writer = replay.market().account(drawn.account());
            rows.add(
                    writer.agent(),
                    drawn.date(),
                    replay.symbol(drawn.series()),
                    writer.name(),
                    drawn.lots(),
                    drawn.covered(),
                    writer.agent().name());
        });
    }
}
