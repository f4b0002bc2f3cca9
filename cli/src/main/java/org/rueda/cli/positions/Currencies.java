package org.rueda.cli.positions;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.rueda.input.Row;

/** Refuses an underlying whose prices are in both pesos and dollars, by their signs or by a currency column. */
final class Currencies {
    private static final List<String> COLUMNS = List.of("currency", "strike", "premium", "spot", "future_price");
    private static final Pattern DOLLARS = Pattern.compile("(?iu)us\\$|u\\$[sd]|usd|d[oó]lar");
    private static final Pattern PESOS = Pattern.compile("(?i)\\$|ars|peso");

    private record Stated(String currency, long line) {}

    private final Map<String, Stated> byUnderlying = new HashMap<>();

    void check(Row row, String underlying) {
        for (String column : COLUMNS) {
            String cell = row.cell(column);
            boolean dollars = DOLLARS.matcher(cell).find();
            // Where a column names the currency, a bare $ stands for that one.
            if (!dollars && (!PESOS.matcher(cell).find() || (row.has("currency") && !column.equals("currency")))) {
                continue;
            }
            Stated here = new Stated(dollars ? "dollars" : "pesos", row.line());
            Stated first = byUnderlying.computeIfAbsent(underlying, unseen -> here);
            if (!first.currency().equals(here.currency())) {
                throw row.error(
                        column,
                        "this is in %s, but line %d prices the same underlying in %s; use one currency"
                                .formatted(here.currency(), first.line(), first.currency()));
            }
        }
    }
}
