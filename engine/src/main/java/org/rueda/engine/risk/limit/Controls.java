package org.rueda.engine.risk.limit;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.log.Refusal;
import org.rueda.engine.log.Routes;
import org.rueda.engine.log.Stateful;
import org.rueda.engine.market.Account;
import org.rueda.engine.market.Agent;
import org.rueda.engine.market.Correction;
import org.rueda.engine.market.Logins;
import org.rueda.engine.market.Market;
import org.rueda.engine.market.Series;
import org.rueda.engine.market.Underlying;
import org.rueda.engine.market.Warnings;
import org.rueda.journal.record.CloseOutDecoder;
import org.rueda.journal.record.HaltDecoder;
import org.rueda.journal.record.KillSwitchDecoder;
import org.rueda.journal.record.Reason;
import org.rueda.journal.record.ResumeDecoder;
import org.rueda.journal.record.ReviseDecoder;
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
    /** Those of the kill switches that only the operator may lift. */
    private final BitSet lockedAgents = new BitSet();

    private final BitSet lockedAccounts = new BitSet();
    private boolean isMarketHalted;

    public Controls(Market market, Logins logins, Routes routes) {
        this.market = market;
        this.logins = logins;
        Routes.Access operator = Routes.Access.OPERATOR;
        routes.declaration(new HaltDecoder(), operator, c -> checkSymbol(symbol(c)), c -> halt(symbol(c), true));
        routes.event(new ResumeDecoder(), c -> halt(symbol(c), false));
        routes.declaration(new SuspendOpeningsDecoder(), operator, this::checkSuspension, this::apply);
        routes.event(new KillSwitchDecoder(), this::apply);
        market.onForgotten(series -> {
            haltedSeries.clear(series.number());
            suspendedSeries.clear(series.number());
        });
        routes.event(new CloseOutDecoder(), command -> {
            command.skipId();
            Account account = market.account(command.account());
            if (account != null) {
                kill(killedAccounts, lockedAccounts, account.number(), true);
            }
        });
        routes.event(new ReviseDecoder(), command -> {
            // Earlier revisions didn't keep who pulled a switch, so the safe reading is the operator.
            if (command.revision() == Correction.OPERATOR_KILL_SWITCH.revision()) {
                lockedAgents.or(killedAgents);
                lockedAccounts.or(killedAccounts);
            }
        });
    }

    /** Checks a resume, and returns the words for the other halts that will go on holding, or null. */
    public @Nullable String check(ResumeDecoder command) {
        String symbol = symbol(command);
        checkSymbol(symbol);
        List<String> others = halts().stream()
                .filter(other -> !other.equals(symbol) && (covers(other, symbol) || covers(symbol, other)))
                .map(other -> other.isEmpty() ? "the whole market" : other)
                .toList();
        return others.isEmpty() ? null : "a halt still holds on " + Warnings.few(others) + "; resume that too";
    }

    /** Refuses an agent that would lift a kill switch of the operator's. */
    public void checkLift(@Nullable Account account, Agent agent) {
        boolean locked = account == null ? lockedAgents.get(agent.number()) : lockedAccounts.get(account.number());
        Refusal.unless(
                !locked || logins.agent() == null,
                Reason.NOT_ALLOWED,
                "the operator pulled this kill switch, and only the operator may lift it");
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

    public boolean isSuspended(Series series) {
        return suspendedSeries.get(series.number());
    }

    public boolean isSuspended(Agent agent) {
        return suspendedAgents.get(agent.number());
    }

    public boolean hasKillSwitch(Agent agent) {
        return killedAgents.get(agent.number());
    }

    /** Its own, whatever its agent's. */
    public boolean hasKillSwitch(Account account) {
        return killedAccounts.get(account.number());
    }

    public boolean isKilled(Account account) {
        return killedAccounts.get(account.number())
                || killedAgents.get(account.agent().number());
    }

    @Override
    public int version() {
        return 2;
    }

    @Override
    public void save(DataOutput out) throws IOException {
        out.writeBoolean(isMarketHalted);
        for (BitSet set : sets(version())) {
            Stateful.save(out, set);
        }
    }

    @Override
    public void load(DataInput in, int version) throws IOException {
        isMarketHalted = in.readBoolean();
        for (BitSet set : sets(version)) {
            Stateful.load(in, set);
        }
    }

    private List<BitSet> sets(int version) {
        return List.of(
                        haltedSeries,
                        haltedUnderlyings,
                        suspendedSeries,
                        suspendedAgents,
                        killedAgents,
                        killedAccounts,
                        lockedAgents,
                        lockedAccounts)
                .subList(0, version == 1 ? 6 : 8);
    }

    /** Whether a halt of one symbol stops trading in another: the market's, an underlying's, or a leg's. */
    private boolean covers(String wide, String narrow) {
        Series series = market.underlying(narrow) == null ? market.series(narrow) : null;
        return wide.isEmpty()
                || (series != null
                        && (series.underlying().symbol().equals(wide)
                                || series.legs().stream()
                                        .map(Series.Part::series)
                                        .anyMatch(leg -> leg.symbol().equals(wide)
                                                || leg.underlying().symbol().equals(wide))));
    }

    private void kill(BitSet killed, BitSet locked, int number, boolean active) {
        killed.set(number, active);
        if (logins.agent() == null && market.applies(Correction.OPERATOR_KILL_SWITCH)) {
            locked.set(number, active);
        }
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
            kill(killedAgents, lockedAgents, logins.requireAgent(agent).number(), active);
        } else {
            kill(killedAccounts, lockedAccounts, market.requireAccount(account).number(), active);
        }
    }
}
