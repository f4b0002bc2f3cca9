package org.rueda.engine.risk.credit;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.ToLongFunction;
import org.rueda.engine.log.Refusal;
import org.rueda.engine.log.Routes;
import org.rueda.engine.log.Stateful;
import org.rueda.engine.market.Account;
import org.rueda.engine.market.Agent;
import org.rueda.engine.market.Logins;
import org.rueda.engine.market.Market;
import org.rueda.engine.market.Table;
import org.rueda.engine.money.Decimals;
import org.rueda.engine.money.Micros;
import org.rueda.journal.record.GiveCreditDecoder;
import org.rueda.journal.record.Reason;

/** The credit lines, in micros of a peso: each agent's from the operator, and each account's out of its agent's. */
public final class CreditLines implements Stateful {

    private static final class AgentLine {
        long micros;
        /** The sum of its accounts' lines. */
        long given;
    }

    private final Market market;
    private final Logins logins;
    private final Table<AgentLine> agents = new Table<>(AgentLine::new);
    private final SortedMap<Integer, Long> accounts = new TreeMap<>();
    private ToLongFunction<Account> used = account -> 0;
    private Consumer<Account> watcher = account -> {};

    public CreditLines(Market market, Logins logins, Routes routes) {
        this.market = market;
        this.logins = logins;
        routes.declaration(new GiveCreditDecoder(), Routes.Access.AGENT, this::check, this::apply);
    }

    public long of(Agent agent) {
        return agents.get(agent.number()).micros;
    }

    /** What the agent has given its accounts, which is more than its own line if that has since been cut. */
    public long givenBy(Agent agent) {
        return agents.get(agent.number()).given;
    }

    /**
     * The account's line. While its agent has given more than it has, all the agent's accounts' shrink in proportion.
     */
    public long of(Account account) {
        AgentLine agent = agents.get(account.agent().number());
        return agent.given <= agent.micros
                ? givenTo(account)
                : Decimals.times(BigDecimal.valueOf(givenTo(account)), agent.micros)
                        .divide(BigDecimal.valueOf(agent.given), 0, RoundingMode.DOWN)
                        .longValueExact();
    }

    void watch(Consumer<Account> onChange) {
        watcher = onChange;
    }

    void measureUseBy(ToLongFunction<Account> usedMicros) {
        used = usedMicros;
    }

    @Override
    public void save(DataOutput out) throws IOException {
        for (Agent agent : market.agents()) {
            out.writeLong(of(agent));
        }
        out.writeInt(accounts.size());
        for (Map.Entry<Integer, Long> line : accounts.entrySet()) {
            out.writeInt(line.getKey());
            out.writeLong(line.getValue());
        }
    }

    @Override
    public void load(DataInput in, int version) throws IOException {
        for (Agent agent : market.agents()) {
            agents.get(agent.number()).micros = in.readLong();
        }
        for (int left = in.readInt(); left > 0; left--) {
            give(market.account(in.readInt()), in.readLong());
        }
    }

    private void check(GiveCreditDecoder command) {
        command.skipId();
        String agent = command.agent();
        String name = command.account();
        long micros = Decimals.amount("amount", command.amount());
        if (name.isEmpty()) {
            Refusal.expect(!agent.isEmpty(), "name an account or an agent");
            Refusal.unless(logins.agent() == null, Reason.NOT_ALLOWED, "only the operator sets an agent's line");
            market.requireAgent(agent);
            return;
        }
        Account account = logins.requireAccount(name);
        Refusal.expect(
                agent.isEmpty() || agent.equals(account.agent().name()), name + " is not " + agent + "'s account");
        // Otherwise an agent could lend one line to each of its accounts in turn.
        long least = logins.agent() == null || micros >= givenTo(account)
                ? 0
                : Math.min(givenTo(account), used.applyAsLong(account));
        Refusal.expect(
                micros >= least, name + " is using " + Micros.text(least) + " of its line, which can be cut to that");
        long free = of(account.agent()) - (givenBy(account.agent()) - givenTo(account));
        Refusal.expect(
                micros <= Math.max(free, givenTo(account)),
                account.agent().name() + " has a line of " + Micros.text(of(account.agent())) + ", and can give " + name
                        + " " + Micros.text(Math.max(0, free)) + " of it at most");
    }

    private void apply(GiveCreditDecoder command) {
        command.skipId();
        String agentName = command.agent();
        String name = command.account();
        long micros = Decimals.amount("amount", command.amount());
        Agent agent = name.isEmpty()
                ? market.requireAgent(agentName)
                : market.requireAccount(name).agent();
        boolean wasCut = givenBy(agent) > of(agent);
        if (name.isEmpty()) {
            agents.get(agent.number()).micros = micros;
        } else {
            give(market.requireAccount(name), micros);
        }
        if (wasCut || givenBy(agent) > of(agent)) {
            agent.accounts().forEach(watcher);
        }
    }

    private void give(Account account, long micros) {
        agents.get(account.agent().number()).given += micros - givenTo(account);
        accounts.put(account.number(), micros);
        accounts.remove(account.number(), 0L);
        watcher.accept(account);
    }

    private long givenTo(Account account) {
        return accounts.getOrDefault(account.number(), 0L);
    }
}
