package org.rueda.replay;

import java.nio.file.Path;
import java.util.List;
import org.rueda.engine.market.Timetable;
import org.rueda.engine.pipeline.EngineSnapshots;
import org.rueda.journal.record.DayEndedDecoder;
import org.rueda.journal.store.Snapshot;

/** A span of dates in epoch days, both ends included. */
public record Days(int first, int last) {
    public static final Days ALL = new Days(Integer.MIN_VALUE, Integer.MAX_VALUE);

    public static Days only(int day) {
        return new Days(day, day);
    }

    public static Days from(int day) {
        return new Days(day, Integer.MAX_VALUE);
    }

    public boolean contains(int day) {
        return day >= first && day <= last;
    }

    /**
     * Opens a replay that covers these days and little more.
     *
     * @param fromTheEve whether it must also cover the trading day before, whose evening draw bears the next date
     */
    public Replay replay(Path journal, Moment until, boolean fromTheEve) {
        List<Snapshot> earlier = EngineSnapshots.in(journal).list().stream()
                .filter(snapshot -> snapshot.lasting() && Timetable.dayOf(snapshot.timeNanos()) < first)
                .toList();
        List<Snapshot> usable = earlier.subList(0, Math.max(0, earlier.size() - (fromTheEve ? 1 : 0)));
        Replay replay = Replay.open(journal, until, usable::contains);
        replay.on(new DayEndedDecoder(), ended -> {
            if (ended.date() > last) {
                replay.stop();
            }
        });
        return replay;
    }
}
