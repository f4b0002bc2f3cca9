package org.rueda.replay.report;

import java.util.List;
import org.rueda.journal.schema.Canonical;
import org.rueda.replay.Replay;
import org.rueda.replay.Rows;

final class CallsReport implements Report {
    @Override
    public String name() {
        return "calls";
    }

    @Override
    public String description() {
        return "calls for collateral as they are made, reduced, met or missed";
    }

    @Override
    public List<String> columns() {
        return List.of("date", "time", "account", "currency", "event", "amount", "due", "agent");
    }

    @Override
    public Timing timing() {
        return Timing.FROM_THE_EVE;
    }

    @Override
    public void listen(Replay replay, DatedRows rows) {
        Calls.listen(
                replay,
                call -> rows.add(
                        call.account().agent(),
                        call.date(),
                        Canonical.time(replay.timeNanos()),
                        call.account().name(),
                        call.currency(),
                        Rows.word(call.event()),
                        call.amount(),
                        call.due(),
                        call.account().agent().name()));
    }
}
