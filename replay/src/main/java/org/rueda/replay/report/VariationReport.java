package org.rueda.replay.report;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.rueda.engine.market.Account;
import org.rueda.engine.market.Series;
import org.rueda.journal.record.ClosePricedDecoder;
import org.rueda.journal.record.PostingKind;
import org.rueda.journal.schema.Canonical;
import org.rueda.replay.Replay;
import org.rueda.replay.Rows;

final class VariationReport implements Report {
    @Override
    public String name() {
        return "variation";
    }

    @Override
    public String description() {
        return "each account's gain or loss of the day in each future";
    }

    @Override
    public List<String> columns() {
        return List.of(
                "date", "due", "account", "symbol", "lots", "previous_close", "close", "currency", "amount", "agent");
    }

    @Override
    public Timing timing() {
        return Timing.AT_DAY_END;
    }

    @Override
    public void listen(Replay replay, DatedRows rows) {

        Map<Integer, Long> previous = new HashMap<>();
        replay.before(
                new ClosePricedDecoder(),
                close -> previous.put(
                        close.series(), closeOf(replay, replay.market().series(close.series()))));
        Entries.listen(replay, entry -> {
            if (entry.kind() == PostingKind.VARIATION) {
                Series future = requireNonNull(entry.series());
                Account account = entry.account();
                rows.add(
                        account.agent(),
                        entry.date(),
                        Canonical.date(entry.due()),
                        account.name(),
                        future.symbol(),
                        replay.engine().positions().of(account, future).lots(),
                        Rows.price(requireNonNull(previous.get(future.number()))),
                        Rows.price(closeOf(replay, future)),
                        entry.asset(),
                        entry.amount(),
                        account.agent().name());
            }
        });
    }

    private static long closeOf(Replay replay, Series series) {
        return replay.engine().prices().of(series).close();
    }
}
