package org.rueda.engine.market;

import java.time.DateTimeException;
import java.time.LocalTime;
import java.util.List;
import org.rueda.engine.log.Refusal;
import org.rueda.engine.market.settings.Hours;
import org.rueda.engine.money.Decimals;
import org.rueda.journal.record.Reason;

/**
 * How an underlying's series trade.
 *
 * @param bandPpm millionths of a close, or 0 for no band
 * @param interruptPpm likewise
 * @param opensAt nanoseconds from midnight, or {@link #USUAL_HOUR}
 */
public record TradingTerms(long bandPpm, long interruptPpm, long opensAt, long closesAt) {
    /** The session's own time. */
    public static final long USUAL_HOUR = -1;

    public static final TradingTerms USUAL = new TradingTerms(0, 0, USUAL_HOUR, USUAL_HOUR);

    static long ppm(String field, String percent) {
        return Decimals.ppm(field, percent, 1000);
    }

    static long hour(String field, String text) {
        try {
            return LocalTime.parse(text.indexOf(':') == 1 ? "0" + text : text).toNanoOfDay();
        } catch (DateTimeException e) {
            throw new Refusal(Reason.INVALID, field + " must be a time such as 15:00, not " + text);
        }
    }

    public boolean hasOwnHours() {
        return opensAt != USUAL_HOUR || closesAt != USUAL_HOUR;
    }

    public long open(Hours hours) {
        return opensAt == USUAL_HOUR ? hours.open() : opensAt;
    }

    public long close(Hours hours) {
        return closesAt == USUAL_HOUR ? hours.close() : Math.min(closesAt, hours.endOfDay());
    }

    /** The band, the interruption, the open and the close, each as a declaration would give it. */
    public List<String> texts() {
        return List.of(percent(bandPpm), percent(interruptPpm), time(opensAt), time(closesAt));
    }

    static String time(long nanos) {
        return nanos == USUAL_HOUR ? "" : LocalTime.ofNanoOfDay(nanos).toString();
    }

    private static String percent(long ppm) {
        return ppm == 0 ? "" : Decimals.text(Decimals.pct(ppm));
    }
}
