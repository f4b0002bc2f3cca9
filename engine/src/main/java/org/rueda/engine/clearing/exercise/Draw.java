package org.rueda.engine.clearing.exercise;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.math.BigInteger;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/**
 * Merval 3512 §3.3.2: picks written lots one by one, each with the same chance, from a seed alone. Pick i takes lot
 * number SHA-256("seed,i") mod the lots remaining, counted from 0 along the line-up, and that lot leaves the pool.
 */
public final class Draw {
    /** Sees each pick. */
    @FunctionalInterface
    public interface Observer {
        void picked(long pick, byte[] hash, long lotsRemaining, long lot, int place);
    }

    private final String seed;
    private final MessageDigest sha256 = sha256();
    private long picks;

    public Draw(String seed) {
        this.seed = seed;
    }

    /** The commitment to a secret: the SHA-256 of its text, in lower-case hexadecimal. */
    public static String commitment(String secret) {
        return HexFormat.of().formatHex(sha256().digest(secret.getBytes(UTF_8)));
    }

    /**
     * Draws from one pool. The picks' numbers run on from the previous pool.
     *
     * @param lots each place's lots, in line-up order
     * @return the lots drawn from each place
     */
    public long[] from(long[] lots, long wanted, @Nullable Observer observer) {
        long remaining = Arrays.stream(lots).sum();
        if (wanted >= remaining && observer == null) {
            picks += remaining; // Every lot is taken, whatever the order.
            return lots.clone();
        }
        long[] sums = prefixSums(lots);
        long[] drawn = new long[lots.length];
        for (long left = Math.min(wanted, remaining); left > 0; left--, remaining--) {
            byte[] hash = sha256.digest((seed + "," + ++picks).getBytes(UTF_8));
            long lot =
                    new BigInteger(1, hash).mod(BigInteger.valueOf(remaining)).longValueExact();
            int place = take(sums, lot);
            drawn[place]++;
            if (observer != null) {
                observer.picked(picks, hash, remaining, lot, place);
            }
        }
        return drawn;
    }

    /** A Fenwick tree, so that a pick's cost grows only with the logarithm of the accounts. */
    private static long[] prefixSums(long[] lots) {
        long[] sums = new long[lots.length + 1];
        for (int i = 1; i < sums.length; i++) {
            sums[i] += lots[i - 1];
            int parent = i + Integer.lowestOneBit(i);
            if (parent < sums.length) {
                sums[parent] += sums[i];
            }
        }
        return sums;
    }

    /** Removes a lot, and returns the place that had it. */
    private static int take(long[] sums, long lot) {
        int place = 0;
        long left = lot;
        for (int step = Integer.highestOneBit(sums.length); step > 0; step >>= 1) {
            if (place + step < sums.length && sums[place + step] <= left) {
                place += step;
                left -= sums[place];
            }
        }
        for (int i = place + 1; i < sums.length; i += Integer.lowestOneBit(i)) {
            sums[i]--;
        }
        return place;
    }

    private static MessageDigest sha256() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every JVM has SHA-256", e);
        }
    }
}
