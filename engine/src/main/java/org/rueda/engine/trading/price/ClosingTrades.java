package org.rueda.engine.trading.price;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.market.Series;
import org.rueda.engine.market.settings.Settings;
import org.rueda.journal.record.CloseSource;

/** The close that the rulebook gives each series from the day's qualifying trades. */
final class ClosingTrades {

    /** @param lots traded at that price, within the window that counts */
    record Best(long priceMicros, long lots, CloseSource source) {}

    /** The qualifying trades that can decide one series' close, taken latest first. */
    private record Window(long endNanos, boolean isAuction, Map<Long, Long> lotsByPrice) {}

    private final Settings settings;
    private final Map<Series, Window> windows = new HashMap<>();

    // Merval 3512 §3.1.6: the window ends at the series' last trade, not at the close.
    ClosingTrades(Settings settings, Tape tape) {
        this.settings = settings;
        boolean mostTraded = settings.closingMethod() == Settings.ClosingMethod.MOST_TRADED;
        for (long trade = tape.next() - 1; trade >= tape.firstToday(); trade--) {
            if (tape.isQualified(trade) && !tape.isOutdated(trade)) {
                long time = tape.timeNanos(trade);
                boolean inAuction = tape.kind(trade) == TradeKind.CLOSING_AUCTION;
                Window window = windows.computeIfAbsent(
                        tape.series(trade), series -> new Window(time, inAuction, new LinkedHashMap<>()));
                // Under last-trade, earlier trades at the last price only add to its lots.
                boolean counts = window.isAuction
                        ? inAuction
                        : time >= window.endNanos - settings.closingWindowNanos()
                                && (mostTraded || window.lotsByPrice.containsKey(tape.priceMicros(trade)));
                if (window.lotsByPrice.isEmpty() || counts) {
                    window.lotsByPrice.merge(tape.priceMicros(trade), (long) tape.lots(trade), Long::sum);
                }
            }
        }
    }

    boolean isUnder(Settings current) {
        return settings.equals(current);
    }

    /** The price with the most pesos. A tie goes to the one traded last, which the window holds first. */
    @Nullable
    Best of(Series series) {
        Window window = windows.get(series);
        if (window == null) {
            return null;
        }
        Best best = null;
        BigInteger most = BigInteger.ZERO;
        for (Map.Entry<Long, Long> entry : window.lotsByPrice.entrySet()) {
            BigInteger pesos = BigInteger.valueOf(entry.getKey()).multiply(BigInteger.valueOf(entry.getValue()));
            if (pesos.compareTo(most) > 0) {
                most = pesos;
                best = new Best(
                        entry.getKey(), entry.getValue(), window.isAuction ? CloseSource.AUCTION : CloseSource.TRADES);
            }
        }
        return best;
    }
}
