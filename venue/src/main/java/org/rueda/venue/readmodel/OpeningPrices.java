package org.rueda.venue.readmodel;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.ByteBuffer;
import org.agrona.collections.Long2LongHashMap;
import org.rueda.engine.clearing.position.Position;
import org.rueda.engine.money.Micros;

/**
 * The average price at which the lots carried into the day were opened. The engine has no use for it, and it depends on
 * the whole journal, so each day's is saved beside the journal.
 */
final class OpeningPrices {
    private static final int VERSION = 1;
    private static final int ROW_BYTES = 3 * Long.BYTES;

    /** The prices as a day's end left them. */
    static final class Saved {
        static final Saved NONE = new Saved(0, 0, new byte[0]);

        final long record;
        final long timeNanos;
        private final byte[] rows;

        private Saved(long record, long timeNanos, byte[] rows) {
            this.record = record;
            this.timeNanos = timeNanos;
            this.rows = rows;
        }

        void write(DataOutput out) throws IOException {
            out.writeInt(VERSION);
            out.writeLong(record);
            out.writeLong(timeNanos);
            out.writeInt(rows.length);
            out.write(rows);
        }

        static Saved read(DataInput in) throws IOException {
            if (in.readInt() != VERSION) {
                throw new IOException("a later release of Rueda wrote this snapshot");
            }
            Saved saved = new Saved(in.readLong(), in.readLong(), new byte[in.readInt()]);
            in.readFully(saved.rows);
            return saved;
        }
    }

    // Both by account and series. Lots are negative if sold.
    private final Long2LongHashMap lots = new Long2LongHashMap(0);
    private final Long2LongHashMap pricesMicros = new Long2LongHashMap(Long.MIN_VALUE);

    OpeningPrices(Saved saved) {
        for (ByteBuffer rows = ByteBuffer.wrap(saved.rows); rows.hasRemaining(); ) {
            put(rows.getLong(), rows.getLong(), rows.getLong());
        }
    }

    Saved save(long record, long timeNanos) {
        ByteBuffer rows = ByteBuffer.allocate(lots.size() * ROW_BYTES);
        lots.forEachLong((key, held) -> rows.putLong(key).putLong(held).putLong(pricesMicros.get(key)));
        return new Saved(record, timeNanos, rows.array());
    }

    /** The average price of so many lots. Any beyond those that it knows of count at {@code otherwise}. */
    BigDecimal of(Position position, long signedLots, BigDecimal otherwise) {
        long key = key(position.accountNumber(), position.series().number());
        long all = Math.abs(signedLots);
        long known = Math.max(0, Math.min(all, lots.get(key) * Long.signum(signedLots)));
        if (known == 0) {
            return otherwise;
        }
        BigDecimal price = Micros.decimal(pricesMicros.get(key));
        return known == all ? price : blend(price, known, otherwise, all - known);
    }

    /** Lots on the other side close those that there are, and leave the price of the rest as it was. */
    void add(int account, int series, long signedLots, BigDecimal price) {
        long key = key(account, series);
        long before = lots.get(key);
        long after = before + signedLots;
        if (Long.signum(after) != Long.signum(before) || before == 0) {
            put(key, after, micros(price));
        } else if (Math.abs(after) > Math.abs(before)) {
            put(key, after, micros(blend(Micros.decimal(pricesMicros.get(key)), before, price, signedLots)));
        } else {
            put(key, after, pricesMicros.get(key));
        }
    }

    /** Gives an account in one series the lots that it has in another, or the same, at a part of their price. */
    void scale(int account, int from, int to, BigDecimal factor) {
        long key = key(account, from);
        if (lots.get(key) != 0) {
            put(
                    key(account, to),
                    lots.get(key),
                    micros(Micros.decimal(pricesMicros.get(key)).multiply(factor)));
        }
    }

    private void put(long key, long signedLots, long priceMicros) {
        if (signedLots == 0) {
            lots.remove(key);
            pricesMicros.remove(key);
        } else {
            lots.put(key, signedLots);
            pricesMicros.put(key, priceMicros);
        }
    }

    private static BigDecimal blend(BigDecimal price, long count, BigDecimal otherPrice, long otherCount) {
        BigDecimal value =
                price.multiply(BigDecimal.valueOf(count)).add(otherPrice.multiply(BigDecimal.valueOf(otherCount)));
        return Figures.average(value, count + otherCount);
    }

    private static long micros(BigDecimal price) {
        return price.setScale(Micros.SCALE, RoundingMode.HALF_UP)
                .unscaledValue()
                .longValue();
    }

    private static long key(int account, int series) {
        return (long) account << Integer.SIZE | series;
    }
}
