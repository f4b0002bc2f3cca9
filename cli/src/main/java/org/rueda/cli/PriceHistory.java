package org.rueda.cli;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.rueda.engine.market.Warnings;
import org.rueda.input.Columns;
import org.rueda.input.Conventions;
import org.rueda.input.InputException;
import org.rueda.input.Layout;
import org.rueda.input.Table;
import org.rueda.journal.schema.FieldType;

/** Reads one underlying's closes, by date. */
final class PriceHistory {
    private static final Layout LAYOUT = new Layout(
            List.of(Columns.required("date", FieldType.DATE), Columns.required("close", FieldType.DECIMAL)),
            Map.of(
                    "close",
                    List.of(
                            "cierre",
                            "precio_de_cierre",
                            "precio_cierre",
                            "ajuste",
                            "adj_close",
                            "ultimo",
                            "last",
                            "price",
                            "precio")));

    /** No market moves this many times over in a day. A thousands mark that was read as a decimal one does. */
    private static final BigDecimal SLIP = BigDecimal.valueOf(100);

    private static final int LONG_GAP_DAYS = 14;

    private record Close(BigDecimal price, long line) {}

    private PriceHistory() {}

    static SortedMap<LocalDate, BigDecimal> read(Path file, Conventions conventions) {
        NavigableMap<LocalDate, Close> closes = new TreeMap<>();
        List<String> blank = new ArrayList<>();
        Table.open(file, LAYOUT, conventions).forEach(row -> {
            LocalDate date = row.date("date");
            // Vendors keep a row for a day on which the market was shut.
            if (!row.has("close") || row.says("close", "null")) {
                blank.add(Long.toString(row.line()));
                return;
            }
            Close close = new Close(row.decimal("close"), row.line());
            if (close.price.signum() <= 0) {
                throw row.error("close", "a close must be above zero; for a day that had none, leave it empty");
            }
            Close earlier = closes.putIfAbsent(date, close);
            if (earlier != null) {
                throw row.error(
                        "date", date + " is on line " + earlier.line + " too; give one close a day, of one underlying");
            }
        });
        if (!blank.isEmpty()) {
            conventions.notes().accept(file + ": lines with no close are left out: " + Warnings.few(blank));
        }
        checkSteps(file, closes, conventions.notes());
        SortedMap<LocalDate, BigDecimal> prices = new TreeMap<>();
        closes.forEach((date, close) -> prices.put(date, close.price));
        return prices;
    }

    private static void checkSteps(Path file, NavigableMap<LocalDate, Close> closes, Consumer<String> notes) {
        List<String> gaps = new ArrayList<>();
        closes.forEach((date, close) -> {
            Map.Entry<LocalDate, Close> before = closes.lowerEntry(date);
            if (before == null) {
                return;
            }
            BigDecimal last = before.getValue().price;
            if (last.max(close.price).compareTo(last.min(close.price).multiply(SLIP)) > 0) {
                throw new InputException(
                        file,
                        close.line,
                        "the close goes from " + last.toPlainString() + " to " + close.price.toPlainString()
                                + "; correct it, or say how to read it with --decimal-mark");
            }
            if (before.getKey().plusDays(LONG_GAP_DAYS).isBefore(date)) {
                gaps.add(before.getKey() + " to " + date);
            }
        });
        if (!gaps.isEmpty()) {
            notes.accept(file + ": each of these gaps counts as one day: " + Warnings.few(gaps));
        }
    }
}
