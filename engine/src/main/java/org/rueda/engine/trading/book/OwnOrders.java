package org.rueda.engine.trading.book;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.function.Predicate;
import org.agrona.collections.Int2ObjectHashMap;
import org.agrona.collections.IntArrayList;
import org.agrona.collections.Long2ObjectHashMap;
import org.agrona.collections.LongArrayList;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.clearing.position.Position;
import org.rueda.engine.market.Agent;
import org.rueda.engine.market.Series;
import org.rueda.engine.market.Table;
import org.rueda.engine.money.Micros;
import org.rueda.engine.trading.price.Bands;
import org.rueda.journal.record.TimeInForce;

/** The live orders by whose they are, so that finding some never takes a pass over the others. */
public final class OwnOrders {
    private static final int FEW = 1024;

    /** An agent's queues in one series that have had an order since they were last found empty. */
    private record InSeries(Series series, IntArrayList queues) {}

    /** The numbers of a login's orders that a disconnect may end. Some of them are no longer live. */
    private static final class Marked {
        final LongArrayList numbers = new LongArrayList();
        int tidiedSize;
    }

    private final LiveOrders live;

    /** The newest order of each queue, which is one side of one position. */
    private @Nullable Order[] newest = {};

    /** The side of a quote in each queue. */
    private @Nullable Order[] quoted = {};

    private boolean[] isListed = {};
    private final Long2ObjectHashMap<InSeries> byAgentAndSeries = new Long2ObjectHashMap<>();
    private final Table<List<InSeries>> byAgent = new Table<>(ArrayList::new);
    private final Table<Marked> markedByLogin = new Table<>(Marked::new);

    /** By queue, for those that have been asked about. */
    private final Int2ObjectHashMap<BestOwnPrice> bestPrices = new Int2ObjectHashMap<>();

    private final Deque<BestOwnPrice> spareBestPrices = new ArrayDeque<>();

    OwnOrders(LiveOrders live) {
        this.live = live;
    }

    /** The start of a position's orders on one side, which go on through {@link Order#older}. */
    public @Nullable Order newest(Position position, int sideCode) {
        int queue = queue(position, sideCode);
        return queue < newest.length ? newest[queue] : null;
    }

    /** That side of the position's quote. */
    public @Nullable Order quote(Position position, int sideCode) {
        int queue = queue(position, sideCode);
        return queue < quoted.length ? quoted[queue] : null;
    }

    /** Whether an order at that price, or with {@link Micros#NONE} at any, would cross one of the position's own. */
    public boolean crosses(Position position, int sideCode, long priceMicros) {
        Order quote = quote(position, 1 - sideCode);
        return (quote != null && (priceMicros == Micros.NONE || quote.accepts(priceMicros)))
                || crossesOrders(position, sideCode, priceMicros);
    }

    /** The same, leaving out the position's quote. */
    public boolean crossesOrders(Position position, int sideCode, long priceMicros) {
        return bestRank(position, 1 - sideCode) >= -BestOwnPrice.rank(sideCode, priceMicros);
    }

    /** How far the best limit among a position's resting orders and quote on one side goes past a price, or 0. */
    public long beyond(Position position, int sideCode, long priceMicros) {
        Order any = newest(position, sideCode);
        Level top = any == null ? null : any.book.against(1 - sideCode).best();
        long rank = BestOwnPrice.rank(sideCode, priceMicros);
        if (top == null || BestOwnPrice.rank(sideCode, top.priceMicros) <= rank) {
            return 0;
        }
        Order quote = quote(position, sideCode);
        long orders = bestRank(position, sideCode);
        long best = Math.max(
                orders == Bands.ANY ? rank : orders,
                quote == null ? rank : BestOwnPrice.rank(sideCode, quote.priceMicros));
        return Math.max(rank, best) - rank;
    }

    private long bestRank(Position position, int sideCode) {
        Order newest = newest(position, sideCode);
        if (newest == null || (newest.isQuote() && newest.olderInPosition == null)) {
            return Long.MIN_VALUE;
        }
        BestOwnPrice best = bestPrices.get(queue(position, sideCode));
        if (best == null) {
            best = spareBestPrices.isEmpty() ? new BestOwnPrice() : spareBestPrices.pop();
            best.build(newest);
            bestPrices.put(queue(position, sideCode), best);
        }
        return best.best(live);
    }

    /** Notes that an order has taken a place in its book. */
    void placed(Order order) {
        BestOwnPrice best = bestPrices.isEmpty() ? null : bestPrices.get(queue(order.position, order.sideCode()));
        if (best == null) {
            return;
        }
        if (best.isOvergrown()) {
            best.build(newest(order.position, order.sideCode()));
        }
        best.add(order);
    }

    /** The orders of those positions, oldest first. */
    public List<Order> of(List<Position> positions) {
        List<Order> orders = new ArrayList<>();
        for (Position position : positions) {
            collect(newest(position, 0), orders);
            collect(newest(position, 1), orders);
        }
        orders.sort(Order.BY_NUMBER);
        return orders;
    }

    /** An agent's orders in those series, oldest first. */
    public List<Order> of(Agent agent, Predicate<Series> which) {
        List<Order> orders = new ArrayList<>();
        for (InSeries each : byAgent.get(agent.number())) {
            if (!each.queues.isEmpty() && which.test(each.series)) {
                dropEmpty(each.queues);
                each.queues.forEachInt(queue -> collect(newest[queue], orders));
            }
        }
        orders.sort(Order.BY_NUMBER);
        return orders;
    }

    /** A login's day orders that are to go when its connection does, oldest first. */
    public List<Order> endingOnDisconnect(int login) {
        Marked marked = markedByLogin.get(login);
        tidy(marked, login);
        return marked.numbers.stream().sorted().distinct().map(live::withNumber).toList();
    }

    void add(Order order) {
        int queue = queue(order.position, order.sideCode());
        if (queue >= newest.length || !isListed[queue]) {
            list(order.position, queue);
        }
        Order older = newest[queue];
        order.olderInPosition = older;
        order.newerInPosition = null;
        if (older != null) {
            older.newerInPosition = order;
        }
        newest[queue] = order;
        if (order.isQuote()) {
            quoted[queue] = order;
        }
        mark(order);
    }

    /** Notes an order that a disconnect would end. */
    void mark(Order order) {
        if (endsOnDisconnect(order)) {
            Marked marked = markedByLogin.get(order.login);
            if (marked.numbers.size() > 2 * marked.tidiedSize + FEW) {
                tidy(marked, order.login);
            }
            marked.numbers.addLong(order.number);
        }
    }

    void remove(Order order) {
        if (!bestPrices.isEmpty() && order.olderInPosition == null && order.newerInPosition == null) {
            BestOwnPrice unused = bestPrices.remove(queue(order.position, order.sideCode()));
            if (unused != null) {
                spareBestPrices.push(unused);
            }
        }
        if (order.isQuote()) {
            quoted[queue(order.position, order.sideCode())] = null;
        }
        if (order.olderInPosition != null) {
            order.olderInPosition.newerInPosition = order.newerInPosition;
        }
        if (order.newerInPosition == null) {
            newest[queue(order.position, order.sideCode())] = order.olderInPosition;
        } else {
            order.newerInPosition.olderInPosition = order.olderInPosition;
        }
    }

    /** Forgets the empty queues, since other positions may get their places overnight. */
    void endDay() {
        bestPrices.clear();
        byAgent.forEach(all -> {
            all.forEach(each -> dropEmpty(each.queues));
            all.removeIf(each -> each.queues.isEmpty());
        });
        byAgentAndSeries.values().removeIf(each -> each.queues.isEmpty());
    }

    private void list(Position position, int queue) {
        if (queue >= newest.length) {
            newest = Arrays.copyOf(newest, 2 * queue + 2);
            isListed = Arrays.copyOf(isListed, newest.length);
            quoted = Arrays.copyOf(quoted, newest.length);
        }
        long key = (long) position.agentNumber() << 32 | position.series().number();
        InSeries each = byAgentAndSeries.get(key);
        if (each == null) {
            each = new InSeries(position.series(), new IntArrayList());
            byAgentAndSeries.put(key, each);
            byAgent.get(position.agentNumber()).add(each);
        }
        each.queues.addInt(queue);
        isListed[queue] = true;
    }

    private void dropEmpty(IntArrayList queues) {
        for (int i = queues.size() - 1; i >= 0; i--) {
            if (newest[queues.getInt(i)] == null) {
                isListed[queues.fastUnorderedRemove(i)] = false;
            }
        }
    }

    private void tidy(Marked marked, int login) {
        for (int i = marked.numbers.size() - 1; i >= 0; i--) {
            Order order = live.withNumber(marked.numbers.getLong(i));
            if (order == null || order.login != login || !endsOnDisconnect(order)) {
                marked.numbers.fastUnorderedRemove(i);
            }
        }
        marked.tidiedSize = marked.numbers.size();
    }

    private static boolean endsOnDisconnect(Order order) {
        return order.cancelsOnDisconnect() && order.tifCode() == TimeInForce.DAY.value();
    }

    private static void collect(@Nullable Order first, List<Order> orders) {
        for (Order order = first; order != null; order = order.olderInPosition) {
            orders.add(order);
        }
    }

    private static int queue(Position position, int sideCode) {
        return 2 * position.index() + sideCode;
    }
}
