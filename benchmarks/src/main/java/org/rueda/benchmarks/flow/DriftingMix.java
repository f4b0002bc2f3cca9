package org.rueda.benchmarks.flow;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.rueda.benchmarks.flow.Flow.Action;
import org.rueda.benchmarks.flow.PlainBooks.Order;

/**
 * New limit orders and cancels, about half each, around a price that climbs. One new order in twenty is priced through
 * the market. A cancel falls on any live order, wherever it stands in its queue.
 */
final class DriftingMix {
    private final SplittableRandom random = new SplittableRandom(2);
    private final List<Order> entered = new ArrayList<>();
    private final int spanTicks;
    private final int startTicks;
    private final PlainBooks books;

    private DriftingMix(Shape shape) {
        spanTicks = shape.spanTicksOr(100);
        startTicks = Math.max(50_000, 2 * spanTicks);
        books = new PlainBooks(shape, random, startTicks);
    }

    static Flow flow(Shape shape) {
        DriftingMix mix = new DriftingMix(shape);
        for (int i = 0; i < shape.resting(); i++) {
            mix.enter(mix.startTicks, false);
        }
        mix.books.flow().startTiming();
        double ticksPerCommand = mix.startTicks * (shape.driftPct() / 100.0) / shape.commands();
        for (int i = 0; i < shape.commands(); i++) {
            mix.step(mix.startTicks + (int) (i * ticksPerCommand), shape.resting());
        }
        return mix.books.flow();
    }

    /** The odds lean toward whichever brings the book back to its size, but the next command is never certain. */
    private void step(int middleTicks, int resting) {
        int live = books.resting(true) + books.resting(false);
        if (live == 0 || random.nextInt(100) < (live < resting ? 60 : 40)) {
            enter(middleTicks, random.nextInt(20) == 0);
        } else {
            books.cancel(takeAny());
        }
    }

    private void enter(int middleTicks, boolean through) {
        boolean buys = random.nextBoolean();
        int away = 1 + (int) (Math.pow(random.nextDouble(), 2) * spanTicks);
        entered.add(books.enter(Action.LIMIT, buys, middleTicks + (buys == through ? away : -away)));
    }

    private Order takeAny() {
        while (true) {
            int index = random.nextInt(entered.size());
            Order order = entered.set(index, entered.get(entered.size() - 1));
            entered.remove(entered.size() - 1);
            if (order.left > 0) {
                return order;
            }
        }
    }
}
