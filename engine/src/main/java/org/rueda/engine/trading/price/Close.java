package org.rueda.engine.trading.price;

import org.rueda.engine.market.Series;
import org.rueda.engine.money.Micros;
import org.rueda.engine.risk.pricing.Option;
import org.rueda.journal.record.CloseSource;
import org.rueda.journal.record.SpotSource;

/**
 * A series' close, and where it came from.
 *
 * @param volatilityPpm an option's under model closes, and otherwise {@link Option#NO_VOLATILITY}
 * @param isImplied whether that is the volatility which this close implies
 * @param outlierMicros the close from trades if it was set aside, and otherwise {@link Micros#NONE}
 */
public record Close(
        Series series,
        long micros,
        CloseSource source,
        SpotSource spot,
        long volatilityPpm,
        boolean isImplied,
        long outlierMicros) {

    Close(Series series, long micros, CloseSource source, SpotSource spot) {
        this(series, micros, source, spot, Option.NO_VOLATILITY, false, Micros.NONE);
    }
}
