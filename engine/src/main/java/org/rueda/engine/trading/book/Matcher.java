package org.rueda.engine.trading.book;

import org.jspecify.annotations.Nullable;
import org.rueda.engine.clearing.position.Position;
import org.rueda.engine.clearing.position.Positions;
import org.rueda.engine.market.Account;
import org.rueda.engine.market.Market;
import org.rueda.engine.market.Series;
import org.rueda.engine.market.Timetable;
import org.rueda.engine.market.settings.MinimumAmount;
import org.rueda.engine.money.Micros;
import org.rueda.engine.trading.combination.LegPricer;
import org.rueda.journal.record.EndReason;
import org.rueda.journal.record.TimeInForce;

/** Trades an order against the other side of its book by price and then time, and runs the stops that this sets off. */
public final class Matcher {
    /** The trades that one command may cause, which bounds the size of its transaction. */
    public static final int MAX_TRADES = 1_000_000;

    private final Market market;
    private final Timetable timetable;
    private final Positions positions;
    private final OrderEvents events;
    private final Clearing clearing;
    private final LegPricer legPricer;
    private final Stops stops = new Stops();
    private long tradesLeft;

    // What reach() found besides the lots.
    private boolean reachedOwnOrder;
    private long reachedFills;

    public Matcher(
            Market market,
            Timetable timetable,
            Positions positions,
            OrderEvents events,
            Clearing clearing,
            LegPricer legPricer) {
        this.market = market;
        this.timetable = timetable;
        this.positions = positions;
        this.events = events;
        this.clearing = clearing;
        this.legPricer = legPricer;
    }

    /** Runs an order that has just been accepted or has lost its place. */
    void run(Order order, Book book) {
        renewTrades();
        runWithinTrades(order, book);
    }

    /** Starts a command that may run several books, which then share {@link #MAX_TRADES}. */
    void renewTrades() {
        tradesLeft = MAX_TRADES;
    }

    void runWithinTrades(Order order, Book book) {
        if (order.isWaiting()) {
            runStops(book);
            return;
        }
        Level best = book.against(order.sideCode()).best();
        if (order.rests() && (best == null || !order.accepts(best.priceMicros))) {
            return;
        }
        stops.begin();
        match(order, book);
        runTriggered(book);
    }

    /** Runs the stops that the standing official price has reached, as a new stop or a new day's price may have. */
    void runStops(Book book) {
        stops.begin();
        if (book.prices().official() != Micros.NONE) {
            stops.notice(book.prices().official());
            runTriggered(book);
        }
    }

    private void runTriggered(Book book) {
        for (Order stop = stops.next(book); stop != null; stop = stops.next(book)) {
            events.trigger(stop);
            match(stop, book);
        }
    }

    private void match(Order order, Book book) {
        Ladder against = book.against(order.sideCode());
        boolean allOrNone = order.tif() == TimeInForce.FOK;
        legPricer.anchor(order.series());
        EndReason stopped = allOrNone && !canFill(order, against) ? EndReason.UNFILLED : null;
        while (stopped == null && order.remaining() > 0) {
            Level level = against.best();
            if (level == null || !order.accepts(level.priceMicros)) {
                if (order.rests()) {
                    return;
                }
                stopped = EndReason.UNFILLED;
            } else {
                stopped = tradeAt(level, order, allOrNone);
            }
        }
        if (stopped != null) {
            events.end(order, stopped);
        }
    }

    /** Trades until the order or the level is used up, or returns why the order can't go on. */
    private @Nullable EndReason tradeAt(Level level, Order order, boolean allOrNone) {
        long price = level.priceMicros;
        boolean qualified = qualifies(order, level);
        for (Order resting = level.first(); resting != null && order.remaining() > 0; resting = level.first()) {
            if (isOwn(resting, order)) {
                return EndReason.OWN_ACCOUNT;
            }
            if (tradesLeft <= 0) {
                return EndReason.TOO_MANY_FILLS;
            }
            if (!allOrNone) {
                // A fill-or-kill keeps the anchor that it was counted with.
                legPricer.anchor(order.series());
            }
            if (isPriceable(resting, price)) {
                fill(order, resting, price, qualified);
            } else {
                events.end(resting, EndReason.UNPRICEABLE);
            }
        }
        return null;
    }

    private void fill(Order order, Order resting, long price, boolean qualified) {
        int lots = Math.min(order.remaining(), resting.shown);
        Position buyer = order.buys() ? order.position : resting.position;
        Position seller = order.buys() ? resting.position : order.position;
        events.match(order, resting, price, lots, qualified);
        Series series = order.series();
        if (series.isCombination()) {
            bookLegs(series, buyer.account(), seller.account(), lots);
        } else {
            clearing.outright(buyer, seller, price, lots, qualified);
        }
        tradesLeft -= tradesPerFill(series);
        if (qualified) {
            stops.notice(price);
        }
        if (resting.shown == 0 && resting.remaining() > 0) {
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
        Series series = order.series();
        MinimumAmount rule = market.settings().minimumAmount();
        if (rule.mode() == MinimumAmount.Mode.OFF || !series.isOption()) {
            return true;
        }
        long needed = rule.neededMicros(level.priceMicros, timetable.closeNanos(series) - timetable.nowNanos());
        return series.family().amountMicros(level.priceMicros, reach(level, order, order.remaining())) >= needed;
    }

    private boolean canFill(Order order, Ladder against) {
        long wanted = order.remaining();
        long trades = 0;
        for (Level level = against.best();
                level != null && order.accepts(level.priceMicros);
                level = against.after(level)) {
            wanted -= reach(level, order, wanted);
            trades += reachedFills * tradesPerFill(order.series());
            if (wanted == 0 || reachedOwnOrder) {
                break;
            }
        }
        return wanted == 0 && trades <= tradesLeft;
    }

    /** The lots, up to those wanted, that the order would get at a level. Refills queue behind an order of its own. */
    private long reach(Level level, Order order, long wanted) {
        long shown = 0;
        long all = 0;
        long refills = 0;
        reachedOwnOrder = false;
        reachedFills = 0;
        for (Order resting = level.first(); resting != null; resting = resting.behind()) {
            if (isOwn(resting, order)) {
                reachedOwnOrder = true;
                return shown;
            }
            if (isPriceable(resting, level.priceMicros)) {
                reachedFills++;
                shown += resting.shown;
                all += resting.remaining();
                refills += resting.display() == 0 ? 0 : resting.remaining() / resting.display() + 1;
            }
            if (shown >= wanted) {
                return wanted;
            }
        }
        reachedFills += Math.min(refills, wanted);
        return Math.min(all, wanted);
    }

    private boolean isPriceable(Order resting, long price) {
        return !resting.series().isCombination() || legPricer.price(resting.series(), price, resting.lots);
    }

    private static int tradesPerFill(Series series) {
        return series.isCombination() ? series.legs().size() : 1;
    }

    @SuppressWarnings("ReferenceEquality")
    private static boolean isOwn(Order resting, Order order) {
        return resting.position == order.position;
    }
}
