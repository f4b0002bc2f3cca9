package org.rueda.engine.risk.credit;

import org.rueda.engine.clearing.position.Position;
import org.rueda.engine.money.Micros;
import org.rueda.journal.record.Side;

/** What the order being tried would add to a position. */
final class Trial {

    /** One side's working orders. */
    static final class Orders {
        /** Net of those that would go. */
        long lots;

        long newLots;
        /** Price times lots. */
        long micros;

        long unpricedLots;
        /** How far the new lots' price goes past the latest, or 0. */
        long beyondMicros;

        void clear() {
            lots = 0;
            newLots = 0;
            micros = 0;
            unpricedLots = 0;
            beyondMicros = 0;
        }
    }

    final Orders bids = new Orders();
    final Orders offers = new Orders();
    long lots;
    /** Price times {@link #lots}. */
    long paidMicros;

    long cover;

    Orders on(Side side) {
        return side == Side.BUY ? bids : offers;
    }

    void work(Side side, long moreLots, long priceMicros, long latestMicros) {
        Orders orders = on(side);
        orders.lots += moreLots;
        orders.newLots += Math.max(0, moreLots);
        if (priceMicros == Micros.NONE) {
            orders.unpricedLots += moreLots;
            return;
        }
        orders.micros = Micros.plus(orders.micros, Micros.times(priceMicros, moreLots));
        if (moreLots > 0 && latestMicros != Micros.NONE) {
            long above = Micros.plus(priceMicros, -latestMicros);
            orders.beyondMicros = Math.max(orders.beyondMicros, side == Side.BUY ? above : -above);
        }
    }

    void fill(long signedLots, long priceMicros) {
        lots += signedLots;
        paidMicros = Micros.plus(paidMicros, Micros.times(priceMicros, signedLots));
    }

    /** Whether it does anything but reduce the position. */
    boolean opens(Position position) {
        return (bids.lots > 0 && !position.isClosedBy(Side.BUY, bids.lots))
                || (offers.lots > 0 && !position.isClosedBy(Side.SELL, offers.lots))
                || Math.abs(position.lots() + lots) > Math.abs(position.lots())
                || cover < 0;
    }

    void clear() {
        bids.clear();
        offers.clear();
        lots = 0;
        paidMicros = 0;
        cover = 0;
    }
}
