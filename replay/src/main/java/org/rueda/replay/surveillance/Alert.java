package org.rueda.replay.surveillance;

import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.market.Series;

/** A lead for someone to follow. Its time is that of the last thing that it rests on. */
public record Alert(Kind kind, long timeNanos, Series series, List<Part> parts) {
    public enum Kind {
        WASH,
        SPOOFING,
        CLOSE,
        FRONT_RUNNING,
        MESSAGES
    }

    /** One account's part in it. */
    public record Part(int account, Figures figures, String why, Evidence evidence) {}

    /** What these count depends on the kind, as docs/surveillance.md says. Null where it has no such figure. */
    public record Figures(
            @Nullable Long lots,
            @Nullable Long otherLots,
            @Nullable Long orders,
            long trades,
            @Nullable BigDecimal gain,
            @Nullable BigDecimal cost) {
        static Figures of(long lots, long otherLots, long trades) {
            return new Figures(lots, otherLots, null, trades, null, null);
        }
    }
}
