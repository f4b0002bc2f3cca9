package org.rueda.engine.money;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.rueda.engine.log.Refusal;
import org.rueda.journal.record.Reason;

/** Exact amounts as the journal writes them: plain text. */
public final class Decimals {
    /** The most pesos or dollars that one command may move. */
    public static final long MAX_MONEY = 1_000_000_000_000_000L;

    private static final Pattern PLAIN = Pattern.compile("\\d{1,18}(\\.\\d{1,12})?");

    private static final int PCT_DECIMALS = 4;

    private Decimals() {}

    public static String text(BigDecimal value) {
        return value.stripTrailingZeros().toPlainString();
    }

    /** Reads a command's field, refusing anything but a number from 0 to {@code max} with so many decimals. */
    public static BigDecimal read(String field, String text, long max, int decimals) {
        if (PLAIN.matcher(text).matches()) {
            BigDecimal value = new BigDecimal(text).stripTrailingZeros();
            if (value.scale() <= decimals && value.compareTo(BigDecimal.valueOf(max)) <= 0) {
                return value;
            }
        }
        String shape = decimals == 0 ? "a whole number" : "a number of at most " + decimals + " decimals";
        throw new Refusal(Reason.INVALID, field + " must be " + shape + " from 0 to " + max + ", not " + text);
    }

    /** Reads an amount of money, in micros. */
    public static long amount(String field, String text) {
        return Micros.of(read(field, text, Micros.MAX_AMOUNT / Micros.ONE, Micros.SCALE));
    }

    /** Reads a percentage, in millionths. */
    public static long ppm(String field, String percent, int maxPct) {
        return ppm(read(field, percent, maxPct, PCT_DECIMALS));
    }

    public static long ppm(BigDecimal percent) {
        return percent.movePointRight(PCT_DECIMALS).longValueExact();
    }

    /** The percentage that so many millionths are. */
    public static BigDecimal pct(long ppm) {
        return BigDecimal.valueOf(ppm, PCT_DECIMALS);
    }

    public static BigDecimal times(BigDecimal value, long count) {
        return value.multiply(BigDecimal.valueOf(count));
    }

    public static BigDecimal sum(Stream<BigDecimal> amounts) {
        return amounts.reduce(BigDecimal.ZERO, BigDecimal::add);
    }

    public static BigDecimal percent(BigDecimal value, BigDecimal percent) {
        return value.multiply(percent).movePointLeft(2);
    }

    public static BigDecimal upToCent(BigDecimal value) {
        return value.setScale(2, RoundingMode.CEILING);
    }

    /** Units of a security, to the millionth. */
    public static BigDecimal units(BigDecimal value) {
        return value.setScale(Micros.SCALE, RoundingMode.HALF_UP);
    }
}
