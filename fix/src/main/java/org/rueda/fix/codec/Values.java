package org.rueda.fix.codec;

import com.paritytrading.philadelphia.FIXValue;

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

    static long integer(FIXValue value) {
        int start = value.length() > 1 && value.byteAt(0) == '-' ? 1 : 0;
        long number = value.length() == 0 || value.length() > 18 ? NONE : digits(value, start, value.length());
        return start == 1 && number != NONE ? -number : number;
    }

    static long micros(FIXValue value) {
        int start = value.length() > 0 && value.byteAt(0) == '-' ? 1 : 0;
        long whole = 0;
        long fraction = 0;
        long place = MICROS;
        boolean point = false;
        boolean anyDigit = false;
        boolean fits = true;
        for (int i = start; i < value.length(); i++) {
            int c = value.byteAt(i);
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
        return fits ? (whole * MICROS + fraction) * (start == 1 ? -1 : 1) : UNREPRESENTABLE;
    }

    /** YYYYMMDD as days since 1970. */
    static long date(FIXValue value) {
        return value.length() == 8 ? leadingDate(value) : NONE;
    }

    /** YYYYMMDD-HH:MM:SS, with any fraction, as milliseconds since 1970, to the second. */
    static long timestampMillis(FIXValue value) {
        int length = value.length();
        if (length < 17 || value.byteAt(8) != '-' || value.byteAt(11) != ':' || value.byteAt(14) != ':') {
            return NONE;
        }
        if (length > 17 && (length == 18 || length > 30 || value.byteAt(17) != '.' || digits(value, 18, length) < 0)) {
            return NONE;
        }
        long day = leadingDate(value);
        long hour = digits(value, 9, 11);
        long minute = digits(value, 12, 14);
        long second = digits(value, 15, 17);
        if (day == NONE || (hour | minute | second) < 0 || hour > 23 || minute > 59 || second > 60) {
            return NONE;
        }
        return day * DAY_MILLIS + ((hour * 60 + minute) * 60 + second) * 1000;
    }

    private static long leadingDate(FIXValue value) {
        long written = digits(value, 0, 8);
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

    private static long digits(FIXValue value, int from, int to) {
        long number = 0;
        for (int i = from; i < to; i++) {
            if (!Framing.isDigit(value.byteAt(i))) {
                return NONE;
            }
            number = number * 10 + value.byteAt(i) - '0';
        }
        return number;
    }
}
