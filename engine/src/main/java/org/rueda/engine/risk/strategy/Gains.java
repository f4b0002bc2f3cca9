package org.rueda.engine.risk.strategy;

import java.math.BigInteger;

/** What one lot of each candidate group is worth, as the two halves of an {@link Amount}. */
final class Gains {
    final long[] high;
    final long[] low;

    Gains(long[] high, long[] low) {
        this.high = high;
        this.low = low;
    }

    /** The same in their greatest common unit, which leaves the most room for fractions; as they are if too wide. */
    Gains inCommonUnit() {
        long[] units = new long[low.length];
        long common = 0;
        for (int group = 0; group < units.length; group++) {
            if (Math.abs(high[group]) >= Amount.MAX_NARROW_HIGH) {
                return this;
            }
            units[group] = (high[group] << Amount.LOW_BITS) + low[group];
            common = Row.gcd(units[group], common);
        }
        Gains scaled = new Gains(new long[units.length], units);
        for (int group = 0; common != 0 && group < units.length; group++) {
            Amount amount = Amount.of(0, units[group] / common);
            scaled.high[group] = amount.high();
            scaled.low[group] = amount.low();
        }
        return scaled;
    }

    /** The worth of so many lots of each group. */
    BigInteger of(long[] counts) {
        BigInteger total = BigInteger.ZERO;
        for (int group = 0; group < counts.length; group++) {
            if (counts[group] != 0) {
                total = total.add(
                        new Amount(high[group], low[group]).units().multiply(BigInteger.valueOf(counts[group])));
            }
        }
        return total;
    }
}
