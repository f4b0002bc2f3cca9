package org.rueda.engine.trading.price;

import org.rueda.engine.market.Correction;
import org.rueda.engine.market.Market;
import org.rueda.engine.market.Series;
import org.rueda.engine.market.Timetable;
import org.rueda.engine.money.Micros;
import org.rueda.journal.record.Kind;

/** The close that each series would get if the day ended now. Once the closes are fixed, it is the close. */
public final class CurrentPrices {
    private final Market market;
    private final Timetable timetable;
    private final Prices prices;
    private final FinalPrices finals;

    public CurrentPrices(Market market, Timetable timetable, Prices prices, FinalPrices finals) {
        this.market = market;
        this.timetable = timetable;
        this.prices = prices;
        this.finals = finals;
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
        if (!series.isOption() || known.isSetToday()) {
            return known.current();
        }
        Series future = series.family().future();
        long spot = underlyingOf(series);
        boolean moved = future == null
                ? prices.spot(series.underlying()) != known.spotAtClose()
                : spot != prices.spotOrStrike(series);
        return moved ? known.theoretical(series, spot) : known.current();
    }

    /** The price of what an option is on, or its strike where there never was one. */
    public long underlyingOf(Series option) {
        Series future = option.family().future();
        long price = future != null && market.applies(Correction.KNOWN_LOSSES) ? of(future) : Micros.NONE;
        return price == Micros.NONE ? prices.spotOrStrike(option) : price;
    }

    private long ofFuture(Series future, SeriesPrices known) {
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
