package org.rueda.engine.trading.matching;

import static java.util.Objects.requireNonNull;

import org.agrona.collections.LongArrayList;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.clearing.position.Position;
import org.rueda.engine.clearing.position.Positions;
import org.rueda.engine.market.Account;
import org.rueda.engine.market.Market;
import org.rueda.engine.market.Series;
import org.rueda.engine.market.Timetable;
import org.rueda.engine.money.Micros;
import org.rueda.engine.risk.PreTrade;
import org.rueda.engine.trading.book.Book;
import org.rueda.engine.trading.book.Books;
import org.rueda.engine.trading.book.Capacity;
import org.rueda.engine.trading.book.Ladder;
import org.rueda.engine.trading.book.Level;
import org.rueda.engine.trading.book.Order;
import org.rueda.engine.trading.book.OrderEvents;
import org.rueda.engine.trading.book.OwnOrders;
import org.rueda.engine.trading.book.Usage;
import org.rueda.engine.trading.combination.LegPricer;
import org.rueda.engine.trading.implied.Depth;
import org.rueda.engine.trading.implied.Implication;
import org.rueda.engine.trading.implied.ImpliedPrices;
import org.rueda.engine.trading.phase.Phases;
import org.rueda.engine.trading.price.Bands;
import org.rueda.journal.record.Auction;
import org.rueda.journal.record.EndReason;
import org.rueda.journal.record.Phase;
import org.rueda.journal.record.TimeInForce;

/** Trades an order against the other side of its book by price and then time, and runs the stops that this sets off. */
public final class Matcher {
    /** The trades that one command may cause, which bounds the size of its transaction. */
    public static final int MAX_TRADES = 1_000_000;

    private final Phases phases;
    private final Bands bands;
    private final Qualification qualification;
    private final OwnOrders own;
    private final Positions positions;
    private final OrderEvents events;
    private final Clearing clearing;
    private final LegPricer legPricer;
    private final Capacity capacity;
    private final Lookahead lookahead;
    private final Stops stops = new Stops();
    private final Books books;
    private final ImpliedPrices implied;
    private final ImpliedFills impliedFills;
    private final PreTrade preTrade;
    private final LongArrayList crossed = new LongArrayList();
    private long tradesLeft;

    public Matcher(
            Market market,
            Timetable timetable,
            Positions positions,
            Phases phases,
            Bands bands,
            Books books,
            Capacity capacity,
            OrderEvents events,
            Clearing clearing,
            LegPricer legPricer,
            ImpliedPrices implied,
            PreTrade preTrade) {
        this.preTrade = preTrade;
        this.phases = phases;
        this.bands = bands;
        qualification = new Qualification(market, timetable);
        own = books.own();
        this.positions = positions;
        this.events = events;
        this.clearing = clearing;
        this.legPricer = legPricer;
        this.capacity = capacity;
        this.books = books;
        this.implied = implied;
        lookahead = new Lookahead(market, books.own(), legPricer, implied);
        impliedFills = new ImpliedFills(implied, positions, events, clearing, qualification);
    }

    /** Runs an order that has just been accepted or has lost its place. */
    public void run(Order order, Book book) {
        renewTrades();
        runWithinTrades(order, book);
    }

    /** Starts a command that may run several books, which then share {@link #MAX_TRADES}. */
    public void renewTrades() {
        tradesLeft = MAX_TRADES;
        lookahead.beginCommand();
    }

    public void runWithinTrades(Order order, Book book) {
        if (order.isWaiting()) {
            runStops(book);
            return;
        }
        Level best = book.against(order.sideCode()).best();
        if ((order.rests()
                        && (best == null || !order.accepts(best.priceMicros()))
                        && !implied.crosses(book.series(), order.sideCode(), order.priceMicros()))
                || isInCall(book)) {
            return;
        }
        stops.begin();
        match(order, book);
        runTriggered(book);
    }

    /** Runs a quote's new offer. The trades of its bid may have started a call since the offer was checked. */
    public void runQuotedOffer(Order offer, Book book) {
        if (isInCall(book) && own.crosses(offer.position(), offer.sideCode(), offer.priceMicros())) {
            events.end(offer, EndReason.OWN_ACCOUNT);
        } else {
            runWithinTrades(offer, book);
        }
    }

    /** Whether a limit order at that price would meet another as it came, once one on the other side has left. */
    @SuppressWarnings("ReferenceEquality")
    public boolean wouldTrade(Book book, int side, long priceMicros, @Nullable Order leaving) {
        Level best = book.against(side).best();
        if (best != null && leaving != null && best.first() == leaving && leaving.behind() == null) {
            best = book.against(side).after(best);
        }
        return (best != null && (priceMicros - best.priceMicros()) * (1 - 2 * side) >= 0 && !isInCall(book))
                || implied.crosses(book.series(), side, priceMicros);
    }

    /** Matches, as if they had just come, the resting orders that an implied price has come to cross. */
    public void uncrossImplied() {
        renewTrades();
        while (implied.findCrossed(crossed)) {
            crossed.sort(null);
            for (int i = 0; i < crossed.size(); i++) {
                Order order = books.order(crossed.getLong(i));
                if (order != null) {
                    runWithinTrades(order, order.book());
                }
            }
            crossed.clear();
        }
    }

    /** Runs the stops that the standing official price has reached, as a new stop or a new day's price may have. */
    public void runStops(Book book) {
        stops.begin();
        if (book.prices().official() != Micros.NONE) {
            stops.notice(book.prices().official());
            runTriggered(book);
        }
    }

    private boolean isInCall(Book book) {
        return phases.state(book.series()).hasCall();
    }

    /** Runs the book's stops, and then those of the books that its implied fills moved. */
    private void runTriggered(Book book) {
        runTriggeredIn(book);
        for (Book moved = impliedFills.nextMoved(stops); moved != null; moved = impliedFills.nextMoved(stops)) {
            if (phases.of(moved.series()) == Phase.OPEN) {
                runTriggeredIn(moved);
            }
        }
    }

    private void runTriggeredIn(Book book) {
        for (Order stop = stops.next(book); stop != null && !isInCall(book); stop = stops.next(book)) {
            if (affordsTriggered(stop, book)) {
                events.trigger(stop);
                match(stop, book);
            } else {
                events.end(stop, EndReason.NO_CREDIT);
            }
        }
    }

    /**
     * The worst price that a market order would reach among real orders, or the best implied price if that is worse and
     * they are too few. With neither it is {@link Micros#NONE}.
     */
    public long furthestPrice(Book book, int side, long lots) {
        Series series = book.series();
        Ladder against = book.against(side);
        int sign = 1 - 2 * side;
        long edge = sign > 0 ? bands.high(series) : bands.low(series);
        long furthest = against.best() == null ? Long.MIN_VALUE : sign * against.priceReaching(lots);
        Implication first =
                implied.begin(series) && against.lotsWithin(edge) < lots ? implied.find(series, side, edge) : null;
        if (first != null) {
            furthest = Math.max(furthest, sign * first.priceMicros(first.incoming()));
        }
        return furthest == Long.MIN_VALUE ? Micros.NONE : sign * Math.min(furthest, sign * edge);
    }

    /** Asked while it still waits, when its loss against the latest price doesn't count yet. */
    private boolean affordsTriggered(Order stop, Book book) {
        return !preTrade.checksCredit()
                || affords(
                        stop,
                        stop.priceMicros() == Micros.NONE
                                ? furthestPrice(book, stop.sideCode(), stop.remaining())
                                : stop.priceMicros());
    }

    private boolean affords(Order order, long priceMicros) {
        return preTrade.affords(order.position(), order.side(), order.remaining(), order.valuedMicros(), priceMicros);
    }

    private void match(Order order, Book book) {
        Ladder against = book.against(order.sideCode());
        Series series = order.series();
        boolean allOrNone = order.tif() == TimeInForce.FOK;
        // A market order stops at the band's edge.
        long limit = order.priceMicros() != Micros.NONE
                ? order.priceMicros()
                : order.buys() ? bands.high(series) : bands.low(series);
        int sign = order.buys() ? 1 : -1;
        long width = bands.interruptionWidth(series);
        long reference = width == Bands.ANY ? 0 : bands.reference(series);
        // Implied prices may lie beyond the one that a market order's credit was checked at.
        long checked = order.priceMicros() == Micros.NONE && preTrade.checksCredit() && (allOrNone || implied.isOn())
                ? furthestPrice(book, order.sideCode(), order.remaining())
                : Micros.NONE;
        limit = allOrNone && checked != Micros.NONE ? checked : limit;
        legPricer.anchor(series);
        boolean implies = implied.begin(series);
        if (implies) {
            implied.holdReference(series);
        }
        EndReason stopped = null;
        if (allOrNone) {
            long furthest = sign * Math.min(sign * limit, sign * reference + width);
            long tradesAllowed = Math.min(tradesLeft, shareLeft(order));
            stopped = implies && implied.find(series, order.sideCode(), limit) != null
                    ? lookahead.impliedObstacle(order, limit, reference, width, tradesAllowed)
                    : lookahead.obstacle(order, against, furthest, tradesAllowed);
        }
        while (stopped == null && order.remaining() > 0) {
            Level level = against.best();
            Implication implication = implies ? implied.findAhead(series, order.sideCode(), limit, level) : null;
            if (implication != null) {
                long price = implication.priceMicros(implication.incoming());
                boolean isBeyond = checked != Micros.NONE && sign * price > sign * checked;
                stopped = isBeyond && !affords(order, price)
                        ? EndReason.NO_CREDIT
                        : tradeImplied(order, implication, allOrNone);
            } else if (level == null || !order.accepts(level.priceMicros())) {
                if (order.rests()) {
                    return;
                }
                stopped = EndReason.UNFILLED;
            } else if (sign * level.priceMicros() > sign * limit) {
                stopped = EndReason.OUTSIDE_BAND;
            } else if (Math.abs(level.priceMicros() - reference) > width) {
                interrupt(order, level);
                return;
            } else {
                stopped = tradeAt(level, order, allOrNone);
            }
        }
        if (stopped != null) {
            events.end(order, stopped);
        }
    }

    /** Holds a call instead of a fill that is too far from the official price. The rest of the order joins it. */
    private void interrupt(Order order, Level level) {
        if (order.isImmediate()) {
            events.end(order, EndReason.OUTSIDE_BAND);
        } else if (requireNonNull(level.first()).isOwn(order)) {
            events.end(order, EndReason.OWN_ACCOUNT);
        } else {
            phases.reopen(order.series(), Auction.INTERRUPTION);
            if (own.crosses(order.position(), order.sideCode(), order.priceMicros())) {
                events.end(order, EndReason.OWN_ACCOUNT);
            }
        }
    }

    /** Trades until the order or the level is used up, or returns why the order can't go on. */
    private @Nullable EndReason tradeAt(Level level, Order order, boolean allOrNone) {
        long price = level.priceMicros();
        int filledBefore = order.filled();
        boolean qualified = tradesLeft > 0 && qualifies(order, level);
        for (Order resting = level.first(); resting != null && order.remaining() > 0; resting = level.first()) {
            if (resting.isOwn(order)) {
                return EndReason.OWN_ACCOUNT;
            }
            if (tradesLeft <= 0) {
                return EndReason.TOO_MANY_FILLS;
            }
            if (!allOrNone) {
                // A fill-or-kill keeps the anchor that it was counted with.
                legPricer.anchor(order.series());
            }
            if (!lookahead.isPriceable(resting, price)) {
                events.end(resting, EndReason.UNPRICEABLE);
            } else if (allOrNone || capacity.isAmple(Usage.Of.TRADES) || shareLeft(Books.payer(order, resting)) > 0) {
                fill(order, resting, price, qualified);
            } else if (Books.payer(order, resting).isOwn(order)) {
                return EndReason.OVER_SHARE;
            } else {
                events.end(resting, EndReason.OVER_SHARE);
                qualified = qualified && qualification.isEnough(order.series(), price, order.filled() - filledBefore);
            }
        }
        return null;
    }

    /** Takes one step at an implied price, or returns why the order can't go on. */
    @SuppressWarnings("ReferenceEquality")
    private @Nullable EndReason tradeImplied(Order order, Implication implication, boolean allOrNone) {
        if (implication.meetsOwn(order)) {
            return EndReason.OWN_ACCOUNT;
        }
        if (tradesLeft <= 0) {
            return EndReason.TOO_MANY_FILLS;
        }
        Depth clashing = implication.clashing();
        Order payer = ImpliedFills.payer(order, implication);
        if (clashing != null) {
            events.end(clashing.first(), EndReason.OWN_ACCOUNT);
        } else if (allOrNone || capacity.isAmple(Usage.Of.TRADES) || shareLeft(payer) > 0) {
            impliedFills.fill(order, implication, stops);
            tradesLeft -= ImpliedFills.TRADES;
        } else if (payer == order) {
            return EndReason.OVER_SHARE;
        } else {
            events.end(payer, EndReason.OVER_SHARE);
        }
        return null;
    }

    private void fill(Order order, Order resting, long price, boolean qualified) {
        int lots = Math.min(order.remaining(), resting.shown());
        Position buyer = order.buys() ? order.position() : resting.position();
        Position seller = order.buys() ? resting.position() : order.position();
        events.match(order, resting, price, lots, qualified);
        Series series = order.series();
        if (series.isCombination()) {
            bookLegs(series, buyer.account(), seller.account(), lots);
        } else {
            clearing.outright(buyer, seller, price, lots, qualified);
        }
        tradesLeft -= series.tradesPerFill();
        if (qualified) {
            stops.notice(price);
        }
        if (resting.shown() == 0 && resting.remaining() > 0) {
            events.refill(resting);
        }
    }

    // Matba Rofex 520 §1: each leg is a trade of its own, for the same accounts.
    private void bookLegs(Series combination, Account buyer, Account seller, int lots) {
        for (int i = 0; i < combination.legs().size(); i++) {
            Series.Part leg = combination.legs().get(i);
            clearing.leg(
                    combination,
                    positions.of(leg.ratio() > 0 ? buyer : seller, leg.series()),
                    positions.of(leg.ratio() > 0 ? seller : buyer, leg.series()),
                    legPricer.legMicros(i),
                    (int) (lots * leg.size()));
        }
    }

    // Rosario 670 III.2.3: the fills of one incoming order at one price count together.
    private boolean qualifies(Order order, Level level) {
        return !qualification.hasMinimum(order.series())
                || qualification.isEnough(order.series(), level.priceMicros(), lookahead.lotsAt(level, order));
    }

    private long shareLeft(Order order) {
        return capacity.left(order.position().agentNumber(), Usage.Of.TRADES);
    }
}
