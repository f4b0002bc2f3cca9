package org.rueda.venue;

import org.jspecify.annotations.Nullable;
import org.rueda.engine.core.Engine;
import org.rueda.engine.market.Market;
import org.rueda.engine.market.Series;
import org.rueda.engine.market.Timetable;
import org.rueda.engine.money.Micros;
import org.rueda.engine.trading.auction.AuctionPrice;
import org.rueda.engine.trading.phase.Phases;
import org.rueda.engine.trading.price.Bands;
import org.rueda.journal.record.Auction;
import org.rueda.journal.record.Kind;
import org.rueda.journal.record.Phase;
import org.rueda.journal.record.Style;

/** What every gateway says of a series. */
public final class SeriesFacts {
    /**
     * A call that is running.
     *
     * @param indicative what it would trade now; null if nothing, and always for a combination
     */
    public record Call(
            Auction auction, long untilNanos, @Nullable AuctionPrice indicative) {}

    /** The lowest and the highest price that an order may have. */
    public record Band(long lowMicros, long highMicros) {}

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

    /** Whether orders match as they come. In a call they only gather. */
    public static boolean isTrading(Engine engine, Series series) {
        return phase(engine, series) == Phase.OPEN;
    }

    public static Phase phase(Engine engine, Series series) {
        return isInSession(engine, series) ? engine.phases().of(series) : Phase.CLOSED;
    }

    /** Null unless its phase is a call. A combination waits for whichever leg's call ends last. */
    public static @Nullable Call call(Engine engine, Series series) {
        if (phase(engine, series) != Phase.CALL) {
            return null;
        }
        Phases.State state = engine.phases().state(series);
        for (var leg : series.legs()) {
            Phases.State other = engine.phases().state(leg.series());
            state = other.hasCall() && (!state.hasCall() || other.untilNanos() > state.untilNanos()) ? other : state;
        }
        boolean isUncrossing = state.priceMicros() != Micros.NONE;
        return new Call(state.auction(), state.untilNanos(), isUncrossing ? null : engine.indicative(series));
    }

    /** On the tick, and above zero. Null if the series has none. */
    public static @Nullable Band band(Engine engine, Series series) {
        long low = engine.bands().low(series);
        long high = engine.bands().high(series);
        long tick = series.terms().tickMicros();
        return high - low >= 2 * Bands.ANY
                ? null
                : new Band(
                        Math.max(1, -Math.floorDiv(-low, tick)) * tick, Math.min(high, Micros.MAX_PRICE) / tick * tick);
    }

    private static boolean isInSession(Engine engine, Series series) {
        Timetable timetable = engine.timetable();
        return timetable.isOpen()
                && !series.isExpired()
                && (series.isCombination()
                        ? series.legs().stream().allMatch(leg -> isInSession(engine, leg.series()))
                        : timetable.date() <= series.lastTradingDay()
                                && timetable.nowNanos() < timetable.closeNanos(series));
    }

    public static long minLots(Market market, Series series) {
        long own = series.terms().minLots();
        return own == 0 && series.combinesOptions() ? market.settings().combinationMinLots() : Math.max(1, own);
    }
}
