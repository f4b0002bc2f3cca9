package org.rueda.benchmarks.flow;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.SplittableRandom;
import org.rueda.benchmarks.flow.Flow.Action;
import org.rueda.benchmarks.flow.PlainBooks.Order;

/**
 * The mix that exchange-core publishes its figures on: about 9% resting orders, 3% immediate ones, 6% cancels and 82%
 * moves. As there, a move or cancel falls on one of the 512 oldest orders, and a move goes a hundredth of the way to
 * the last trade.
 */
final class MovingMix {
    private static final int OLDEST = 512;

    private final SplittableRandom random = new SplittableRandom(1);
    private final List<Order> oldest = new ArrayList<>();
    private final Deque<Order> younger = new ArrayDeque<>();
    private final int spanTicks;
    private final int middleTicks;
    private final PlainBooks books;

    private MovingMix(Shape shape) {
        spanTicks = shape.spanTicksOr(2500);
        middleTicks = 20 * spanTicks;
        books = new PlainBooks(shape, random, middleTicks);
    }

    static Flow flow(Shape shape) {
        MovingMix mix = new MovingMix(shape);
        for (int i = 0; i < shape.resting(); i++) {
            mix.rest(i % 2 == 0);
        }
        mix.books.flow().startTiming();
        for (int i = 0; i < shape.commands(); i++) {
            mix.step(shape.resting() / 2);
        }
        return mix.books.flow();
    }

    private void step(int restingEachSide) {
        boolean buys = random.nextBoolean();
        int percent = random.nextInt(100);
        if (percent < 3) {
            books.enter(Action.IMMEDIATE, buys, middleTicks + (buys ? 5 : -5) * spanTicks);
        } else if (percent >= 18) {
            Order order = pick();
            books.move(order, order.priceTicks + stepTicks(books.lastPriceTicks() - order.priceTicks));
        } else if (books.resting(buys) < restingEachSide) {
            rest(buys);
        } else {
            books.cancel(pick());
        }
    }

    private int stepTicks(int distanceTicks) {
        if (distanceTicks == 0) {
            return random.nextBoolean() ? 1 : -1;
        }
        return Integer.signum(distanceTicks) * ((Math.abs(distanceTicks) + 99) / 100);
    }

    /** Most orders are near the last trade, and a few are far. */
    private void rest(boolean buys) {
        double reach = Math.pow(random.nextDouble(), 2) * spanTicks;
        int away = 1 + (int) Math.min(reach, Math.abs(random.nextGaussian()) * reach * 0.29);
        younger.add(books.enter(Action.LIMIT, buys, books.lastPriceTicks() + (buys ? -away : away)));
    }

    private Order pick() {
        while (true) {
            while (oldest.size() < OLDEST && !younger.isEmpty()) {
                oldest.add(younger.remove());
            }
            int index = random.nextInt(oldest.size());
            if (oldest.get(index).left > 0) {
                return oldest.get(index);
            }
            oldest.set(index, oldest.get(oldest.size() - 1));
            oldest.remove(oldest.size() - 1);
        }
    }
}
