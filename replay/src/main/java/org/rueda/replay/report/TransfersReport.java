package org.rueda.replay.report;

import static org.rueda.replay.report.DatedRows.onlyFor;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.clearing.transfer.Request;
import org.rueda.engine.clearing.transfer.Transfers;
import org.rueda.engine.market.Agent;
import org.rueda.journal.record.EndReason;
import org.rueda.journal.record.TransferEndedDecoder;
import org.rueda.journal.schema.Canonical;
import org.rueda.replay.Replay;
import org.rueda.replay.Rows;

/** Both agents have a part in a transfer, so each sees the other's name, though not its client's. */
final class TransfersReport implements Report {
    @Override
    public String name() {
        return "transfers";
    }

    @Override
    public String description() {
        return "each series of each transfer, and whether it moved, ended or still waits";
    }

    @Override
    public List<String> columns() {
        return List.of(
                "date",
                "time",
                "id",
                "symbol",
                "lots",
                "cover",
                "from_account",
                "to_account",
                "from_agent",
                "to_agent",
                "status");
    }

    @Override
    public void listen(Replay replay, DatedRows rows) {
        Transfers transfers = replay.engine().transfers();
        replay.before(new TransferEndedDecoder(), ended -> {
            Request request =
                    transfers.waiting(replay.market().account(ended.to()).agent(), ended.id());
            String status = ended.reason() == EndReason.NULL_VAL ? "moved" : Rows.word(ended.reason());
            add(rows, replay.date(), Canonical.time(replay.timeNanos()), request, status);
        });
        replay.atEnd(() -> transfers.waiting().forEach(request -> add(rows, replay.date(), null, request, "waiting")));
    }

    private static void add(DatedRows rows, int day, @Nullable String time, Request request, String status) {
        Agent giver = request.from().agent();
        Agent receiver = request.to().agent();
        for (Request.Item item : request.items()) {
            rows.addShared(
                    giver,
                    receiver,
                    day,
                    time,
                    request.id(),
                    item.series().symbol(),
                    item.lots(),
                    item.cover(),
                    onlyFor(giver, request.from().name()),
                    onlyFor(receiver, request.to().name()),
                    giver.name(),
                    receiver.name(),
                    status);
        }
    }
}
