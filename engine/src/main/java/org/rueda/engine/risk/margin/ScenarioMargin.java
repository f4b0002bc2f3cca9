package org.rueda.engine.risk.margin;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.rueda.engine.clearing.position.Position;
import org.rueda.engine.market.Family;
import org.rueda.engine.market.Market;
import org.rueda.engine.market.Memo;
import org.rueda.engine.market.Series;
import org.rueda.engine.market.Underlying;
import org.rueda.engine.money.Decimals;
import org.rueda.engine.money.Micros;
import org.rueda.engine.risk.scenario.Holding;
import org.rueda.engine.risk.scenario.RiskArray;
import org.rueda.engine.risk.scenario.Scan;
import org.rueda.engine.risk.scenario.Scenarios;
import org.rueda.engine.risk.strategy.Leg;
import org.rueda.engine.trading.price.Model;
import org.rueda.engine.trading.price.Prices;

/** Margin as the worst loss among sixteen scenarios, over all of an underlying's series together. */
final class ScenarioMargin implements MarginMethod {

    private final Market market;
    private final Prices prices;
    private final Model model;
    private final PricedLegs legs;
    private final Memo<RiskArray.Inputs, RiskArray> arrays;
    private final Map<Scenarios, Scenarios> known = new HashMap<>();

    ScenarioMargin(Market market, Prices prices, Model model, PricedLegs legs) {
        this.market = market;
        this.prices = prices;
        this.model = model;
        this.legs = legs;
        arrays = new Memo<>(market, RiskArray::new);
    }

    @Override
    public Charge charge(Map<Family, List<Position>> families) {
        Family any = families.keySet().iterator().next();
        Scenarios scenarios = scenarios(any.underlying());
        List<Holding> holdings = new ArrayList<>();
        Set<Charge.Flag> flags = EnumSet.of(Charge.Flag.SCENARIOS);
        families.forEach((family, held) -> {
            // With the fewest decimals, amounts stay within a long.
            BigDecimal units = family.unitsPerLot().stripTrailingZeros();
            for (Position position : held) {
                for (Leg leg : legs.of(position)) {
                    holdings.add(holding(scenarios, position.series(), leg, units));
                }
            }
            legs.flag(flags, held);
        });
        Scan scan = Scan.of(scenarios, holdings);
        return new Charge(any.underlying(), any.currency(), List.of(), scan, flags, Decimals.upToCent(scan.margin()));
    }

    /** The same object while they are equal, which makes finding a series' array quick. */
    private Scenarios scenarios(Underlying underlying) {
        return known.computeIfAbsent(underlying.scenarios(market.settings()), first -> first);
    }

    private Holding holding(Scenarios scenarios, Series series, Leg leg, BigDecimal units) {
        if (!series.isOption()) {
            return new Holding(
                    leg, units, arrays.get(series, new RiskArray.Inputs(scenarios, null, leg.spotMicros(), 0)));
        }
        RiskArray array = arrays.get(
                series,
                new RiskArray.Inputs(scenarios, model.option(series), leg.spotMicros(), model.volatilityPpm(series)));
        long spot = prices.spot(series.underlying());
        Leg valued = new Leg(
                leg.series(),
                leg.kind(),
                leg.strikeMicros(),
                leg.expiryDay(),
                leg.lots(),
                array.prudentMicros(leg.premiumMicros(), leg.lots() > 0),
                spot == Micros.NONE ? leg.spotMicros() : spot);
        return new Holding(valued, units, array);
    }
}
