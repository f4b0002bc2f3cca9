package org.rueda.replay.report;

import java.util.List;
import org.rueda.journal.record.DayEndedDecoder;
import org.rueda.replay.Replay;

final class DaysReport implements Report {
    @Override
    public String name() {
        return "days";
    }

    @Override
    public String description() {
        return "the journal's digest at each end of day, to publish";
    }

    @Override
    public List<String> columns() {
        return List.of("date", "records", "digest");
    }

    @Override
    public Timing timing() {
        return Timing.AT_DAY_END;
    }

    @Override
    public void listen(Replay replay, DatedRows rows) {
        replay.on(new DayEndedDecoder(), ended -> {
            if (rows.wants(ended.date())) {
                rows.addPublic(ended.date(), replay.record(), replay.digest());
            }
        });
    }
}
