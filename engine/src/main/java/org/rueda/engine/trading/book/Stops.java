package org.rueda.engine.trading.book;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/** The stop orders that one command's official prices reach. Those reached together run in the order entered. */
final class Stops {
    private final Deque<Order> queue = new ArrayDeque<>();
    private final PriorityQueue<Order> reached = new PriorityQueue<>(Order.BY_NUMBER);
    private long highest;
    private long lowest;
    // The prices whose stops are queued already.
    private long queuedUpTo;
    private long queuedDownTo;

    void begin() {
        highest = Long.MIN_VALUE;
        lowest = Long.MAX_VALUE;
        queuedUpTo = highest;
        queuedDownTo = lowest;
    }

    void notice(long officialMicros) {
        highest = Math.max(highest, officialMicros);
        lowest = Math.min(lowest, officialMicros);
    }

    @Nullable
    Order next(Book book) {
        if (book.buyStops().best() == null && book.sellStops().best() == null) {
            return null;
        }
        if (highest > queuedUpTo) {
            collect(book.buyStops(), 1, queuedUpTo, highest);
            queuedUpTo = highest;
        }
        if (lowest < queuedDownTo) {
            collect(book.sellStops(), -1, -queuedDownTo, -lowest);
            queuedDownTo = lowest;
        }
        while (!reached.isEmpty()) {
            queue.add(reached.poll());
        }
        return queue.poll();
    }

    /** Takes the stops whose price, times the sign, is above one bound and not above the other. */
    private void collect(Ladder stops, int sign, long above, long upTo) {
        for (Level level = stops.best();
                level != null && sign * level.priceMicros <= upTo;
                level = stops.after(level)) {
            for (Order stop = level.first(); stop != null && sign * level.priceMicros > above; stop = stop.behind()) {
                reached.add(stop);
            }
        }
    }
}
