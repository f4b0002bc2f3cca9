package org.rueda.web.api;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rueda.journal.schema.Canonical;
import org.rueda.journal.schema.Field;
import org.rueda.journal.schema.FieldType;
import org.rueda.replay.Days;
import org.rueda.replay.Moment;
import org.rueda.replay.Rows;
import org.rueda.venue.login.Login;
import org.rueda.web.backend.HistoryQueries;
import org.rueda.web.route.Json;
import org.rueda.web.route.Reply;
import org.rueda.web.route.Request;
import org.rueda.web.route.RowStream;

/**
 * The part of the journal that a request asks about.
 *
 * @param days null for the latest
 */
record Span(Login asker, @Nullable Days days, long record, long limit) {
    static final Field RECORD =
            new Field("record", FieldType.COUNT, false, List.of(), "As it stood after the command of this record");
    static final List<Field> FIELDS = List.of(
            new Field("date", FieldType.NAME, false, List.of(), "A day such as 2026-02-02, or all; default the latest"),
            RECORD,
            new Field("limit", FieldType.COUNT, false, List.of(), "The most rows wanted; default no limit"));

    /** Draws a table from a journal. */
    interface Source {
        void write(Path journal, Moment asOf, Rows rows);
    }

    static Span of(Request request) {
        String date = request.optional("date");
        Days days = date == null ? null : date.equals("all") ? Days.ALL : Days.only(Canonical.parseDate("date", date));
        return new Span(
                request.login(),
                days,
                request.count("record", Long.MAX_VALUE, Long.MAX_VALUE),
                request.count("limit", Long.MAX_VALUE, Long.MAX_VALUE));
    }

    Reply table(HistoryQueries history, List<String> columns, Source source) {
        return context -> history.read(asker, record, (journal, asOf) -> {
            RowStream.send(context, Json.object(), "rows", columns, limit, rows -> source.write(journal, asOf, rows));
            return true;
        });
    }
}
