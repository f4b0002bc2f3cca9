package org.rueda.engine.risk.credit;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.clearing.position.OpenLots;
import org.rueda.engine.clearing.position.Position;
import org.rueda.engine.money.Micros;
import org.rueda.engine.trading.book.OwnOrders;
import org.rueda.journal.record.Currency;
import org.rueda.journal.record.Kind;
import org.rueda.journal.record.Side;

/** What one position, with its working orders, adds to its account's needs. */
final class PositionNeed {

    /** Never changed. */
    static final Trial NO_TRIAL = new Trial();

    final Position position;
    final AccountNeed account;
    final LotRisk lot;
    final Outcomes counted = new Outcomes();
    Trial trial = NO_TRIAL;
    /** Whether it waits in its account's list to be measured again. */
    boolean isStale;

    @Nullable
    PositionNeed nextStale;
    /** The next of its account's that the order being tried touches. */
    @Nullable
    PositionNeed nextTried;

    List<KeptGroup> groups = List.of();

    private final Needs needs;
    private final @Nullable ScenarioTotals scenarios;
    private long premiums;
    private long gain;
    private long size;

    PositionNeed(Position position, AccountNeed account, LotRisk lot) {
        this.position = position;
        this.account = account;
        this.lot = lot;
        needs = account.in(position.series().currency());
        account.usesDollars |= needs.currency == Currency.USD;
        scenarios = lot.scanned == null ? null : account.scenarios(position.series());
    }

    /** Brings the account's needs up to date with the position, its trial and its price. {@code now} is scratch. */
    void measure(Outcomes now, OwnOrders own) {
        long lots = position.lots() + trial.lots;
        long bids = position.workingBuy() + trial.bids.lots;
        long offers = position.workingSell() + trial.offers.lots;
        now.lots = uncovered(lots);
        now.highest = uncovered(lots + bids);
        now.lowest = uncovered(lots - offers);
        long onBids;
        long onOffers = surcharge(Side.SELL, Math.min(0, now.lots) - Math.min(0, now.lowest), offers);
        long newPremiums = 0;
        long newGain = 0;
        if (position.series().isOption()) {
            // The premium of a lot bought back is set against the margin that it frees.
            long premium = premium();
            long closing = Math.min(bids, Math.max(0, -now.lots));
            onBids = closing == 0 ? 0 : Micros.share(premium, closing, bids);
            newPremiums = Micros.plus(premium - onBids, lot.amount(trial.paidMicros));
        } else {
            onBids = Micros.plus(
                    surcharge(Side.BUY, Math.max(0, now.highest) - Math.max(0, now.lots), bids),
                    ownLoss(Side.BUY, bids, own));
            onOffers = Micros.plus(onOffers, ownLoss(Side.SELL, offers, own));
            newGain = gain(lots);
        }
        now.asItIs = alone(now.lots);
        now.ifBought = alone(now.highest) + onBids;
        now.ifSold = alone(now.lowest) + onOffers;
        long cash = Micros.plus(Math.abs(newPremiums), Math.abs(newGain));
        resize(Math.max(now.highest, -now.lowest), Micros.plus(cash, Micros.plus(onBids, onOffers)));
        needs.premiums += newPremiums - premiums;
        needs.gain += newGain - gain;
        premiums = newPremiums;
        gain = newGain;
        count(now);
    }

    /** The lots that a strategy can rely on, held or written. A written lot that is bought back needs no hedge. */
    long standing(boolean isHeld) {
        if (position.series().isOption()) {
            return Math.max(0, isHeld ? counted.lowest : -counted.lots);
        }
        return counted.lowest < 0 && counted.highest > 0 ? 0 : Math.max(0, isHeld ? counted.lots : -counted.lots);
    }

    private void count(Outcomes now) {
        if (now.isSameAs(counted)) {
            return;
        }
        LotRisk.Scanned scanned = lot.scanned;
        needs.margin += scenarios == null || scanned == null
                ? now.worst(0) - counted.worst(0)
                : scenarios.replace(counted, now, scanned, position.series().isOption());
        counted.copy(now);
        for (int i = 0; i < groups.size(); i++) {
            needs.saving += groups.get(i).remeasure();
        }
    }

    private void resize(long mostLots, long amounts) {
        long perLot = Math.max(lot.written, Math.abs(lot.held));
        LotRisk.Scanned scanned = lot.scanned;
        if (scanned != null) {
            perLot = Micros.plus(
                    Micros.plus(perLot, scanned.worstLoss()), Math.max(scanned.minimum(), scanned.calendar()));
        }
        needs.size.add(-size);
        size = Micros.plus(Micros.times(mostLots, perLot), amounts);
        needs.size.add(size);
    }

    private long uncovered(long lots) {
        return lots + Math.min(position.deposit() + trial.cover, Math.max(0, -lots)) + position.awaitingCash();
    }

    private long alone(long lots) {
        return lots > 0 ? lots * lot.held : -lots * lot.written;
    }

    /** What lots opened at the average price of a side's orders need beyond what they would at the latest. */
    private long surcharge(Side side, long opened, long working) {
        if (opened == 0
                || position.series().kind() == Kind.FUTURE
                || position.series().isCombination()) {
            return 0;
        }
        return Micros.times(
                opened, lot.openedAt(Math.min(Micros.MAX_PRICE, workingMicros(side) / working)) - lot.written);
    }

    private long premium() {
        long unpriced = Micros.times(position.unpricedBuy() + trial.bids.unpricedLots, lot.priceMicros);
        return lot.amount(Micros.plus(workingMicros(Side.BUY), unpriced));
    }

    private long workingMicros(Side side) {
        long resting = position.workingMicros(side);
        return resting < 0 ? Long.MAX_VALUE : Micros.plus(resting, trial.on(side).micros);
    }

    /**
     * Resting orders all count at the best of their limits, so that a low one can't hide a high one's loss. So does one
     * that takes the place of another, or a replace could seem to lower the need and add lots.
     */
    private long ownLoss(Side side, long working, OwnOrders own) {
        Trial.Orders tried = trial.on(side);
        long resting = working - tried.newLots;
        long beyond =
                resting > 0 && lot.priceMicros != Micros.NONE ? own.beyond(position, side.value(), lot.priceMicros) : 0;
        long loss = tried.lots < tried.newLots && tried.newLots > 0
                ? Micros.times(Math.max(beyond, tried.beyondMicros), working)
                : Micros.plus(Micros.times(beyond, resting), Micros.times(tried.beyondMicros, tried.newLots));
        return position.series().family().amountMicros(loss, Math.max(1, lot.legs.size()));
    }

    /** A forward's gain is not paid until it is delivered, so only its loss counts. */
    private long gain(long lots) {
        OpenLots open = position.openLots();
        if (open == null || lot.priceMicros == Micros.NONE) {
            return 0;
        }
        long made = lot.amount(Micros.plus(open.gainMicros(lot.priceMicros, lots), -trial.paidMicros));
        return position.series().kind() == Kind.FORWARD ? Math.min(0, made) : made;
    }
}
