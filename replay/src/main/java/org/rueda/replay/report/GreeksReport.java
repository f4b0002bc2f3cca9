package org.rueda.replay.report;

import java.math.BigDecimal;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.rueda.engine.core.Engine;
import org.rueda.engine.market.Series;
import org.rueda.engine.money.Decimals;
import org.rueda.engine.risk.pricing.Greeks;
import org.rueda.engine.risk.pricing.Option;
import org.rueda.journal.record.ClosePricedDecoder;
import org.rueda.journal.record.DayEndedDecoder;
import org.rueda.replay.Replay;

final class GreeksReport implements Report {

    @Override
    public String name() {
        return "greeks";
    }

    @Override
    public String description() {
        return "each option's volatility and greeks at its close, under model closes";
    }

    @Override
    public List<String> columns() {
        return List.of("date", "symbol", "volatility_pct", "delta", "gamma", "vega", "theta");
    }

    @Override
    public Timing timing() {
        return Timing.AT_DAY_END;
    }

    @Override
    public void listen(Replay replay, DatedRows rows) {
        // The closes that imply a volatility come first, so a day's rows are put back in the order of listing.
        SortedMap<Integer, Runnable> waiting = new TreeMap<>();
        replay.on(new ClosePricedDecoder(), close -> {
            if (rows.wants(close.date()) && close.volatilityPpm() != Option.NO_VOLATILITY) {
                Engine engine = replay.engine();
                Series option = replay.market().series(close.series());
                Greeks greeks = engine.model().greeks(option, engine.prices().spot(option.family()));
                BigDecimal volatility = Decimals.pct(close.volatilityPpm());
                int day = close.date();
                waiting.put(
                        option.number(),
                        () -> rows.addPublic(
                                day,
                                option.symbol(),
                                volatility,
                                greeks.delta(),
                                greeks.gamma(),
                                greeks.vega(),
                                greeks.theta()));
            }
        });
        replay.on(new DayEndedDecoder(), ended -> {
            waiting.values().forEach(Runnable::run);
            waiting.clear();
        });
    }
}
