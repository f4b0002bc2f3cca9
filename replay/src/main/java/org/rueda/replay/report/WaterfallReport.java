package org.rueda.replay.report;

import java.math.BigDecimal;
import java.util.List;
import org.rueda.engine.market.Agent;
import org.rueda.journal.record.WaterfallStepDecoder;
import org.rueda.journal.schema.Canonical;
import org.rueda.replay.Replay;
import org.rueda.replay.Rows;

/** An agent sees its own default, and what another's took of its contribution. */
final class WaterfallReport implements Report {
    @Override
    public String name() {
        return "waterfall";
    }

    @Override
    public String description() {
        return "each default's debts, and what paid them, layer by layer";
    }

    @Override
    public List<String> columns() {
        return List.of(
                "date", "agent", "layer", "account", "contributor", "currency", "amount", "asset", "units", "time");
    }

    @Override
    public Timing timing() {
        return Timing.FROM_THE_EVE;
    }

    @Override
    public void listen(Replay replay, DatedRows rows) {
        replay.on(new WaterfallStepDecoder(), step -> {
            Agent agent = replay.market().requireAgent(step.agent());
            Agent contributor = replay.market().agent(step.contributor());
            String asset = step.asset();
            BigDecimal units = Entries.figure(asset, new BigDecimal(step.units()));
            rows.addShared(
                    agent,
                    contributor == null ? agent : contributor,
                    step.date(),
                    agent.name(),
                    Rows.word(step.layer()),
                    step.account() == WaterfallStepDecoder.accountNullValue() ? null : replay.account(step.account()),
                    contributor == null ? null : DatedRows.onlyFor(contributor, contributor.name()),
                    step.currency().name(),
                    Rows.money(step.amount()),
                    asset,
                    units,
                    Canonical.time(replay.timeNanos()));
        });
    }
}
