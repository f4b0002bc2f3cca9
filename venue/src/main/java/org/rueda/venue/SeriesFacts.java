package org.rueda.venue;

import org.rueda.engine.core.Engine;
import org.rueda.engine.market.Market;
import org.rueda.engine.market.Series;
import org.rueda.engine.market.Timetable;
import org.rueda.journal.record.Kind;
import org.rueda.journal.record.Style;

/** What every gateway says of a series. */
public final class SeriesFacts {
    private SeriesFacts() {}

    /** The CFI code that Primary gives such a series. */
    public static String cfi(Series series) {
        if (series.isCombination()) {
            return series.legs().stream().anyMatch(leg -> leg.series().isOption()) ? "OMXXXX" : "FXXXXX";
        } else if (series.isOption()) {
            return (series.kind() == Kind.CALL ? "OC" : "OP")
                    + (series.style() == Style.EUROPEAN ? "E" : "A")
                    + (series.family().future() == null ? "SPS" : "FXS");
        }
        return series.kind() == Kind.FUTURE ? "FXXXSX" : "FXXPSX";
    }

    public static boolean isTrading(Engine engine, Series series) {
        Timetable timetable = engine.timetable();
        return timetable.isOpen()
                && !series.isExpired()
                && !engine.controls().isHalted(series)
                && (series.isCombination()
                        ? series.legs().stream().allMatch(leg -> isTrading(engine, leg.series()))
                        : timetable.date() <= series.lastTradingDay()
                                && timetable.nowNanos() < timetable.closeNanos(series));
    }

    public static long minLots(Market market, Series series) {
        long own = series.terms().minLots();
        return own == 0 && series.combinesOptions() ? market.settings().combinationMinLots() : Math.max(1, own);
    }
}
