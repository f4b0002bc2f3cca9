package org.rueda.engine.strategy;

import java.math.BigInteger;

/** What one lot of each candidate group is worth, as the two halves of an {@link Amount}. */
final class Gains {
    final long[] high;
    final long[] low;

    Gains(long[] high, long[] low) {
        this.high = high;
        this.low = low;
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
