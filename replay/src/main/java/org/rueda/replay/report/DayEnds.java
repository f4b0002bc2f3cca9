package org.rueda.replay.report;

import java.util.function.IntConsumer;
import org.rueda.engine.market.Calendar;
import org.rueda.engine.market.Timetable;
import org.rueda.journal.record.DayEndedDecoder;
import org.rueda.journal.record.SessionOpenedDecoder;
import org.rueda.journal.record.Step;
import org.rueda.replay.Replay;

/** The moments at which a report of state takes its picture. */
final class DayEnds {
    private DayEnds() {}

    /** The same, but just before the next open, so that what the operator does in the evening counts for that day. */
    static void listenWithEvenings(Replay replay, DatedRows rows, IntConsumer listener) {
        Timetable timetable = replay.engine().timetable();
        IntConsumer ifWanted = day -> {
            if (Calendar.isDate(day) && rows.wants(day)) {
                listener.accept(day);
            }
        };
        replay.before(new SessionOpenedDecoder(), opened -> ifWanted.accept(timetable.lastEndedDay()));
        replay.atEnd(
                () -> ifWanted.accept(timetable.hasTaken(Step.OPEN) ? timetable.today() : timetable.lastEndedDay()));
    }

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
