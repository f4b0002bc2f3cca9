package org.rueda.engine.trading.book;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.market.Series;
import org.rueda.engine.money.Micros;
import org.rueda.engine.trading.price.SeriesPrices;

/** One series' resting orders, and the stop orders that wait for its official price. */
public final class Book {
    final Series series;
    final int seriesNumber;

    /** Each by {@link Order#sideCode}. */
    private final Ladder[] resting;

    /** Nearest to triggering first. */
    private final Ladder[] stops;

    /** Market orders, which rest only in a call. Each side is one queue, made when it is first needed. */
    private final @Nullable Ladder[] atMarket = new Ladder[2];

    private final Ladder.Spares spares;
    private final SeriesPrices prices;
    private final ValidationCache validation = new ValidationCache();

    Book(Ladder.Spares spares, Series series, SeriesPrices prices) {
        long tick = series.terms().tickMicros();
        this.resting = new Ladder[] {new Ladder(spares, false, tick), new Ladder(spares, true, tick)};
        this.stops = new Ladder[] {new Ladder(spares, true, tick), new Ladder(spares, false, tick)};
        this.spares = spares;
        this.prices = prices;
        this.series = series;
        this.seriesNumber = series.number();
    }

    public Series series() {
        return series;
    }

    public Ladder bids() {
        return resting[0];
    }

    public Ladder offers() {
        return resting[1];
    }

    public Ladder buyStops() {
        return stops[0];
    }

    public Ladder sellStops() {
        return stops[1];
    }

    public ValidationCache validation() {
        return validation;
    }

    public SeriesPrices prices() {
        return prices;
    }

    /** Every order here: bids, offers and then stops, each in its order of priority. */
    public List<Order> orders() {
        List<Order> orders = new ArrayList<>();
        for (Ladder ladder : Arrays.asList(atMarket[0], bids(), atMarket[1], offers(), buyStops(), sellStops())) {
            if (ladder == null) {
                continue;
            }
            for (Level level = ladder.best(); level != null; level = ladder.after(level)) {
                for (Order order = level.first(); order != null; order = order.behind()) {
                    orders.add(order);
                }
            }
        }
        return orders;
    }

    /** The queue of a side's market orders, if it has any. */
    public @Nullable Level atMarket(int side) {
        Ladder queue = atMarket[side];
        return queue == null ? null : queue.best();
    }

    /** What an order on that side trades against. */
    public Ladder against(int side) {
        return resting[1 - side];
    }

    /** Queues an order where it belongs, if that is anywhere. */
    void place(Order order) {
        if (order.isWaiting()) {
            stops[order.sideCode()].add(order, order.stopMicros());
        } else if (order.rests()) {
            resting[order.sideCode()].add(order, order.priceMicros);
        } else if (!order.isImmediate()) {
            marketQueue(order.sideCode()).add(order, 0);
        }
    }

    private Ladder marketQueue(int side) {
        Ladder queue = atMarket[side];
        if (queue == null) {
            queue = new Ladder(spares, true, 1);
            atMarket[side] = queue;
        }
        return queue;
    }

    /** Sends an order to the back of the queue at its price, or at its stop, showing all that it may. */
    void requeue(Order order) {
        Level level = order.level;
        if (level != null && order.isPlain() && order.priceMicros != Micros.NONE) {
            Ladder ladder = resting[order.sideCode()];
            ladder.remove(order, level);
            order.shown = order.remaining();
            ladder.add(order, order.priceMicros);
        } else {
            lift(order);
            order.shown = order.fullShow();
            place(order);
        }
    }

    void lift(Order order) {
        Level level = order.level;
        if (level == null) {
            return;
        }
        if (order.isWaiting()) {
            stops[order.sideCode()].remove(order, level);
        } else if (order.priceMicros == Micros.NONE) {
            marketQueue(order.sideCode()).remove(order, level);
        } else {
            resting[order.sideCode()].remove(order, level);
        }
    }
}
