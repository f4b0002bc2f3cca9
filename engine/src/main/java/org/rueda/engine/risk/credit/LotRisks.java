package org.rueda.engine.risk.credit;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.agrona.collections.Int2ObjectHashMap;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.market.Market;
import org.rueda.engine.market.Memo;
import org.rueda.engine.market.Series;
import org.rueda.engine.money.Micros;
import org.rueda.engine.risk.scenario.RiskArray;
import org.rueda.engine.risk.scenario.Scenarios;
import org.rueda.engine.risk.strategy.Leg;
import org.rueda.engine.risk.strategy.NakedRate;
import org.rueda.engine.trading.price.CurrentPrices;
import org.rueda.engine.trading.price.Model;
import org.rueda.engine.trading.price.Prices;
import org.rueda.journal.record.Kind;

/** Makes each series' {@link LotRisk} when it is first asked for, and keeps them in the order of their last moves. */
public final class LotRisks {

    private final Market market;
    private final Prices prices;
    private final CurrentPrices current;
    private final Model model;
    private final Memo<RiskArray.Inputs, RiskArray> arrays;
    private final Int2ObjectHashMap<LotRisk> bySeries = new Int2ObjectHashMap<>();
    private final List<LotRisk> traded = new ArrayList<>();
    private @Nullable LotRisk lastMoved;
    private long moves;

    public LotRisks(Market market, Prices prices, CurrentPrices current, Model model) {
        this.market = market;
        this.prices = prices;
        this.current = current;
        this.model = model;
        arrays = new Memo<>(market, RiskArray::new);
    }

    LotRisk of(Series series) {
        LotRisk risk = bySeries.get(series.number());
        if (risk == null) {
            risk = series.isCombination()
                    ? ofCombination(series)
                    : series.isOption() ? ofOption(series) : ofFuture(series);
            bySeries.put(series.number(), risk);
        }
        return risk;
    }

    boolean has(Series series) {
        return bySeries.containsKey(series.number());
    }

    void clear() {
        bySeries.clear();
        traded.clear();
        lastMoved = null;
    }

    void traded(Series series) {
        LotRisk risk = bySeries.get(series.number());
        if (risk != null && !risk.hasTraded) {
            risk.hasTraded = true;
            traded.add(risk);
        }
    }

    /** Takes the prices of the series that have traded, and returns how many moves there have ever been. */
    long catchUp() {
        while (!traded.isEmpty()) {
            LotRisk risk = traded.remove(traded.size() - 1);
            risk.hasTraded = false;
            reprice(risk);
        }
        return moves;
    }

    @Nullable
    LotRisk lastMoved() {
        return lastMoved;
    }

    private void reprice(LotRisk risk) {
        if (risk.reprice()) {
            moveToFront(risk);
            for (int i = 0; i < risk.packs.size(); i++) {
                reprice(risk.packs.get(i));
            }
        }
    }

    private void moveToFront(LotRisk risk) {
        risk.movedAt = ++moves;
        if (risk.equals(lastMoved)) {
            return;
        }
        if (risk.later != null) {
            risk.later.earlier = risk.earlier;
        }
        if (risk.earlier != null) {
            risk.earlier.later = risk.later;
        }
        risk.later = null;
        risk.earlier = lastMoved;
        if (lastMoved != null) {
            lastMoved.later = risk;
        }
        lastMoved = risk;
    }

    /**
     * Its legs need the margin, and its own price is only what an order's loss is measured from. Legs trade at
     * different times, so the difference between them is taken from their closes.
     */
    private LotRisk ofCombination(Series combination) {
        if (combination.kind() == Kind.PACK) {
            LotRisk pack = new LotRisk(combination, prices.of(combination), Micros.NONE, null, null);
            pack.legs = combination.legs().stream().map(leg -> of(leg.series())).toList();
            pack.legs.forEach(leg -> leg.packs.add(pack));
            reprice(pack);
            return pack;
        }
        long sum = 0;
        for (Series.Part leg : combination.legs()) {
            long price = current.untraded(leg.series());
            sum = sum == Micros.NONE || price == Micros.NONE
                    ? Micros.NONE
                    : Micros.plus(sum, Micros.times(price, leg.ratio()));
        }
        return new LotRisk(combination, prices.of(combination), sum, null, null);
    }

    private LotRisk ofOption(Series option) {
        long priced = current.untradedUnderlyingOf(option);
        long underlying = priced == Micros.NONE ? option.strikeMicros() : priced;
        long price = current.untraded(option);
        if (!option.underlying().risk().byScenarios()) {
            return new LotRisk(option, prices.of(option), price, null, naked(option, underlying));
        }
        Scenarios scenarios = option.underlying().scenarios(market.settings());
        RiskArray array = arrays.get(
                option, new RiskArray.Inputs(scenarios, model.option(option), underlying, model.volatilityPpm(option)));
        long spot = prices.spot(option.underlying());
        BigDecimal minimum = scenarios.minimum(perLot(option, spot == Micros.NONE ? underlying : spot));
        return new LotRisk(option, prices.of(option), price, scanned(option, array, minimum, BigDecimal.ZERO), null);
    }

    /** A future or a forward. With no price to move, it needs what it would under strategies. */
    private LotRisk ofFuture(Series series) {
        long price = current.untraded(series);
        boolean isForward = series.kind() == Kind.FORWARD;
        long moved = isForward || price == Micros.NONE ? prices.spot(series.underlying()) : price;
        if (!series.underlying().risk().byScenarios() || moved == Micros.NONE) {
            return new LotRisk(series, prices.of(series), price, null, isForward ? naked(series, 0) : null);
        }
        Scenarios scenarios = series.underlying().scenarios(market.settings());
        RiskArray array = arrays.get(series, new RiskArray.Inputs(scenarios, null, moved, 0));
        BigDecimal calendar = isForward ? BigDecimal.ZERO : scenarios.calendar(perLot(series, moved));
        return new LotRisk(series, prices.of(series), price, scanned(series, array, BigDecimal.ZERO, calendar), null);
    }

    private NakedRate naked(Series series, long spotMicros) {
        return NakedRate.of(
                new Leg(series.number(), series.kind(), series.strikeMicros(), series.expiryDay(), -1, 0, spotMicros),
                series.underlying().rates().marginPct(),
                market.settings().marginRules());
    }

    private static LotRisk.Scanned scanned(Series series, RiskArray array, BigDecimal minimum, BigDecimal calendar) {
        long[] losses = new long[LotRisk.OUTCOMES];
        long worst = 0;
        for (int scenario = 0; scenario < Scenarios.COUNT; scenario++) {
            BigDecimal loss = perLot(series, array.lossMicros(scenario)).multiply(Scenarios.weight(scenario));
            losses[scenario] = loss.signum() * Micros.of(loss.abs());
            worst = Math.max(worst, Math.abs(losses[scenario]));
        }
        return new LotRisk.Scanned(losses, worst, array.valueMicros(), Micros.of(minimum), Micros.of(calendar));
    }

    private static BigDecimal perLot(Series series, long priceMicros) {
        return Micros.decimal(priceMicros).multiply(series.family().unitsPerLot());
    }
}
