package org.rueda.engine.clearing.intervention;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.log.Refusal;
import org.rueda.engine.log.Routes;
import org.rueda.engine.log.Stateful;
import org.rueda.engine.market.Agent;
import org.rueda.engine.market.Market;
import org.rueda.engine.money.Decimals;
import org.rueda.engine.risk.limit.Restrictions;
import org.rueda.journal.record.ContributeDecoder;
import org.rueda.journal.record.Currency;
import org.rueda.journal.record.Layer;
import org.rueda.journal.record.Reason;
import org.rueda.journal.record.WaterfallStepDecoder;

/** The agents' contributions, and the clearing house's own capital, which stands here under no agent. */
public final class DefaultFund implements Stateful {
    private final Market market;
    private final Restrictions restrictions;
    private final SortedMap<Integer, BigDecimal> amounts = new TreeMap<>();

    public DefaultFund(Market market, Restrictions restrictions, Routes routes) {
        this.market = market;
        this.restrictions = restrictions;
        routes.declaration(new ContributeDecoder(), Routes.Access.OPERATOR, this::check, command -> {
            command.skipId();
            add(key(agent(command.agent()), currency(command)), signed(command.amount()));
        });
        routes.event(new WaterfallStepDecoder(), step -> {
            Layer layer = step.layer();
            if (layer == Layer.CONTRIBUTION || layer == Layer.OTHER_CONTRIBUTIONS || layer == Layer.CAPITAL) {
                step.skipAgent();
                add(
                        key(agent(step.contributor()), Currency.valueOf(step.asset())),
                        new BigDecimal(step.units()).negate());
            }
        });
    }

    /** What is left of an agent's contribution or, with none, of the capital. */
    public BigDecimal of(@Nullable Agent agent, Currency currency) {
        return amounts.getOrDefault(key(agent, currency), BigDecimal.ZERO);
    }

    @Override
    public void save(DataOutput out) throws IOException {
        out.writeInt(amounts.size());
        for (Map.Entry<Integer, BigDecimal> each : amounts.entrySet()) {
            out.writeInt(each.getKey());
            out.writeUTF(Decimals.text(each.getValue()));
        }
    }

    @Override
    public void load(DataInput in, int version) throws IOException {
        for (int left = in.readInt(); left > 0; left--) {
            amounts.put(in.readInt(), new BigDecimal(in.readUTF()));
        }
    }

    private void check(ContributeDecoder command) {
        command.skipId();
        Agent agent = agent(command.agent());
        BigDecimal amount = signed(command.amount());
        Refusal.expect(amount.signum() != 0, "amount must not be zero");
        BigDecimal held = of(agent, currency(command));
        Refusal.expect(
                held.add(amount).signum() >= 0,
                (agent == null ? "the clearing house" : agent.name()) + " has " + Decimals.text(held) + " "
                        + currency(command).name() + " there, and can't be paid back more");
        if (agent != null && amount.signum() < 0) {
            Refusal.unless(!restrictions.isInDefault(agent), Reason.IN_DEFAULT, agent.name());
            Refusal.unless(!restrictions.isOverdue(agent), Reason.OVERDUE, "");
        }
    }

    private void add(int key, BigDecimal amount) {
        if (amounts.merge(key, amount, BigDecimal::add).signum() == 0) {
            amounts.remove(key);
        }
    }

    private @Nullable Agent agent(String name) {
        return name.isEmpty() ? null : market.requireAgent(name);
    }

    private static Currency currency(ContributeDecoder command) {
        return command.currency() == Currency.NULL_VAL ? Currency.ARS : command.currency();
    }

    private static BigDecimal signed(String text) {
        boolean isNegative = text.startsWith("-");
        BigDecimal size = Decimals.read("amount", text.substring(isNegative ? 1 : 0), Decimals.MAX_MONEY, 2);
        return isNegative ? size.negate() : size;
    }

    private static int key(@Nullable Agent agent, Currency currency) {
        return (agent == null ? -1 : agent.number()) * 2 + currency.value();
    }
}
