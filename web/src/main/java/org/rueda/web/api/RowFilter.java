package org.rueda.web.api;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rueda.replay.Rows;

/** Passes on the rows that have some words, in any letter case, once so many of them have gone by. */
final class RowFilter implements Rows {
    private final Rows rows;
    private final List<String> words;
    private long toSkip;

    RowFilter(Rows rows, @Nullable String find, long offset) {
        this.rows = rows;
        words = find == null
                ? List.of()
                : List.of(find.strip().toLowerCase(Locale.ROOT).split("\\s+"));
        toSkip = offset;
    }

    @Override
    public void add(@Nullable Object... cells) {
        if ((words.isEmpty() || fits(cells)) && toSkip-- <= 0) {
            rows.add(cells);
        }
    }

    private boolean fits(@Nullable Object[] cells) {
        String text = Stream.of(cells)
                .filter(Objects::nonNull)
                .map(cell -> cell instanceof BigDecimal exact ? exact.toPlainString() : String.valueOf(cell))
                .collect(Collectors.joining(" "))
                .toLowerCase(Locale.ROOT);
        return words.stream().allMatch(text::contains);
    }
}
