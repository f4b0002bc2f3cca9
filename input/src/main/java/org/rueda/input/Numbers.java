package org.rueda.input;

import static org.rueda.input.DecimalMark.COMMA;
import static org.rueda.input.DecimalMark.POINT;
import static org.rueda.journal.schema.FieldException.quote;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.rueda.journal.schema.Field;
import org.rueda.journal.schema.FieldException;
import org.rueda.journal.schema.FieldType;

/** Turns one file's numbers, such as {@code $ 1.234,56} and {@code 25%}, into canonical text. */
final class Numbers {
    private static final int MAX_CHARACTERS = 64;
    private static final String MONEY = "(?:\\$|US\\$|U\\$[SD]|AR\\$|ARS|USD)";
    private static final Pattern NUMBER = Pattern.compile(
            "(?<sign>[-+−]?) ?(?<before>" + MONEY + ")? ?(?<innerSign>[-−]?)(?<digits>[.,]?\\d(?:[\\d., ]*\\d)?)"
                    + "(?<exponent>E[-+]?\\d{1,2})? ?(?:(?<percent>%)|(?<after>" + MONEY + "))?",
            Pattern.CASE_INSENSITIVE);
    private static final Pattern WITH_POINT = Pattern.compile("(\\d*|[1-9]\\d{0,2}([, ]\\d{3})+)(\\.\\d+)?");
    private static final Pattern WITH_COMMA = Pattern.compile("(\\d*|[1-9]\\d{0,2}([. ]\\d{3})+)(,\\d+)?");

    /** Pesos have two decimals at most, so these are never taken to have three. */
    private static final Set<String> AMOUNTS = Set.of("amount", "quota", "margin");

    private final Habit<DecimalMark> mark;
    private final @Nullable DecimalMark given;
    private final boolean commaSeparated;
    private final Path file;
    private final Consumer<String> notes;
    private @Nullable String assumption;
    private boolean noted;

    Numbers(TableFile file, Header header, List<Integer> places, Conventions conventions) {
        mark = new Habit<>("decimal mark", file, header, places, Numbers::markShownBy);
        given = conventions.decimalMark();
        this.file = file.name();
        notes = conventions.notes();
        commaSeparated = header.separator == ',';
    }

    /** What is no number in any spelling comes back as it is, for its field to refuse. */
    String canonical(Field field, String cell, long line) {
        int point = plainPoint(cell);
        if (point == cell.length() || (point >= 0 && !isWhole(field) && mark.is(POINT))) {
            return cell;
        }
        Matcher number = match(cell);
        if (number == null) {
            return cell;
        }
        checkUnit(field, cell, number);
        String digits = number.group("digits").replace(" ", "");
        if (digits.contains(".") || digits.contains(",")) {
            DecimalMark decimal = mark.of(field.name(), cell, line);
            decimal = decimal == null ? assumedMark(field, cell, line) : decimal;
            digits = digits.replace(String.valueOf(decimal.other().sign), "").replace(',', '.');
        }
        if (number.group("exponent") != null) {
            digits = new BigDecimal(digits + number.group("exponent")).toPlainString();
        }
        boolean negative = !(number.group("sign") + number.group("innerSign")).matches("\\+?");
        return negative ? "-" + digits : digits;
    }

    /** A workbook's own number, which has a point whatever the file's text has, and may be shown as a percentage. */
    static String stored(Field field, String cell) {
        Matcher number = match(cell);
        if (number != null) {
            checkUnit(field, cell, number);
        }
        return cell.replace("%", "");
    }

    /** Whether a cell that has been read was given decimals only because its file is in Rueda's own format. */
    boolean isAssumed(String cell) {
        return assumption != null && cell.contains(".");
    }

    /** Once for a file, when all of it has been read. */
    void noteAssumption() {
        if (assumption != null && !noted) {
            noted = true;
            notes.accept(assumption);
        }
    }

    static String inDoubt(String cell) {
        return quote(cell) + " may have decimals or thousands, and no other number in the file shows which;"
                + " say --decimal-mark point or --decimal-mark comma";
    }

    /** A bare price with a point, between commas, is Rueda's own format. But $ 42.000, or 1.000 lots, is a person's. */
    private DecimalMark assumedMark(Field field, String cell, long line) {
        if (given != null) {
            return given;
        }
        boolean mayHaveThreeDecimals = !isWhole(field) && !AMOUNTS.contains(field.name());
        if (!commaSeparated
                || !mayHaveThreeDecimals
                || (plainPoint(cell) < 0 && !isPercentage(field))
                || cell.contains(",")) {
            throw new FieldException(field.name(), inDoubt(cell));
        }
        if (assumption == null && !isPercentage(field)) {
            assumption =
                    "%s: the %s %s and any like it are read with three decimals; --decimal-mark comma reads thousands"
                            .formatted(InputException.place(file, line), field.name(), quote(cell));
        }
        return POINT;
    }

    private static boolean isPercentage(Field field) {
        return field.name().endsWith("_pct") || field.name().equals("percent");
    }

    private static void checkUnit(Field field, String cell, Matcher number) {
        boolean percentage = isPercentage(field);
        if (number.group("percent") != null && !percentage) {
            throw new FieldException(field.name(), quote(cell) + " is a percentage; give this column a plain number");
        }
        if ((number.group("before") != null || number.group("after") != null) && (percentage || isWhole(field))) {
            throw new FieldException(field.name(), quote(cell) + " is money; give this column a plain number");
        }
    }

    private static boolean isWhole(Field field) {
        return field.type() == FieldType.COUNT || field.type() == FieldType.COUNT_OR_ALL;
    }

    private static @Nullable DecimalMark markShownBy(String cell) {
        Matcher number = plainPoint(cell) == cell.length() ? null : match(cell);
        if (number == null) {
            return null;
        }
        String digits = number.group("digits");
        boolean point = WITH_POINT.matcher(digits).matches();
        if (point == WITH_COMMA.matcher(digits).matches()) {
            // Nobody groups thousands before an exponent.
            point = digits.contains(".");
            if (number.group("exponent") == null || point == digits.contains(",")) {
                return null;
            }
        }
        return point ? POINT : COMMA;
    }

    private static @Nullable Matcher match(String cell) {
        if (cell.length() > MAX_CHARACTERS) {
            return null;
        }
        Matcher number = NUMBER.matcher(withLeadingSign(cell));
        if (!number.matches()) {
            return null;
        }
        String digits = number.group("digits");
        boolean oneSign =
                number.group("sign").isEmpty() || number.group("innerSign").isEmpty();
        boolean wellGrouped = WITH_POINT.matcher(digits).matches()
                || WITH_COMMA.matcher(digits).matches();
        return oneSign && wellGrouped ? number : null;
    }

    /** Accountants write -5 as (5), and their systems as 5-. */
    private static String withLeadingSign(String cell) {
        if (cell.startsWith("(") && cell.endsWith(")")) {
            return "-" + cell.substring(1, cell.length() - 1);
        }
        return cell.length() > 1 && cell.endsWith("-") ? "-" + cell.substring(0, cell.length() - 1) : cell;
    }

    /** In a number such as {@code -4.25}, the place of the point, or the length if it has none; otherwise -1. */
    private static int plainPoint(String cell) {
        int point = cell.length();
        for (int i = cell.startsWith("-") ? 1 : 0; i < cell.length(); i++) {
            char c = cell.charAt(i);
            if (c == '.' && point == cell.length()) {
                point = i;
            } else if (c < '0' || c > '9') {
                return -1;
            }
        }
        return point;
    }
}
