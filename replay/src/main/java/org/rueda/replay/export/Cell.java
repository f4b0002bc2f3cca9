package org.rueda.replay.export;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalTime;
import org.jspecify.annotations.Nullable;

/**
 * A value that fits its column.
 *
 * @param shown as CSV and JSON write it: a number, or canonical text
 * @param count a whole number, or a date's epoch day, or a time's nanoseconds; otherwise 0
 * @param isExact false for a decimal that had to be rounded
 */
record Cell(Object shown, long count, boolean isExact) {
    private static final long NANOS_PER_SECOND = 1_000_000_000;
    private static final int DATE_LENGTH = "2026-02-02".length();
    private static final int SECONDS_LENGTH = "2026-02-02 11:00:00".length();

    /** Null if the type can't hold the value, as with "all" lots, or a refused command's absurd date. */
    static @Nullable Cell of(ColumnType type, Object value) {
        try {
            return switch (type) {
                case TEXT -> new Cell(text(value), 0, true);
                case WHOLE -> whole(value instanceof Long number ? number : Long.parseLong(text(value)));
                case DECIMAL -> decimal(value instanceof BigDecimal number ? number : new BigDecimal(text(value)));
                case DATE -> text(value).length() == DATE_LENGTH ? new Cell(value, epochDay(text(value)), true) : null;
                case TIME -> new Cell(value, nanos(text(value)), true);
            };
        } catch (NumberFormatException | DateTimeException | ArithmeticException | IndexOutOfBoundsException unfit) {
            return null;
        }
    }

    static String text(Object value) {
        return value instanceof BigDecimal number ? number.toPlainString() : value.toString();
    }

    private static Cell whole(long number) {
        return new Cell(number, number, true);
    }

    private static @Nullable Cell decimal(BigDecimal number) {
        // One digit is left for rounding up.
        if ((long) number.precision() - number.scale() >= ColumnType.PRECISION - ColumnType.SCALE) {
            return null;
        } else if (number.scale() <= ColumnType.SCALE) {
            return new Cell(number, 0, true);
        }
        BigDecimal rounded = number.round(new MathContext(ColumnType.PRECISION));
        // Rescaling a number like 1E-999999999 would take for ever.
        rounded = rounded.scale() > 4 * ColumnType.PRECISION
                ? BigDecimal.ZERO
                : rounded.setScale(ColumnType.SCALE, RoundingMode.HALF_EVEN);
        return new Cell(rounded, 0, rounded.compareTo(number) == 0);
    }

    // Both read canonical text by position, as a formatter would take most of an export's time.
    private static long epochDay(String text) {
        return LocalDate.of(digits(text, 0, 4), digits(text, 5, 7), digits(text, 8, 10))
                .toEpochDay();
    }

    private static long nanos(String text) {
        long seconds = epochDay(text) * 86_400
                + LocalTime.of(digits(text, 11, 13), digits(text, 14, 16), digits(text, 17, 19))
                        .toSecondOfDay();
        long fraction = 0;
        for (int i = SECONDS_LENGTH + 1; i < SECONDS_LENGTH + 10; i++) {
            fraction = 10 * fraction + (i < text.length() ? digits(text, i, i + 1) : 0);
        }
        return Math.addExact(Math.multiplyExact(seconds, NANOS_PER_SECOND), fraction);
    }

    private static int digits(String text, int from, int to) {
        return Integer.parseUnsignedInt(text, from, to, 10);
    }
}
