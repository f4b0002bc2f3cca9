package org.rueda.engine.trading.book;

import java.util.ArrayList;
import java.util.List;
import org.rueda.engine.market.Series;
import org.rueda.engine.trading.price.SeriesPrices;

/** One series' resting orders, and the stop orders that wait for its official price. */
public final class Book {
    final Series series;
    final int seriesNumber;

    /** Each by {@link Order#sideCode}. */
    private final Ladder[] resting;

    /** Nearest to triggering first. */
    private final Ladder[] stops;

    private final SeriesPrices prices;
    private final ValidationCache validation = new ValidationCache();

    Book(Ladder.Spares spares, Series series, SeriesPrices prices) {
        long tick = series.terms().tickMicros();
        this.resting = new Ladder[] {new Ladder(spares, false, tick), new Ladder(spares, true, tick)};
        this.stops = new Ladder[] {new Ladder(spares, true, tick), new Ladder(spares, false, tick)};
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
        for (Ladder ladder : List.of(bids(), offers(), buyStops(), sellStops())) {
            for (Level level = ladder.best(); level != null; level = ladder.after(level)) {
                for (Order order = level.first(); order != null; order = order.behind()) {
                    orders.add(order);
                }
            }
        }
        return orders;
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
        }
    }

    /** Sends an order to the back of the queue at its price, or at its stop, showing all that it may. */
    void requeue(Order order) {
        Level level = order.level;
        if (level != null && order.isPlain()) {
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
        if (level != null) {
            (order.isWaiting() ? stops : resting)[order.sideCode()].remove(order, level);
        }
    }
}
