package org.rueda.engine.risk.limit;

import org.jspecify.annotations.Nullable;
import org.rueda.engine.clearing.position.OpenLots;
import org.rueda.engine.clearing.position.Position;
import org.rueda.engine.market.Family;
import org.rueda.engine.market.Series;
import org.rueda.engine.money.Micros;
import org.rueda.engine.trading.price.SeriesPrices;
import org.rueda.journal.record.AssetClass;
import org.rueda.journal.record.Kind;
import org.rueda.journal.record.Side;

/** What one position adds to its exposure, with its working orders counted as filled where that is worse. */
final class PositionExposure {
    private final Position position;
    private final Exposure exposure;
    private final Offsets.@Nullable Expiry expiry;
    private final SeriesPrices prices;
    private final boolean onIndex;
    private long written;
    private long held;
    private long indexMicros;

    // What the order being tried would add. All are zero between orders.
    private long triedLots;
    private long triedCover;
    private long triedClosedMicros;
    private long triedBuy;
    private long triedSell;
    private long triedBuyMicros;
    private long triedSellMicros;

    PositionExposure(Position position, Exposure exposure, SeriesPrices prices) {
        Series series = position.series();
        this.position = position;
        this.exposure = exposure;
        this.prices = prices;
        this.expiry = series.isOption() ? exposure.offsets(series.kind()).expiry(series.expiryDay()) : null;
        this.onIndex = isOnIndex(series);
        exposure.countPositions(1);
    }

    /** For a position that has ended, and so counts for nothing. */
    void close() {
        exposure.countPositions(-1);
        if (expiry != null) {
            exposure.offsets(position.series().kind()).release(expiry);
        }
    }

    /** Whether working purchases in the series can use quota. In most options they can't. */
    static boolean countsBids(Series series) {
        return !series.isOption() || isOnIndex(series);
    }

    static boolean isOnIndex(Series series) {
        return (series.kind() == Kind.FUTURE || series.family().future() != null)
                && series.underlying().assetClass() == AssetClass.INDEX;
    }

    Position position() {
        return position;
    }

    Exposure exposure() {
        return exposure;
    }

    void tryWorking(Side side, long lots, long priceMicros) {
        long micros = Micros.times(priceMicros == Micros.NONE ? fallbackMicros() : priceMicros, lots);
        if (side == Side.BUY) {
            triedBuy += lots;
            triedBuyMicros = Micros.plus(triedBuyMicros, micros);
        } else {
            triedSell += lots;
            triedSellMicros = Micros.plus(triedSellMicros, micros);
        }
    }

    void tryFilled(long signedLots, long priceMicros) {
        if (position.series().kind() != Kind.FUTURE) {
            triedLots += signedLots;
            return;
        }
        long closing = Math.min(Math.abs(signedLots), signedLots > 0 ? position.written() : position.held());
        triedLots += Long.signum(signedLots) * closing;
        triedClosedMicros = Micros.plus(triedClosedMicros, Micros.times(priceMicros, closing));
        // The worse side is no less than what the rest would open.
        tryWorking(signedLots > 0 ? Side.BUY : Side.SELL, Math.abs(signedLots) - closing, priceMicros);
    }

    void tryCover(long moreLots) {
        triedCover += moreLots;
    }

    boolean isTriedOpening() {
        return triedSell > 0 || triedLots < 0 || (triedBuy > 0 && onIndex && !position.isClosedBy(Side.BUY, triedBuy));
    }

    void forgetTried() {
        triedLots = 0;
        triedCover = 0;
        triedClosedMicros = 0;
        triedBuy = 0;
        triedSell = 0;
        triedBuyMicros = 0;
        triedSellMicros = 0;
    }

    /** Passes any change of the position on to the exposure, and returns whether there was one. */
    boolean update(boolean offsets) {
        Series series = position.series();
        long lots = position.lots() + triedLots;
        long highest = lots + position.workingBuy() + triedBuy;
        long lowest = lots - position.workingSell() - triedSell;
        long newIndex = onIndex ? indexMicros(lots, highest, lowest) : 0;
        long newWritten = 0;
        long newHeld = 0;
        if (expiry != null) {
            // A vertical's sale fills only with the purchase that offsets it.
            long net = offsets ? lowest + position.workingHedged() : lowest;
            newWritten = Math.max(0, -net - position.deposit() - triedCover);
            newHeld = Math.max(0, net);
        } else if (series.kind() == Kind.FORWARD) {
            newWritten = Math.max(0, -highest);
            newHeld = Math.max(0, lowest);
        }
        if (newWritten == written && newHeld == held && newIndex == indexMicros) {
            return false;
        }
        if (expiry != null) {
            exposure.offsets(series.kind()).add(expiry, newWritten - written, newHeld - held, series.strikeMicros());
        } else {
            exposure.addForwards(newHeld - held, newWritten - written);
        }
        exposure.addIndex(newIndex - indexMicros);
        written = newWritten;
        held = newHeld;
        indexMicros = newIndex;
        return true;
    }

    // Rosario 759 §5.2 and §5.3: each expiry's net position at traded prices, and an option's at its strike.
    private long indexMicros(long lots, long highest, long lowest) {
        Family family = position.series().family();
        OpenLots open = position.openLots();
        if (open == null) {
            return family.amountMicros(position.series().strikeMicros(), Math.max(highest, -lowest));
        }
        long buying = Micros.plus(open.buying().micros(fallbackMicros()), triedBuyMicros);
        long selling = Micros.plus(open.selling().micros(fallbackMicros()), triedSellMicros);
        long held = lots == 0 ? 0 : Math.max(0, open.openValueMicros() - triedClosedMicros);
        long worse =
                Math.max(ifFilled(held, lots, highest - lots, buying), ifFilled(held, -lots, lots - lowest, selling));
        return family.amountMicros(worse, 1);
    }

    /** The value left if one side's working lots all filled. {@code lots} is positive where they add to it. */
    private static long ifFilled(long openMicros, long lots, long working, long workingMicros) {
        if (lots >= 0) {
            return Micros.plus(openMicros, workingMicros);
        }
        return working <= -lots ? 0 : Micros.share(Math.max(0, workingMicros), working + lots, working);
    }

    private long fallbackMicros() {
        return Math.max(0, prices.close());
    }
}
