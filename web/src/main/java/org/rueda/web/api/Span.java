package org.rueda.web.api;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.rueda.journal.schema.Canonical;
import org.rueda.journal.schema.Field;
import org.rueda.journal.schema.FieldException;
import org.rueda.journal.schema.FieldType;
import org.rueda.replay.Days;
import org.rueda.replay.Moment;
import org.rueda.replay.Rows;
import org.rueda.replay.output.Format;
import org.rueda.replay.output.Region;
import org.rueda.venue.login.Login;
import org.rueda.web.backend.HistoryQueries;
import org.rueda.web.route.Json;
import org.rueda.web.route.Reply;
import org.rueda.web.route.Request;
import org.rueda.web.route.RowFile;
import org.rueda.web.route.RowStream;

/**
 * The part of the journal that a request asks about, and the form that it wants the rows in.
 *
 * @param days null for the latest
 */
record Span(
        Login asker,
        @Nullable Days days,
        long record,
        long limit,
        long offset,
        @Nullable String find,
        Format format,
        Region region) {
    private static final List<Format> FORMATS = List.of(Format.JSON, Format.CSV, Format.XLSX);
    private static final List<Region> REGIONS = List.of(Region.values());

    static final Field RECORD =
            new Field("record", FieldType.COUNT, false, List.of(), "As it stood after the command of this record");
    static final List<Field> FIELDS = List.of(
            new Field("date", FieldType.NAME, false, List.of(), "A day such as 2026-02-02, or all; default the latest"),
            RECORD,
            new Field("limit", FieldType.COUNT, false, List.of(), "The most rows wanted; default no limit"),
            new Field("offset", FieldType.COUNT, false, List.of(), "The rows to skip; default none"),
            new Field("find", FieldType.NAME, false, List.of(), "Only rows with each of these words in some cell"),
            new Field(
                    "format",
                    FieldType.ENUM,
                    false,
                    FORMATS.stream().map(Rows::word).toList(),
                    "Default json"),
            new Field(
                    "locale",
                    FieldType.ENUM,
                    false,
                    REGIONS.stream().map(Region::toString).toList(),
                    "For csv and xlsx; default plain"));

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
                request.count("limit", Long.MAX_VALUE, Long.MAX_VALUE),
                offset(request),
                request.optional("find"),
                choice(request, "format", FORMATS),
                choice(request, "locale", REGIONS));
    }

    private static long offset(Request request) {
        return "0".equals(request.optional("offset")) || request.optional("offset") == null
                ? 0
                : request.count("offset", 1, Long.MAX_VALUE);
    }

    /** The first is the default. */
    static <T> T choice(Request request, String name, List<T> choices) {
        String asked = request.optional(name);
        return choices.stream()
                .filter(each -> asked == null || asked.equalsIgnoreCase(each.toString()))
                .findFirst()
                .orElseThrow(() -> new FieldException(
                        name,
                        FieldException.quote(request.text(name)) + " is not one of "
                                + choices.toString().toLowerCase(Locale.ROOT)));
    }

    Reply table(HistoryQueries history, List<String> columns, Source source) {
        return context -> history.read(asker, record, (journal, asOf) -> {
            Consumer<Rows> fill = rows -> source.write(journal, asOf, new RowFilter(rows, find, offset));
            if (format == Format.JSON) {
                RowStream.send(context, Json.object(), "rows", columns, limit, fill);
            } else {
                new RowFile(context, format, region, columns).send(limit, fill);
            }
            return true;
        });
    }
}
