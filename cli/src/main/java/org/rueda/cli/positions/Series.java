package org.rueda.cli.positions;

import java.util.Comparator;
import org.rueda.engine.risk.strategy.Leg;
import org.rueda.journal.record.Kind;

/**
 * What rows must share for their lots to add up. The last two are read only under scenarios.
 *
 * @param strikeMicros a forward's traded price, and 0 for a future
 * @param futureMicros the close of the future that an option is on, or 0
 */
record Series(long lot, Kind kind, int expiryDay, long strikeMicros, boolean isEuropean, long futureMicros) {
    static final Comparator<Series> ORDER = Comparator.comparingLong(Series::lot)
            .thenComparingInt(Series::expiryDay)
            .thenComparing(Series::kind)
            .thenComparingLong(Series::strikeMicros)
            .thenComparing(Series::isEuropean)
            .thenComparingLong(Series::futureMicros);

    boolean isOption() {
        return kind == Kind.CALL || kind == Kind.PUT;
    }

    Leg leg(long lots, long premiumMicros, long spotMicros) {
        return new Leg(0, kind, strikeMicros, expiryDay, lots, premiumMicros, spotMicros);
    }
}
