package org.rueda.replay.report;

import org.jspecify.annotations.Nullable;
import org.rueda.engine.market.Account;
import org.rueda.journal.schema.Canonical;
import org.rueda.replay.Days;
import org.rueda.replay.Rows;

/** Takes the rows of the days, and of any one account, asked for. The first column of every report is the date. */
public final class DatedRows {
    private final Days days;
    private final @Nullable String account;
    private final int accountColumn;
    private final Rows rows;

    DatedRows(Days days, @Nullable String account, int accountColumn, Rows rows) {
        this.days = days;
        this.account = account;
        this.accountColumn = accountColumn;
        this.rows = rows;
    }

    /** Whether that day's rows are worth working out. */
    boolean wants(int day) {
        return days.contains(day);
    }

    boolean wants(Account candidate) {
        return account == null || account.equals(candidate.name());
    }

    /** Adds a row of the date and then {@code cells}, if it is wanted. */
    void add(int day, @Nullable Object... cells) {
        if (wants(day) && (account == null || account.equals(cells[accountColumn - 1]))) {
            @Nullable Object[] row = new Object[cells.length + 1];
            row[0] = Canonical.date(day);
            System.arraycopy(cells, 0, row, 1, cells.length);
            rows.add(row);
        }
    }
}
