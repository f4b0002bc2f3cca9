package org.rueda.fix.codec;

/** Reads field values exactly, and says so rather than throwing when one is malformed. */
public final class Values {
    /** A value that is absent or malformed. It is also the journal's null. */
    public static final long NONE = Long.MIN_VALUE;

    /** A well-formed number with more than six decimals, or over twelve digits before them. */
    public static final long UNREPRESENTABLE = Long.MAX_VALUE;

    public static final long MICROS = 1_000_000;

    static final long DAY_MILLIS = 86_400_000;

    private static final long MAX_WHOLE = 1_000_000_000_000L;

    private Values() {}

    static long integer(byte[] bytes, int from, int to) {
        boolean isNegative = to - from > 1 && bytes[from] == '-';
        long number = to == from || to - from > 18 ? NONE : digits(bytes, isNegative ? from + 1 : from, to);
        return isNegative && number != NONE ? -number : number;
    }

    static long micros(byte[] bytes, int from, int to) {
        boolean isNegative = to > from && bytes[from] == '-';
        long whole = 0;
        long fraction = 0;
        long place = MICROS;
        boolean point = false;
        boolean anyDigit = false;
        boolean fits = true;
        for (int i = isNegative ? from + 1 : from; i < to; i++) {
            int c = bytes[i];
            if (c == '.' && !point) {
                point = true;
                continue;
            }
            if (!Framing.isDigit(c)) {
                return NONE;
            }
            anyDigit = true;
            if (point) {
                place /= 10;
                fraction += place * (c - '0');
                fits &= place > 0 || c == '0';
            } else {
                whole = Math.min(MAX_WHOLE, whole * 10 + c - '0');
                fits &= whole < MAX_WHOLE;
            }
        }
        if (!anyDigit) {
            return NONE;
        }
        return fits ? (whole * MICROS + fraction) * (isNegative ? -1 : 1) : UNREPRESENTABLE;
    }

    /** YYYYMMDD as days since 1970. */
    static long date(byte[] bytes, int from, int to) {
        long written = to - from == 8 ? digits(bytes, from, to) : NONE;
        if (written < 1_00_00) {
            return NONE;
        }
        // Years that start in March put the leap day last.
        long month = written / 100 % 100;
        long year = written / 10_000 - (month <= 2 ? 1 : 0);
        long dayOfYear = (153 * ((month + 9) % 12) + 2) / 5 + written % 100 - 1;
        long day = year * 365 + year / 4 - year / 100 + year / 400 + dayOfYear - 719_468;
        return yyyymmdd(day) == written ? day : NONE;
    }

    /** The inverse of {@link #date}, by arithmetic since {@code LocalDate} would allocate. */
    public static long yyyymmdd(long epochDay) {
        long days = epochDay + 719_468;
        long era = Math.floorDiv(days, 146_097);
        long dayOfEra = days - era * 146_097;
        long yearOfEra = (dayOfEra - dayOfEra / 1460 + dayOfEra / 36_524 - dayOfEra / 146_096) / 365;
        long dayOfYear = dayOfEra - (365 * yearOfEra + yearOfEra / 4 - yearOfEra / 100);
        long fromMarch = (5 * dayOfYear + 2) / 153;
        long month = (fromMarch + 2) % 12 + 1;
        long year = era * 400 + yearOfEra + (month <= 2 ? 1 : 0);
        return year * 10_000 + month * 100 + dayOfYear - (153 * fromMarch + 2) / 5 + 1;
    }

    static long digits(byte[] bytes, int from, int to) {
        long number = 0;
        for (int i = from; i < to; i++) {
            if (!Framing.isDigit(bytes[i])) {
                return NONE;
            }
            number = number * 10 + bytes[i] - '0';
        }
        return number;
    }
}
