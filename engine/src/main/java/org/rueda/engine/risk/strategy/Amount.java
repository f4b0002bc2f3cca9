package org.rueda.engine.risk.strategy;

import java.math.BigDecimal;
import java.math.BigInteger;

/**
 * An exact margin for one unit of the underlying: {@code high} × 2^40 + {@code low}, in units of 10^-13. That holds
 * half of a price times a rate, each with six decimals. One long would not hold the largest, and two short halves
 * leave the search room to add and scale each half on its own.
 */
record Amount(long high, long low) {
    static final int LOW_BITS = 40;
    static final Amount ZERO = new Amount(0, 0);
    static final long WHOLE_PPM = 1_000_000;

    /** Below this, both halves fit in one long. */
    static final long MAX_NARROW_HIGH = 1L << (Long.SIZE - 1 - LOW_BITS);

    private static final long LOW_MASK = (1L << LOW_BITS) - 1;
    private static final int SCALE = 13;

    /** Carries what {@code low} holds beyond its bits. */
    static Amount of(long high, long low) {
        return new Amount(Math.addExact(high, low >> LOW_BITS), low & LOW_MASK);
    }

    static Amount ofUnits(BigInteger units) {
        return new Amount(units.shiftRight(LOW_BITS).longValueExact(), units.longValue() & LOW_MASK);
    }

    static Amount ofMicros(long micros) {
        return share(micros, WHOLE_PPM);
    }

    /** So many millionths of a price. */
    static Amount share(long micros, long ppm) {
        long lower = micros * (10 * ppm);
        long upper = Math.multiplyHigh(micros, 10 * ppm);
        return new Amount(upper << (Long.SIZE - LOW_BITS) | lower >>> LOW_BITS, lower & LOW_MASK);
    }

    Amount plus(Amount other) {
        return of(high + other.high, low + other.low);
    }

    Amount minus(Amount other) {
        return of(high - other.high, low - other.low);
    }

    Amount times(long factor) {
        return of(Math.multiplyExact(high, factor), Math.multiplyExact(low, factor));
    }

    Amount half() {
        return new Amount(high >> 1, ((high & 1) << LOW_BITS | low) >> 1);
    }

    boolean isBelow(Amount other) {
        return high < other.high || (high == other.high && low < other.low);
    }

    boolean isPositive() {
        return high > 0 || (high == 0 && low > 0);
    }

    Amount min(Amount other) {
        return other.isBelow(this) ? other : this;
    }

    Amount max(Amount other) {
        return isBelow(other) ? other : this;
    }

    BigInteger units() {
        return BigInteger.valueOf(high).shiftLeft(LOW_BITS).add(BigInteger.valueOf(low));
    }

    BigDecimal toDecimal() {
        if (Math.abs(high) >= MAX_NARROW_HIGH) {
            return new BigDecimal(units(), SCALE);
        }
        // Without its trailing zeros the figure stays within a long when it is multiplied by lots.
        long units = (high << LOW_BITS) + low;
        int scale = SCALE;
        while (scale >= 3 && units % 1000 == 0) {
            units /= 1000;
            scale -= 3;
        }
        return BigDecimal.valueOf(units, scale);
    }
}
