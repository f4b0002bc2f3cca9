package org.rueda.cli.primary;

import static org.rueda.input.Columns.optional;
import static org.rueda.input.Columns.required;
import static org.rueda.journal.schema.FieldType.DATE;
import static org.rueda.journal.schema.FieldType.DECIMAL;
import static org.rueda.journal.schema.FieldType.NAME;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.market.Series;
import org.rueda.input.Conventions;
import org.rueda.input.Row;
import org.rueda.input.Table;
import org.rueda.input.TableFile;
import org.rueda.input.TextFile;
import org.rueda.journal.schema.Canonical;
import org.rueda.journal.schema.Field;

/**
 * One entry of Primary's list. Text that the list leaves out is empty.
 */
record Instrument(
        String symbol,
        String cfiCode,
        String segment,
        String currency,
        @Nullable LocalDate maturity,
        @Nullable BigDecimal tick,
        BigDecimal multiplier,
        BigDecimal priceFactor,
        @Nullable BigDecimal minVolume,
        @Nullable BigDecimal maxVolume,
        @Nullable BigDecimal strike,
        String underlying) {
    private static final long MAX_BYTES = 32 << 20;
    private static final Pattern JSON_START = Pattern.compile("\\s*+\\[?\\s*+\\{");
    private static final Pattern LARGE_NUMBER = Pattern.compile("\\d++(\\.\\d++)?(E\\+?\\d{1,3})?");
    private static final List<Field> COLUMNS = List.of(
            required("symbol", NAME),
            required("cficode", NAME),
            optional("segment", NAME),
            required("currency", NAME),
            required("maturity", DATE),
            required("tick", DECIMAL),
            required("multiplier", DECIMAL),
            optional("price_factor", DECIMAL),
            optional("min_volume", DECIMAL),
            optional("max_volume", DECIMAL),
            optional("low_limit", DECIMAL),
            optional("high_limit", DECIMAL),
            optional("strike", DECIMAL),
            optional("underlying", NAME));

    static List<Instrument> readAll(Path file, Conventions conventions) {
        TableFile table = TableFile.open(file, MAX_BYTES, conventions.notes());
        String content = table instanceof TextFile text ? text.readAll() : "";
        if (JSON_START.matcher(content).lookingAt() || file.toString().endsWith(".json")) {
            return DetailsJson.read(file, content);
        }
        List<Instrument> instruments = new ArrayList<>();
        Table.open(table, COLUMNS, conventions).forEach(row -> instruments.add(of(row)));
        return instruments;
    }

    /** For "no limit", lists give 0 or some huge number, up to the largest that a double holds. Null for none. */
    static @Nullable BigDecimal parseMaxVolume(String field, String text) {
        boolean huge = LARGE_NUMBER.matcher(text).matches() && Double.parseDouble(text) > Series.MAX_LOTS;
        if (huge) {
            return BigDecimal.valueOf(Series.MAX_LOTS);
        }
        BigDecimal volume = text.isEmpty() ? BigDecimal.ZERO : Canonical.parseDecimal(field, text);
        return volume.signum() == 0 ? null : volume;
    }

    private static Instrument of(Row row) {
        return new Instrument(
                row.text("symbol"),
                code(row, "cficode"),
                code(row, "segment"),
                code(row, "currency"),
                row.has("maturity") ? row.date("maturity") : null,
                number(row, "tick"),
                Objects.requireNonNullElse(number(row, "multiplier"), BigDecimal.ZERO),
                Objects.requireNonNullElse(number(row, "price_factor"), BigDecimal.ONE),
                number(row, "min_volume"),
                parseMaxVolume("max_volume", Objects.requireNonNullElse(row.get("max_volume"), "")),
                number(row, "strike"),
                Objects.requireNonNullElse(row.get("underlying"), ""));
    }

    private static String code(Row row, String column) {
        return Objects.requireNonNullElse(row.get(column), "").toUpperCase(Locale.ROOT);
    }

    private static @Nullable BigDecimal number(Row row, String column) {
        return row.has(column) ? row.decimal(column) : null;
    }
}
