package org.rueda.engine.trading.price;

import java.math.BigInteger;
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
import org.rueda.engine.market.Sweeps;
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
        final boolean isAuction;
        final Map<Long, Long> lotsByPrice = new LinkedHashMap<>();

        Window(long endNanos, boolean isAuction) {
            this.isAuction = isAuction;
            this.endNanos = endNanos;
        }
    }

    private static final int SERIES_WORK = 3;

    private final Market market;
    private final Timetable timetable;
    private final Prices prices;
    private final FinalPrices finals;
    private final Tape tape;
    private final EventLog log;

    // Kept between slices, while nothing can trade.
    private Map<Series, Window> windows = Map.of();
    private @Nullable Settings windowsUnder;

    public Closes(Market market, Timetable timetable, Prices prices, FinalPrices finals, Tape tape, EventLog log) {
        this.market = market;
        this.timetable = timetable;
        this.prices = prices;
        this.finals = finals;
        this.tape = tape;
        this.log = log;
    }

    /**
     * Fixes a slice of the closes, futures first since options on them need theirs. Returns where it stopped.
     *
     * @param beforeEach sees each close while the previous one still stands
     */
    public long fix(long from, Sweeps sweeps, Consumer<Close> beforeEach) {
        if (from == 0 || !market.settings().equals(windowsUnder)) {
            windows = windows();
            windowsUnder = market.settings();
        }
        List<Series> left = market.liveSeries().stream()
                .filter(series -> !series.isCombination() && place(series) >= from)
                .sorted(Comparator.comparingLong(Closes::place))
                .toList();
        for (Series series : left) {
            if (!sweeps.hasRoom()) {
                return place(series);
            }
            sweeps.spend(SERIES_WORK);
            Close close = close(series, windows.get(series));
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
        windows = Map.of();
        windowsUnder = null;
        return Sweeps.DONE;
    }

    private static long place(Series series) {
        return (series.isOption() ? 1L << 32 : 0) + series.number();
    }

    // Merval 3512 §3.1.6: the window ends at the series' last trade, not at the close.
    private Map<Series, Window> windows() {
        Settings settings = market.settings();
        boolean mostTraded = settings.closingMethod() == Settings.ClosingMethod.MOST_TRADED;
        Map<Series, Window> found = new HashMap<>();
        for (long trade = tape.next() - 1; trade >= tape.firstToday(); trade--) {
            if (tape.isQualified(trade) && !tape.isOutdated(trade)) {
                long time = tape.timeNanos(trade);
                boolean inAuction = tape.kind(trade) == TradeKind.CLOSING_AUCTION;
                Window window = found.computeIfAbsent(tape.series(trade), series -> new Window(time, inAuction));
                boolean counts = window.isAuction
                        ? inAuction
                        : mostTraded && time >= window.endNanos - settings.closingWindowNanos();
                if (window.lotsByPrice.isEmpty() || counts) {
                    window.lotsByPrice.merge(tape.priceMicros(trade), (long) tape.lots(trade), Long::sum);
                }
            }
        }
        return found;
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
            return new Close(
                    series,
                    mostTraded(window),
                    window.isAuction ? CloseSource.AUCTION : CloseSource.TRADES,
                    SpotSource.TODAY);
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
