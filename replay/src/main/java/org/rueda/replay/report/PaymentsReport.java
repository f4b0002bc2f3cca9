package org.rueda.replay.report;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.market.Agent;
import org.rueda.journal.record.AcceptedDecoder;
import org.rueda.journal.record.DeclareDefaultDecoder;
import org.rueda.journal.record.OverdueStatedDecoder;
import org.rueda.journal.record.PaymentRecordedDecoder;
import org.rueda.journal.schema.Canonical;
import org.rueda.replay.Replay;
import org.rueda.replay.Rows;

final class PaymentsReport implements Report {
    @Override
    public String name() {
        return "payments";
    }

    @Override
    public String description() {
        return "each payment that was recorded, each change in what an agent is overdue by, and each default";
    }

    @Override
    public List<String> columns() {
        return List.of("date", "time", "agent", "event", "currency", "amount", "account");
    }

    @Override
    public Timing timing() {
        return Timing.FROM_THE_EVE;
    }

    @Override
    public void listen(Replay replay, DatedRows rows) {
        replay.on(new PaymentRecordedDecoder(), paid -> {
            String account =
                    paid.account() == PaymentRecordedDecoder.accountNullValue() ? null : replay.account(paid.account());
            add(replay, rows, paid.agent(), "paid", paid.currency().name(), Rows.money(paid.amount()), account);
        });
        replay.on(
                new OverdueStatedDecoder(),
                e -> add(replay, rows, e.agent(), "overdue", e.currency().name(), Rows.money(e.amount()), null));
        replay.on(new AcceptedDecoder(), accepted -> {
            if (replay.commandTemplateId() == DeclareDefaultDecoder.TEMPLATE_ID) {
                Agent agent = replay.market()
                        .requireAgent(requireNonNull(replay.command().get("agent")));
                String event = replay.engine().restrictions().isInDefault(agent) ? "default" : "default_lifted";
                add(replay, rows, agent.name(), event, null, null, null);
            }
        });
    }

    private static void add(
            Replay replay,
            DatedRows rows,
            String agent,
            String event,
            @Nullable String currency,
            @Nullable BigDecimal amount,
            @Nullable String account) {
        String time = Canonical.time(replay.timeNanos());
        rows.add(replay.market().agent(agent), replay.date(), time, agent, event, currency, amount, account);
    }
}
