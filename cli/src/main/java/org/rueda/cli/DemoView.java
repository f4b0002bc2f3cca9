package org.rueda.cli;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rueda.cli.market.SampleSeries;
import org.rueda.cli.market.TodaysMarket;
import org.rueda.engine.clearing.position.Position;
import org.rueda.engine.core.Engine;
import org.rueda.engine.market.Account;
import org.rueda.engine.market.Series;
import org.rueda.engine.market.Timetable;
import org.rueda.engine.money.Micros;
import org.rueda.engine.risk.pricing.Option;
import org.rueda.engine.trading.price.UnderlyingPrices;
import org.rueda.journal.record.Phase;

/**
 * A copy of what the demo's traders need to know of the market at one moment.
 *
 * @param endNanos when the day ends
 * @param series those that take quotes now, on underlyings that have a price
 */
record DemoView(long nowNanos, int day, long endNanos, List<Underlying> underlyings, List<Listed> series) {

    /** @param awaitedDays those whose close an expiry still lacks */
    record Underlying(String symbol, long priceMicros, double volatility, List<Integer> awaitedDays) {}

    /** @param takesOrders false for a combination while a leg is not open */
    record Listed(SampleSeries series, Phase phase, boolean takesOrders, long customersLots) {}

    static DemoView of(Engine engine, long nowNanos) {
        Timetable timetable = engine.timetable();
        Account customer = engine.market().requireAccount(TodaysMarket.CUSTOMER);
        return new DemoView(
                nowNanos,
                timetable.today(),
                timetable.at(engine.market().settings().hours().endOfDay()),
                engine.market().underlyings().stream()
                        .filter(each -> engine.prices().spot(each) != Micros.NONE)
                        .map(each -> underlying(engine, each))
                        .toList(),
                engine.market().liveSeries().stream()
                        .filter(each -> engine.prices().spot(each.underlying()) != Micros.NONE)
                        .map(each -> listed(engine, each, customer))
                        .filter(each -> each.phase == Phase.OPEN || each.phase == Phase.CALL)
                        .toList());
    }

    /**
     * Of the share's options at its usual price: the call that expires first, which is the busiest, or the put that
     * expires last, which has the auctions.
     */
    @Nullable
    Listed atTheMoney(boolean isCall) {
        long strike = Micros.of(TodaysMarket.usualPrice(TodaysMarket.SHARE));
        return series.stream()
                .filter(each -> {
                    Option option = each.series.option();
                    return option != null && option.isCall() == isCall && option.strikeMicros() == strike;
                })
                .reduce((first, later) -> isCall ? first : later)
                .orElse(null);
    }

    private static Underlying underlying(Engine engine, org.rueda.engine.market.Underlying each) {
        UnderlyingPrices.Latest latest = engine.underlyingPrices().of(each);
        return new Underlying(
                each.symbol(),
                latest == null ? engine.prices().spot(each) : latest.priceMicros(),
                each.risk().volatilityPpm() / 1e6,
                engine.prices().awaitedDays(each).stream()
                        .filter(day -> engine.prices().spotOn(each, day) == Micros.NONE)
                        .toList());
    }

    private static Listed listed(Engine engine, Series series, Account customer) {
        return new Listed(
                SampleSeries.of(engine, series, engine.timetable().today()),
                engine.phases().of(series),
                series.legs().stream().allMatch(leg -> engine.phases().of(leg.series()) == Phase.OPEN),
                engine.positions().of(customer, series::equals).stream()
                        .mapToLong(Position::lots)
                        .sum());
    }
}
