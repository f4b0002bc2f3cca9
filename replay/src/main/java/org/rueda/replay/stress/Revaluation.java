package org.rueda.replay.stress;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.Map;
import org.rueda.engine.core.Engine;
import org.rueda.engine.market.Series;
import org.rueda.engine.money.Micros;
import org.rueda.engine.risk.pricing.Option;
import org.rueda.journal.record.Kind;

/** The price of each series and security in one scenario, worked out once. */
final class Revaluation {
    private final Engine engine;
    private final int day;
    private final Scenario scenario;
    private final Map<Series, BigDecimal> prices = new HashMap<>();

    /** An option's time is counted from that day. */
    Revaluation(Engine engine, int day, Scenario scenario) {
        this.engine = engine;
        this.day = day;
        this.scenario = scenario;
    }

    /** Whether the series is valued on a stand-in, since what it is on has never had a close. */
    static boolean lacksClose(Engine engine, Series series) {
        Series future = series.family().future();
        return series.kind() != Kind.FUTURE
                && (future == null
                                ? engine.prices().spot(series.underlying())
                                : engine.currentPrices().of(future))
                        == Micros.NONE;
    }

    Scenario scenario() {
        return scenario;
    }

    boolean changes(Exposure.Item item) {
        Series series = item.series();
        return scenario.moves(item.underlying())
                || (series != null
                        && series.isOption()
                        && scenario.volatilityPct().signum() != 0);
    }

    BigDecimal price(Exposure.Item item) {
        Series series = item.series();
        return series == null
                ? scenario.moved(item.underlying(), known(engine.prices().spot(item.underlying())))
                : prices.computeIfAbsent(series, this::price);
    }

    private BigDecimal price(Series series) {
        if (!series.isOption()) {
            long spot = series.kind() == Kind.FORWARD ? engine.prices().spot(series.underlying()) : Micros.NONE;
            return scenario.moved(
                    series.underlying(),
                    known(spot == Micros.NONE ? engine.currentPrices().of(series) : spot));
        }
        BigDecimal on = scenario.moved(
                series.underlying(), Micros.decimal(engine.currentPrices().underlyingOf(series)));
        // After a day's end the engine looks to the next day, and these are still that day's prices.
        Option option = engine.model().option(series, day);
        long volatilityPpm = scenario.volatilityPpm(engine.model().volatilityPpm(series));
        return Micros.decimal(option.at(volatilityPpm).valueMicros(Micros.price(on)));
    }

    private static BigDecimal known(long micros) {
        return micros == Micros.NONE ? BigDecimal.ZERO : Micros.decimal(micros);
    }
}
