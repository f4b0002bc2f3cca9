package org.rueda.input;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.rueda.journal.schema.Field;
import org.rueda.journal.schema.FieldException;
import org.rueda.journal.schema.FieldType;

/**
 * A user's table, read a row at a time. Its encoding, separator, decimal mark and date order are worked out
 * once for the whole file. Whatever cannot be read is an {@link InputException} that names line, column and cause.
 */
public final class Table {
    private static final long MAX_BYTES = 16L << 30;
    private static final int MAX_ERRORS = 20;

    final TableFile file;
    final Header header;
    final Map<String, Field> columns = new LinkedHashMap<>();
    final Numbers numbers;
    final Dates dates;

    private Table(TableFile file, Layout layout, Conventions conventions) {
        this.file = file;
        layout.columns().forEach(column -> columns.putIfAbsent(column.name(), column));
        header = file.header(new Layout(List.copyOf(columns.values()), layout.headings()), conventions.notes());
        header.check(file.name(), conventions.notes());
        numbers = new Numbers(file, header, places(FieldType::isNumber), conventions);
        dates = new Dates(file, header, places(type -> type == FieldType.DATE || type == FieldType.TIME), conventions);
    }

    /** Finds the header, and refuses one that lacks a required column or misspells any. See {@link Columns}. */
    public static Table open(Path file, List<Field> columns, Conventions conventions) {
        return open(file, new Layout(columns, Map.of()), conventions);
    }

    public static Table open(Path file, Layout layout, Conventions conventions) {
        return new Table(TableFile.open(file, MAX_BYTES, conventions.notes()), layout, conventions);
    }

    public static Table open(TableFile file, List<Field> columns, Conventions conventions) {
        return new Table(file, new Layout(columns, Map.of()), conventions);
    }

    /** Whether the header names the column. */
    public boolean has(String column) {
        return header.places.containsKey(column);
    }

    /** A column's heading as the file spells it, or null if it has no such column. */
    public @Nullable String heading(String column) {
        Integer place = header.places.get(column);
        return place == null ? null : header.headings.get(place);
    }

    /**
     * Reads the file through; it may be read again. A row is good only during its call, and a {@link FieldException}
     * thrown there is given the row's place. After a bad row the reading goes on, so that the first twenty errors are
     * thrown together.
     */
    public void forEach(Consumer<Row> action) {
        forEach(action, () -> {});
    }

    /** {@code end} may still refuse the file, before anything is noted of it as a whole. */
    public void forEach(Consumer<Row> action, Runnable end) {
        read(action, MAX_ERRORS);
        end.run();
        numbers.noteAssumption();
    }

    /** For an action that can't be taken back: no row after a bad one is read. */
    public void forEachUntilError(Consumer<Row> action) {
        read(action, 1);
    }

    private void read(Consumer<Row> action, int maxErrors) {
        List<String> errors = new ArrayList<>();
        try (Cells cells = new Cells(file, header)) {
            Row row = new Row(this, cells);
            while (errors.size() < maxErrors && cells.nextLine()) {
                try {
                    if (cells.take()) {
                        action.accept(row);
                    }
                } catch (FieldException e) {
                    errors.addAll(row.error(e.field(), e.cause()).errors());
                } catch (InputException e) {
                    errors.addAll(e.errors());
                    if (!e.isOfOneCell()) {
                        break;
                    }
                }
            }
        } catch (InputException unreadable) {
            errors.addAll(unreadable.errors());
        }
        if (errors.size() == MAX_ERRORS) {
            errors.add(file.name() + ": those are its first " + MAX_ERRORS + " errors; the rest was not read");
        }
        if (!errors.isEmpty()) {
            throw new InputException(errors);
        }
    }

    private List<Integer> places(Predicate<FieldType> wanted) {
        return columns.values().stream()
                .filter(column -> wanted.test(column.type()) && has(column.name()))
                .map(column -> header.places.get(column.name()))
                .toList();
    }
}
