package org.rueda.engine.trading.entry;

import org.jspecify.annotations.Nullable;
import org.rueda.engine.clearing.position.Position;
import org.rueda.engine.clearing.position.Positions;
import org.rueda.engine.log.Refusals;
import org.rueda.engine.log.Routes;
import org.rueda.engine.log.Text;
import org.rueda.engine.market.Account;
import org.rueda.engine.market.Correction;
import org.rueda.engine.market.Logins;
import org.rueda.engine.market.Market;
import org.rueda.engine.market.Series;
import org.rueda.engine.money.Micros;
import org.rueda.engine.trading.book.Book;
import org.rueda.engine.trading.book.Books;
import org.rueda.engine.trading.book.Order;
import org.rueda.engine.trading.book.OrderEvents;
import org.rueda.engine.trading.matching.Matcher;
import org.rueda.journal.record.EndReason;
import org.rueda.journal.record.NewOrderDecoder;
import org.rueda.journal.record.OrderType;
import org.rueda.journal.record.Reason;
import org.rueda.journal.record.Side;

/** Decides new orders. This is the order path: it allocates nothing. */
public final class OrderEntry {
    /** The orders that one with cancel_previous may take the place of. */
    static final int MAX_SUPERSEDED = 1000;

    private static final String TOO_MANY_PREVIOUS = "cancel_previous may take the place of " + MAX_SUPERSEDED
            + " orders at most; cancel them with cancel_all first";

    private final Market market;
    private final Logins logins;
    private final Positions positions;
    private final Books books;
    private final OrderEvents events;
    private final TermChecks terms;
    private final RiskChecks risk;
    private final Matcher matcher;
    private final Refusals refusals;
    private final OrderRequest request = new OrderRequest();

    public OrderEntry(
            Market market,
            Logins logins,
            Positions positions,
            Books books,
            OrderEvents events,
            TermChecks terms,
            RiskChecks risk,
            Matcher matcher,
            Refusals refusals,
            Routes routes) {
        this.market = market;
        this.logins = logins;
        this.positions = positions;
        this.books = books;
        this.events = events;
        this.terms = terms;
        this.risk = risk;
        this.matcher = matcher;
        this.refusals = refusals;
        routes.rawCommand(NewOrderDecoder.TEMPLATE_ID, this::enter);
    }

    /** Starts a command that calls {@link #closeOut}. */
    public void beginCloseOut() {
        matcher.renewTrades();
    }

    /**
     * Closes as much of a position as the book will take within a price, or at any if that is {@link Micros#NONE}. No
     * quota or limit applies.
     */
    public void closeOut(Position position, long worstMicros) {
        if (position.lots() == 0 || !terms.trades(position.series()) || !terms.hasIdsForCloseOut(position)) {
            return;
        }
        String orderId = "close-out-" + (books.lastNumber() + 1);
        for (int clash = 1; books.isTaken(logins.sender(), Text.of(orderId)); clash++) {
            orderId = "close-out-" + (books.lastNumber() + 1) + "-" + clash;
        }
        long lots = Math.min(Series.MAX_LOTS, Math.abs(position.lots()));
        Side side = position.lots() > 0 ? Side.SELL : Side.BUY;
        long limit =
                worstMicros == Micros.NONE ? Micros.NONE : terms.nearestLimit(position.series(), side, worstMicros);
        if (worstMicros != Micros.NONE) {
            lots = limit > 0 ? Math.min(lots, position.series().family().maxValueMicros() / limit) : 0;
        }
        if (lots == 0) {
            return;
        }
        request.immediate(logins.sender(), orderId, side, lots, limit);
        matcher.runWithinTrades(request.accept(position, books, events), books.of(position.series()));
    }

    private void enter(byte[] bytes, int at, int textsAt) {
        request.read(bytes, at, textsAt, logins.sender());
        Account account = market.account(request.account);
        Series series = market.series(request.symbol);
        if (account == null || !logins.reaches(account)) {
            refusals.refuse(Reason.UNKNOWN_ACCOUNT, request.account.buffer());
        } else if (series == null) {
            refusals.refuse(Reason.UNKNOWN_SERIES, request.symbol.buffer());
        } else if (terms.isNewId(request.login, request.id, account)
                && terms.takes(books.of(series), request, account)
                && risk.isAlive(account)) {
            enter(positions.of(account, series), books.of(series));
        }
    }

    private void enter(Position position, Book book) {
        Series series = position.series();
        long price = likelyPrice(book);
        if (request.type == OrderType.MARKET_TO_LIMIT && !limitAt(series, price)) {
            return;
        }
        if (request.stopMicros == Micros.NONE
                && !terms.mayLand(book, position, request.side.value(), request.priceMicros, request.isPostOnly())) {
            return;
        }
        if (request.type == OrderType.MARKET
                && !terms.trades(series)
                && !risk.mayRestAtMarket(position, request.side, request.lots)) {
            return;
        }
        long moreLots = request.lots;
        int superseded = 0;
        for (Order old = newestPrevious(position); old != null; old = old.older()) {
            moreLots -= old.remaining();
            if (++superseded > MAX_SUPERSEDED && market.applies(Correction.BOUNDED_WORK)) {
                refusals.refuse(Reason.TOO_COSTLY, TOO_MANY_PREVIOUS);
                return;
            }
        }
        long worst = request.type == OrderType.MARKET && risk.goesByPrice() && terms.trades(series)
                ? matcher.furthestPrice(book, request.side.value(), request.lots)
                : price;
        if (!risk.mayAdd(position, request.side, moreLots)
                || !risk.fitsValue(position, request.lots, worst)
                || !risk.meetsMinimum(series, price, request.lots)
                || !risk.isPriceable(series, price, request.lots)) {
            return;
        }
        for (Order old = newestPrevious(position); old != null; old = old.older()) {
            risk.supposeGone(old);
        }
        if (risk.fitsLimits(position, request.side, request.lots, price, worst)) {
            for (Order old = newestPrevious(position); old != null; old = old.older()) {
                events.end(old, EndReason.SUPERSEDED);
            }
            matcher.run(request.accept(position, books, events), book);
        }
    }

    /** The price that the checks go by: the order's own, else its stop, else the best that it would meet. */
    private long likelyPrice(Book book) {
        if (request.priceMicros != Micros.NONE) {
            return request.priceMicros;
        }
        return request.stopMicros != Micros.NONE ? request.stopMicros : terms.bestAgainst(book, request.side.value());
    }

    private boolean limitAt(Series series, long bestMicros) {
        request.priceMicros = bestMicros;
        return bestMicros == Micros.NONE
                ? refusals.refuse(Reason.NO_OPPOSITE_ORDER, series.symbolBytes())
                : terms.isPrice(series, bestMicros, request.lots) && terms.isInBand(series, bestMicros);
    }

    /** The first of the orders that the request supersedes, if it asks to. */
    private @Nullable Order newestPrevious(Position position) {
        return request.cancelsPrevious() ? books.own().newest(position, request.side.value()) : null;
    }
}
