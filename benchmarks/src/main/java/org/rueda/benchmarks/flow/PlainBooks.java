package org.rueda.benchmarks.flow;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.SplittableRandom;
import java.util.TreeSet;
import org.rueda.benchmarks.flow.Flow.Action;

/** Writes a flow while matching it the obvious way, so that a mix knows what is live and what must trade. */
final class PlainBooks {
    /** An order, which is live while it has lots left. */
    static final class Order {
        int number;
        int account;
        int series;
        boolean buys;
        int priceTicks;
        int lots;
        int left;
        int queuedAt;
    }

    private static final Comparator<Order> PRIORITY = Comparator.<Order>comparingInt(
                    order -> order.buys ? -order.priceTicks : order.priceTicks)
            .thenComparingInt(order -> order.queuedAt);

    private final Flow flow;
    private final SplittableRandom random;
    private final List<NavigableSet<Order>> sides = new ArrayList<>();
    private int lastNumber;
    private int bids;
    private int offers;
    private int lastPriceTicks;

    PlainBooks(Shape shape, SplittableRandom random, int priceTicks) {
        this.flow = new Flow(shape.resting() + shape.commands(), shape.accounts(), shape.series());
        this.random = random;
        this.lastPriceTicks = priceTicks;
        while (sides.size() < 2 * shape.series()) {
            sides.add(new TreeSet<>(PRIORITY));
        }
    }

    Flow flow() {
        return flow;
    }

    int resting(boolean buys) {
        return buys ? bids : offers;
    }

    int lastPriceTicks() {
        return lastPriceTicks;
    }

    /** Enters an order of 1 to 126 lots, mostly few. Even accounts buy and odd ones sell, so none meets itself. */
    Order enter(Action action, boolean buys, int priceTicks) {
        Order order = new Order();
        order.number = ++lastNumber;
        order.account = 2 * random.nextInt(flow.accounts() / 2) + (buys ? 0 : 1);
        order.series = random.nextInt(flow.series());
        order.buys = buys;
        order.priceTicks = priceTicks;
        order.lots = 1 + random.nextInt(6) * random.nextInt(6) * random.nextInt(6);
        order.left = order.lots;
        run(action, order);
        return order;
    }

    void move(Order order, int priceTicks) {
        lift(order);
        order.priceTicks = priceTicks;
        run(Action.MOVE, order);
    }

    void cancel(Order order) {
        flow.add(Action.CANCEL, order);
        lift(order);
        order.left = 0;
    }

    private void run(Action action, Order order) {
        flow.add(action, order);
        NavigableSet<Order> against = side(order.series, !order.buys);
        while (order.left > 0 && !against.isEmpty() && crosses(order, against.first())) {
            Order resting = against.first();
            int lots = Math.min(order.left, resting.left);
            order.left -= lots;
            resting.left -= lots;
            lastPriceTicks = resting.priceTicks;
            flow.traded(lots);
            if (resting.left == 0) {
                lift(resting);
            }
        }
        if (action == Action.IMMEDIATE) {
            order.left = 0;
        } else if (order.left > 0) {
            order.queuedAt = flow.size();
            side(order.series, order.buys).add(order);
            count(order, 1);
        }
    }

    private void lift(Order order) {
        side(order.series, order.buys).remove(order);
        count(order, -1);
    }

    private void count(Order order, int change) {
        bids += order.buys ? change : 0;
        offers += order.buys ? 0 : change;
    }

    private NavigableSet<Order> side(int series, boolean buys) {
        return sides.get(2 * series + (buys ? 0 : 1));
    }

    private static boolean crosses(Order order, Order resting) {
        return order.buys ? order.priceTicks >= resting.priceTicks : order.priceTicks <= resting.priceTicks;
    }
}
