package org.rueda.engine.money;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;

/** Prices and amounts in millionths of a peso or dollar. */
public final class Micros {
    public static final int SCALE = 6;
    public static final long ONE = 1_000_000;
    public static final long CENT = 10_000;

    /** No price at all. It is also the schema's null. */
    public static final long NONE = Long.MIN_VALUE;

    public static final long MAX_PRICE = 1_000_000_000 * ONE;
    public static final long MAX_AMOUNT = 1_000_000_000_000L * ONE;

    private Micros() {}

    public static boolean isPrice(long micros) {
        return micros > 0 && micros <= MAX_PRICE;
    }

    public static BigDecimal decimal(long micros) {
        return BigDecimal.valueOf(micros, SCALE);
    }

    public static String text(long micros) {
        return Decimals.text(decimal(micros));
    }

    /** Rounds half up, and stops at the largest long. */
    public static long of(BigDecimal value) {
        BigInteger micros = value.setScale(SCALE, RoundingMode.HALF_UP).unscaledValue();
        return micros.min(BigInteger.valueOf(Long.MAX_VALUE)).longValueExact();
    }

    /** The nearest figure that is a valid price. */
    public static long price(BigDecimal value) {
        return Math.max(1, Math.min(MAX_PRICE, of(value)));
    }

    /** A product that stops at the largest long, far above any limit, instead of wrapping. */
    public static long times(long a, long b) {
        long high = Math.multiplyHigh(a, b);
        long low = a * b;
        if (high == low >> 63) {
            return low;
        }
        return high < 0 ? -Long.MAX_VALUE : Long.MAX_VALUE;
    }

    /** A sum that stops at the largest long instead of wrapping. */
    public static long plus(long a, long b) {
        long sum = a + b;
        if (((a ^ sum) & (b ^ sum)) >= 0) {
            return sum;
        }
        return a < 0 ? -Long.MAX_VALUE : Long.MAX_VALUE;
    }

    /** {@code value × part ÷ whole}, rounded down, for a value not below zero and counts that fit 31 bits. */
    public static long share(long value, long part, long whole) {
        return plus(times(value / whole, part), times(value % whole, part) / whole);
    }

    /** An amount that is not negative, changed at a rate and rounded down. It stops at the largest long. */
    public static long at(long micros, long rateMicros) {
        return plus(times(micros, rateMicros / ONE), share(micros, rateMicros % ONE, ONE));
    }

    /** Rounds an amount that is not negative half up to the cent. */
    public static long cents(long micros) {
        return (micros + CENT / 2) / CENT;
    }
}
