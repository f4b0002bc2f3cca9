package org.rueda.replay;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.core.Engine;
import org.rueda.engine.market.Series;
import org.rueda.engine.money.Micros;
import org.rueda.engine.trading.auction.AuctionPrice;
import org.rueda.engine.trading.book.Book;
import org.rueda.engine.trading.book.Ladder;
import org.rueda.engine.trading.book.Level;
import org.rueda.engine.trading.book.Order;
import org.rueda.engine.trading.implied.ImpliedPrice;
import org.rueda.engine.trading.phase.Phases;
import org.rueda.journal.record.Phase;
import org.rueda.journal.record.Side;
import org.rueda.journal.schema.Canonical;

/** A series' book, order by order or price by price: bids from the best down, then offers from the best up. */
public final class BookListing {
    public static final List<String> ORDER_COLUMNS =
            List.of("symbol", "side", "price", "lots", "shown", "id", "account", "order", "tif", "stop_price");
    public static final List<String> LEVEL_COLUMNS = List.of("symbol", "side", "price", "lots", "orders");

    public static final List<String> PHASE_COLUMNS =
            List.of("symbol", "phase", "auction", "until", "price", "lots", "surplus", "band_low", "band_high");

    private BookListing() {}

    /** The series' phase, what its call would trade as it stands, and its band. */
    public static void phase(Engine engine, Series series, Rows rows) {
        Phase phase = engine.phases().of(series);
        Phases.State state = engine.phases().state(series);
        AuctionPrice indicative = engine.indicative(series);
        long low = engine.bands().low(series);
        long high = engine.bands().high(series);
        rows.add(
                series.symbol(),
                Rows.word(phase),
                state.hasCall() ? Rows.word(state.auction()) : null,
                phase == Phase.CALL && state.hasCall() ? Canonical.time(state.untilNanos()) : null,
                indicative == null ? null : Rows.price(indicative.priceMicros()),
                indicative == null ? null : Long.valueOf(indicative.lots()),
                indicative == null ? null : Long.valueOf(indicative.surplus()),
                low > 0 ? Rows.price(low) : null,
                high <= Micros.MAX_PRICE ? Rows.price(high) : null);
    }

    /** Says what a series' orders alone don't show: why it is not trading during the session, or its implied prices. */
    public static @Nullable String remark(Engine engine, Series series) {
        Phase phase = engine.phases().of(series);
        Phases.State state = engine.phases().state(series);
        if (phase == Phase.OPEN) {
            return implied(engine, series);
        } else if (phase != Phase.CALL) {
            return phase == Phase.HALTED ? series.symbol() + " is halted." : null;
        } else if (!state.hasCall()) {
            return series.symbol() + " has a leg in a call.";
        }
        String call = "%s is in its %s call until %s: "
                .formatted(series.symbol(), Rows.word(state.auction()), Canonical.time(state.untilNanos()));
        AuctionPrice now = engine.indicative(series);
        if (now == null) {
            return call + "nothing would trade.";
        }
        return call + now.lots() + " would trade at " + Canonical.price(now.priceMicros())
                + (now.surplus() == 0
                        ? "."
                        : ", leaving " + Math.abs(now.surplus()) + (now.surplus() > 0 ? " to buy." : " to sell."));
    }

    private static @Nullable String implied(Engine engine, Series series) {
        List<String> sides = new ArrayList<>();
        for (Side side : List.of(Side.BUY, Side.SELL)) {
            ImpliedPrice best = engine.implied(series, side);
            if (best != null) {
                sides.add("an implied %s of %d at %s"
                        .formatted(
                                side == Side.BUY ? "bid" : "offer", best.lots(), Canonical.price(best.priceMicros())));
            }
        }
        return sides.isEmpty() ? null : series.symbol() + " has " + String.join(", and ", sides) + ".";
    }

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

    /** As the market saw it, without hidden lots or stops. Market orders in a call come first, with no price. */
    public static void levels(Engine engine, Series series, Rows rows) {
        Book book = engine.books().of(series);
        levels(series, Side.BUY, book.atMarket(Side.BUY.value()), book.bids(), rows);
        levels(series, Side.SELL, book.atMarket(Side.SELL.value()), book.offers(), rows);
    }

    private static void levels(Series series, Side side, @Nullable Level atMarket, Ladder ladder, Rows rows) {
        if (atMarket != null) {
            level(series, side, Micros.NONE, atMarket, rows);
        }
        for (Level level = ladder.best(); level != null; level = ladder.after(level)) {
            level(series, side, level.priceMicros(), level, rows);
        }
    }

    private static void level(Series series, Side side, long priceMicros, Level level, Rows rows) {
        long lots = 0;
        long orders = 0;
        for (Order order = level.first(); order != null; order = order.behind()) {
            lots += order.shown();
            orders++;
        }
        rows.add(series.symbol(), Rows.word(side), Rows.price(priceMicros), lots, orders);
    }
}
