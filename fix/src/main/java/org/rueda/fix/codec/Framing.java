package org.rueda.fix.codec;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Finds where messages and their fields start and end. */
public final class Framing {
    public static final byte SOH = 1;

    /** The bytes so far may yet become a message. */
    public static final int PARTIAL = 0;

    /** A message announces a length over the limit. */
    public static final int TOO_LONG = Integer.MIN_VALUE;

    static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    static final int TRAILER_LENGTH = 7;

    private static final long LOW_BYTES = 0x00FF00FF00FF00FFL;
    private static final long EACH_BYTE = 0x0101010101010101L;
    private static final String START = "8=FIX";
    private static final int MAX_BEGIN_STRING = 12;
    private static final int MAX_LENGTH_DIGITS = 20;

    private Framing() {}

    /**
     * Looks at the bytes at {@code from}.
     *
     * @return the length of a whole message with a good checksum; or minus the number of garbled bytes to skip; or
     *     {@link #PARTIAL} or {@link #TOO_LONG}
     */
    public static int scan(byte[] bytes, int from, int to, int maxLength) {
        if (!mayHold(bytes, from, to, START)) {
            return garbled(bytes, from, to);
        }
        int at = from;
        while (at < to && bytes[at] != SOH) {
            if (++at - from > MAX_BEGIN_STRING) {
                return garbled(bytes, from, to);
            }
        }
        if (!mayHold(bytes, at + 1, to, "9=")) {
            return garbled(bytes, from, to);
        }
        int digits = at + 3;
        int bodyLength = 0;
        for (at = digits; at < to && bytes[at] != SOH; at++) {
            if (!isDigit(bytes[at]) || at - digits == MAX_LENGTH_DIGITS) {
                return garbled(bytes, from, to);
            }
            bodyLength = bodyLength * 10 + bytes[at] - '0';
            if (at + 2 - from + bodyLength + TRAILER_LENGTH > maxLength) {
                return TOO_LONG;
            }
        }
        if (!mayHold(bytes, at + 1, to, "35=")) {
            return garbled(bytes, from, to);
        }
        int trailer = at + 1 + bodyLength;
        if (trailer + TRAILER_LENGTH > to) {
            return PARTIAL;
        }
        if (bytes[trailer - 1] != SOH || !mayHold(bytes, trailer, to, "10=") || bytes[trailer + 6] != SOH) {
            return garbled(bytes, from, to);
        }
        int length = trailer + TRAILER_LENGTH - from;
        int sum = checksum(bytes, from, trailer);
        boolean good = bytes[trailer + 3] == '0' + sum / 100
                && bytes[trailer + 4] == '0' + sum / 10 % 10
                && bytes[trailer + 5] == '0' + sum % 10;
        return good ? length : -length;
    }

    /** Adds eight bytes at a time, in four lanes of 16 bits that are each kept below 256. */
    static int checksum(byte[] bytes, int from, int to) {
        long lanes = 0;
        int at = from;
        for (; at <= to - Long.BYTES; at += Long.BYTES) {
            long word = (long) LONGS.get(bytes, at);
            lanes = (lanes + (word & LOW_BYTES) + (word >>> 8 & LOW_BYTES)) & LOW_BYTES;
        }
        int sum = (int) (lanes + (lanes >>> 16) + (lanes >>> 32) + (lanes >>> 48));
        for (; at < to; at++) {
            sum += bytes[at];
        }
        return sum & 0xFF;
    }

    /**
     * The first delimiter from a place in a whole message's header or body. It looks at eight bytes at a time, for
     * which the trailer leaves room.
     */
    static int fieldEnd(byte[] bytes, int from) {
        for (int at = from; ; at += Long.BYTES) {
            long word = (long) LONGS.get(bytes, at) ^ (EACH_BYTE * SOH);
            long zeroBytes = (word - EACH_BYTE) & ~word & (EACH_BYTE << 7);
            if (zeroBytes != 0) {
                return at + Long.numberOfTrailingZeros(zeroBytes) / Byte.SIZE;
            }
        }
    }

    static boolean isDigit(int c) {
        return c >= '0' && c <= '9';
    }

    /** Whether the bytes that have arrived agree with {@code text}. */
    static boolean mayHold(byte[] bytes, int from, int to, String text) {
        for (int i = 0; i < text.length() && from + i < to; i++) {
            if (bytes[from + i] != text.charAt(i)) {
                return false;
            }
        }
        return true;
    }

    private static int garbled(byte[] bytes, int from, int to) {
        int next = from + 1;
        while (next < to && !mayHold(bytes, next, to, START)) {
            next++;
        }
        return from - next;
    }
}
