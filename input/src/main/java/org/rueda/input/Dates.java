package org.rueda.input;

import static org.rueda.input.DateOrder.DMY;
import static org.rueda.input.DateOrder.MDY;
import static org.rueda.journal.schema.FieldException.quote;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.rueda.journal.schema.Canonical;
import org.rueda.journal.schema.Field;
import org.rueda.journal.schema.FieldException;

/** Turns one file's dates and times, such as {@code 9/8/2023 11:28}, into canonical text. */
final class Dates {
    private static final Pattern STAMP = Pattern.compile(
            "(?<first>\\d{1,4})[-/. ](?<second>\\d{1,2}|[a-z]{3,10})\\.?[-/. ](?<third>\\d{1,4})"
                    + "(?:(?:T|,? +)(?<hour>\\d{1,2}):(?<minute>\\d\\d)(?::(?<seconds>\\d\\d(?:[.,]\\d+)?))?"
                    + "(?: ?(?<half>[ap])\\.? ?m\\.?)?(?<zone> ?(?:Z|UTC|[-+]\\d\\d(?::?\\d\\d)?))?)?",
            Pattern.CASE_INSENSITIVE);
    /** A spreadsheet may put its day zero before a time that has no date. */
    private static final Pattern TIME_OF_DAY = Pattern.compile(
            "(?:(?:1899-12-3[01]|30/12/1899|12/30/1899)[T ])?"
                    + "(?<hour>\\d{1,2})(?:[:.h](?<minute>\\d\\d)(?::(?<seconds>\\d\\d)(?:[.,]0+)?)?)?"
                    + " ?(?:(?<half>[ap])\\.? ?m\\.?|hr?s?\\.?)?",
            Pattern.CASE_INSENSITIVE);

    private static final List<String> MONTHS = List.of(
            "ene jan", "feb", "mar", "abr apr", "may", "jun", "jul", "ago aug", "sep set", "oct", "nov", "dic dec");

    private static final ZoneId BUENOS_AIRES = ZoneId.of("America/Argentina/Buenos_Aires");

    private final TableFile file;
    private final Habit<DateOrder> order;
    private final Conventions conventions;
    private final boolean commaSeparated;
    private boolean assumedDayFirst;

    Dates(TableFile file, Header header, List<Integer> places, Conventions conventions) {
        this.file = file;
        this.conventions = conventions;
        order = new Habit<>("order of day and month", file, header, places, Dates::orderShownBy);
        commaSeparated = header.separator == ',';
    }

    /** What is no date in any spelling comes back as it is, for its field to refuse. */
    String date(String column, String cell, long line) {
        Matcher stamp = STAMP.matcher(cell);
        if (!stamp.matches() || (stamp.group("hour") != null && !clock(stamp).matches("[0:.]*"))) {
            return cell;
        }
        return day(column, cell, stamp, line);
    }

    /** What is no time in any spelling comes back as it is, for its field to refuse. */
    String time(String column, String cell, long line) {
        if (isCanonicalTime(cell)) {
            return cell;
        }
        Matcher stamp = STAMP.matcher(cell);
        if (!stamp.matches() || stamp.group("hour") == null) {
            return cell;
        }
        String local = day(column, cell, stamp, line) + " " + clock(stamp);
        return stamp.group("zone") == null
                ? local
                : onMarketClock(column, cell, local, stamp.group("zone").strip().toUpperCase(Locale.ROOT));
    }

    static boolean isTimeOfDay(Field field) {
        return field.name().equals("opens_at") || field.name().equals("closes_at");
    }

    /** Gives {@code 15:00} for {@code 15:00:00}, {@code 3:00 p. m.}, {@code 15.00} or {@code 15 hs}. */
    static String timeOfDay(String column, String cell) {
        Matcher time = TIME_OF_DAY.matcher(cell);
        // A number under 1, such as 0.75, is a spreadsheet's part of a day that has lost its format.
        if (time.matches() && !cell.startsWith("0.")) {
            try {
                return LocalTime.parse(clock(time)).toString();
            } catch (DateTimeException outOfRange) {
                throw new FieldException(column, quote(cell) + " is not between 00:00 and 23:59");
            }
        }
        throw new FieldException(column, quote(cell) + " is not a time of day; write it as 15:00");
    }

    private static String onMarketClock(String column, String cell, String time, String zone) {
        long nanos = Canonical.parseTime(column, time);
        ZoneOffset offset;
        try {
            offset = zone.equals("UTC") ? ZoneOffset.UTC : ZoneOffset.of(zone);
        } catch (DateTimeException e) {
            throw new FieldException(column, quote(cell) + " has no valid time zone; write it as Z or -03:00");
        }
        long utcNanos = nanos - TimeUnit.SECONDS.toNanos(offset.getTotalSeconds());
        ZoneOffset market = BUENOS_AIRES.getRules().getOffset(Instant.EPOCH.plusNanos(utcNanos));
        return Canonical.time(utcNanos + TimeUnit.SECONDS.toNanos(market.getTotalSeconds()));
    }

    private static boolean isCanonicalTime(String cell) {
        int length = cell.length();
        if (length < 19 || cell.charAt(4) != '-' || cell.charAt(10) != ' ' || cell.charAt(16) != ':') {
            return false;
        }
        for (int i = 17; i < length; i++) {
            if (i == 19 ? cell.charAt(i) != '.' : !Character.isDigit(cell.charAt(i))) {
                return false;
            }
        }
        return true;
    }

    private String day(String column, String cell, Matcher stamp, long line) {
        String first = stamp.group("first");
        String second = stamp.group("second");
        String third = stamp.group("third");
        String month = isNamed(second) ? monthNumber(column, cell, second) : second;
        if (first.length() == 4) {
            return first + "-" + twoDigits(month) + "-" + twoDigits(third);
        }
        if (third.length() != 4) {
            throw new FieldException(column, quote(cell) + " leaves its year in doubt; write all four digits");
        }
        if (isNamed(second) || Integer.parseInt(first) == Integer.parseInt(second)) {
            return third + "-" + twoDigits(month) + "-" + twoDigits(first);
        }
        DateOrder way = order.of(column, cell, line);
        way = way == null ? assumedOrder(column, cell, first.length() + second.length() == 4) : way;
        return third + "-" + twoDigits(way == DMY ? second : first) + "-" + twoDigits(way == DMY ? first : second);
    }

    /** Argentina writes the day first. But 2/3/2026 between commas is just what a United States spreadsheet saves. */
    private DateOrder assumedOrder(String column, String cell, boolean padded) {
        if (conventions.dateOrder() != null) {
            return conventions.dateOrder();
        }
        if (commaSeparated && !padded) {
            throw new FieldException(
                    column,
                    quote(cell) + " may have the day or the month first, and no other date in the file shows which;"
                            + " say --date-order dmy or --date-order mdy");
        }
        if (!assumedDayFirst) {
            assumedDayFirst = true;
            conventions
                    .notes()
                    .accept(file.name() + ": dates such as " + quote(cell)
                            + " are read day first; --date-order mdy reads them month first");
        }
        return DMY;
    }

    private static String clock(Matcher stamp) {
        int hour = Integer.parseInt(stamp.group("hour"));
        String half = stamp.group("half");
        if (half != null && hour <= 12) {
            hour = hour % 12 + (half.equalsIgnoreCase("p") ? 12 : 0);
        }
        String seconds = Objects.requireNonNullElse(stamp.group("seconds"), "00");
        String minute = Objects.requireNonNullElse(stamp.group("minute"), "00");
        return twoDigits(String.valueOf(hour)) + ":" + minute + ":" + seconds.replace(',', '.');
    }

    private static @Nullable DateOrder orderShownBy(String cell) {
        Matcher stamp = STAMP.matcher(cell);
        if (!stamp.matches() || stamp.group("third").length() != 4 || isNamed(stamp.group("second"))) {
            return null;
        }
        boolean firstIsDay = Integer.parseInt(stamp.group("first")) > 12;
        boolean secondIsDay = Integer.parseInt(stamp.group("second")) > 12;
        if (firstIsDay == secondIsDay) {
            return null;
        }
        return firstIsDay ? DMY : MDY;
    }

    private static boolean isNamed(String month) {
        return Character.isLetter(month.charAt(0));
    }

    private static String monthNumber(String column, String cell, String name) {
        for (int i = 0; i < MONTHS.size(); i++) {
            if (MONTHS.get(i).contains(name.substring(0, 3).toLowerCase(Locale.ROOT))) {
                return String.valueOf(i + 1);
            }
        }
        throw new FieldException(column, quote(cell) + " names no month; write it as 2026-02-02");
    }

    private static String twoDigits(String number) {
        return number.length() == 1 ? "0" + number : number;
    }
}
