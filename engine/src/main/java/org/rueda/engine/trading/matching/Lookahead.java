package org.rueda.engine.trading.matching;

import org.jspecify.annotations.Nullable;
import org.rueda.engine.market.Correction;
import org.rueda.engine.market.Market;
import org.rueda.engine.market.Series;
import org.rueda.engine.trading.book.Ladder;
import org.rueda.engine.trading.book.Level;
import org.rueda.engine.trading.book.Order;
import org.rueda.engine.trading.book.OwnOrders;
import org.rueda.engine.trading.combination.LegPricer;
import org.rueda.engine.trading.implied.Depth;
import org.rueda.engine.trading.implied.Implication;
import org.rueda.engine.trading.implied.ImpliedPrices;
import org.rueda.journal.record.EndReason;

/** Works out what an order would get from the book, without trading. */
final class Lookahead {
    /** The resting orders that one command may look at for fill-or-kill orders that then don't fill. */
    static final int MAX_LOOKS = 10_000;

    /** What each such order may look at besides, so that an ordinary one never pays for those before it. */
    private static final int OWN_LOOKS = 32;

    /** The count of trades is cautious, but never more than this for each lot. */
    private static final int TRADES_PER_LOT = 3;

    private final Market market;
    private final OwnOrders own;
    private final LegPricer legPricer;
    private final ImpliedPrices implied;
    private long commandLooksLeft;

    // What reach() works with and finds, besides the lots.
    private long looksLeft;
    private boolean reachedOwnOrder;
    private long reachedFills;

    Lookahead(Market market, OwnOrders own, LegPricer legPricer, ImpliedPrices implied) {
        this.implied = implied;
        this.market = market;
        this.own = own;
        this.legPricer = legPricer;
    }

    void beginCommand() {
        commandLooksLeft = market.applies(Correction.BOUNDED_WORK) ? MAX_LOOKS : Long.MAX_VALUE / 2;
    }

    /** The lots that an order would get at a level. */
    long lotsAt(Level level, Order order) {
        looksLeft = Long.MAX_VALUE;
        return reach(level, order, order.remaining());
    }

    /** Why a fill-or-kill order can't fill whole up to that price and within so many trades, or null if it can. */
    @Nullable
    EndReason obstacle(Order order, Ladder against, long furthestMicros, long tradesAllowed) {
        long wanted = order.remaining();
        if (against.lotsWithin(furthestMicros) < wanted) {
            return EndReason.UNFILLED;
        }
        if (!order.series().isCombination()
                && own.newest(order.position(), 1 - order.sideCode()) == null
                && TRADES_PER_LOT * wanted <= tradesAllowed) {
            return null;
        }
        looksLeft = commandLooksLeft + OWN_LOOKS;
        long trades = 0;
        for (Level level = against.best();
                level != null
                        && (order.buys()
                                ? level.priceMicros() <= furthestMicros
                                : level.priceMicros() >= furthestMicros);
                level = against.after(level)) {
            wanted -= reach(level, order, wanted);
            trades += reachedFills * order.series().tradesPerFill();
            if (wanted == 0 || reachedOwnOrder || looksLeft < 0) {
                break;
            }
        }
        if (wanted == 0 && trades <= tradesAllowed) {
            return null;
        }
        commandLooksLeft = Math.max(0, Math.min(commandLooksLeft, looksLeft));
        return looksLeft < 0 ? EndReason.TOO_MANY_FILLS : EndReason.UNFILLED;
    }

    /**
     * The same for an order that meets an implied price. It goes through the fills one by one, as the matcher will.
     *
     * @param widthMicros how far from the reference a real order may be
     */
    @Nullable
    EndReason impliedObstacle(
            Order order, long limitMicros, long referenceMicros, long widthMicros, long tradesAllowed) {
        Series series = order.series();
        Depth real = implied.against(series, order.sideCode());
        long wanted = order.remaining();
        long trades = 0;
        for (looksLeft = commandLooksLeft + OWN_LOOKS; wanted > 0 && --looksLeft >= 0; ) {
            Level level = real.level();
            Implication implication = implied.findAhead(series, order.sideCode(), limitMicros, level);
            int lots;
            if (implication != null && !implication.meetsOwn(order)) {
                lots = tryImplied(implication, wanted);
            } else if (implication == null
                    && level != null
                    && (limitMicros - level.priceMicros()) * (order.buys() ? 1 : -1) >= 0
                    && Math.abs(level.priceMicros() - referenceMicros) <= widthMicros
                    && !real.first().isOwn(order)) {
                lots = tryReal(real, wanted);
            } else {
                break;
            }
            wanted -= lots;
            trades += lots == 0 ? 0 : implication == null ? series.tradesPerFill() : ImpliedFills.TRADES;
        }
        implied.endTrial(series, order.sideCode());
        if (wanted == 0 && trades <= tradesAllowed) {
            return null;
        }
        commandLooksLeft = Math.max(0, Math.min(commandLooksLeft, looksLeft));
        return looksLeft < 0 ? EndReason.TOO_MANY_FILLS : EndReason.UNFILLED;
    }

    private static int tryImplied(Implication implication, long wanted) {
        Depth clashing = implication.clashing();
        if (clashing != null) {
            clashing.tryCancel();
            return 0;
        }
        int lots = implication.lots(wanted);
        for (int member = 0; member < Implication.MEMBERS; member++) {
            if (member != implication.incoming()) {
                implication.depth(member).tryFill(lots);
            }
        }
        return lots;
    }

    private int tryReal(Depth real, long wanted) {
        if (!isPriceable(real.first(), real.first().priceMicros())) {
            real.tryCancel();
            return 0;
        }
        int lots = (int) Math.min(wanted, real.shown());
        real.tryFill(lots);
        return lots;
    }

    boolean isPriceable(Order resting, long price) {
        return !resting.series().isCombination() || legPricer.price(resting.series(), price, resting.lots());
    }

    /** The lots, up to those wanted, that the order would get at a level. Refills queue behind an order of its own. */
    private long reach(Level level, Order order, long wanted) {
        long shown = 0;
        long all = 0;
        long refills = 0;
        reachedOwnOrder = false;
        reachedFills = 0;
        for (Order resting = level.first(); resting != null; resting = resting.behind()) {
            reachedOwnOrder = resting.isOwn(order);
            if (reachedOwnOrder || --looksLeft < 0) {
                return shown;
            }
            if (isPriceable(resting, level.priceMicros())) {
                reachedFills++;
                shown += resting.shown();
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
}
