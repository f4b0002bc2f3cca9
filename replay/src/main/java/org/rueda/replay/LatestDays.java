package org.rueda.replay;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.rueda.engine.pipeline.EngineSnapshots;
import org.rueda.journal.Frame;
import org.rueda.journal.record.DayEndedDecoder;
import org.rueda.journal.record.SessionOpenedDecoder;
import org.rueda.journal.store.JournalReader;
import org.rueda.journal.store.Snapshot;

/**
 * How far a journal had come at a moment. Days are epoch days, or {@link #NONE}.
 *
 * @param moment the same one, pinned to a record so that it stays put while the journal grows
 */
public record LatestDays(int opened, int ended, Moment moment) {
    public static final int NONE = Integer.MIN_VALUE;

    /** Looks at the records' kinds only, going back from one snapshot to the one before until it has seen a day end. */
    public static LatestDays of(Path journal, Moment until) {
        List<Long> starts = new ArrayList<>(List.of(1L));
        for (Snapshot snapshot : EngineSnapshots.in(journal).list()) {
            if (snapshot.lasting() && until.includes(snapshot)) {
                starts.add(snapshot.records());
            }
        }
        try (JournalReader reader = JournalReader.open(journal)) {
            LatestDays days;
            do {
                reader.seek(starts.remove(starts.size() - 1));
                days = scan(reader, journal, until);
            } while (days.ended == NONE && !starts.isEmpty());
            return days;
        }
    }

    private static LatestDays scan(JournalReader reader, Path journal, Moment until) {
        SessionOpenedDecoder opening = new SessionOpenedDecoder();
        DayEndedDecoder ending = new DayEndedDecoder();
        int opened = NONE;
        int ended = NONE;
        long last = reader.records();
        while (until.next(reader, journal) && !until.precedes(reader.records(), reader.buffer(), reader.offset())) {
            last = reader.records();
            int kind = Frame.templateId(reader.buffer(), reader.offset());
            if (kind == SessionOpenedDecoder.TEMPLATE_ID) {
                opened = Frame.read(opening, reader.buffer(), reader.offset()).date();
            } else if (kind == DayEndedDecoder.TEMPLATE_ID) {
                ended = Frame.read(ending, reader.buffer(), reader.offset()).date();
            }
        }
        return new LatestDays(Math.max(opened, ended), ended, until.at(last, until.timeNanos()));
    }
}
