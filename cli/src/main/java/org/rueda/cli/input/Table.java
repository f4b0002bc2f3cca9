package org.rueda.cli.input;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.rueda.journal.schema.Field;
import org.rueda.journal.schema.FieldException;
import org.rueda.journal.schema.FieldType;

/**
 * A user's table, read a row at a time. Its encoding, separator, decimal mark and date order are worked out
 * once for the whole file. Whatever cannot be read is an {@link InputException} that names line, column and cause.
 */
public final class Table {
    private static final long MAX_BYTES = 16L << 30;

    final TableFile file;
    final Header header;
    final Map<String, Field> columns = new LinkedHashMap<>();
    final Numbers numbers;
    final Dates dates;

    private Table(TableFile file, List<Field> columns, Conventions conventions) {
        this.file = file;
        columns.forEach(column -> this.columns.putIfAbsent(column.name(), column));
        header = file.header(List.copyOf(this.columns.values()), conventions.notes());
        header.check(file.name(), conventions.notes());
        numbers = new Numbers(file, header, places(FieldType::isNumber), conventions);
        dates = new Dates(file, header, places(type -> type == FieldType.DATE || type == FieldType.TIME), conventions);
    }

    /** Finds the header, and refuses one that lacks a required column or misspells any. See {@link Columns}. */
    public static Table open(Path file, List<Field> columns, Conventions conventions) {
        return open(TableFile.open(file, MAX_BYTES, conventions.notes()), columns, conventions);
    }

    public static Table open(TableFile file, List<Field> columns, Conventions conventions) {
        return new Table(file, columns, conventions);
    }

    /** Whether the header names the column. */
    public boolean has(String column) {
        return header.places.containsKey(column);
    }

    /**
     * Reads the file through; it may be read again. A row is good only during its call, and a {@link FieldException}
     * thrown there is given the row's place.
     */
    public void forEach(Consumer<Row> action) {
        try (Cells cells = new Cells(file, header)) {
            Row row = new Row(this, cells);
            while (cells.next()) {
                try {
                    action.accept(row);
                } catch (FieldException e) {
                    throw row.error(e.field(), e.cause());
                }
            }
        }
    }

    private List<Integer> places(Predicate<FieldType> wanted) {
        return columns.values().stream()
                .filter(column -> wanted.test(column.type()) && has(column.name()))
                .map(column -> header.places.get(column.name()))
                .toList();
    }
}
