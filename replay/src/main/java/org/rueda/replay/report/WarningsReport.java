package org.rueda.replay.report;

import java.util.List;
import org.rueda.journal.record.WarnedDecoder;
import org.rueda.journal.schema.Canonical;
import org.rueda.replay.Replay;
import org.rueda.replay.Rows;

final class WarningsReport implements Report {
    @Override
    public String name() {
        return "warnings";
    }

    @Override
    public String description() {
        return "likely slips that took effect, and prices that an expiry waits for";
    }

    @Override
    public List<String> columns() {
        return List.of("date", "time", "record", "id", "code", "warning");
    }

    @Override
    public boolean isForStaff() {
        return true;
    }

    @Override
    public void listen(Replay replay, DatedRows rows) {
        replay.on(
                new WarnedDecoder(),
                warned -> rows.addForStaff(
                        replay.date(),
                        Canonical.time(replay.timeNanos()),
                        replay.commandNumber(),
                        replay.command().get("id"),
                        Rows.word(warned.warning()),
                        warned.message()));
    }
}
