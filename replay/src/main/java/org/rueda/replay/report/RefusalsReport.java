package org.rueda.replay.report;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.core.RefusalText;
import org.rueda.engine.market.Account;
import org.rueda.engine.market.Agent;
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
                Agent sender = replay.engine().logins().agent();
                RecordText command = replay.command();
                rows.add(
                        sender == null ? agentSentFor(replay, command) : sender,
                        replay.date(),
                        Canonical.time(replay.timeNanos()),
                        replay.commandNumber(),
                        command.get("id"),
                        command.get("account"),
                        command.get("symbol"),
                        Rows.word(refusal.reason()),
                        RefusalText.of(refusal),
                        sender == null ? null : sender.name());
            }
        });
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
