package org.rueda.engine.trading.price;

import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.log.EventLog;
import org.rueda.engine.market.Calendar;
import org.rueda.engine.market.Correction;
import org.rueda.engine.market.Market;
import org.rueda.engine.market.Series;
import org.rueda.engine.market.Warnings;
import org.rueda.engine.money.Micros;
import org.rueda.journal.record.FinalPriceAwaitedEncoder;
import org.rueda.journal.record.Kind;
import org.rueda.journal.record.Warning;

/** The prices that end a series. Each must be its last day's own, so until that is entered the series waits. */
public final class FinalPrices {
    /** A series, and the day whose price it waits for. */
    public record Wait(Series series, int day) {}

    private final Market market;
    private final Prices prices;
    private final Warnings warnings;
    private final EventLog log;

    public FinalPrices(Market market, Prices prices, Warnings warnings, EventLog log) {
        this.market = market;
        this.prices = prices;
        this.warnings = warnings;
        this.log = log;
    }

    /** Rosario 759 §9.4: whether its last close is its underlying's. */
    public boolean endsAtSpot(Series series) {
        return series.kind() == Kind.FUTURE || (series.kind() == Kind.FORWARD && market.settlesInCash(series));
    }

    /**
     * For a series on its last day or past it: the price that it ends at, or for an option that of what it is on.
     * {@link Micros#NONE} while that is unknown.
     */
    public long of(Series series) {
        Series future = series.family().future();
        if (!market.applies(Correction.FINAL_PRICES)) {
            return lastKnown(series, future);
        }
        SeriesPrices known = prices.of(series);
        long spot = prices.spotOn(series.underlying(), series.lastTradingDay());
        if (series.isOption() && future == null) {
            return spot;
        }
        if (future == null && known.settlement() != Micros.NONE) {
            return known.settlement();
        }
        if (known.finalPrice() != Micros.NONE) {
            return known.finalPrice();
        }
        return future == null ? spot : ofFuture(future, series, spot);
    }

    /** Journals, at the end of a day, all that goes on waiting, and tells the operator what to enter. */
    public void announce(List<Wait> waits) {
        SortedMap<String, List<String>> missing = new TreeMap<>();
        for (Wait wait : waits) {
            Series series = wait.series;
            long price = wait.day == series.lastTradingDay() ? of(series) : Micros.NONE;
            log.emit(log.begin(new FinalPriceAwaitedEncoder())
                    .series(series.number())
                    .date(wait.day)
                    .price(price));
            if (price == Micros.NONE) {
                missing.computeIfAbsent(
                                series.underlying().symbol() + " for " + Calendar.text(wait.day),
                                key -> new ArrayList<>())
                        .add(series.symbol());
            }
        }
        missing.forEach((close, symbols) -> warnings.warn(
                Warning.PRICE_MISSING,
                "the close of " + close + " is missing, and " + Warnings.few(symbols)
                        + " can't settle without it; send spot with that date"));
    }

    /** A future's price on the last day of an option on it. Its own close comes only after the draw. */
    private long ofFuture(Series future, Series option, long spot) {
        SeriesPrices known = prices.of(future);
        if (future.lastTradingDay() <= option.lastTradingDay() && of(future) != Micros.NONE) {
            return of(future);
        }
        if (!prices.of(option).isAwaiting()
                && (known.settlement() != Micros.NONE || known.lastToday() != Micros.NONE)) {
            return known.current();
        }
        return spot != Micros.NONE && known.followsSpot() ? known.movedWithSpot(future, spot) : spot;
    }

    private long lastKnown(Series series, @Nullable Series future) {
        if (!series.isOption()) {
            return prices.spot(series.underlying());
        }
        long latest = future == null ? Micros.NONE : prices.of(future).current();
        return latest == Micros.NONE ? prices.spotOrStrike(series) : latest;
    }
}
