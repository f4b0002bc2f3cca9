package org.rueda.replay.report;

import org.jspecify.annotations.Nullable;
import org.rueda.journal.schema.Canonical;
import org.rueda.replay.Days;
import org.rueda.replay.Rows;

/** Takes the rows of the days asked for. The first column of every report is the date. */
public final class DatedRows {
    private final Days days;
    private final Rows rows;

    DatedRows(Days days, Rows rows) {
        this.days = days;
        this.rows = rows;
    }

    /** Whether that day's rows are worth working out. */
    boolean wants(int day) {
        return days.contains(day);
    }

    /** Adds a row of the date and then {@code cells}, if that day is wanted. */
    void add(int day, @Nullable Object... cells) {
        if (wants(day)) {
            @Nullable Object[] row = new Object[cells.length + 1];
            row[0] = Canonical.date(day);
            System.arraycopy(cells, 0, row, 1, cells.length);
            rows.add(row);
        }
    }
}
