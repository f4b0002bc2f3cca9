package org.rueda.engine.risk.limit;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.clearing.position.Position;
import org.rueda.engine.log.Routes;
import org.rueda.engine.log.Stateful;
import org.rueda.engine.market.Account;
import org.rueda.engine.market.Agent;
import org.rueda.engine.market.Market;
import org.rueda.engine.money.Decimals;
import org.rueda.journal.record.Currency;
import org.rueda.journal.record.DeclareDefaultDecoder;
import org.rueda.journal.record.MissedCallStatedDecoder;
import org.rueda.journal.record.OverdueStatedDecoder;
import org.rueda.journal.record.Reason;
import org.rueda.journal.record.YesNo;

/** Who has failed to pay: the agents that are overdue or in default, and the accounts that have missed a call. */
public final class Restrictions implements Stateful {
    /** So much had not been deposited by that time. */
    public record MissedCall(Account account, Currency currency, long dueNanos, BigDecimal amount) {}

    private final Market market;
    private final BitSet inDefault = new BitSet();
    private final SortedMap<Integer, BigDecimal> overdue = new TreeMap<>();
    private final SortedMap<Integer, MissedCall> missed = new TreeMap<>();

    // The keys of the two maps again, for the order path.
    private final BitSet overdueKeys = new BitSet();
    private final BitSet missedKeys = new BitSet();

    public Restrictions(Market market, Routes routes) {
        this.market = market;
        routes.event(new DeclareDefaultDecoder(), command -> {
            command.skipId();
            inDefault.set(market.requireAgent(command.agent()).number(), command.active() != YesNo.NO);
        });
        routes.event(
                new OverdueStatedDecoder(),
                e -> setOverdue(key(market.requireAgent(e.agent()).number(), e.currency()), e.amount()));
        routes.event(new MissedCallStatedDecoder(), e -> setMissed(e.account(), e.currency(), e.due(), e.amount()));
    }

    public boolean isInDefault(Agent agent) {
        return inDefault.get(agent.number());
    }

    /** Whether what the agent owes stands until its payment is recorded. */
    public boolean isTracked(Agent agent) {
        return market.settings().tracksPayments() || isInDefault(agent);
    }

    public boolean isOverdue(Agent agent) {
        return hasEither(overdueKeys, agent.number());
    }

    public BigDecimal overdue(Agent agent, Currency currency) {
        return overdue.getOrDefault(key(agent.number(), currency), BigDecimal.ZERO);
    }

    public boolean hasMissedCall(Account account) {
        return hasEither(missedKeys, account.number());
    }

    public @Nullable MissedCall missedCall(Account account, Currency currency) {
        return missed.get(key(account.number(), currency));
    }

    /** Those that have not been made good, by account. */
    public List<MissedCall> missedCalls() {
        return List.copyOf(missed.values());
    }

    /** Why the position may only be reduced, or {@code NULL_VAL} if it may grow. It allocates nothing. */
    public Reason onlyReduces(Position position) {
        if (hasEither(overdueKeys, position.agentNumber())) {
            return Reason.OVERDUE;
        }
        return hasEither(missedKeys, position.accountNumber()) ? Reason.MISSED_CALL : Reason.NULL_VAL;
    }

    @Override
    public void save(DataOutput out) throws IOException {
        Stateful.save(out, inDefault);
        out.writeInt(overdue.size());
        for (Map.Entry<Integer, BigDecimal> each : overdue.entrySet()) {
            out.writeInt(each.getKey());
            out.writeUTF(Decimals.text(each.getValue()));
        }
        out.writeInt(missed.size());
        for (MissedCall call : missed.values()) {
            out.writeInt(call.account.number());
            out.writeByte(call.currency.value());
            out.writeLong(call.dueNanos);
            out.writeUTF(Decimals.text(call.amount));
        }
    }

    @Override
    public void load(DataInput in, int version) throws IOException {
        Stateful.load(in, inDefault);
        for (int left = in.readInt(); left > 0; left--) {
            setOverdue(in.readInt(), in.readUTF());
        }
        for (int left = in.readInt(); left > 0; left--) {
            setMissed(in.readInt(), Currency.get((short) in.readUnsignedByte()), in.readLong(), in.readUTF());
        }
    }

    private void setOverdue(int key, String text) {
        BigDecimal amount = new BigDecimal(text);
        overdueKeys.set(key, amount.signum() > 0);
        overdue.compute(key, (same, before) -> amount.signum() > 0 ? amount : null);
    }

    private void setMissed(int account, Currency currency, long dueNanos, String text) {
        MissedCall call = new MissedCall(market.account(account), currency, dueNanos, new BigDecimal(text));
        missedKeys.set(key(account, currency), call.amount.signum() > 0);
        missed.compute(key(account, currency), (same, before) -> call.amount.signum() > 0 ? call : null);
    }

    private static boolean hasEither(BitSet keys, int owner) {
        return keys.get(key(owner, Currency.ARS)) || keys.get(key(owner, Currency.USD));
    }

    private static int key(int owner, Currency currency) {
        return owner * 2 + currency.value();
    }
}
