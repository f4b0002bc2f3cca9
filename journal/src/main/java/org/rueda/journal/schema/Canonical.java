package org.rueda.journal.schema;

import static org.rueda.journal.schema.FieldException.quote;

import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.regex.Pattern;

/**
 * The one spelling of numbers, dates and times, both ways. Each parser takes the name of the field to blame in its
 * {@link FieldException}. They are written by hand because every row of a commands file goes through them.
 */
public final class Canonical {
    public static final int FIRST_YEAR = 1970;
    public static final int LAST_YEAR = 2199;

    private static final long NANOS_PER_SECOND = 1_000_000_000L;
    private static final Pattern DECIMAL = Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)");
    private static final int DECIMAL_DIGITS = 18;
    private static final int DECIMAL_PLACES = 12;
    private static final int DECIMAL_CHARACTERS = 64;
    private static final DateTimeFormatter SECONDS = DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss", Locale.ROOT);

    private Canonical() {}

    /** Without the spaces around it, no-break ones included. */
    public static String name(String text) {
        int from = 0;
        int to = text.length();
        while (from < to && Character.isSpaceChar(text.charAt(from))) {
            from++;
        }
        while (from < to && Character.isSpaceChar(text.charAt(to - 1))) {
            to--;
        }
        return text.substring(from, to);
    }

    public static String price(long micros) {
        return BigDecimal.valueOf(micros, 6).stripTrailingZeros().toPlainString();
    }

    public static String cents(long cents) {
        return BigDecimal.valueOf(cents, 2).toPlainString();
    }

    public static String date(long epochDay) {
        return LocalDate.ofEpochDay(epochDay).toString();
    }

    /** The fraction, if there is one, has three, six or nine digits. */
    public static String time(long timeNanos) {
        long seconds = Math.floorDiv(timeNanos, NANOS_PER_SECOND);
        long nanos = Math.floorMod(timeNanos, NANOS_PER_SECOND);
        String whole = SECONDS.format(LocalDateTime.ofEpochSecond(seconds, 0, ZoneOffset.UTC));
        if (nanos == 0) {
            return whole;
        }
        int digits = nanos % 1_000_000 == 0 ? 3 : nanos % 1_000 == 0 ? 6 : 9;
        return whole + "." + Long.toString(NANOS_PER_SECOND + nanos).substring(1, 1 + digits);
    }

    public static long parseMicros(String field, String text) {
        return parseScaled(field, text, 6);
    }

    public static long parseCount(String field, String text) {
        return parseScaled(field, text, 0);
    }

    /** Without trailing zeros, so that one number has one spelling in the journal. */
    public static BigDecimal parseDecimal(String field, String text) {
        if (text.length() > DECIMAL_CHARACTERS || !DECIMAL.matcher(text).matches()) {
            throw notANumber(field, text);
        }
        BigDecimal number = new BigDecimal(text).stripTrailingZeros();
        if (number.scale() > DECIMAL_PLACES) {
            throw tooPrecise(field, text, DECIMAL_PLACES);
        }
        if (number.precision() - number.scale() > DECIMAL_DIGITS) {
            throw tooLarge(field, text);
        }
        return number;
    }

    /** Returns the epoch day. */
    public static int parseDate(String field, String text) {
        if (!fits(text, "0000-00-00") || text.length() != 10) {
            throw new FieldException(field, quote(text) + " is not a date; write it as 2026-02-02");
        }
        return epochDay(field, text);
    }

    /** Returns nanoseconds on the market's clock. */
    public static long parseTime(String field, String text) {
        int length = text.length();
        boolean shaped = fits(text, "0000-00-00 00:00:00")
                && (length == 19 || (length > 20 && length <= 29 && text.charAt(19) == '.'));
        int fraction = shaped ? digits(text, 20, length) : -1;
        if (fraction < 0) {
            throw new FieldException(
                    field, quote(text) + " is not a time; write it as 2026-02-02 11:00:00, with up to 9 decimals");
        }
        int hour = digits(text, 11, 13);
        int minute = digits(text, 14, 16);
        int second = digits(text, 17, 19);
        if (hour > 23 || minute > 59 || second > 59) {
            throw new FieldException(
                    field, quote(text) + " has no such time of day; give one from 00:00:00 to 23:59:59");
        }
        for (int i = Math.max(length, 20); i < 29; i++) {
            fraction *= 10;
        }
        return (epochDay(field, text) * 86_400L + hour * 3_600L + minute * 60L + second) * NANOS_PER_SECOND + fraction;
    }

    static long parseScaled(String field, String text, int places) {
        boolean negative = text.startsWith("-");
        long value = 0;
        int decimals = -1;
        boolean anyDigit = false;
        try {
            for (int i = negative || text.startsWith("+") ? 1 : 0; i < text.length(); i++) {
                char c = text.charAt(i);
                if (c == '.' && decimals < 0) {
                    decimals = 0;
                    continue;
                }
                if (c < '0' || c > '9') {
                    throw notANumber(field, text);
                }
                anyDigit = true;
                if (decimals < places) {
                    value = Math.addExact(Math.multiplyExact(value, 10), c - '0');
                    decimals += decimals < 0 ? 0 : 1;
                } else if (c != '0') {
                    throw tooPrecise(field, text, places);
                }
            }
            for (int i = Math.max(decimals, 0); i < places; i++) {
                value = Math.multiplyExact(value, 10);
            }
        } catch (ArithmeticException overflow) {
            throw tooLarge(field, text);
        }
        if (!anyDigit) {
            throw notANumber(field, text);
        }
        return negative ? -value : value;
    }

    static FieldException tooLarge(String field, String text) {
        return new FieldException(field, quote(text) + " is too large; check its digits and its decimal mark");
    }

    private static FieldException notANumber(String field, String text) {
        return new FieldException(field, quote(text) + " is not a number; write it as 1234.56");
    }

    private static FieldException tooPrecise(String field, String text, int places) {
        String cause = places == 0 ? " is not a whole number" : " has more than " + places + " decimals";
        return new FieldException(field, quote(text) + cause);
    }

    private static int epochDay(String field, String text) {
        int year = digits(text, 0, 4);
        if (year < FIRST_YEAR || year > LAST_YEAR) {
            throw new FieldException(
                    field, quote(text) + " is outside the years " + FIRST_YEAR + " to " + LAST_YEAR + "; check it");
        }
        try {
            return (int)
                    LocalDate.of(year, digits(text, 5, 7), digits(text, 8, 10)).toEpochDay();
        } catch (DateTimeException noSuchDay) {
            throw new FieldException(field, quote(text) + " is not a day of the calendar; check its day and month");
        }
    }

    /** Whether the text starts like the shape, in which a zero stands for any digit. */
    private static boolean fits(String text, String shape) {
        if (text.length() < shape.length()) {
            return false;
        }
        for (int i = 0; i < shape.length(); i++) {
            char c = text.charAt(i);
            if (shape.charAt(i) == '0' ? c < '0' || c > '9' : c != shape.charAt(i)) {
                return false;
            }
        }
        return true;
    }

    /** Returns -1 unless all are digits. */
    private static int digits(String text, int from, int to) {
        int value = 0;
        for (int i = from; i < to; i++) {
            char c = text.charAt(i);
            if (c < '0' || c > '9') {
                return -1;
            }
            value = value * 10 + (c - '0');
        }
        return value;
    }
}
