package org.rueda.engine.money;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;

/** A running total in 128 bits, which no number of additions can overflow and which allocates nothing. */
public final class Sum {
    private static final BigInteger LOW_BITS =
            BigInteger.ONE.shiftLeft(Long.SIZE).subtract(BigInteger.ONE);

    private long high;
    private long low;

    public void add(long value) {
        add(value >> 63, value);
    }

    public void addProduct(long a, long b) {
        add(Math.multiplyHigh(a, b), a * b);
    }

    public void clear() {
        high = 0;
        low = 0;
    }

    public boolean isZero() {
        return (high | low) == 0;
    }

    /** The total, or the largest long of its sign if it is beyond that. */
    public long capped() {
        return capped(high, low);
    }

    private static long capped(long high, long low) {
        if (high == low >> 63) {
            return low;
        }
        return high < 0 ? -Long.MAX_VALUE : Long.MAX_VALUE;
    }

    /** What {@link #capped} would be after {@link #addProduct}. */
    public long cappedPlusProduct(long a, long b) {
        long product = a * b;
        long sum = low + product;
        return capped(high + Math.multiplyHigh(a, b) + carry(low, product, sum), sum);
    }

    public BigDecimal decimal(int scale) {
        if (high == low >> 63) {
            return BigDecimal.valueOf(low, scale);
        }
        BigInteger total = BigInteger.valueOf(high).shiftLeft(Long.SIZE);
        return new BigDecimal(total.add(BigInteger.valueOf(low).and(LOW_BITS)), scale);
    }

    public void save(DataOutput out) throws IOException {
        out.writeLong(high);
        out.writeLong(low);
    }

    public void load(DataInput in) throws IOException {
        high = in.readLong();
        low = in.readLong();
    }

    private void add(long addedHigh, long addedLow) {
        long sum = low + addedLow;
        high += addedHigh + carry(low, addedLow, sum);
        low = sum;
    }

    private static long carry(long a, long b, long sum) {
        return ((a & b) | ((a | b) & ~sum)) >>> 63;
    }
}
