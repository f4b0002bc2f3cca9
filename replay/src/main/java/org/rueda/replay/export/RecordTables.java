package org.rueda.replay.export;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rueda.journal.schema.Canonical;
import org.rueda.journal.schema.Field;
import org.rueda.journal.schema.FieldType;
import org.rueda.journal.schema.RecordText;
import org.rueda.journal.schema.Schema;
import org.rueda.replay.Replay;

/** The table of one kind of record, and one more for each of its repeating groups. */
final class RecordTables {
    private static final List<Column> COMMON = List.of(
            Vocabulary.column("record", "Its number in the journal"),
            Vocabulary.column("command_record", "That of the command that it is, or answers"),
            Vocabulary.column("day", "The market's date, as reports give it"),
            Vocabulary.column("time", "On the market's clock"));

    private static final Column ENTRY = Vocabulary.column("entry", "Counts from 1");

    /** A table, and the place in it of each field. */
    private record Part(Table table, Map<String, Integer> places) {
        static Part of(String name, List<Column> leading, List<Field> fields) {
            List<Column> columns = new ArrayList<>(leading);
            Map<String, Integer> places = new HashMap<>();
            for (Field field : fields) {
                // A command has the time already, and the two orders of a match have one series.
                if (!field.name().equals("time") && !field.name().equals("sell.series")) {
                    places.put(field.name(), columns.size());
                    columns.add(
                            distinct(Vocabulary.column(Vocabulary.name(field, fields), description(field)), columns));
                }
            }
            return new Part(Table.of(name, columns), places);
        }

        private static Column distinct(Column column, List<Column> earlier) {
            return earlier.stream().anyMatch(other -> other.name().equals(column.name()))
                    ? distinct(new Column("other_" + column.name(), column.type(), column.description()), earlier)
                    : column;
        }

        @Nullable
        Object[] begin(Replay replay) {
            @Nullable Object[] row = new Object[table.columns().size() - 1];
            row[0] = replay.record();
            row[1] = replay.commandNumber();
            row[2] = Canonical.date(replay.date());
            row[3] = Canonical.time(replay.timeNanos());
            return row;
        }

        void put(@Nullable Object[] row, String field, String text, Replay replay) {
            Integer place = places.get(field);
            if (place != null) {
                row[place] = Vocabulary.isLogin(table.columns().get(place).name())
                        ? replay.user(Integer.parseInt(text))
                        : text;
            }
        }
    }

    private final Part own;
    private final Map<String, Part> groups = new LinkedHashMap<>();

    RecordTables(Schema.Shape shape) {
        String name =
                "records/" + shape.name().replaceAll("(?<=.)(?=[A-Z])", "_").toLowerCase(Locale.ROOT);
        own = Part.of(name, COMMON, shape.fields());
        List<Column> leading = Stream.concat(COMMON.stream(), Stream.of(ENTRY)).toList();
        shape.groups().forEach((group, fields) -> groups.put(group, Part.of(name + "_" + group, leading, fields)));
    }

    /** By the name of the record, in alphabetical order. */
    static Map<String, RecordTables> all() {
        Map<String, RecordTables> all = new LinkedHashMap<>();
        Schema.get().shapes().forEach(shape -> all.put(shape.name(), new RecordTables(shape)));
        return all;
    }

    /** The record's own comes first. */
    List<Table> tables() {
        return Stream.concat(Stream.of(own), groups.values().stream())
                .map(Part::table)
                .toList();
    }

    /** Gives the rows of the replay's current record: its own, and then one for each entry of its groups. */
    void rows(Replay replay, RecordText record, BiConsumer<Table, @Nullable Object[]> rows) {
        @Nullable Object[] row = own.begin(replay);
        Map<List<String>, @Nullable Object[]> entries = new LinkedHashMap<>();
        for (RecordText.Value value : record.values()) {
            String[] path = groups.isEmpty() ? null : value.name().split("\\.", 3);
            Part group = path == null ? null : groups.get(path[0]);
            if (path == null || group == null) {
                own.put(row, value.name(), value.text(), replay);
            } else {
                @Nullable
                Object[] entry = entries.computeIfAbsent(List.of(path[0], path[1]), absent -> group.begin(replay));
                entry[COMMON.size()] = path[1];
                group.put(entry, path[2], value.text(), replay);
            }
        }
        rows.accept(own.table, row);
        entries.forEach((path, entry) -> rows.accept(requireNonNull(groups.get(path.get(0))).table, entry));
    }

    private static String description(Field field) {
        if (field.choices().isEmpty()) {
            return field.description();
        }
        return (field.description().isEmpty() ? "" : field.description() + ". ")
                + (field.type() == FieldType.SET ? "Any of: " : "One of: ")
                + String.join(" ", field.choices());
    }
}
