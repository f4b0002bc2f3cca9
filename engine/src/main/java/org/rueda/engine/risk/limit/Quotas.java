package org.rueda.engine.risk.limit;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.clearing.position.CashTrades;
import org.rueda.engine.clearing.position.Position;
import org.rueda.engine.clearing.position.Positions;
import org.rueda.engine.log.Refusals;
import org.rueda.engine.log.Routes;
import org.rueda.engine.market.Logins;
import org.rueda.engine.market.Market;
import org.rueda.engine.market.Series;
import org.rueda.engine.trading.price.Prices;
import org.rueda.journal.record.Reason;
import org.rueda.journal.record.Side;

/**
 * The pre-trade check of quotas and limits.
 *
 * <p>To check an order, suppose what it would do and then ask {@link #allow}.
 */
public final class Quotas {
    private final Market market;

    private final Logins logins;
    private final Refusals refusals;
    private final Totals totals;
    private final List<PositionExposure> triedParts = new ArrayList<>();
    private final List<Meter> triedMeters = new ArrayList<>();
    private long triedBareLots;

    public Quotas(
            Market market,
            Positions positions,
            CashTrades cashTrades,
            Prices prices,
            Limits limits,
            Logins logins,
            Routes routes) {
        this.logins = logins;
        this.market = market;
        this.refusals = new Refusals(routes.log());
        totals = new Totals(market, positions, cashTrades, prices, limits, routes);
    }

    public static boolean isOnIndex(Series series) {
        return PositionExposure.isOnIndex(series);
    }

    /** Every limit that some position or order counts toward, by name. */
    public List<Meter> meters() {
        refresh();
        return totals.meters().stream().filter(meter -> meter.usedMicros() != 0).toList();
    }

    /** Works the totals out afresh if they need it, which a start and the open do so that no order has to. */
    public void refresh() {
        totals.refresh();
    }

    /** Supposes so many more lots working, or fewer. The price matters only to a future, and may be NONE. */
    public void supposeWorking(Position position, Side side, long lots, long priceMicros) {
        PositionExposure part =
                side == Side.SELL || PositionExposure.countsBids(position.series()) ? touch(position) : null;
        if (part != null) {
            part.tryWorking(side, lots, priceMicros);
        }
    }

    public void supposeFilled(Position position, long signedLots, long priceMicros) {
        PositionExposure part = touch(position);
        if (part != null) {
            part.tryFilled(signedLots, priceMicros);
        }
    }

    public void supposeCover(Position position, long moreLots) {
        PositionExposure part = touch(position);
        if (part != null) {
            part.tryCover(moreLots);
        }
    }

    /**
     * Whether all that was supposed is within limits, or raises nothing that is over one. If not, refuses it.
     *
     * @param changingNext a position that the caller on a yes changes at once, so that its trial needn't be undone
     */
    @SuppressWarnings("ReferenceEquality")
    public boolean allow(@Nullable Position changingNext) {
        triedBareLots = 0;
        for (int i = 0; i < triedParts.size(); i++) {
            measureTried(triedParts.get(i));
        }
        boolean allowed = triedBareLots <= 0
                || refusals.refuse(
                        Reason.BARE_WRITING,
                        Refusals.NONE,
                        Refusals.NONE,
                        triedBareLots,
                        triedParts.get(0).position().series().symbolBytes());
        for (int i = 0; i < triedMeters.size(); i++) {
            allowed = allowed && isWithin(triedMeters.get(i));
            triedMeters.get(i).release();
        }
        for (int i = 0; i < triedParts.size(); i++) {
            triedParts.get(i).forgetTried();
            if (!allowed || triedParts.get(i).position() != changingNext) {
                totals.update(triedParts.get(i));
            }
        }
        triedParts.clear();
        triedMeters.clear();
        return allowed;
    }

    /** Drops what was supposed, without an answer. */
    public void dropTrial() {
        for (int i = 0; i < triedParts.size(); i++) {
            triedParts.get(i).forgetTried();
        }
        triedParts.clear();
    }

    public void changed(Position position, boolean onlyItsBids) {
        totals.changed(position, onlyItsBids);
    }

    public void forget(Position position) {
        totals.forget(position);
    }

    private boolean isWithin(Meter meter) {
        long before = meter.usedBefore();
        long after = meter.usedMicros();
        // A total too large to count can't be shown to have stayed level.
        boolean raised = after > before || (after == Long.MAX_VALUE && opensLots());
        if (!raised || after <= meter.limitMicros()) {
            return true;
        }
        // A group may hold other agents' accounts.
        long shown = logins.agent() != null && Limits.isOnGroup(meter.name()) ? Refusals.NONE : before;
        return refusals.refuse(Reason.OVER_LIMIT, meter.limitMicros(), shown, after - before, meter.nameBytes());
    }

    private boolean opensLots() {
        for (int i = 0; i < triedParts.size(); i++) {
            if (triedParts.get(i).isTriedOpening()) {
                return true;
            }
        }
        return false;
    }

    private @Nullable PositionExposure touch(Position position) {
        if (!totals.refresh()) {
            return null;
        }
        PositionExposure part = totals.of(position);
        triedParts.add(part);
        return part;
    }

    private void measureTried(PositionExposure part) {
        boolean offsets = market.settings().quotaRules().offsets();
        if (part.update(offsets)) {
            Exposure exposure = part.exposure();
            for (Meter meter : exposure.meters()) {
                if (meter.touch()) {
                    triedMeters.add(meter);
                }
            }
            triedBareLots -= exposure.bareLots();
            exposure.measure(offsets);
            triedBareLots += exposure.bareLots();
        }
    }
}
