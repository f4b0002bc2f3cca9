package org.rueda.replay.report;

import java.util.List;
import org.rueda.engine.market.Account;
import org.rueda.journal.record.MarginChargedDecoder;
import org.rueda.journal.schema.Schema;
import org.rueda.replay.Replay;
import org.rueda.replay.Rows;

final class MarginReport implements Report {
    @Override
    public String name() {
        return "margin";
    }

    @Override
    public String description() {
        return "each account's margin on each underlying at the end of the day";
    }

    @Override
    public List<String> columns() {
        return List.of("date", "account", "underlying", "currency", "margin", "flags", "agent");
    }

    @Override
    public Timing timing() {
        return Timing.AT_DAY_END;
    }

    @Override
    public void listen(Replay replay, DatedRows rows) {
        replay.on(new MarginChargedDecoder(), charge -> {
            if (rows.wants(charge.date())) {
                Account account = replay.market().account(charge.account());
                rows.add(
                        account.agent(),
                        charge.date(),
                        account.name(),
                        replay.market().underlying(charge.underlying()).symbol(),
                        charge.currency().name(),
                        Rows.money(charge.margin()),
                        Schema.get().read(replay.buffer(), replay.offset()).get("flags"),
                        account.agent().name());
            }
        });
    }
}
