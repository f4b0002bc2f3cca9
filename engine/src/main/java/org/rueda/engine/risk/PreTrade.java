package org.rueda.engine.risk;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.clearing.position.Position;
import org.rueda.engine.clearing.position.Positions;
import org.rueda.engine.market.Series;
import org.rueda.engine.money.Micros;
import org.rueda.engine.risk.credit.Credit;
import org.rueda.engine.risk.credit.NeedTotals;
import org.rueda.engine.risk.limit.Quotas;
import org.rueda.engine.risk.limit.SizeCaps;
import org.rueda.journal.record.Side;

/**
 * The checks of what a command would do to positions: the caps on size, then credit, then quotas.
 *
 * <p>Suppose what the command would do, and then ask {@link #allow}.
 */
public final class PreTrade {

    private final Positions positions;
    private final Quotas quotas;
    private final SizeCaps caps;
    private final Credit credit;

    public PreTrade(Positions positions, Quotas quotas, SizeCaps caps, Credit credit, NeedTotals totals) {
        this.positions = positions;
        this.quotas = quotas;
        this.caps = caps;
        this.credit = credit;
        positions.watch(
                (position, change) -> {
                    if (change != Positions.Change.PRICE) {
                        quotas.changed(position, change == Positions.Change.BIDS);
                        caps.changed(position);
                    }
                    totals.changed(position, change == Positions.Change.TRADE);
                },
                quotas::forget);
    }

    public Quotas quotas() {
        return quotas;
    }

    public Credit credit() {
        return credit;
    }

    /** Works out ahead what the first orders would otherwise have to. */
    public void prepare() {
        quotas.refresh();
        caps.refresh();
        credit.prepare();
    }

    public boolean checksCredit() {
        return credit.isOn();
    }

    /** Whether any check beyond the quotas is on. Those look at every order's price. */
    public boolean goesByPrice() {
        return credit.isOn() || caps.isOn();
    }

    /** Whether one order may be so large. If not, refuses it. Ask before supposing anything. */
    public boolean allowValue(Position position, long lots, long priceMicros) {
        return !caps.isOn() || caps.allowValue(position, lots, priceMicros);
    }

    /**
     * Supposes so many more lots of an order working, or fewer. The quotas count legs their own way, so not for them.
     */
    public void supposeOrder(Position position, Side side, long lots, long priceMicros) {
        if (credit.isOn()) {
            supposeForCredit(position, side, lots, priceMicros);
        }
        supposeForCaps(position, side, lots);
    }

    /** The same for one side of a quote, which never counts as filled, since the other side may fill instead. */
    public void supposeQuoted(Position position, Side side, long lots, long priceMicros) {
        if (credit.isOn()) {
            supposeWorking(position, side, lots, priceMicros);
        }
        supposeForCaps(position, side, lots);
    }

    private void supposeForCaps(Position position, Side side, long lots) {
        if (!caps.isOn()) {
            return;
        }
        Series series = position.series();
        if (!series.isCombination()) {
            caps.supposeWorking(position, side, lots);
        }
        for (int i = 0; i < series.legs().size(); i++) {
            Series.Part leg = series.legs().get(i);
            caps.supposeWorking(positions.of(position.account(), leg.series()), leg.side(side), lots * leg.size());
        }
    }

    public void supposeFilled(Position position, long signedLots, long priceMicros) {
        supposeFilled(position, signedLots, priceMicros, priceMicros);
    }

    /** The same for lots that change hands at another price than quotas count them at. */
    public void supposeFilled(Position position, long signedLots, long priceMicros, long paidMicros) {
        quotas.supposeFilled(position, signedLots, priceMicros);
        if (caps.isOn()) {
            caps.supposeFilled(position, signedLots);
        }
        if (credit.isOn()) {
            credit.supposeFilled(position, signedLots, paidMicros);
        }
    }

    public void supposeCover(Position position, long moreLots) {
        quotas.supposeCover(position, moreLots);
        if (credit.isOn()) {
            credit.supposeCover(position, moreLots);
        }
    }

    /** Whether every check passes all that was supposed. If not, refuses it. */
    public boolean allow() {
        return allow(null);
    }

    /** The same, for a caller that on a yes changes that position at once. */
    public boolean allow(@Nullable Position changingNext) {
        if (!goesByPrice()) {
            return quotas.allow(changingNext);
        }
        if (!caps.allow()) {
            credit.dropTrial();
        } else if (credit.allow()) {
            return quotas.allow(changingNext);
        }
        quotas.dropTrial();
        return false;
    }

    /** Whether the account has the credit for a working order's lots at another price. It refuses nothing. */
    public boolean affords(Position position, Side side, long lots, long valuedMicros, long priceMicros) {
        supposeWorking(position, side, -lots, valuedMicros);
        supposeWorking(position, side, lots, priceMicros);
        return credit.affords();
    }

    /** Whether the account has the credit to take back so many lots of cover. If not, refuses. */
    public boolean allowRelease(Position position, long lots) {
        if (credit.isOn()) {
            credit.supposeCover(position, -lots);
        }
        return credit.allow();
    }

    /** Legs that close positions count as filled, since one of them alone could seem to take a hedge away. */
    private void supposeForCredit(Position position, Side side, long lots, long priceMicros) {
        Series series = position.series();
        if (lots < 0 || !series.isCombination() || !closes(position, side, lots)) {
            supposeWorking(position, side, lots, priceMicros);
            return;
        }
        credit.supposeWorking(position, side, lots, priceMicros);
        for (int i = 0; i < series.legs().size(); i++) {
            Series.Part leg = series.legs().get(i);
            long signedLots = (leg.side(side) == Side.BUY ? lots : -lots) * leg.size();
            credit.supposeFilled(positions.of(position.account(), leg.series()), signedLots, Micros.NONE);
        }
    }

    private void supposeWorking(Position position, Side side, long lots, long priceMicros) {
        Series series = position.series();
        credit.supposeWorking(position, side, lots, priceMicros);
        for (int i = 0; i < series.legs().size(); i++) {
            Series.Part leg = series.legs().get(i);
            credit.supposeWorking(
                    positions.of(position.account(), leg.series()), leg.side(side), lots * leg.size(), Micros.NONE);
        }
    }

    private boolean closes(Position combination, Side side, long lots) {
        List<Series.Part> legs = combination.series().legs();
        for (int i = 0; i < legs.size(); i++) {
            Series.Part leg = legs.get(i);
            if (!positions.of(combination.account(), leg.series()).isClosedBy(leg.side(side), lots * leg.size())) {
                return false;
            }
        }
        return true;
    }
}
