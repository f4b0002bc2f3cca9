package org.rueda.input;

import static org.rueda.journal.schema.FieldException.quote;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.rueda.journal.schema.Canonical;
import org.rueda.journal.schema.Field;
import org.rueda.journal.schema.FieldException;

/** The current row of a {@link Table}. Its values come in canonical text, however the file spells them. */
public final class Row {
    /** A value under a heading that names no column. */
    public record Ignored(int place, String heading, String text) {}

    private static final String REQUIRED = "a value is required";
    private static final int MAX_CHOICES_LISTED = 12;

    private final Table table;
    private final Cells cells;

    Row(Table table, Cells cells) {
        this.table = table;
        this.cells = cells;
    }

    public long line() {
        return cells.line();
    }

    /** Such as {@code orders.csv, line 7}. */
    public String place() {
        return InputException.place(table.file.name(), line());
    }

    /** Whether the cell is there and not empty. */
    public boolean has(String column) {
        return !cell(column).isEmpty();
    }

    /** Whether the cell holds just that word, in any letter case. */
    public boolean says(String column, String word) {
        return cell(column).equalsIgnoreCase(word);
    }

    /** Null if the cell is empty or the column absent. A choice is in lower case. */
    public @Nullable String get(String column) {
        return get(Objects.requireNonNull(table.columns.get(column), column));
    }

    /** As {@link #get(String)}, for a column whose type depends on the row. */
    public @Nullable String get(Field field) {
        String cell = cell(field.name());
        if (cell.isEmpty()) {
            return null;
        }
        return switch (field.type()) {
            case NAME -> Dates.isTimeOfDay(field) ? Dates.timeOfDay(field.name(), cell) : name(field, cell);
            case TEXT, BYTES -> cell;
            case DATE -> table.dates.date(field.name(), cell, line());
            case TIME -> table.dates.time(field.name(), cell, line());
            case ENUM -> choice(field, cell);
            case SET ->
                Arrays.stream(cell.split("\\|"))
                        .map(part -> choice(field, part))
                        .collect(Collectors.joining("|"));
            case COUNT_OR_ALL -> isAll(cell) ? "all" : number(field, cell);
            default -> number(field, cell);
        };
    }

    /** This and the typed readers below refuse an empty cell. */
    public String text(String column) {
        String text = get(column);
        if (text == null) {
            throw error(column, REQUIRED);
        }
        return text;
    }

    public long count(String column) {
        return Canonical.parseCount(column, text(column));
    }

    public long micros(String column) {
        return Canonical.parseMicros(column, text(column));
    }

    public BigDecimal decimal(String column) {
        return Canonical.parseDecimal(column, text(column));
    }

    public LocalDate date(String column) {
        return LocalDate.ofEpochDay(Canonical.parseDate(column, text(column)));
    }

    public long timeNanos(String column) {
        return Canonical.parseTime(column, text(column));
    }

    /** An error to throw, that names the column by its number and as the file spells it. */
    public InputException error(String column, String cause) {
        Integer place = table.header.places.get(column);
        if (place == null) {
            return new InputException(
                    table.file.name(), line(), column, cause + ", and the file has no such column; add it");
        }
        String advice = cause.equals(REQUIRED) ? "; fill it in, or remove the row" : "";
        return error(place, cause + advice);
    }

    public InputException error(Ignored cell, String cause) {
        return error(cell.place(), cause);
    }

    /**
     * The error to throw if the reader doubts the three decimals that a number such as {@code 42.000} was read with.
     * Null if the file or the user said how to read it.
     */
    public @Nullable InputException doubt(String column) {
        return table.numbers.isAssumed(cell(column)) ? error(column, Numbers.inDoubt(cell(column))) : null;
    }

    public List<Ignored> ignored() {
        return table.header.ignored.stream()
                .filter(place -> !cells.get(place).isEmpty())
                .map(place -> new Ignored(place, table.header.headings.get(place), cells.get(place)))
                .toList();
    }

    /** As the file spells it, less its padding. */
    public String cell(String column) {
        Integer place = table.header.places.get(column);
        return place == null ? "" : cells.get(place);
    }

    private InputException error(int place, String cause) {
        String heading = table.header.headings.get(place).replaceAll("\\p{C}", "");
        return new InputException(table.file.name(), line(), (place + 1) + " (" + heading + ")", cause);
    }

    private static String name(Field field, String cell) {
        for (int i = 0; i < cell.length(); i++) {
            if (Character.isISOControl(cell.charAt(i))) {
                throw new FieldException(field.name(), quote(cell) + " holds a control character; remove it");
            }
        }
        return cell;
    }

    private String number(Field field, String cell) {
        return cells.isNumber(Objects.requireNonNull(table.header.places.get(field.name())))
                ? Numbers.stored(field, cell)
                : table.numbers.canonical(field, cell, line());
    }

    private static boolean isAll(String cell) {
        return Character.isLetter(cell.charAt(0))
                && Synonyms.VALUES.meanings(Spelling.fold(cell)).contains("all");
    }

    private static String choice(Field field, String cell) {
        List<String> choices = field.choices();
        for (String choice : choices) {
            if (choice.equalsIgnoreCase(cell)) {
                return choice;
            }
        }
        String folded = Spelling.fold(cell);
        if (choices.contains(folded)) {
            return folded;
        }
        for (String meaning : Synonyms.VALUES.meanings(folded)) {
            if (choices.contains(meaning)) {
                return meaning;
            }
        }
        String intended = choices.size() > MAX_CHOICES_LISTED ? Spelling.intended(folded, choices) : null;
        throw new FieldException(
                field.name(),
                intended == null
                        ? quote(cell) + " is not one of " + String.join(", ", choices)
                        : quote(cell) + " is unknown; did you mean " + intended + "?");
    }
}
