package org.rueda.replay.export;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.rueda.journal.schema.RecordText;
import org.rueda.replay.Replay;
import org.rueda.replay.output.RecordLines;

/**
 * Records as JSON lines with the export's names and types. Every line has the same keys, since a tool that guesses a
 * table's columns from its first lines fails at a key that comes later.
 */
public final class UniformLines {
    private static final String TIME_WITH_ZEROS = "0000-00-00 00:00:00.000000000";

    private final Map<String, RecordTables> kinds = RecordTables.all();
    private final Map<String, @Nullable Object> blank = new LinkedHashMap<>();

    /** @param names those of the records that will come, in lower case; empty for all */
    public UniformLines(Set<String> names) {
        blank.put("record", null);
        blank.put("name", null);
        kinds.forEach((name, kind) -> {
            if (names.isEmpty() || names.contains(name.toLowerCase(Locale.ROOT))) {
                kind.tables().forEach(table -> table.columns().forEach(column -> blank.put(column.name(), null)));
            }
        });
    }

    /** The line of the replay's current record, and then one for each entry of its repeating groups. */
    public String lines(Replay replay, RecordText record) {
        StringBuilder lines = new StringBuilder();
        requireNonNull(kinds.get(record.name())).rows(replay, record, (table, values) -> {
            Map<String, @Nullable Object> line = new LinkedHashMap<>(blank);
            line.put("name", lines.isEmpty() ? record.name() : record.name() + "Entry");
            @Nullable Cell[] cells = table.fit(values);
            for (int i = 0; i < cells.length; i++) {
                Column column = table.columns().get(i);
                Cell cell = cells[i];
                line.put(column.name(), cell == null ? null : inFull(column.type(), cell.shown()));
            }
            lines.append(RecordLines.object(line));
        });
        return lines.toString();
    }

    /** A decimal always has its point and a time its fraction, so that the first value shows the type of all. */
    private static Object inFull(ColumnType type, Object value) {
        if (value instanceof BigDecimal number) {
            return number.setScale(Math.max(1, number.scale()));
        }
        return type == ColumnType.TIME ? value + TIME_WITH_ZEROS.substring(((String) value).length()) : value;
    }
}
