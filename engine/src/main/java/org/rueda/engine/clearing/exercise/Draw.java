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
 *
 * <p>A draw too large for that is systematic: one such hash gives a start, and evenly spaced lots are taken from there.
 * Each lot still has the same chance, and the cost follows the writers.
 */
public final class Draw {
    /** Sees each pick. */
    @FunctionalInterface
    public interface Observer {
        /** A systematic draw has one pick a pool, whose lot is the start and whose place is -1. */
        void picked(long pick, byte[] hash, long lotsRemaining, long lot, int place);
    }

    private final String seed;
    private final MessageDigest sha256 = sha256();
    private final boolean isSystematic;
    private long picks;

    public Draw(String seed, boolean isSystematic) {
        this.seed = seed;
        this.isSystematic = isSystematic;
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
        if (isSystematic) {
            return wanted == 0 || wanted >= remaining
                    ? (wanted == 0 ? new long[lots.length] : lots.clone())
                    : evenlySpaced(lots, wanted, remaining, observer);
        }
        if (wanted >= remaining && observer == null) {
            picks += remaining; // Every lot is taken, whatever the order.
            return lots.clone();
        }
        long[] sums = prefixSums(lots);
        long[] drawn = new long[lots.length];
        for (long left = Math.min(wanted, remaining); left > 0; left--, remaining--) {
            byte[] hash = nextHash();
            long lot = modulo(hash, remaining);
            int place = take(sums, lot);
            drawn[place]++;
            if (observer != null) {
                observer.picked(picks, hash, remaining, lot, place);
            }
        }
        return drawn;
    }

    /** The first b lots of the line-up have floor((b × wanted + start) / all) drawn among them. */
    private long[] evenlySpaced(long[] lots, long wanted, long all, @Nullable Observer observer) {
        byte[] hash = nextHash();
        long start = modulo(hash, all);
        if (observer != null) {
            observer.picked(picks, hash, all, start, -1);
        }
        long[] drawn = new long[lots.length];
        long passed = 0;
        long drawnBefore = 0;
        for (int place = 0; place < lots.length; place++) {
            passed += lots[place];
            long drawnSoFar = BigInteger.valueOf(passed)
                    .multiply(BigInteger.valueOf(wanted))
                    .add(BigInteger.valueOf(start))
                    .divide(BigInteger.valueOf(all))
                    .longValueExact();
            drawn[place] = drawnSoFar - drawnBefore;
            drawnBefore = drawnSoFar;
        }
        return drawn;
    }

    private byte[] nextHash() {
        return sha256.digest((seed + "," + ++picks).getBytes(UTF_8));
    }

    private static long modulo(byte[] hash, long lots) {
        return new BigInteger(1, hash).mod(BigInteger.valueOf(lots)).longValueExact();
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
