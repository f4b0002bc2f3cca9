package org.rueda.replay;

import java.util.List;
import org.rueda.engine.core.Engine;
import org.rueda.engine.market.Series;
import org.rueda.engine.money.Micros;
import org.rueda.engine.trading.book.Ladder;
import org.rueda.engine.trading.book.Level;
import org.rueda.engine.trading.book.Order;
import org.rueda.journal.record.Side;

/** A series' book, order by order or price by price: bids from the best down, then offers from the best up. */
public final class BookListing {
    public static final List<String> ORDER_COLUMNS =
            List.of("symbol", "side", "price", "lots", "shown", "id", "account", "order", "tif", "stop_price");
    public static final List<String> LEVEL_COLUMNS = List.of("symbol", "side", "price", "lots", "orders");

    private BookListing() {}

    /** In order of priority, with the stop orders that still wait at the end. */
    public static void orders(Engine engine, Series series, Rows rows) {
        for (Order order : engine.books().of(series).orders()) {
            rows.add(
                    series.symbol(),
                    Rows.word(order.side()),
                    Rows.price(order.priceMicros()),
                    order.remaining(),
                    order.stopMicros() == Micros.NONE ? order.shown() : 0,
                    engine.books().id(order),
                    order.account().name(),
                    order.number(),
                    Rows.word(order.tif()),
                    Rows.price(order.stopMicros()));
        }
    }

    /** As the market saw it, without hidden lots or stops. */
    public static void levels(Engine engine, Series series, Rows rows) {
        levels(series, Side.BUY, engine.books().of(series).bids(), rows);
        levels(series, Side.SELL, engine.books().of(series).offers(), rows);
    }

    private static void levels(Series series, Side side, Ladder ladder, Rows rows) {
        for (Level level = ladder.best(); level != null; level = ladder.after(level)) {
            long lots = 0;
            long orders = 0;
            for (Order order = level.first(); order != null; order = order.behind()) {
                lots += order.shown();
                orders++;
            }
            rows.add(series.symbol(), Rows.word(side), Rows.price(level.priceMicros()), lots, orders);
        }
    }
}
