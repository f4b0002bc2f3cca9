package org.rueda.cli;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rueda.replay.margin.ExplainedGroup;
import org.rueda.replay.output.Format;
import org.rueda.replay.output.RowWriter;

/**
 * Prints margin group by group. For programs a group is one row; for people its working runs down the last column, and
 * a total follows each charge.
 */
final class ExplanationRows implements AutoCloseable {
    private static final List<String> FIGURES = List.of("group", "lots", "margin", "naked", "saving");

    private final RowWriter rows;
    private final boolean forPeople;
    private final int width;

    /** {@code keys} names the columns that say whose charge it is. */
    ExplanationRows(FormatOption format, List<String> keys) {
        forPeople = format.format == Format.TABLE;
        List<String> columns = new ArrayList<>(keys);
        columns.addAll(FIGURES);
        columns.addAll(forPeople ? List.of("working") : List.of("legs", "formula", "terms", "clause", "flags"));
        width = columns.size();
        rows = format.open(columns);
    }

    void add(List<String> key, List<ExplainedGroup> groups, BigDecimal total, List<String> flags) {
        for (ExplainedGroup group : groups) {
            List<@Nullable Object> row = cells(
                    key,
                    group.name(),
                    group.lots(),
                    exact(group.margin()),
                    exact(group.naked()),
                    exact(group.saving()));
            if (forPeople) {
                row.add(group.clause());
                rows.row(row);
                group.legs().forEach(this::continueWith);
                continueWith(group.formula());
                group.terms().forEach(this::continueWith);
            } else {
                row.addAll(List.of(
                        String.join(", ", group.legs()),
                        group.formula(),
                        String.join("; ", group.terms()),
                        group.clause(),
                        String.join("|", flags)));
                rows.row(row);
            }
        }
        if (forPeople) {
            BigDecimal naked = groups.stream().map(ExplainedGroup::naked).reduce(BigDecimal.ZERO, BigDecimal::add);
            BigDecimal saving = groups.stream().map(ExplainedGroup::saving).reduce(BigDecimal.ZERO, BigDecimal::add);
            rows.row(cells(key, "total", null, total, exact(naked), exact(saving), null));
            flags.forEach(flag -> continueWith(flag + ": " + meaning(flag)));
        }
    }

    private void continueWith(String text) {
        List<@Nullable Object> row = new ArrayList<>(Collections.nCopies(width - 1, null));
        row.add("  " + text);
        rows.row(row);
    }

    private static List<@Nullable Object> cells(List<String> key, @Nullable Object... rest) {
        List<@Nullable Object> cells = new ArrayList<>(key);
        cells.addAll(Arrays.asList(rest));
        return cells;
    }

    /** With cents, and any fraction of one that it has: only the total is rounded. */
    private static BigDecimal exact(BigDecimal amount) {
        BigDecimal shortest = amount.stripTrailingZeros();
        return shortest.setScale(Math.max(2, shortest.scale()));
    }

    private static String meaning(String flag) {
        return switch (flag) {
            case "bare" -> "outside list B, written lots must be covered or in a group";
            case "search_cut" -> "the search reached its bound, so a cheaper grouping may exist";
            case "theoretical_close" -> "a written series had no close from trades or the operator";
            case "stale_spot" -> "the underlying's close is an earlier day's";
            case "no_spot" -> "the underlying never had a close, so strikes stood in for it";
            case "scenarios" -> "the underlying's margin_method is scenarios, not the circulars' strategies";
            default -> "see the manual's page on margin";
        };
    }

    @Override
    public void close() {
        rows.close();
    }
}
