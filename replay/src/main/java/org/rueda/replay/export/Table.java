package org.rueda.replay.export;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A table's name and columns. The last is always {@code as_given}, where a value goes that its own column can't hold
 * exactly. So nothing is lost, and no command that the rules refused can stop an export.
 *
 * @param name with its folder, such as {@code records/traded}
 */
record Table(String name, List<Column> columns) {
    static final String AS_GIVEN = "as_given";

    static Table of(String name, List<Column> columns) {
        Column asGiven = Vocabulary.column(AS_GIVEN, "name=value for each value that its column can't hold exactly");
        return new Table(
                name, Stream.concat(columns.stream(), Stream.of(asGiven)).toList());
    }

    /** Takes a value or null for each column but the last. */
    @Nullable
    Cell[] fit(@Nullable Object[] values) {
        @Nullable Cell[] cells = new Cell[columns.size()];
        String asGiven = "";
        for (int i = 0; i < values.length; i++) {
            Object value = values[i];
            if (value == null || "".equals(value)) {
                continue;
            }
            Cell cell = Cell.of(columns.get(i).type(), value);
            cells[i] = cell;
            if (cell == null || !cell.isExact()) {
                asGiven += (asGiven.isEmpty() ? "" : " ") + columns.get(i).name() + "=" + Cell.text(value);
            }
        }
        cells[cells.length - 1] = asGiven.isEmpty() ? null : Cell.of(ColumnType.TEXT, asGiven);
        return cells;
    }
}
