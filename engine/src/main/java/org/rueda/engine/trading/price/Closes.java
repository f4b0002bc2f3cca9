package org.rueda.engine.trading.price;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.log.EventLog;
import org.rueda.engine.market.Correction;
import org.rueda.engine.market.Market;
import org.rueda.engine.market.Series;
import org.rueda.engine.market.Timetable;
import org.rueda.engine.market.settings.Settings;
import org.rueda.engine.money.Micros;
import org.rueda.journal.record.ClosePricedEncoder;
import org.rueda.journal.record.CloseSource;
import org.rueda.journal.record.Kind;
import org.rueda.journal.record.SpotSource;

/** Finds each series' close at the end of a day. */
public final class Closes {
    /** A series' close, and where it came from. */
    public record Close(Series series, long micros, CloseSource source, SpotSource spot) {}

    /** The qualifying trades that can decide one series' close, taken latest first. */
    private static final class Window {
        final long endNanos;
        final Map<Long, Long> lotsByPrice = new LinkedHashMap<>();

        Window(long endNanos) {
            this.endNanos = endNanos;
        }
    }

    private final Market market;
    private final Timetable timetable;
    private final Prices prices;
    private final FinalPrices finals;
    private final Tape tape;
    private final EventLog log;

    public Closes(Market market, Timetable timetable, Prices prices, FinalPrices finals, Tape tape, EventLog log) {
        this.market = market;
        this.timetable = timetable;
        this.prices = prices;
        this.finals = finals;
        this.tape = tape;
        this.log = log;
    }

    /**
     * Fixes the closes, futures first since options on them need theirs.
     *
     * @param beforeEach sees each close while the previous one still stands
     */
    public void fix(Consumer<Close> beforeEach) {
        Map<Series, Window> windows = windows();
        List<Series> live = new ArrayList<>(market.liveSeries());
        live.sort(Comparator.comparing(Series::isOption));
        for (Series series : live) {
            Close close = series.isCombination() ? null : close(series, windows.get(series));
            if (close != null) {
                beforeEach.accept(close);
                log.emit(log.begin(new ClosePricedEncoder())
                        .date(timetable.today())
                        .series(series.number())
                        .official(prices.of(series).official())
                        .close(close.micros)
                        .source(close.source)
                        .spot(close.spot));
            }
        }
    }

    // Merval 3512 §3.1.6: the window ends at the series' last trade, not at the close.
    private Map<Series, Window> windows() {
        Settings settings = market.settings();
        boolean mostTraded = settings.closingMethod() == Settings.ClosingMethod.MOST_TRADED;
        Map<Series, Window> windows = new HashMap<>();
        for (long trade = tape.next() - 1; trade >= tape.firstToday(); trade--) {
            if (tape.isQualified(trade) && !tape.isOutdated(trade)) {
                long time = tape.timeNanos(trade);
                Window window = windows.computeIfAbsent(tape.series(trade), series -> new Window(time));
                if (window.lotsByPrice.isEmpty()
                        || (mostTraded && time >= window.endNanos - settings.closingWindowNanos())) {
                    window.lotsByPrice.merge(tape.priceMicros(trade), (long) tape.lots(trade), Long::sum);
                }
            }
        }
        return windows;
    }

    private @Nullable Close close(Series series, @Nullable Window window) {
        SeriesPrices known = prices.of(series);
        long spot = prices.spot(series.family());
        SpotSource freshness = prices.spotSource(series.family(), timetable.today());
        if (known.settlement() != Micros.NONE) {
            return new Close(series, known.settlement(), CloseSource.OPERATOR, SpotSource.TODAY);
        }
        if (finals.endsAtSpot(series) && timetable.isLastDay(series) && finals.of(series) != Micros.NONE) {
            return new Close(
                    series,
                    finals.of(series),
                    CloseSource.FINAL,
                    market.applies(Correction.FINAL_PRICES) ? SpotSource.TODAY : freshness);
        }
        if (finals.endsAtSpot(series) && known.isAwaiting() && known.isKnown()) {
            return new Close(series, known.current(), CloseSource.CARRIED, SpotSource.STALE);
        }
        if (window != null) {
            return new Close(series, mostTraded(window), CloseSource.TRADES, SpotSource.TODAY);
        }
        if (series.isOption()) {
            return new Close(
                    series, known.theoretical(series, prices.spotOrStrike(series)), CloseSource.THEORETICAL, freshness);
        }
        if (known.startsAtSpot() && spot != Micros.NONE) {
            return new Close(series, spot, CloseSource.THEORETICAL, freshness);
        }
        if (series.kind() == Kind.FUTURE && known.followsSpot()) {
            return new Close(series, known.movedWithSpot(series, spot), CloseSource.SPOT_CHANGE, freshness);
        }
        return known.isKnown() ? new Close(series, known.current(), CloseSource.CARRIED, freshness) : null;
    }

    /** The price with the most pesos. A tie goes to the one traded last, which the window holds first. */
    private static long mostTraded(Window window) {
        long best = 0;
        BigInteger most = BigInteger.ZERO;
        for (Map.Entry<Long, Long> entry : window.lotsByPrice.entrySet()) {
            BigInteger pesos = BigInteger.valueOf(entry.getKey()).multiply(BigInteger.valueOf(entry.getValue()));
            if (pesos.compareTo(most) > 0) {
                most = pesos;
                best = entry.getKey();
            }
        }
        return best;
    }
}
