package org.rueda.engine.log;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;

/** Hashes and compares the short UTF-8 names of the order path where they lie, without making strings. */
public final class Texts {
    public static final int MAX_NAME_BYTES = 64;

    /** The order of the draw's line-up: by UTF-8 bytes. */
    public static final Comparator<String> BYTE_ORDER =
            (a, b) -> Arrays.compareUnsigned(a.getBytes(UTF_8), b.getBytes(UTF_8));

    private static final long MIX = 0x9E3779B97F4A7C15L;

    private Texts() {}

    public static DirectBuffer of(String text) {
        return new UnsafeBuffer(text.getBytes(UTF_8));
    }

    /** An empty view, for a decoder to point at a field. */
    public static UnsafeBuffer view() {
        return new UnsafeBuffer(new byte[0]);
    }

    public static boolean isName(String text) {
        return !text.isEmpty() && text.getBytes(UTF_8).length <= MAX_NAME_BYTES;
    }

    /** The items of a list joined by vertical bars. */
    public static List<String> items(String list) {
        return list.isBlank()
                ? List.of()
                : Arrays.stream(list.split("\\|", -1)).map(String::strip).toList();
    }

    public static int hash(int seed, DirectBuffer buffer, int offset, int length) {
        long hash = (long) seed << 8 | length;
        for (int i = 0; i + Long.BYTES < length; i += Long.BYTES) {
            hash = mix(hash, buffer.getLong(offset + i));
        }
        return (int) (mix(mix(hash, tail(buffer, offset, length)), 0) >>> 32);
    }

    /** Whether {@code text}, whole, equals the {@code length} bytes at {@code offset}. */
    public static boolean equal(DirectBuffer text, DirectBuffer buffer, int offset, int length) {
        if (text.capacity() != length) {
            return false;
        }
        for (int i = 0; i + Long.BYTES < length; i += Long.BYTES) {
            if (text.getLong(i) != buffer.getLong(offset + i)) {
                return false;
            }
        }
        return tail(text, 0, length) == tail(buffer, offset, length);
    }

    /** The last eight bytes or fewer, in reads that may overlap but never leave the text. */
    private static long tail(DirectBuffer buffer, int offset, int length) {
        int end = offset + length;
        if (length >= Long.BYTES) {
            return buffer.getLong(end - Long.BYTES);
        }
        if (length >= Integer.BYTES) {
            return (long) buffer.getInt(end - Integer.BYTES) << 32 | Integer.toUnsignedLong(buffer.getInt(offset));
        }
        long word = 0;
        for (int i = offset; i < end; i++) {
            word = word << 8 | Byte.toUnsignedLong(buffer.getByte(i));
        }
        return word;
    }

    private static long mix(long hash, long word) {
        long product = (hash ^ word) * MIX;
        return product ^ product >>> 32;
    }
}
