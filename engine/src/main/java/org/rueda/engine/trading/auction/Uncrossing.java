package org.rueda.engine.trading.auction;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import org.rueda.engine.log.EventLog;
import org.rueda.engine.market.Series;
import org.rueda.engine.money.Micros;
import org.rueda.engine.trading.book.Book;
import org.rueda.engine.trading.book.Books;
import org.rueda.engine.trading.book.Level;
import org.rueda.engine.trading.book.Order;
import org.rueda.engine.trading.book.OrderEvents;
import org.rueda.engine.trading.matching.Clearing;
import org.rueda.engine.trading.matching.Qualification;
import org.rueda.engine.trading.phase.Phases;
import org.rueda.engine.trading.price.Bands;
import org.rueda.journal.record.Auction;
import org.rueda.journal.record.AuctionHeldEncoder;
import org.rueda.journal.record.EndReason;
import org.rueda.journal.record.YesNo;

/** Trades a call's orders at the auction's price. */
public final class Uncrossing {
    /** What came of trying to end a call. */
    enum Result {
        DONE,
        EXTENDED,
        /** The slice is full, and the next goes on at the same price. */
        UNFINISHED
    }

    private final Phases phases;
    private final Bands bands;
    private final Books books;
    private final OrderEvents events;
    private final Qualification qualification;
    private final Clearing clearing;
    private final EventLog log;
    private long tradesLeft;

    public Uncrossing(
            Phases phases,
            Bands bands,
            Books books,
            OrderEvents events,
            Qualification qualification,
            Clearing clearing,
            EventLog log) {
        this.phases = phases;
        this.bands = bands;
        this.books = books;
        this.events = events;
        this.qualification = qualification;
        this.clearing = clearing;
        this.log = log;
    }

    /** The price, lots and surplus as they stand, or null unless the series is in a call that would trade. */
    public @Nullable AuctionPrice indicative(Series series) {
        return phases.state(series).hasCall() ? AuctionPrice.of(books.of(series), bands.reference(series)) : null;
    }

    void beginSlice(long trades) {
        tradesLeft = trades;
    }

    Result uncross(Series series, Auction auction, boolean mayExtend) {
        Book book = books.of(series);
        if (phases.state(series).priceMicros() == Micros.NONE) {
            AuctionPrice price = price(book);
            long width = bands.interruptionWidth(series);
            if (price != null
                    && mayExtend
                    && width != Bands.ANY
                    && Math.abs(price.priceMicros() - bands.reference(series)) > width) {
                phases.reopen(series, Auction.EXTENSION);
                return Result.EXTENDED;
            } else if (price != null) {
                boolean qualified = qualification.isEnough(series, price.priceMicros(), price.lots());
                log.emit(log.begin(new AuctionHeldEncoder())
                        .series(series.number())
                        .auction(auction)
                        .price(price.priceMicros())
                        .lots(price.lots())
                        .surplus(price.surplus())
                        .qualified(qualified ? YesNo.YES : YesNo.NO));
            }
        }
        Phases.State held = phases.state(series);
        if (held.priceMicros() != Micros.NONE && !trade(book, held.priceMicros(), held.isQualified())) {
            return Result.UNFINISHED;
        }
        endMarketOrders(book);
        return Result.DONE;
    }

    void endMarketOrders(Book book) {
        for (int side = 0; side < 2; side++) {
            for (Level queue = book.atMarket(side); queue != null; queue = book.atMarket(side)) {
                events.end(requireNonNull(queue.first()), EndReason.UNFILLED);
            }
        }
    }

    /** A market order whose amount would be too large at the price leaves, which may change the price. */
    private @Nullable AuctionPrice price(Book book) {
        AuctionPrice price = indicative(book.series());
        Level queue = book.atMarket(0);
        boolean anyLeft = false;
        for (Order order = queue == null ? null : queue.first(); price != null && order != null; ) {
            Order next = order.behind();
            if (!book.series().family().fits(price.priceMicros(), order.lots())) {
                events.end(order, EndReason.UNPRICEABLE);
                anyLeft = true;
            }
            order = next;
        }
        return anyLeft ? price(book) : price;
    }

    /** Returns whether the lots are done. */
    private boolean trade(Book book, long priceMicros, boolean qualified) {
        while (true) {
            Order buy = head(book, 0, priceMicros);
            Order sell = head(book, 1, priceMicros);
            if (buy == null || sell == null || tradesLeft <= 0) {
                return buy == null || sell == null;
            }
            int lots = Math.min(buy.remaining(), sell.remaining());
            events.cross(buy, sell, priceMicros, lots, qualified);
            clearing.outright(buy.position(), sell.position(), priceMicros, lots, qualified);
            tradesLeft--;
        }
    }

    /** Market orders line up first, and then the others by price and time. */
    private static @Nullable Order head(Book book, int side, long priceMicros) {
        Level level = book.atMarket(side);
        level = level == null ? book.against(1 - side).best() : level;
        Order first = level == null ? null : level.first();
        return first != null && first.accepts(priceMicros) ? first : null;
    }
}
