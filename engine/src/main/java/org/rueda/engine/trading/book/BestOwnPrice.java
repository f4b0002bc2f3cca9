package org.rueda.engine.trading.book;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.money.Micros;
import org.rueda.engine.trading.price.Bands;

/**
 * The best price among one side of a position's orders other than its quote, for calls and credit, which ask with every
 * order. It is a heap that drops an entry only when it comes to the top and its order has left that price.
 */
final class BestOwnPrice {
    private static final int FEW = 64;

    private long[] ranks = new long[4];
    private long[] numbers = new long[4];
    private int size;
    private int builtSize;

    void build(@Nullable Order newest) {
        size = 0;
        for (Order order = newest; order != null; order = order.olderInPosition) {
            add(order);
        }
        builtSize = size;
    }

    /** How keen a price is on a side, with a market order the keenest. Two cross if their ranks add up to 0 or more. */
    static long rank(int sideCode, long priceMicros) {
        return priceMicros == Micros.NONE ? Bands.ANY : priceMicros * (1 - 2 * sideCode);
    }

    /** Whether it has grown so much that building it again would pay. */
    boolean isOvergrown() {
        return size > 2 * builtSize + FEW;
    }

    void add(Order order) {
        if (order.isWaiting() || order.isQuote()) {
            return;
        }
        if (size == ranks.length) {
            ranks = Arrays.copyOf(ranks, 2 * size);
            numbers = Arrays.copyOf(numbers, 2 * size);
        }
        long rank = rank(order.sideCode(), order.priceMicros);
        int at = size++;
        for (; at > 0 && ranks[(at - 1) / 2] < rank; at = (at - 1) / 2) {
            move((at - 1) / 2, at);
        }
        ranks[at] = rank;
        numbers[at] = order.number;
    }

    /** The best rank, or the least long if no order rests. */
    long best(LiveOrders live) {
        while (size > 0) {
            Order order = live.withNumber(numbers[0]);
            if (order != null && rank(order.sideCode(), order.priceMicros) == ranks[0]) {
                return ranks[0];
            }
            removeTop();
        }
        return Long.MIN_VALUE;
    }

    private void removeTop() {
        int at = 0;
        size--;
        for (int child = 1; child < size; child = 2 * at + 1) {
            child += child + 1 < size && ranks[child + 1] > ranks[child] ? 1 : 0;
            if (ranks[child] <= ranks[size]) {
                break;
            }
            move(child, at);
            at = child;
        }
        move(size, at);
    }

    private void move(int from, int to) {
        ranks[to] = ranks[from];
        numbers[to] = numbers[from];
    }
}
