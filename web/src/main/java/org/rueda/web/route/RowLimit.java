package org.rueda.web.route;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.rueda.replay.Rows;

/** Passes on so many rows, and then ends the work that makes them. */
final class RowLimit implements Rows {
    private static final class Enough extends RuntimeException {
        private static final long serialVersionUID = 1;
    }

    private final Rows rows;
    private long left;

    private RowLimit(Rows rows, long limit) {
        this.rows = rows;
        left = limit;
    }

    /** Returns whether there were more rows than were wanted. */
    static boolean fill(Rows rows, long limit, Consumer<Rows> source) {
        try {
            source.accept(new RowLimit(rows, limit));
            return false;
        } catch (Enough e) {
            return true;
        }
    }

    @Override
    public void add(@Nullable Object... cells) {
        if (left-- == 0) {
            throw new Enough();
        }
        rows.add(cells);
    }
}
