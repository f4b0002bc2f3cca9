package org.rueda.engine.risk.limit;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.agrona.collections.Long2ObjectHashMap;
import org.agrona.sbe.MessageDecoderFlyweight;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.clearing.position.CashTrades;
import org.rueda.engine.clearing.position.Position;
import org.rueda.engine.clearing.position.Positions;
import org.rueda.engine.log.Refusals;
import org.rueda.engine.log.Routes;
import org.rueda.engine.market.Account;
import org.rueda.engine.market.Family;
import org.rueda.engine.market.Logins;
import org.rueda.engine.market.Market;
import org.rueda.engine.market.Series;
import org.rueda.engine.market.Table;
import org.rueda.engine.market.Underlying;
import org.rueda.engine.trading.price.Prices;
import org.rueda.journal.record.ClosePricedDecoder;
import org.rueda.journal.record.ConfigureDecoder;
import org.rueda.journal.record.DayEndedDecoder;
import org.rueda.journal.record.DeclareAccountDecoder;
import org.rueda.journal.record.DeclareAgentDecoder;
import org.rueda.journal.record.DeclareSeriesDecoder;
import org.rueda.journal.record.DeclareUnderlyingDecoder;
import org.rueda.journal.record.DollarRateDecoder;
import org.rueda.journal.record.GrantQuotaDecoder;
import org.rueda.journal.record.Reason;
import org.rueda.journal.record.SeriesAdjustedDecoder;
import org.rueda.journal.record.Side;
import org.rueda.journal.record.SpotAdjustedDecoder;
import org.rueda.journal.record.SpotDecoder;

/**
 * The pre-trade check of quotas and limits. Its totals are derived from positions, so they are neither journaled nor
 * saved: they follow each change, and are worked out afresh after the rare events that move them all.
 *
 * <p>To check an order, suppose what it would do and then ask {@link #allow}.
 */
public final class Quotas {
    private final Market market;
    private final Positions positions;
    private final CashTrades cashTrades;
    private final Prices prices;
    private final Logins logins;
    private final Refusals refusals;
    private final Meters meters;
    private @Nullable PositionExposure[] stakes = {};
    private final Long2ObjectHashMap<Exposure> exposures = new Long2ObjectHashMap<>();
    private final Table<List<Exposure>> byUnderlying = new Table<>(ArrayList::new);
    private final BitSet exposed = new BitSet();
    private final List<PositionExposure> triedStakes = new ArrayList<>();
    private final List<Meter> triedMeters = new ArrayList<>();
    private long triedBareLots;
    private boolean isCurrent;
    private boolean offsets;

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
        this.positions = positions;
        this.cashTrades = cashTrades;
        this.prices = prices;
        this.refusals = new Refusals(routes.log());
        this.meters = new Meters(market, limits);
        positions.watch(
                (position, onlyItsBids) -> {
                    if (isCurrent
                            && !position.series().isCombination()
                            && (!onlyItsBids || PositionExposure.countsBids(position.series()))) {
                        update(stake(position));
                    }
                },
                position -> {});
        cashTrades.watch(this::revalue);
        limits.watch(name -> recap(name, limits.cap(name)));
        routes.event(new SpotDecoder(), command -> {
            command.skipId();
            byUnderlying
                    .get(market.requireUnderlying(command.symbol()).number())
                    .forEach(this::revalue);
        });
        for (MessageDecoderFlyweight movesAll : List.of(
                new ConfigureDecoder(),
                new DeclareUnderlyingDecoder(),
                new DeclareAgentDecoder(),
                new GrantQuotaDecoder(),
                new DollarRateDecoder(),
                new SpotAdjustedDecoder(),
                new SeriesAdjustedDecoder(),
                new ClosePricedDecoder(),
                new DayEndedDecoder())) {
            routes.event(movesAll, event -> isCurrent = false);
        }
        routes.event(new DeclareAccountDecoder(), command -> {
            command.skipId();
            // Its group may have changed.
            isCurrent &= !exposed.get(market.requireAccount(command.account()).number());
        });
        routes.event(new DeclareSeriesDecoder(), command -> {
            command.skipId();
            Series listed = requireNonNull(market.series(command.symbol()));
            byUnderlying.get(listed.underlying().number()).forEach(this::revalue);
        });
    }

    public static boolean isOnIndex(Series series) {
        return PositionExposure.isOnIndex(series);
    }

    /** Every limit that some position or order counts toward, by name. */
    public List<Meter> meters() {
        refresh();
        return meters.all().stream().filter(meter -> meter.usedMicros() != 0).toList();
    }

    /** Works the totals out afresh if they need it, which the open does so that no order has to. */
    public void refresh() {
        if (isCurrent || !market.settings().quotaRules().enabled()) {
            return;
        }
        stakes = new PositionExposure[0];
        exposures.clear();
        exposed.clear();
        byUnderlying.clear();
        meters.clear();
        offsets = market.settings().quotaRules().offsets();
        isCurrent = true;
        positions.all().stream().filter(p -> !p.series().isCombination()).forEach(p -> update(stake(p)));
    }

    /** Supposes so many more lots working, or fewer. The price matters only to a future, and may be NONE. */
    public void supposeWorking(Position position, Side side, long lots, long priceMicros) {
        PositionExposure stake =
                side == Side.SELL || PositionExposure.countsBids(position.series()) ? touch(position) : null;
        if (stake != null) {
            stake.tryWorking(side, lots, priceMicros);
        }
    }

    public void supposeFilled(Position position, long signedLots, long priceMicros) {
        PositionExposure stake = touch(position);
        if (stake != null) {
            stake.tryFilled(signedLots, priceMicros);
        }
    }

    /** Whether all that was supposed is within limits, or raises nothing that is over one. If not, refuses it. */
    public boolean allow() {
        return allow(null);
    }

    /** The same, for a caller that on a yes changes that position at once, so that its trial needn't be undone. */
    @SuppressWarnings("ReferenceEquality")
    public boolean allow(@Nullable Position changingNext) {
        triedBareLots = 0;
        for (int i = 0; i < triedStakes.size(); i++) {
            measureTried(triedStakes.get(i));
        }
        boolean allowed = triedBareLots <= 0
                || refusals.refuse(
                        Reason.BARE_WRITING,
                        Refusals.NONE,
                        Refusals.NONE,
                        triedBareLots,
                        triedStakes.get(0).position().series().symbolBytes());
        for (int i = 0; i < triedMeters.size(); i++) {
            allowed = allowed && isWithin(triedMeters.get(i));
            triedMeters.get(i).release();
        }
        for (int i = 0; i < triedStakes.size(); i++) {
            triedStakes.get(i).forgetTried();
            if (!allowed || triedStakes.get(i).position() != changingNext) {
                update(triedStakes.get(i));
            }
        }
        triedStakes.clear();
        triedMeters.clear();
        return allowed;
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
        for (int i = 0; i < triedStakes.size(); i++) {
            if (triedStakes.get(i).isTriedOpening()) {
                return true;
            }
        }
        return false;
    }

    private @Nullable PositionExposure touch(Position position) {
        refresh();
        if (!isCurrent) {
            return null;
        }
        PositionExposure stake = stake(position);
        triedStakes.add(stake);
        return stake;
    }

    private void measureTried(PositionExposure stake) {
        if (stake.update(offsets)) {
            Exposure exposure = stake.exposure();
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

    private void update(PositionExposure stake) {
        if (stake.update(offsets)) {
            stake.exposure().measure(offsets);
        }
    }

    private PositionExposure stake(Position position) {
        PositionExposure stake = position.index() < stakes.length ? stakes[position.index()] : null;
        return stake == null ? newStake(position) : stake;
    }

    private PositionExposure newStake(Position position) {
        if (position.index() >= stakes.length) {
            stakes = Arrays.copyOf(stakes, 2 * position.index() + 1);
        }
        Series series = position.series();
        PositionExposure stake =
                new PositionExposure(position, exposure(position.account(), series.family()), prices.of(series));
        stakes[position.index()] = stake;
        return stake;
    }

    private Exposure exposure(Account account, Family family) {
        Exposure exposure = exposures.get(key(account, family));
        if (exposure == null) {
            exposure = new Exposure(account, family, meters.of(account, family.underlying()));
            exposures.put(key(account, family), exposure);
            exposed.set(account.number());
            byUnderlying.get(family.underlying().number()).add(exposure);
            revalue(exposure);
        }
        return exposure;
    }

    private void recap(String name, long micros) {
        Meter meter = meters.named(name);
        if (meter == null) {
            isCurrent = false;
        } else {
            meter.limit(micros);
        }
    }

    private void revalue(Account account, Underlying underlying) {
        Family standard = underlying.standardFamily();
        Exposure exposure = standard == null ? null : exposures.get(key(account, standard));
        if (exposure != null) {
            revalue(exposure);
        }
    }

    private void revalue(Exposure exposure) {
        if (isCurrent) {
            Family family = exposure.family();
            exposure.value(
                    prices.spot(family),
                    prices.dollarMicros(),
                    cashTrades.netUnits(exposure.account(), family.underlying()));
            exposure.measure(offsets);
        }
    }

    private static long key(Account account, Family family) {
        return (long) account.number() << 32 | family.number();
    }
}
