package org.rueda.replay.report;

import java.util.List;
import org.rueda.engine.market.Series;
import org.rueda.journal.record.PostingKind;
import org.rueda.journal.schema.Canonical;
import org.rueda.replay.Replay;
import org.rueda.replay.Rows;

final class CashReport implements Report {
    @Override
    public String name() {
        return "cash";
    }

    @Override
    public String description() {
        return "each entry of money in a client's account, with its due day; paying is negative";
    }

    @Override
    public List<String> columns() {
        return List.of(
                "date", "due", "account", "kind", "currency", "amount", "agent", "counterparty", "symbol", "reason");
    }

    @Override
    public Timing timing() {
        return Timing.FROM_THE_EVE;
    }

    @Override
    public void listen(Replay replay, DatedRows rows) {
        Entries.listen(replay, entry -> {
            if (entry.isMoney() && entry.kind() != PostingKind.COLLATERAL && rows.wants(entry.date())) {
                Series series = entry.series();
                rows.add(
                        entry.date(),
                        Canonical.date(entry.due()),
                        entry.account().name(),
                        Rows.word(entry.kind()),
                        entry.asset(),
                        entry.amount(),
                        entry.account().agent().name(),
                        Entries.counterparty(replay, entry.counterparty()),
                        series == null ? null : series.symbol(),
                        entry.reason());
            }
        });
    }
}
