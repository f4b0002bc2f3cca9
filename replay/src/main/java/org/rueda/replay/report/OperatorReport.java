package org.rueda.replay.report;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.market.Logins;
import org.rueda.journal.checkpoint.Checkpoint;
import org.rueda.journal.record.RefusedDecoder;
import org.rueda.journal.schema.Canonical;
import org.rueda.journal.schema.RecordText;
import org.rueda.replay.Replay;
import org.rueda.replay.Rows;
import org.rueda.replay.output.RecordLines;

/** Every command that no agent sent, but for those by which the exchange keeps its time, sessions and chain. */
final class OperatorReport implements Report {
    private static final Set<String> HOUSEKEEPING = Set.of("Note", "Reveal");
    private static final Set<String> HAVE_COLUMNS = Set.of("time", "login", "reference", "id", "account", "symbol");

    @Override
    public String name() {
        return "operator";
    }

    @Override
    public String description() {
        return "every command of an operator or of the market folder";
    }

    @Override
    public List<String> columns() {
        return List.of(
                "date", "time", "record", "login", "command", "id", "account", "symbol", "fields", "outcome", "code");
    }

    @Override
    public boolean isForStaff() {
        return true;
    }

    @Override
    public void listen(Replay replay, DatedRows rows) {
        Pending pending = new Pending(rows);
        replay.onCommand(() -> {
            pending.write(null);
            if (replay.engine().logins().agent() == null && rows.wants(replay.date())) {
                pending.take(replay, replay.command());
            }
        });
        replay.on(new RefusedDecoder(), refusal -> pending.write(Rows.word(refusal.reason())));
        replay.atEnd(() -> pending.write(null));
    }

    /** A command whose outcome is still to come. */
    private static final class Pending {
        private final DatedRows rows;
        private final List<@Nullable Object> cells = new ArrayList<>();
        private int date;

        Pending(DatedRows rows) {
            this.rows = rows;
        }

        void take(Replay replay, RecordText command) {
            int login = replay.engine().logins().sender();
            boolean isTick = command.name().equals("Clock") && login == Logins.OPERATOR && command.get("id") == null;
            boolean keepsKey = command.name().equals("Checkpoint") && !changesKey(replay, command);
            if (isTick || keepsKey || HOUSEKEEPING.contains(command.name())) {
                return;
            }
            date = replay.date();
            String fields = RecordLines.fields(command.values().stream()
                    .filter(value -> !HAVE_COLUMNS.contains(value.name()))
                    .toList());
            Collections.addAll(
                    cells,
                    Canonical.time(replay.timeNanos()),
                    replay.record(),
                    replay.user(login),
                    command.name(),
                    command.get("id"),
                    command.get("account"),
                    command.get("symbol"),
                    fields.isEmpty() ? null : fields);
        }

        private static boolean changesKey(Replay replay, RecordText checkpoint) {
            Checkpoint last = replay.engine().checkpoints().latest();
            return last == null || !last.nextKey().equals(checkpoint.get("next_key"));
        }

        void write(@Nullable String refusal) {
            if (!cells.isEmpty()) {
                Collections.addAll(cells, refusal == null ? "accepted" : "refused", refusal);
                rows.addForStaff(date, cells.toArray());
                cells.clear();
            }
        }
    }
}
