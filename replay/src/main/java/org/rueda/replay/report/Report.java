package org.rueda.replay.report;

import java.util.List;
import org.rueda.replay.Replay;

/** A table drawn from a replay as it goes, so that no report holds more than the market's own state. */
public interface Report {
    /** When the rows that bear a date come about. */
    enum Timing {
        /** As that day goes on. */
        DURING_THE_DAY,
        /** The same, or on the evening of the trading day before. */
        FROM_THE_EVE,
        /** On that day or any later one. The report stops the replay once it has them all. */
        FROM_THE_DAY_ON,
        /** Only at its end, so the latest day is the latest that has ended. */
        AT_DAY_END
    }

    String name();

    /** A line for the help. */
    String description();

    List<String> columns();

    default Timing timing() {
        return Timing.DURING_THE_DAY;
    }

    /** Whether none of its rows is ever an agent's to see. */
    default boolean isForStaff() {
        return false;
    }

    /** Listens to the replay, which then runs. */
    void listen(Replay replay, DatedRows rows);
}
