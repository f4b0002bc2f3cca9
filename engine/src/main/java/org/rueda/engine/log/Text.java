package org.rueda.engine.log;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;
import org.rueda.journal.Buffers;

/**
 * A view of a name where it lies in a record: a byte of length, then UTF-8. It is hashed, compared and copied eight
 * bytes at a time, so most names take a single step and none becomes a string.
 */
public final class Text {
    private static final int MAX_LENGTH = 255;
    private static final long MIX = 0x9E3779B97F4A7C15L;

    private final UnsafeBuffer view = Buffers.allocate(0);
    private byte[] bytes = new byte[Long.BYTES];
    private int offset;

    /** The text's first 255 bytes, which are more than any name has. */
    public static Text of(String text) {
        return new Text().copyOf(Texts.of(text));
    }

    /** Takes a copy of a buffer's first 255 bytes. For a text that has never been pointed at a record. */
    public Text copyOf(DirectBuffer source) {
        int length = Math.min(MAX_LENGTH, source.capacity());
        if (bytes.length < length + Long.BYTES) {
            bytes = new byte[length + Long.BYTES];
        }
        bytes[0] = (byte) length;
        source.getBytes(0, bytes, 1, length);
        return this;
    }

    public Text pointAt(byte[] source, int at) {
        bytes = source;
        offset = at;
        return this;
    }

    public Text pointAt(Text other) {
        return pointAt(other.bytes, other.offset);
    }

    public int length() {
        return Byte.toUnsignedInt(bytes[offset]);
    }

    public boolean isEmpty() {
        return bytes[offset] == 0;
    }

    /** Where the next field starts. */
    public int end() {
        return offset + 1 + length();
    }

    /** The length and the first seven bytes. It tells apart any two texts of which one is no longer than that. */
    public long head() {
        return word(0);
    }

    public int hash(int seed) {
        long hash = mix(seed ^ HashKey.VALUE, head());
        for (int i = Long.BYTES; i <= length(); i += Long.BYTES) {
            hash = mix(hash, word(i));
        }
        return (int) (mix(hash, 0) >>> 32);
    }

    /**
     * A hash under which texts that count upward are neighbours, so that a large table of them is mostly in the cache.
     * The last two bytes are added as if they were digits, and only the rest is mixed.
     */
    public int countingHash(int seed) {
        int last = length();
        if (last < 2) {
            return hash(seed);
        }
        long hash = seed ^ HashKey.VALUE;
        for (int i = 0; i <= last - 2; i += Long.BYTES) {
            hash = mix(hash, word(i, last - 2));
        }
        return (int) (mix(hash, 0) >>> 32) + 10 * bytes[offset + last - 1] + bytes[offset + last];
    }

    /** Orders the shorter first, and then byte by byte, so that 9 comes before 10. */
    public int compareWith(Text other) {
        long ours = head();
        long theirs = other.head();
        for (int i = Long.BYTES; ours == theirs && i <= length(); i += Long.BYTES) {
            ours = word(i);
            theirs = other.word(i);
        }
        return Long.compareUnsigned(Long.reverseBytes(ours), Long.reverseBytes(theirs));
    }

    /** Writes it with its length, and returns where that ends. Up to seven bytes after it are overwritten. */
    public int writeTo(byte[] target, int at) {
        int length = length();
        Bytes.putLong(target, at, unmasked(0));
        for (int i = Long.BYTES; i <= length; i += Long.BYTES) {
            Bytes.putLong(target, at + i, unmasked(i));
        }
        return at + 1 + length;
    }

    /** The UTF-8 alone, until this text next changes. */
    public DirectBuffer buffer() {
        view.wrap(bytes, offset + 1, length());
        return view;
    }

    public byte[] toBytes() {
        return Arrays.copyOfRange(bytes, offset + 1, end());
    }

    @Override
    public String toString() {
        return new String(bytes, offset + 1, length(), UTF_8);
    }

    private long word(int from) {
        return word(from, length());
    }

    private long word(int from, int last) {
        int beyond = Math.max(0, from + Long.BYTES - 1 - last);
        return unmasked(from) & (-1L >>> (beyond * Byte.SIZE));
    }

    private long unmasked(int from) {
        int at = offset + from;
        return at <= bytes.length - Long.BYTES ? Bytes.getLong(bytes, at) : lastWord(at);
    }

    private long lastWord(int at) {
        return Bytes.getLong(Arrays.copyOfRange(bytes, at, at + Long.BYTES), 0);
    }

    private static long mix(long hash, long word) {
        long product = ((hash * MIX) ^ word) * MIX;
        return product ^ product >>> 32;
    }
}
