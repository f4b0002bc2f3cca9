package org.rueda.engine.trading.price;

import org.rueda.engine.market.Correction;
import org.rueda.engine.market.Market;
import org.rueda.engine.market.Series;
import org.rueda.engine.market.Timetable;
import org.rueda.engine.money.Micros;
import org.rueda.engine.risk.pricing.Option;
import org.rueda.journal.record.Kind;

/** The close that each series would get if the day ended now. Once the closes are fixed, it is the close. */
public final class CurrentPrices {
    private final Market market;
    private final Timetable timetable;
    private final Prices prices;
    private final FinalPrices finals;
    private final Model model;

    public CurrentPrices(Market market, Timetable timetable, Prices prices, FinalPrices finals, Model model) {
        this.market = market;
        this.timetable = timetable;
        this.prices = prices;
        this.finals = finals;
        this.model = model;
    }

    /** The price, or {@link Micros#NONE}. For a series that has traded today, the official price stands in. */
    public long of(Series series) {
        SeriesPrices known = prices.of(series);
        if (!market.applies(Correction.KNOWN_LOSSES) || known.settlement() != Micros.NONE) {
            return known.current();
        }
        if (series.kind() == Kind.FUTURE) {
            return ofFuture(series, known);
        }
        if (!series.isOption()) {
            return known.current();
        }
        Series future = series.family().future();
        long spot = underlyingOf(series);
        boolean moved = future == null
                ? prices.spot(series.underlying()) != known.spotAtClose()
                : spot != prices.spotOrStrike(series);
        if (model.setsCloses() && isUnderlyingPriced(series)) {
            return byModel(series, known, spot, moved);
        }
        return moved && !known.isSetToday() ? known.theoretical(series, spot) : known.current();
    }

    /** The price of what an option is on, or its strike where there never was one. */
    public long underlyingOf(Series option) {
        Series future = option.family().future();
        long price = future != null && market.applies(Correction.KNOWN_LOSSES) ? of(future) : Micros.NONE;
        return price == Micros.NONE ? prices.spotOrStrike(option) : price;
    }

    /**
     * The price whatever today's trades were. An option always has one; another series may have {@link Micros#NONE}.
     */
    public long untraded(Series series) {
        SeriesPrices known = prices.of(series);
        long spot = prices.spot(series.underlying());
        if (known.settlement() != Micros.NONE) {
            return known.settlement();
        }
        if (!series.isOption()) {
            boolean follows = series.kind() == Kind.FUTURE && spot != Micros.NONE && known.followsSpot();
            return follows ? known.movedWithSpot(series, spot) : known.close();
        }
        long underlying = untradedUnderlyingOf(series);
        if (underlying == Micros.NONE) {
            return Math.max(known.close(), series.terms().tickMicros());
        }
        return model.setsCloses()
                ? model.price(series, underlying, model.volatilityPpm(series))
                : Math.max(
                        known.close(),
                        Math.max(
                                series.intrinsicMicros(underlying),
                                series.terms().tickMicros()));
    }

    /** The same for what an option is on, or {@link Micros#NONE}. */
    public long untradedUnderlyingOf(Series option) {
        Series future = option.family().future();
        long price = future == null ? Micros.NONE : untraded(future);
        return price == Micros.NONE ? prices.spot(option.underlying()) : price;
    }

    private boolean isUnderlyingPriced(Series option) {
        Series future = option.family().future();
        return (future == null ? prices.spot(option.underlying()) : of(future)) != Micros.NONE;
    }

    /** The official price says nothing of its lots, so it stands in only where any number would do. */
    private long byModel(Series option, SeriesPrices known, long spot, boolean moved) {
        if (known.isClosedToday()) {
            return known.close();
        }
        if (known.isSetToday()
                && market.settings().model().minLots() <= 1
                && model.isCredible(option, spot, known.official())) {
            return known.official();
        }
        return moved || known.volatilityPpm() == Option.NO_VOLATILITY
                ? model.price(option, spot, model.volatilityPpm(option))
                : known.close();
    }

    private long ofFuture(Series future, SeriesPrices known) {
        if (known.isClosedToday()) {
            return known.close();
        }
        if (timetable.isLastDay(future) && finals.of(future) != Micros.NONE) {
            return finals.of(future);
        }
        long spot = prices.spot(future.underlying());
        if (known.isAwaiting() || known.lastToday() != Micros.NONE || spot == Micros.NONE) {
            return known.current();
        }
        if (known.startsAtSpot()) {
            return spot;
        }
        return known.followsSpot() ? known.movedWithSpot(future, spot) : known.current();
    }
}
