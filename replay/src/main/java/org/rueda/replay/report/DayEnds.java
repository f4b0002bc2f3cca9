package org.rueda.replay.report;

import java.util.function.IntConsumer;
import org.rueda.engine.market.Timetable;
import org.rueda.journal.record.DayEndedDecoder;
import org.rueda.journal.record.Step;
import org.rueda.replay.Replay;

/** The moments at which a report of state takes its picture. */
final class DayEnds {
    private DayEnds() {}

    /** Gives the listener each wanted day as it ends, and last the day that is under way, if one is. */
    static void listen(Replay replay, DatedRows rows, IntConsumer listener) {
        replay.on(new DayEndedDecoder(), ended -> {
            if (rows.wants(ended.date())) {
                listener.accept(ended.date());
            }
        });
        replay.atEnd(() -> {
            Timetable timetable = replay.engine().timetable();
            if (timetable.hasTaken(Step.OPEN) && rows.wants(timetable.today())) {
                listener.accept(timetable.today());
            }
        });
    }
}
