package org.rueda.engine.risk.limit;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;
import org.rueda.engine.log.Refusal;
import org.rueda.engine.log.Routes;
import org.rueda.engine.log.Stateful;
import org.rueda.engine.market.Account;
import org.rueda.engine.market.Logins;
import org.rueda.engine.market.Market;
import org.rueda.engine.market.Series;
import org.rueda.engine.market.Underlying;
import org.rueda.journal.record.CloseOutDecoder;
import org.rueda.journal.record.HaltDecoder;
import org.rueda.journal.record.KillSwitchDecoder;
import org.rueda.journal.record.ResumeDecoder;
import org.rueda.journal.record.SuspendOpeningsDecoder;
import org.rueda.journal.record.YesNo;

/** The halts, suspensions and kill switches in force. */
public final class Controls implements Stateful {
    private final Market market;
    private final Logins logins;
    private final BitSet haltedSeries = new BitSet();
    private final BitSet haltedUnderlyings = new BitSet();
    private final BitSet suspendedSeries = new BitSet();
    private final BitSet suspendedAgents = new BitSet();
    private final BitSet killedAgents = new BitSet();
    private final BitSet killedAccounts = new BitSet();
    private boolean isMarketHalted;

    public Controls(Market market, Logins logins, Routes routes) {
        this.market = market;
        this.logins = logins;
        Routes.Access operator = Routes.Access.OPERATOR;
        routes.declaration(new HaltDecoder(), operator, c -> checkSymbol(symbol(c)), c -> halt(symbol(c), true));
        routes.event(new ResumeDecoder(), c -> halt(symbol(c), false));
        routes.declaration(new SuspendOpeningsDecoder(), operator, this::checkSuspension, this::apply);
        routes.event(new KillSwitchDecoder(), this::apply);
        routes.event(new CloseOutDecoder(), command -> {
            command.skipId();
            killedAccounts.set(market.requireAccount(command.account()).number());
        });
    }

    public void check(ResumeDecoder command) {
        checkSymbol(symbol(command));
    }

    public boolean isMarketHalted() {
        return isMarketHalted;
    }

    /**
     * Whether the series, its underlying or the market is halted. A combination's legs are the caller's to ask about.
     */
    public boolean isHalted(Series series) {
        return isMarketHalted
                || haltedSeries.get(series.number())
                || haltedUnderlyings.get(series.underlying().number());
    }

    /** The symbols that are halted, each as its halt named it: the whole market's is empty. */
    public List<String> halts() {
        return Stream.of(
                        Stream.of("").filter(whole -> isMarketHalted),
                        haltedUnderlyings.stream().mapToObj(market::underlying).map(Underlying::symbol),
                        haltedSeries.stream()
                                .mapToObj(market::series)
                                .filter(series -> !series.isExpired())
                                .map(Series::symbol))
                .flatMap(symbols -> symbols)
                .toList();
    }

    /** Merval 3512 §3.6.2 and §3.6.3: whether the account may only close its position in the series. */
    public boolean isSuspended(Account account, Series series) {
        return suspendedSeries.get(series.number())
                || suspendedAgents.get(account.agent().number());
    }

    public boolean isKilled(Account account) {
        return killedAccounts.get(account.number())
                || killedAgents.get(account.agent().number());
    }

    @Override
    public void save(DataOutput out) throws IOException {
        out.writeBoolean(isMarketHalted);
        for (BitSet set : sets()) {
            Stateful.save(out, set);
        }
    }

    @Override
    public void load(DataInput in) throws IOException {
        isMarketHalted = in.readBoolean();
        for (BitSet set : sets()) {
            Stateful.load(in, set);
        }
    }

    private List<BitSet> sets() {
        return List.of(haltedSeries, haltedUnderlyings, suspendedSeries, suspendedAgents, killedAgents, killedAccounts);
    }

    private static String symbol(HaltDecoder command) {
        command.skipId();
        return command.symbol();
    }

    private static String symbol(ResumeDecoder command) {
        command.skipId();
        return command.symbol();
    }

    private void checkSymbol(String symbol) {
        if (!symbol.isEmpty() && market.underlying(symbol) == null) {
            market.requireSeries(symbol);
        }
    }

    private void halt(String symbol, boolean halted) {
        Underlying underlying = market.underlying(symbol);
        if (symbol.isEmpty()) {
            isMarketHalted = halted;
        } else if (underlying != null) {
            haltedUnderlyings.set(underlying.number(), halted);
        } else {
            haltedSeries.set(market.requireSeries(symbol).number(), halted);
        }
    }

    private void checkSuspension(SuspendOpeningsDecoder command) {
        command.skipId();
        String symbol = command.symbol();
        String agent = command.agent();
        Refusal.expect(symbol.isEmpty() != agent.isEmpty(), "name either a series or an agent");
        if (symbol.isEmpty()) {
            market.requireAgent(agent);
        } else {
            Refusal.expect(!market.requireSeries(symbol).isCombination(), "suspend a combination's legs, or halt it");
        }
    }

    private void apply(SuspendOpeningsDecoder command) {
        command.skipId();
        String symbol = command.symbol();
        boolean active = command.active() != YesNo.NO;
        if (symbol.isEmpty()) {
            suspendedAgents.set(market.requireAgent(command.agent()).number(), active);
        } else {
            suspendedSeries.set(market.requireSeries(symbol).number(), active);
        }
    }

    private void apply(KillSwitchDecoder command) {
        command.skipId();
        String agent = command.agent();
        String account = command.account();
        boolean active = command.active() != YesNo.NO;
        if (account.isEmpty()) {
            killedAgents.set(logins.requireAgent(agent).number(), active);
        } else {
            killedAccounts.set(market.requireAccount(account).number(), active);
        }
    }
}
