package org.rueda.replay.output;

import java.math.BigDecimal;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The values of {@code --locale}: how tables and CSV write numbers and dates. The machine's own has no say. */
public enum Region {
    /** {@code 1234.56} and {@code 2026-06-10}. */
    PLAIN("plain", ','),
    /** {@code 1.234,56} and {@code 10/06/2026}, between semicolons. */
    ARGENTINA("es-AR", ';');

    /** Only here is text that looks like a date taken for one. Elsewhere it may be a user's name for something. */
    private static final Set<String> DATE_COLUMNS = Set.of("date", "time", "due", "expiry", "last_trading_day");

    private static final Pattern DATE =
            Pattern.compile("(\\d{4})-(\\d\\d)-(\\d\\d)( \\d\\d:\\d\\d:\\d\\d(?:\\.\\d+)?)?");

    final char separator;
    private final String tag;

    Region(String tag, char separator) {
        this.tag = tag;
        this.separator = separator;
    }

    static boolean isDate(String column, String text) {
        return DATE_COLUMNS.contains(column) && DATE.matcher(text).matches();
    }

    /** Thousands are grouped only for people, and only in amounts: a count may be a trade's number. */
    String text(String column, @Nullable Object cell, boolean forPeople) {
        String plain = RowWriter.text(cell);
        if (this == PLAIN) {
            return plain;
        }
        if (cell instanceof Number) {
            String number = plain.replace('.', ',');
            return forPeople && cell instanceof BigDecimal ? grouped(number) : number;
        }
        Matcher date = DATE.matcher(plain);
        return isDate(column, plain) ? date.replaceFirst("$3/$2/$1$4").replace('.', ',') : plain;
    }

    private static String grouped(String number) {
        StringBuilder text = new StringBuilder(number);
        int first = number.startsWith("-") ? 1 : 0;
        for (int at = (number.contains(",") ? number.indexOf(',') : number.length()) - 3; at > first; at -= 3) {
            text.insert(at, '.');
        }
        return text.toString();
    }

    @Override
    public String toString() {
        return tag;
    }
}
