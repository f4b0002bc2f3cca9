package org.rueda.replay.report;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.core.RefusalText;
import org.rueda.engine.market.Account;
import org.rueda.engine.market.Agent;
import org.rueda.journal.record.EntryRefusedDecoder;
import org.rueda.journal.record.Reason;
import org.rueda.journal.record.RefusedDecoder;
import org.rueda.journal.record.TransferDecoder;
import org.rueda.journal.schema.Canonical;
import org.rueda.journal.schema.RecordText;
import org.rueda.replay.Replay;
import org.rueda.replay.Rows;

final class RefusalsReport implements Report {
    @Override
    public String name() {
        return "refusals";
    }

    @Override
    public String description() {
        return "the commands that the rules refused, and why";
    }

    @Override
    public List<String> columns() {
        return List.of("date", "time", "record", "id", "account", "symbol", "code", "reason", "agent");
    }

    @Override
    public void listen(Replay replay, DatedRows rows) {
        replay.on(new RefusedDecoder(), refusal -> {
            if (rows.wants(replay.date())) {
                add(replay, rows, "", refusal.reason(), RefusalText.of(refusal));
            }
        });
        replay.on(new EntryRefusedDecoder(), refusal -> {
            if (rows.wants(replay.date())) {
                add(replay, rows, "entries." + refusal.entry() + ".", refusal.reason(), RefusalText.of(refusal));
            }
        });
    }

    /** @param entry what the names of the refused entry's fields start with, or nothing for a whole command */
    private static void add(Replay replay, DatedRows rows, String entry, Reason reason, String text) {
        Agent sender = replay.engine().logins().agent();
        RecordText command = replay.command();
        String id = command.get(entry + "id");
        rows.add(
                sender == null ? agentSentFor(replay, command) : sender,
                replay.date(),
                Canonical.time(replay.timeNanos()),
                replay.commandNumber(),
                id == null ? command.get("id") : id,
                command.get("account"),
                command.get(entry + "symbol"),
                Rows.word(reason),
                text,
                sender == null ? null : sender.name());
    }

    /** The operator may send what an agent could have, for one of its accounts, as a commands file does. */
    private static @Nullable Agent agentSentFor(Replay replay, RecordText command) {
        // The operator's transfer is held to the receiver's limits too, which are not the giver's business.
        if (replay.commandTemplateId() == TransferDecoder.TEMPLATE_ID) {
            return null;
        }
        String name = command.get("account");
        Account account = name == null ? null : replay.market().account(name);
        return account != null && replay.engine().isOpenToAgents(replay.commandTemplateId()) ? account.agent() : null;
    }
}
