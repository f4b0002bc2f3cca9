package org.rueda.engine.trading.matching;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.trading.book.Book;
import org.rueda.engine.trading.book.Ladder;
import org.rueda.engine.trading.book.Level;
import org.rueda.engine.trading.book.Order;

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
        queue.clear(); // An interruption leaves stops waiting.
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
            Ladder stops = book.buyStops();
            collect(stops, queuedUpTo == Long.MIN_VALUE ? stops.best() : stops.beyond(queuedUpTo), 1, highest);
            queuedUpTo = highest;
        }
        if (lowest < queuedDownTo) {
            Ladder stops = book.sellStops();
            collect(stops, queuedDownTo == Long.MAX_VALUE ? stops.best() : stops.beyond(queuedDownTo), -1, -lowest);
            queuedDownTo = lowest;
        }
        while (!reached.isEmpty()) {
            queue.add(reached.poll());
        }
        return queue.poll();
    }

    /** Takes the stops from a level on, while their price times the sign is not above the bound. */
    private void collect(Ladder stops, @Nullable Level first, int sign, long upTo) {
        for (Level level = first; level != null && sign * level.priceMicros() <= upTo; level = stops.after(level)) {
            for (Order stop = level.first(); stop != null; stop = stop.behind()) {
                reached.add(stop);
            }
        }
    }
}
