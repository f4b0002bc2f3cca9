package org.rueda.engine.trading.entry;

import static java.util.Objects.requireNonNull;

import org.rueda.engine.clearing.position.Position;
import org.rueda.engine.core.Engine;
import org.rueda.engine.log.EventLog;
import org.rueda.engine.log.Refusals;
import org.rueda.engine.log.Routes;
import org.rueda.engine.log.Text;
import org.rueda.engine.market.Series;
import org.rueda.engine.money.Micros;
import org.rueda.engine.trading.book.Book;
import org.rueda.engine.trading.book.Books;
import org.rueda.engine.trading.book.Capacity;
import org.rueda.engine.trading.book.Order;
import org.rueda.engine.trading.book.OrderEvents;
import org.rueda.engine.trading.combination.LegPricer;
import org.rueda.engine.trading.implied.ImpliedPrices;
import org.rueda.engine.trading.matching.Clearing;
import org.rueda.engine.trading.matching.Matcher;
import org.rueda.journal.record.EndReason;
import org.rueda.journal.record.Side;
import org.rueda.journal.record.TimeInForce;

/**
 * The engine's books and matcher, for setting beside a peer's bare book. Like the peer's, they are handed decoded
 * commands, and have no risk checks before them and no clearing behind. They check an order's id, price and size, apply
 * the minimum amount, and write every order event. It stands in this package to reach the checks' own methods.
 */
public final class BareBooks implements Clearing {
    private final Routes routes = new Routes();
    private final OrderRequest request = new OrderRequest();
    private final Text noId = new Text();
    private final Books books;
    private final OrderEvents events;
    private final TermChecks terms;
    private final Matcher matcher;
    private long tradedLots;

    /** Takes the market, the time and the prices of an engine that is given no commands of its own. */
    public BareBooks(Engine engine) {
        books = new Books(engine.market(), engine.positions(), engine.prices(), routes);
        events = new OrderEvents(books, engine.positions(), () -> {}, routes);
        ImpliedPrices implied = new ImpliedPrices(engine.market(), engine.phases(), engine.bands(), books, routes);
        Capacity capacity = new Capacity(engine.market(), books, engine.tape(), new Refusals(log()));
        terms = new TermChecks(
                engine.market(),
                engine.timetable(),
                engine.phases(),
                engine.bands(),
                books,
                capacity,
                implied,
                new Refusals(log()),
                routes);
        LegPricer legPricer = new LegPricer(engine.market(), engine.prices(), engine.positions());
        matcher = new Matcher(
                engine.market(),
                engine.timetable(),
                engine.positions(),
                engine.phases(),
                engine.bands(),
                books,
                capacity,
                events,
                this,
                legPricer,
                implied,
                engine.preTrade());
        request.stopMicros = Micros.NONE;
        request.display = Micros.NONE;
        request.expireDay = Order.NO_DATE;
    }

    public EventLog log() {
        return routes.log();
    }

    public long tradedLots() {
        return tradedLots;
    }

    public void enter(Text id, Position position, Side side, TimeInForce tif, long priceMicros, int lots) {
        request.id.pointAt(id);
        request.side = side;
        request.tif = tif;
        request.priceMicros = priceMicros;
        request.lots = lots;
        Book book = books.of(position.series());
        require(terms.isNewId(request.login, id, position.account()) && terms.takes(book, request, position.account()));
        matcher.run(request.accept(position, books, events), book);
    }

    public void move(long number, long priceMicros) {
        Order order = requireNonNull(books.order(number));
        require(terms.surelyTakes(order.book(), priceMicros, order.lots()));
        events.replace(order, priceMicros, order.lots(), false, noId);
        matcher.run(order, order.book());
    }

    public void cancel(long number) {
        events.end(requireNonNull(books.order(number)), EndReason.CANCELLED);
    }

    @Override
    public void outright(Position buyer, Position seller, long priceMicros, int lots, boolean qualified) {
        tradedLots += lots;
    }

    @Override
    public void leg(Series combination, Position buyer, Position seller, long priceMicros, int lots) {
        tradedLots += lots;
    }

    @Override
    public void negotiated(Position buyer, Position seller, long priceMicros, int lots) {
        tradedLots += lots;
    }

    private static void require(boolean taken) {
        if (!taken) {
            throw new IllegalStateException("the book refused an order");
        }
    }
}
