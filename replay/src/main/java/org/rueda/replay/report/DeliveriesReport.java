package org.rueda.replay.report;

import java.util.List;
import org.rueda.engine.market.Account;
import org.rueda.engine.market.Series;
import org.rueda.journal.record.SharesOwedDecoder;
import org.rueda.journal.schema.Canonical;
import org.rueda.replay.Replay;
import org.rueda.replay.Rows;

final class DeliveriesReport implements Report {
    @Override
    public String name() {
        return "deliveries";
    }

    @Override
    public String description() {
        return "each entry of securities in a client's account, with its due day; delivering is negative";
    }

    @Override
    public List<String> columns() {
        return List.of("date", "due", "account", "kind", "security", "units", "agent", "note");
    }

    @Override
    public Timing timing() {
        return Timing.FROM_THE_EVE;
    }

    @Override
    public void listen(Replay replay, DatedRows rows) {
        Entries.listen(replay, entry -> {
            if (!entry.isMoney()) {
                rows.add(
                        entry.account().agent(),
                        entry.date(),
                        Canonical.date(entry.due()),
                        entry.account().name(),
                        Rows.word(entry.kind()),
                        entry.asset(),
                        entry.amount(),
                        entry.account().agent().name(),
                        null);
            }
        });
        // Merval 3512 §4.5.1.1.c.1. The delivery has its own row, so this one has no units to add.
        replay.on(new SharesOwedDecoder(), owed -> {
            Account account = replay.market().account(owed.account());
            Series call = replay.market().series(owed.series());
            rows.add(
                    account.agent(),
                    owed.date(),
                    Canonical.date(owed.due()),
                    account.name(),
                    "owed",
                    call.underlying().symbol(),
                    null,
                    account.agent().name(),
                    warning(call, owed.units()));
        });
    }

    static String warning(Series call, long units) {
        return "%s was drawn before its forward matured: cancel the forward early, or borrow %d %s"
                .formatted(call.symbol(), units, call.underlying().symbol());
    }
}
