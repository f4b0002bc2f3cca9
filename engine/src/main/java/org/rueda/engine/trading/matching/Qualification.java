package org.rueda.engine.trading.matching;

import org.rueda.engine.market.Market;
import org.rueda.engine.market.Series;
import org.rueda.engine.market.Timetable;
import org.rueda.engine.market.settings.MinimumAmount;

/** Rosario 670 III.2.3: whether lots traded at one price are enough to set the official price. */
public final class Qualification {
    private final Market market;
    private final Timetable timetable;

    public Qualification(Market market, Timetable timetable) {
        this.market = market;
        this.timetable = timetable;
    }

    public boolean hasMinimum(Series series) {
        return market.settings().minimumAmount().mode() != MinimumAmount.Mode.OFF && series.isOption();
    }

    public boolean isEnough(Series series, long priceMicros, long lots) {
        if (!hasMinimum(series)) {
            return true;
        }
        long untilClose = timetable.closeNanos(series) - timetable.nowNanos();
        return series.family().amountMicros(priceMicros, lots)
                >= market.settings().minimumAmount().neededMicros(priceMicros, untilClose);
    }
}
