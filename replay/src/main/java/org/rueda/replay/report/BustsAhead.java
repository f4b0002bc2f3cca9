package org.rueda.replay.report;

import java.util.HashMap;
import java.util.Map;
import org.rueda.journal.record.DayEndedDecoder;
import org.rueda.journal.record.TradeBustedDecoder;
import org.rueda.replay.Replay;

/**
 * What becomes of each trade by the end of its day, or by the replay's moment. It reads that far ahead and keeps only
 * the busts, so that a report need hold no trade back.
 */
public final class BustsAhead {
    private final Replay replay;
    private final Map<Long, Long> lastPrices = new HashMap<>();
    private boolean hasReadToday;

    public BustsAhead(Replay replay) {
        this.replay = replay;
        replay.on(new DayEndedDecoder(), ended -> {
            lastPrices.clear();
            hasReadToday = false;
        });
    }

    /** The price at which a trade stands, or {@link Micros#NONE} if it doesn't. Ask as it is booked. */
    public long standingPrice(long trade, long bookedMicros) {
        return lastPrices().getOrDefault(trade, bookedMicros);
    }

    boolean changes(long trade) {
        return lastPrices().containsKey(trade);
    }

    private Map<Long, Long> lastPrices() {
        if (!hasReadToday) {
            hasReadToday = true;
            replay.readRestOfDay(new TradeBustedDecoder(), bust -> lastPrices.put(bust.trade(), bust.newPrice()));
        }
        return lastPrices;
    }
}
