package org.rueda.replay.stress;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;
import org.rueda.replay.Rows;

/** Keeps the worst rows, up to a limit: by what is uncovered, then by loss, then in the order given. */
final class WorstRows {
    private record Row(BigDecimal uncovered, BigDecimal loss, long number, List<@Nullable Object> cells) {}

    private static final Comparator<Row> MILDEST_FIRST = Comparator.comparing(Row::uncovered)
            .thenComparing(Row::loss)
            .thenComparing(Row::number, Comparator.reverseOrder());

    private final PriorityQueue<Row> kept = new PriorityQueue<>(MILDEST_FIRST);
    private final long limit;
    private long offered;

    WorstRows(long limit) {
        this.limit = limit;
    }

    void offer(BigDecimal uncovered, BigDecimal loss, @Nullable Object... cells) {
        kept.add(new Row(uncovered, loss, offered++, Arrays.asList(cells)));
        if (kept.size() > limit) {
            kept.remove();
        }
    }

    boolean isTruncated() {
        return offered > limit;
    }

    void write(Rows rows) {
        kept.stream().sorted(MILDEST_FIRST.reversed()).forEach(row -> rows.add(row.cells.toArray()));
    }
}
