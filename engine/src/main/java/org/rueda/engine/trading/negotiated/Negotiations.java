package org.rueda.engine.trading.negotiated;

import static java.util.Objects.requireNonNull;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.clearing.position.Position;
import org.rueda.engine.clearing.position.Positions;
import org.rueda.engine.log.EventLog;
import org.rueda.engine.log.Refusal;
import org.rueda.engine.log.Refusals;
import org.rueda.engine.log.Routes;
import org.rueda.engine.log.Stateful;
import org.rueda.engine.log.Text;
import org.rueda.engine.market.Logins;
import org.rueda.engine.market.Market;
import org.rueda.engine.market.Series;
import org.rueda.engine.risk.PreTrade;
import org.rueda.engine.trading.book.Books;
import org.rueda.engine.trading.entry.RiskChecks;
import org.rueda.engine.trading.entry.TermChecks;
import org.rueda.engine.trading.entry.Waiting;
import org.rueda.engine.trading.matching.Clearing;
import org.rueda.journal.record.CancelHalfDecoder;
import org.rueda.journal.record.EndReason;
import org.rueda.journal.record.HalfEndedDecoder;
import org.rueda.journal.record.HalfEndedEncoder;
import org.rueda.journal.record.HalfEnteredDecoder;
import org.rueda.journal.record.HalfEnteredEncoder;
import org.rueda.journal.record.NegotiateDecoder;
import org.rueda.journal.record.NegotiatedDecoder;
import org.rueda.journal.record.NegotiatedEncoder;
import org.rueda.journal.record.Reason;
import org.rueda.journal.record.Side;

/** Decides negotiated trades. Each agent sends its half, and the two trade with each other alone. */
public final class Negotiations implements Stateful, Waiting {
    private record Key(int login, String id) {}

    private record Queue(Half.Deal deal, Side side) {}

    private final Market market;
    private final Logins logins;
    private final Positions positions;
    private final TermChecks terms;
    private final RiskChecks risk;
    private final PreTrade preTrade;
    private final Clearing clearing;
    private final EventLog log;

    /** Oldest first, as is each queue. */
    private final Map<Key, Half> halves = new LinkedHashMap<>();

    private final Map<Queue, Set<Half>> queues = new HashMap<>();

    public Negotiations(
            Market market,
            Logins logins,
            Positions positions,
            Books books,
            TermChecks terms,
            RiskChecks risk,
            PreTrade preTrade,
            Clearing clearing,
            Routes routes) {
        this.market = market;
        this.logins = logins;
        this.positions = positions;
        this.terms = terms;
        this.risk = risk;
        this.preTrade = preTrade;
        this.clearing = clearing;
        this.log = routes.log();
        routes.command(new NegotiateDecoder(), Routes.Access.AGENT, this::negotiate);
        routes.command(new CancelHalfDecoder(), Routes.Access.AGENT, command -> {
            String id = command.id();
            Refusal.expect(cancel(logins.sender(), Text.of(id)), "no half of yours waits under the id " + id);
        });
        routes.event(new HalfEnteredDecoder(), event -> {
            Half half = new Half(
                    event.login(),
                    event.id(),
                    market.account(event.account()),
                    market.series(event.series()),
                    event.side(),
                    event.lots(),
                    event.price(),
                    market.requireAgent(event.counterparty()));
            books.useId(half.login(), Text.of(half.id()), half.account());
            add(half);
        });
        routes.event(new HalfEndedDecoder(), event -> remove(new Key(event.login(), event.id())));
        routes.event(new NegotiatedDecoder(), event -> {
            remove(new Key(event.buyLogin(), event.buyId()));
            Half sale = remove(new Key(event.sellLogin(), event.sellId()));
            books.usage().countTrade(sale.account().agent());
        });
    }

    /** The halves that wait, oldest first. */
    public List<Half> waiting() {
        return List.copyOf(halves.values());
    }

    @Override
    public boolean cancel(int login, Text id) {
        Half half = halves.isEmpty() ? null : halves.get(new Key(login, id.toString()));
        if (half != null) {
            end(half, EndReason.CANCELLED);
        }
        return half != null;
    }

    @Override
    public void endIn(Predicate<Series> series, EndReason reason) {
        waiting().stream().filter(half -> series.test(half.series())).forEach(half -> end(half, reason));
    }

    @Override
    public void save(DataOutput out) throws IOException {
        out.writeInt(halves.size());
        for (Half half : halves.values()) {
            out.writeInt(half.login());
            out.writeUTF(half.id());
            out.writeInt(half.account().number());
            out.writeInt(half.series().number());
            out.writeShort(half.side().value());
            out.writeLong(half.lots());
            out.writeLong(half.priceMicros());
            out.writeUTF(half.counterparty().name());
        }
    }

    @Override
    public void load(DataInput in, int version) throws IOException {
        for (int left = in.readInt(); left > 0; left--) {
            add(new Half(
                    in.readInt(),
                    in.readUTF(),
                    market.account(in.readInt()),
                    market.series(in.readInt()),
                    Side.get(in.readShort()),
                    in.readLong(),
                    in.readLong(),
                    market.requireAgent(in.readUTF())));
        }
    }

    private void negotiate(NegotiateDecoder command) {
        Half half = new Half(
                logins.sender(),
                command.id(),
                logins.requireAccount(command.account()),
                market.requireSeries(command.symbol()),
                command.side(),
                command.lots(),
                command.price(),
                market.requireAgent(command.counterparty()));
        Series series = half.series();
        long least = market.settings().negotiatedMinLots();
        Refusal.unless(
                least > 0, Reason.NOT_ALLOWED, "this market takes no negotiated trades; see negotiated.min_lots");
        Refusal.expect(half.side() != Side.NULL_VAL, "side is missing");
        Refusal.expect(!series.isCombination(), "negotiate a combination's legs one by one");
        Half mirror = mirror(half);
        Refusal.expect(
                mirror == null || !mirror.account().equals(half.account()), "an account can't trade with itself");
        if (!terms.isNewId(half.login(), Text.of(half.id()), half.account())
                || !terms.isLots(series, half.lots())
                || !(half.lots() >= least || new Refusals(log).refuse(Reason.BELOW_MINIMUM_LOTS, least, half.lots()))
                || !terms.isPrice(series, half.priceMicros(), half.lots())
                || !terms.isTrading(series, half.account())
                || !terms.isInBand(series, half.priceMicros())
                || !passesLimits(half)) {
            return;
        }
        log.emit(log.begin(new HalfEnteredEncoder())
                .login(half.login())
                .account(half.account().number())
                .series(series.number())
                .side(half.side())
                .lots(half.lots())
                .price(half.priceMicros())
                .id(half.id())
                .counterparty(half.counterparty().name()));
        meet(half);
    }

    /** A half that has come to break its limits leaves. Why it did is not the other agent's business. */
    private void meet(Half half) {
        for (Half mirror = mirror(half);
                mirror != null && !mirror.account().equals(half.account());
                mirror = mirror(half)) {
            Half other = mirror;
            if (log.quietly(() -> passesLimits(other))) {
                Half buy = half.side() == Side.BUY ? half : other;
                Half sell = half.side() == Side.BUY ? other : half;
                log.emit(log.begin(new NegotiatedEncoder())
                        .buyLogin(buy.login())
                        .sellLogin(sell.login())
                        .buyId(buy.id())
                        .sellId(sell.id()));
                clearing.negotiated(position(buy), position(sell), half.priceMicros(), (int) half.lots());
                return;
            }
            end(other, EndReason.FAILED_CHECKS);
        }
    }

    private boolean passesLimits(Half half) {
        if (!risk.isAlive(half.account())
                || !risk.mayAdd(position(half), half.side(), half.lots())
                || !preTrade.allowValue(position(half), half.lots(), half.priceMicros())) {
            return false;
        }
        preTrade.supposeFilled(
                position(half), half.side() == Side.BUY ? half.lots() : -half.lots(), half.priceMicros());
        return preTrade.allow();
    }

    private Position position(Half half) {
        return positions.of(half.account(), half.series());
    }

    private @Nullable Half mirror(Half half) {
        Set<Half> others = queues.get(new Queue(half.deal(), half.side() == Side.BUY ? Side.SELL : Side.BUY));
        return others == null ? null : others.iterator().next();
    }

    private void end(Half half, EndReason reason) {
        log.emit(log.begin(new HalfEndedEncoder())
                .login(half.login())
                .account(half.account().number())
                .series(half.series().number())
                .side(half.side())
                .lots(half.lots())
                .price(half.priceMicros())
                .reason(reason)
                .id(half.id())
                .counterparty(half.counterparty().name()));
    }

    private void add(Half half) {
        halves.put(new Key(half.login(), half.id()), half);
        queues.computeIfAbsent(new Queue(half.deal(), half.side()), queue -> new LinkedHashSet<>())
                .add(half);
    }

    private Half remove(Key key) {
        Half half = requireNonNull(halves.remove(key));
        queues.computeIfPresent(new Queue(half.deal(), half.side()), (queue, all) -> {
            all.remove(half);
            return all.isEmpty() ? null : all;
        });
        return half;
    }
}
