package org.rueda.engine.book;

import java.util.ArrayList;
import java.util.List;
import org.rueda.engine.market.Series;
import org.rueda.engine.price.SeriesPrices;

/** One series' resting orders, and the stop orders that wait for its official price. */
public final class Book {
    private final Ladder bids;
    private final Ladder offers;
    /** Nearest to triggering first. */
    private final Ladder buyStops;

    private final Ladder sellStops;
    private final SeriesPrices prices;

    Book(Ladder.Spares spares, Series series, SeriesPrices prices) {
        long tick = series.terms().tickMicros();
        this.bids = new Ladder(spares, false, tick);
        this.offers = new Ladder(spares, true, tick);
        this.buyStops = new Ladder(spares, true, tick);
        this.sellStops = new Ladder(spares, false, tick);
        this.prices = prices;
    }

    public Ladder bids() {
        return bids;
    }

    public Ladder offers() {
        return offers;
    }

    Ladder buyStops() {
        return buyStops;
    }

    Ladder sellStops() {
        return sellStops;
    }

    SeriesPrices prices() {
        return prices;
    }

    /** Every order here: bids, offers and then stops, each in its order of priority. */
    public List<Order> orders() {
        List<Order> orders = new ArrayList<>();
        for (Ladder ladder : List.of(bids, offers, buyStops, sellStops)) {
            for (Level level = ladder.best(); level != null; level = ladder.after(level)) {
                for (Order order = level.first(); order != null; order = order.behind) {
                    orders.add(order);
                }
            }
        }
        return orders;
    }

    /** What an order on that side trades against. */
    Ladder against(boolean buys) {
        return buys ? offers : bids;
    }

    /** Queues an order where it belongs, if that is anywhere. */
    void place(Order order) {
        if (order.isWaiting()) {
            (order.buys ? buyStops : sellStops).add(order, order.stopMicros);
        } else if (order.rests()) {
            (order.buys ? bids : offers).add(order, order.priceMicros);
        }
    }

    void lift(Order order) {
        Level level = order.level;
        if (level == null) {
            return;
        }
        if (order.isWaiting()) {
            (order.buys ? buyStops : sellStops).remove(order, level);
        } else {
            (order.buys ? bids : offers).remove(order, level);
        }
    }
}
