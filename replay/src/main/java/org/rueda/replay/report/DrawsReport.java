package org.rueda.replay.report;

import java.util.List;
import org.rueda.journal.record.DrawHeldDecoder;
import org.rueda.journal.schema.Canonical;
import org.rueda.replay.Replay;

final class DrawsReport implements Report {
    @Override
    public String name() {
        return "draws";
    }

    @Override
    public String description() {
        return "each series' draw, with what it takes to repeat it";
    }

    @Override
    public List<String> columns() {
        return List.of("date", "time", "symbol", "lots", "commitment", "secret", "seed");
    }

    @Override
    public void listen(Replay replay, DatedRows rows) {
        replay.on(
                new DrawHeldDecoder(),
                draw -> rows.addPublic(
                        replay.date(),
                        Canonical.time(replay.timeNanos()),
                        replay.symbol(draw.series()),
                        draw.lots(),
                        draw.commitment(),
                        draw.secret(),
                        draw.seed()));
    }
}
