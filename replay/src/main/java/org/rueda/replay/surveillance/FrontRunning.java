package org.rueda.replay.surveillance;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.agrona.collections.Long2ObjectHashMap;
import org.rueda.engine.clearing.position.Position;
import org.rueda.engine.market.Account;
import org.rueda.engine.market.Series;
import org.rueda.engine.trading.book.Order;
import org.rueda.journal.record.HalfEnteredDecoder;
import org.rueda.journal.record.OrderType;
import org.rueda.journal.record.Side;
import org.rueda.replay.OrderFlow;
import org.rueda.replay.Rows;

/**
 * An agent trading for itself just ahead of its client's large order, in the same series and on the same side. Its own
 * accounts are the one that the market opens for it, and those of its accounts that share that one's group.
 */
final class FrontRunning implements OrderFlow.Listener {
    /** An own order entered or replaced within the window, and what it has filled since. */
    private static final class OwnOrder {
        final long key;
        final long number;
        final int account;
        final Side side;
        final long enteredNanos;
        final Evidence evidence = new Evidence();
        long filled;
        long fills;
        long lastFillNanos;

        OwnOrder(long key, Order order, long enteredNanos) {
            this.key = key;
            this.number = order.number();
            this.account = order.account().number();
            this.side = order.side();
            this.enteredNanos = enteredNanos;
        }
    }

    /** One side must have over so many times the lots of the other for trading to count as one-sided. */
    private static final int LOPSIDED = 4;

    private final Watch watch;
    private final Deque<OwnOrder> byEntry = new ArrayDeque<>();
    private final Long2ObjectHashMap<OwnOrder> byNumber = new Long2ObjectHashMap<>();

    /** Those that have filled and are in no alert yet, by agent and series. */
    private final Long2ObjectHashMap<Set<OwnOrder>> traded = new Long2ObjectHashMap<>();

    FrontRunning(Watch watch) {
        this.watch = watch;
    }

    @Override
    public void entered(Order order) {
        if (isOwn(order.account())) {
            forgetOld();
            OwnOrder own = new OwnOrder(key(order.account(), order.series()), order, watch.nowNanos());
            byEntry.add(own);
            byNumber.put(own.number, own);
        } else if (!order.isQuote() && !isTwoSided(order)) {
            clientSends(order.account(), order.series(), order.side(), order.remaining(), order.number());
        }
    }

    /** A client's order counts again only if it grows. */
    @Override
    public void replaced(OrderFlow.Before before, Order order, boolean keptPlace) {
        if (isOwn(order.account()) ? !keptPlace : order.lots() > before.lots()) {
            entered(order);
        }
    }

    @Override
    public void filled(OrderFlow.Fill fill) {
        OwnOrder own = byNumber.isEmpty() ? null : byNumber.get(fill.order().number());
        // A quote that is hit is the market making that it seems.
        if (own != null && (fill.isIncoming() || fill.order().type() != OrderType.QUOTE)) {
            own.filled += fill.lots();
            own.fills++;
            own.lastFillNanos = watch.nowNanos();
            own.evidence.add(watch.replay.record(), own.number);
            traded.computeIfAbsent(own.key, absent -> new LinkedHashSet<>()).add(own);
        }
    }

    void halfEntered(HalfEnteredDecoder half) {
        Account account = watch.replay.market().account(half.account());
        if (!isOwn(account)) {
            clientSends(account, watch.series(half.series()), half.side(), half.lots(), Evidence.NO_ORDER);
        }
    }

    void endDay() {
        byEntry.clear();
        byNumber.clear();
        traded.clear();
    }

    private static boolean isOwn(Account account) {
        Account own = account.agent().own();
        return account.number() == own.number()
                || (!own.group().isEmpty() && own.group().equals(account.group()));
    }

    /** A client that has much on the other side too is making a market, and moves no price. */
    private static boolean isTwoSided(Order order) {
        Position position = order.position();
        return LOPSIDED * (order.buys() ? position.workingSell() : position.workingBuy()) >= order.remaining();
    }

    private static long key(Account account, Series series) {
        return Watch.key(account.agent().number(), series.number());
    }

    private void forgetOld() {
        long oldest = watch.nowNanos() - watch.thresholds().frontRunning().windowNanos();
        while (!byEntry.isEmpty() && byEntry.getFirst().enteredNanos < oldest) {
            OwnOrder old = byEntry.removeFirst();
            if (old.equals(byNumber.get(old.number))) {
                byNumber.remove(old.number);
            }
            Set<OwnOrder> others = traded.get(old.key);
            if (others != null && others.remove(old) && others.isEmpty()) {
                traded.remove(old.key);
            }
        }
    }

    private void clientSends(Account client, Series series, Side side, long lots, long order) {
        if (traded.isEmpty() || lots < watch.thresholds().frontRunning().lots()) {
            return;
        }
        forgetOld();
        Set<OwnOrder> own = traded.get(key(client, series));
        // An agent that makes a market trades both ways. One that runs ahead has hardly traded the other.
        if (own == null
                || LOPSIDED * filled(own, each -> each.side != side) >= filled(own, each -> each.side == side)) {
            return;
        }
        traded.remove(key(client, series));
        Map<Integer, List<OwnOrder>> ahead = own.stream()
                .filter(each -> each.side == side)
                .collect(Collectors.groupingBy(each -> each.account, TreeMap::new, Collectors.toList()));
        List<Alert.Part> parts = new ArrayList<>();
        ahead.forEach((account, orders) -> parts.add(ownPart(account, orders, client, lots)));
        long aheadLots = filled(own, each -> each.side == side);
        parts.add(new Alert.Part(
                client.number(),
                Alert.Figures.of(lots, aheadLots, 0),
                "the client: its order to %s %d came just after its agent had traded %d"
                        .formatted(Rows.word(side), lots, aheadLots),
                new Evidence().add(watch.replay.record(), order)));
        watch.raise(Alert.Kind.FRONT_RUNNING, watch.nowNanos(), series, parts);
    }

    private Alert.Part ownPart(int account, List<OwnOrder> orders, Account client, long clientLots) {
        Evidence evidence = new Evidence();
        orders.forEach(order -> evidence.addAll(order.evidence));
        long lots = filled(orders, each -> true);
        long lastNanos =
                orders.stream().mapToLong(order -> order.lastFillNanos).max().orElseThrow();
        String why = "%s %d for the agent itself, %s before the order of its client %s for %d"
                .formatted(
                        orders.get(0).side == Side.BUY ? "bought" : "sold",
                        lots,
                        Watch.seconds(watch.nowNanos() - lastNanos),
                        client.name(),
                        clientLots);
        long fills = orders.stream().mapToLong(order -> order.fills).sum();
        return new Alert.Part(account, Alert.Figures.of(lots, clientLots, fills), why, evidence);
    }

    private static long filled(Collection<OwnOrder> orders, Predicate<OwnOrder> which) {
        return orders.stream().filter(which).mapToLong(order -> order.filled).sum();
    }
}
