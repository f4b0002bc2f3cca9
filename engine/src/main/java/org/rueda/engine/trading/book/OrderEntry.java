package org.rueda.engine.trading.book;

import org.jspecify.annotations.Nullable;
import org.rueda.engine.clearing.position.Position;
import org.rueda.engine.clearing.position.Positions;
import org.rueda.engine.log.Bytes;
import org.rueda.engine.log.Refusals;
import org.rueda.engine.log.Routes;
import org.rueda.engine.log.Text;
import org.rueda.engine.market.Account;
import org.rueda.engine.market.Logins;
import org.rueda.engine.market.Market;
import org.rueda.engine.market.Series;
import org.rueda.engine.money.Micros;
import org.rueda.journal.record.CancelDecoder;
import org.rueda.journal.record.EndReason;
import org.rueda.journal.record.NewOrderDecoder;
import org.rueda.journal.record.OrderType;
import org.rueda.journal.record.Reason;
import org.rueda.journal.record.ReplaceDecoder;
import org.rueda.journal.record.Side;

/** Decides new orders, replaces and cancels. This is the order path: it allocates nothing. */
public final class OrderEntry {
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
    private final Text id = new Text();
    private final Text requestId = new Text();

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
        routes.rawCommand(ReplaceDecoder.TEMPLATE_ID, this::replace);
        routes.rawCommand(CancelDecoder.TEMPLATE_ID, this::cancel);
    }

    /** Starts a command that calls {@link #closeAtMarket}. */
    public void beginCloseOut() {
        matcher.renewTrades();
    }

    /** Closes as much of a position as the book will take, whatever the limits say. */
    public void closeAtMarket(Position position) {
        if (position.lots() == 0 || !terms.trades(position.series())) {
            return;
        }
        String orderId = "close-out-" + (books.lastNumber() + 1);
        for (int clash = 1; books.isTaken(logins.sender(), Text.of(orderId)); clash++) {
            orderId = "close-out-" + (books.lastNumber() + 1) + "-" + clash;
        }
        long lots = Math.min(Series.MAX_LOTS, Math.abs(position.lots()));
        request.atMarket(logins.sender(), orderId, position.lots() > 0 ? Side.SELL : Side.BUY, lots);
        matcher.runWithinTrades(events.accept(request, position), books.of(position.series()));
    }

    private void enter(byte[] bytes, int at, int textsAt) {
        request.read(bytes, at, textsAt, logins.sender());
        Account account = market.account(request.account);
        Series series = market.series(request.symbol);
        if (account == null || !logins.reaches(account)) {
            refusals.refuse(Reason.UNKNOWN_ACCOUNT, request.account.buffer());
        } else if (series == null) {
            refusals.refuse(Reason.UNKNOWN_SERIES, request.symbol.buffer());
        } else if (terms.isNewId(request.login, request.id)
                && terms.takes(books.of(series), series, request)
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
        long moreLots = request.lots;
        for (Order old = previous(position, null); old != null; old = previous(position, old)) {
            moreLots -= old.remaining();
        }
        if (!risk.mayAdd(position, request.side, moreLots)
                || !risk.meetsMinimum(series, price, request.lots)
                || !risk.isPriceable(series, price, request.lots)) {
            return;
        }
        for (Order old = previous(position, null); old != null; old = previous(position, old)) {
            risk.supposeGone(old);
        }
        if (risk.fitsQuotas(position, request.side, request.lots, price)) {
            for (Order old = previous(position, null); old != null; old = previous(position, old)) {
                events.end(old, EndReason.SUPERSEDED);
            }
            matcher.run(events.accept(request, position), book);
        }
    }

    /** The price that the checks go by: the order's own, else its stop, else the best that it would meet. */
    private long likelyPrice(Book book) {
        if (request.priceMicros != Micros.NONE) {
            return request.priceMicros;
        }
        Level best = book.against(request.side.value()).best();
        return request.stopMicros != Micros.NONE || best == null ? request.stopMicros : best.priceMicros;
    }

    private boolean limitAt(Series series, long bestMicros) {
        request.priceMicros = bestMicros;
        return bestMicros == Micros.NONE
                ? refusals.refuse(Reason.NO_OPPOSITE_ORDER, series.symbolBytes())
                : terms.isPrice(series, bestMicros, request.lots);
    }

    /** The next of the orders that the request supersedes, if it asks to. */
    @SuppressWarnings("ReferenceEquality")
    private @Nullable Order previous(Position position, @Nullable Order after) {
        if (!request.cancelsPrevious()) {
            return null;
        }
        Order order = after == null ? books.live().newestOf(position.account()) : after.olderInAccount;
        while (order != null && (order.position != position || order.side() != request.side)) {
            order = order.olderInAccount;
        }
        return order;
    }

    private void cancel(byte[] bytes, int at, int textsAt) {
        id.pointAt(bytes, textsAt);
        Order order = find(Bytes.getLong(bytes, at + CancelDecoder.orderEncodingOffset()));
        if (order != null) {
            events.end(order, EndReason.CANCELLED);
        }
    }

    private void replace(byte[] bytes, int at, int textsAt) {
        requestId.pointAt(bytes, id.pointAt(bytes, textsAt).end());
        Order order = find(Bytes.getLong(bytes, at + ReplaceDecoder.orderEncodingOffset()));
        if (order == null) {
            return;
        }
        long lots = Bytes.getLong(bytes, at + ReplaceDecoder.lotsEncodingOffset());
        long given = Bytes.getLong(bytes, at + ReplaceDecoder.priceEncodingOffset());
        long price = given == Micros.NONE ? order.priceMicros : given;
        if (!isSound(order, price, lots)) {
            return;
        }
        boolean onlyReduces = price == order.priceMicros && lots <= order.lots;
        if (lots <= order.filled) {
            events.end(order, EndReason.REDUCED);
        } else if (onlyReduces) {
            events.replace(order, price, (int) lots, true, requestId);
        } else if (mayBecome(order, price, lots)) {
            events.replace(order, price, (int) lots, false, requestId);
            matcher.run(order, order.book);
        }
    }

    private boolean isSound(Order order, long price, long lots) {
        Series series = order.series();
        if (order.priceMicros == Micros.NONE && price != Micros.NONE) {
            return refusals.refuse(Reason.BAD_ORDER_TERMS);
        }
        if (!requestId.isEmpty() && !terms.isNewId(order.login, requestId)) {
            return false;
        }
        if (order.isPlain() && terms.surelyTakes(order.book, series, price, lots)) {
            return true;
        }
        return terms.isLots(series, lots)
                && terms.isPrice(series, price == Micros.NONE ? order.stopMicros() : price, lots)
                && (order.display() == 0 || terms.isDisplay(order.display(), lots))
                && terms.isTrading(series);
    }

    private boolean mayBecome(Order order, long price, long lots) {
        Series series = order.series();
        long unfilled = lots - order.filled;
        long likely = price == Micros.NONE ? order.stopMicros() : price;
        if (!risk.mayAdd(order.position, order.side(), lots - order.lots)
                || !risk.meetsMinimum(series, likely, unfilled)
                || !risk.isPriceable(series, likely, lots)) {
            return false;
        }
        if (lots <= order.lots && series.isOption()) {
            return true; // An option's price plays no part in its quota.
        }
        risk.supposeGone(order);
        return risk.fitsQuotas(order.position, order.side(), unfilled, likely);
    }

    /** The sender's live order with that number, or else with the id just read. If there is none, refuses. */
    private @Nullable Order find(long number) {
        Order order = number == CancelDecoder.orderNullValue() ? books.order(logins.sender(), id) : books.order(number);
        if (order == null || (logins.agent() != null && !logins.reaches(order.account()))) {
            refusals.refuse(Reason.UNKNOWN_ORDER, id.buffer());
            return null;
        }
        return order;
    }
}
