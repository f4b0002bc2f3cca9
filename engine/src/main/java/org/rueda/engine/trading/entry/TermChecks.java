package org.rueda.engine.trading.entry;

import org.rueda.engine.clearing.position.Position;
import org.rueda.engine.log.Refusals;
import org.rueda.engine.log.Routes;
import org.rueda.engine.log.Text;
import org.rueda.engine.log.Texts;
import org.rueda.engine.market.Account;
import org.rueda.engine.market.Correction;
import org.rueda.engine.market.Market;
import org.rueda.engine.market.Series;
import org.rueda.engine.market.Timetable;
import org.rueda.engine.money.Micros;
import org.rueda.engine.trading.book.Book;
import org.rueda.engine.trading.book.Books;
import org.rueda.engine.trading.book.Capacity;
import org.rueda.engine.trading.book.Level;
import org.rueda.engine.trading.book.Order;
import org.rueda.engine.trading.book.Usage;
import org.rueda.engine.trading.book.ValidationCache;
import org.rueda.engine.trading.implied.Implication;
import org.rueda.engine.trading.implied.ImpliedPrices;
import org.rueda.engine.trading.phase.Phases;
import org.rueda.engine.trading.price.Bands;
import org.rueda.journal.record.OrderType;
import org.rueda.journal.record.Phase;
import org.rueda.journal.record.Reason;
import org.rueda.journal.record.Side;
import org.rueda.journal.record.TimeInForce;

/** Checks that an order's own terms are sound, and that its series trades now. Each check refuses where it fails. */
public final class TermChecks {
    /** Bounds the trades that one iceberg can cause. */
    static final int MAX_REFILLS = 1000;

    private final Market market;
    private final Timetable timetable;
    private final Phases phases;
    private final Bands bands;
    private final Books books;
    private final Capacity capacity;
    private final Refusals refusals;
    private final Routes routes;
    private final ImpliedPrices implied;

    public TermChecks(
            Market market,
            Timetable timetable,
            Phases phases,
            Bands bands,
            Books books,
            Capacity capacity,
            ImpliedPrices implied,
            Refusals refusals,
            Routes routes) {
        this.routes = routes;
        this.market = market;
        this.timetable = timetable;
        this.phases = phases;
        this.bands = bands;
        this.books = books;
        this.capacity = capacity;
        this.implied = implied;
        this.refusals = refusals;
    }

    public boolean isId(Text id) {
        return (!id.isEmpty() && id.length() <= Texts.MAX_NAME_BYTES) || refusals.refuse(Reason.BAD_ID);
    }

    /** Checks an id that is to be used for the first time. */
    public boolean isNewId(int login, Text id, Account account) {
        if (!isId(id)) {
            return false;
        }
        if (books.isTaken(login, id)) {
            return refusals.refuse(Reason.DUPLICATE_ID, id.buffer());
        }
        return allows(account, Usage.Of.IDS);
    }

    /** Whether the exchange may enter one more order of its own for the position. It refuses nothing. */
    boolean hasIdsForCloseOut(Position position) {
        return !market.applies(Correction.CAPACITY_SHARES) || capacity.hasRoom(position.agentNumber(), Usage.Of.IDS);
    }

    /** The limit on a tick and within the band that goes furthest without passing a price. It may be 0 or less. */
    long nearestLimit(Series series, Side side, long worstMicros) {
        long tick = series.terms().tickMicros();
        return side == Side.BUY
                ? Math.floorDiv(Math.min(worstMicros, bands.high(series)), tick) * tick
                : -Math.floorDiv(-Math.max(worstMicros, bands.low(series)), tick) * tick;
    }

    /** Whether the series trades continuously now. */
    boolean trades(Series series) {
        return phases.of(series) == Phase.OPEN;
    }

    /** Whether the series is within its hours but takes no new orders. Those that rest can still be reduced. */
    boolean isHeld(Series series) {
        Phase phase = phases.of(series);
        return phase == Phase.HALTED || (phase == Phase.CALL && series.isCombination());
    }

    /** Checks that the series is open, or in a call that takes orders. */
    public boolean isTrading(Series series, Account account) {
        if (!timetable.isOpen()) {
            return refusals.refuse(Reason.MARKET_CLOSED);
        }
        Series stopped = phases.stopped(series);
        if (stopped != null) {
            return refusals.refuse(
                    phases.isHalted(stopped) ? Reason.HALTED : Reason.SERIES_CLOSED, stopped.symbolBytes());
        }
        Phase phase = phases.of(series);
        if (phase == Phase.CLOSED || (phase == Phase.CALL && series.isCombination())) {
            return refusals.refuse(phase == Phase.CLOSED ? Reason.MARKET_CLOSED : Reason.IN_CALL, series.symbolBytes());
        }
        return allows(account, Usage.Of.TRADES);
    }

    public boolean isInBand(Series series, long priceMicros) {
        if (priceMicros == Micros.NONE || bands.contains(series, priceMicros)) {
            return true;
        }
        return priceMicros < bands.low(series)
                ? refusals.refuse(Reason.BELOW_BAND, bands.low(series), priceMicros)
                : refusals.refuse(Reason.ABOVE_BAND, bands.high(series), priceMicros);
    }

    /** Checks where an order that is no stop would land: not across its own in a call, nor trading if it only posts. */
    boolean mayLand(Book book, Position position, int side, long priceMicros, boolean postOnly) {
        if (phases.state(book.series()).hasCall()) {
            return !books.own().crosses(position, side, priceMicros) || refusals.refuse(Reason.CROSSES_OWN);
        }
        Level best = postOnly ? book.against(side).best() : null;
        boolean trades = (best != null && (priceMicros - best.priceMicros()) * (1 - 2 * side) >= 0)
                || (postOnly && implied.crosses(book.series(), side, priceMicros));
        return !trades || refusals.refuse(Reason.WOULD_TRADE);
    }

    /** The best price that an order on that side would meet, real or implied, as a limit on its tick. Or NONE. */
    long bestAgainst(Book book, int side) {
        Series series = book.series();
        Level real = book.against(side).best();
        int sign = 1 - 2 * side;
        Implication ahead = implied.begin(series) ? implied.findAhead(series, side, sign * Bands.ANY, real) : null;
        if (ahead == null) {
            return real == null ? Micros.NONE : real.priceMicros();
        }
        long tick = series.terms().tickMicros();
        return -sign * Math.floorDiv(-sign * ahead.priceMicros(ahead.incoming()), tick) * tick;
    }

    /** A stop order may be ioc or fok even in a call, since it waits. */
    private boolean suitsPhase(Series series, OrderRequest request) {
        boolean immediate = request.tif == TimeInForce.IOC
                || request.tif == TimeInForce.FOK
                || request.type == OrderType.MARKET_TO_LIMIT;
        return !immediate
                || request.stopMicros != Micros.NONE
                || !phases.state(series).hasCall()
                || refusals.refuse(Reason.IN_CALL, series.symbolBytes());
    }

    /** A quick check that the series trades now, and takes that price and size. If it fails, the full checks decide. */
    boolean surelyTakes(Book book, long priceMicros, long lots) {
        ValidationCache validation = book.validation();
        if (!validation.isCurrent(routes.changes())) {
            validation.refresh(book.series(), trades(book.series()), bands, routes.changes());
        }
        return validation.admits(priceMicros, lots) && capacity.isAmple(Usage.Of.TRADES);
    }

    /** Checks a new order's terms, and that its series trades. */
    boolean takes(Book book, OrderRequest request, Account account) {
        return (request.isPlain()
                        && surelyTakes(book, request.priceMicros, request.lots)
                        && capacity.isAmple(Usage.Of.LIVE_ORDERS))
                || (isSound(request, book.series(), account)
                        && isTrading(book.series(), account)
                        && suitsPhase(book.series(), request)
                        && isInBand(book.series(), request.priceMicros));
    }

    /** Checks a new side of a quote. The side that it would cross in a call is leaving with the old quote. */
    public boolean takesQuote(Book book, Position position, int side, long priceMicros, long lots) {
        Series series = book.series();
        return surelyTakes(book, priceMicros, lots)
                || (isLots(series, lots)
                        && (priceMicros != Micros.NONE
                                || refusals.refuse(Reason.INVALID, "a side with lots needs a price"))
                        && isPrice(series, priceMicros, lots)
                        && isTrading(series, position.account())
                        && isInBand(series, priceMicros)
                        && (!phases.state(series).hasCall()
                                || !books.own().crossesOrders(position, side, priceMicros)
                                || refusals.refuse(Reason.CROSSES_OWN)));
    }

    private boolean isSound(OrderRequest request, Series series, Account account) {
        if (!request.isCoherent()) {
            return refusals.refuse(Reason.BAD_ORDER_TERMS);
        }
        return isDate(request.tif, request.expireDay)
                && isLots(series, request.lots)
                && (request.priceMicros == Micros.NONE || isPrice(series, request.priceMicros, request.lots))
                && (request.stopMicros == Micros.NONE || isPrice(series, request.stopMicros, request.lots))
                && (request.display == Micros.NONE
                        || isIceberg(request.type, request.tif, request.display, request.lots))
                && allows(account, Usage.Of.LIVE_ORDERS);
    }

    public boolean allows(Account account, Usage.Of what) {
        return capacity.isAmple(what) || capacity.allows(account.agent().number(), what);
    }

    boolean isDate(TimeInForce tif, int expireDay) {
        boolean sound = tif == TimeInForce.GTD ? expireDay >= timetable.today() : expireDay == Order.NO_DATE;
        return sound || refusals.refuse(Reason.BAD_EXPIRE_DATE);
    }

    public boolean isLots(Series series, long lots) {
        Series.Terms terms = series.terms();
        if (lots < 1 || lots > terms.maxLots()) {
            return refusals.refuse(Reason.BAD_LOTS, terms.maxLots(), lots);
        }
        // Matba Rofex 520 §3.a
        long least = terms.minLots() == 0 && series.combinesOptions()
                ? market.settings().combinationMinLots()
                : terms.minLots();
        return lots >= least || refusals.refuse(Reason.BELOW_MINIMUM_LOTS, least, lots);
    }

    public boolean isPrice(Series series, long priceMicros, long lots) {
        Series.Terms terms = series.terms();
        if (!Micros.isPrice(series.isCombination() ? Math.max(1, Math.abs(priceMicros)) : priceMicros)) {
            return refusals.refuse(Reason.BAD_PRICE);
        }
        if (priceMicros % terms.tickMicros() != 0) {
            return refusals.refuse(Reason.OFF_TICK, terms.tickMicros(), priceMicros);
        }
        if (priceMicros < terms.lowMicros()) {
            return refusals.refuse(Reason.BELOW_BAND, terms.lowMicros(), priceMicros);
        }
        if (priceMicros > terms.highMicros()) {
            return refusals.refuse(Reason.ABOVE_BAND, terms.highMicros(), priceMicros);
        }
        return series.family().fits(priceMicros, lots) || refusals.refuse(Reason.AMOUNT_TOO_LARGE);
    }

    boolean isDisplay(long display, long lots) {
        long least = (lots + MAX_REFILLS - 1) / MAX_REFILLS;
        return display >= least || refusals.refuse(Reason.BAD_DISPLAY, least, display);
    }

    boolean isIceberg(OrderType type, TimeInForce tif, long display, long lots) {
        boolean rests =
                type != OrderType.MARKET && type != OrderType.STOP && tif != TimeInForce.IOC && tif != TimeInForce.FOK;
        if (!rests || display > lots) {
            return refusals.refuse(Reason.BAD_DISPLAY, (lots + MAX_REFILLS - 1) / MAX_REFILLS, display);
        }
        return isDisplay(display, lots);
    }
}
