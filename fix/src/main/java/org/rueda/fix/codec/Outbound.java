package org.rueda.fix.codec;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.Arrays;
import java.util.stream.LongStream;
import org.agrona.AsciiEncoding;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;
import org.jspecify.annotations.Nullable;

/**
 * Writes fields. Prices go from millionths to digits with no floating point between. Text becomes ISO-8859-1, with a
 * question mark for whatever that lacks and for control characters, so no text can end its field early.
 */
public final class Outbound {
    /** No message that Rueda sends has a longer body. */
    public static final int MAX_BODY = 60_000;

    private static final int MAX_TEXT = 1_000;

    private static final int TIMESTAMP_LENGTH = 21;
    private static final int TENTH = (int) Values.MICROS / 10;

    /** Each tag's digits and its equals sign, to be written with one store. The top byte is how many they are. */
    private static final long[] TAGS =
            LongStream.range(0, 10_000).map(Outbound::packTag).toArray();

    /** With room for the unused bytes of a tag's store. */
    private final byte[] bytes = new byte[MAX_BODY + Long.BYTES];

    private final byte[] lastTimestamp = new byte[TIMESTAMP_LENGTH];
    private long lastMillis = Long.MIN_VALUE;
    private final UnsafeBuffer digits = new UnsafeBuffer(bytes);

    /** A number, since under G1 each store of a reference costs a memory fence. */
    private int type = MsgType.INVALID.number();

    private int length;
    private @Nullable SharedFields ending;

    public Outbound begin(MsgType newType) {
        type = newType.number();
        length = 0;
        if (ending != null) {
            ending = null;
        }
        return this;
    }

    public MsgType type() {
        return MsgType.numbered(type);
    }

    public byte[] bytes() {
        return bytes;
    }

    public int length() {
        return length;
    }

    public Outbound letter(int tag, char value) {
        tag(tag);
        bytes[length++] = (byte) value;
        return end();
    }

    public Outbound flag(int tag, boolean value) {
        return letter(tag, value ? 'Y' : 'N');
    }

    public Outbound integer(int tag, long value) {
        tag(tag);
        signed(value);
        return end();
    }

    /** A number with a letter before it, as an id. */
    public Outbound id(int tag, char prefix, long number) {
        tag(tag);
        bytes[length++] = (byte) prefix;
        signed(number);
        return end();
    }

    /** Writes nothing for {@link Values#NONE}. */
    public Outbound micros(int tag, long value) {
        if (value == Values.NONE) {
            return this;
        }
        tag(tag);
        if (value < 0) {
            bytes[length++] = '-';
        }
        signed(Math.abs(value) / Values.MICROS);
        int fraction = (int) (Math.abs(value) % Values.MICROS);
        if (fraction != 0) {
            bytes[length++] = '.';
        }
        for (; fraction != 0; fraction = fraction % TENTH * 10) {
            bytes[length++] = (byte) ('0' + fraction / TENTH);
        }
        return end();
    }

    public Outbound date(int tag, long epochDay) {
        tag(tag);
        padded(Values.yyyymmdd(epochDay), 8);
        return end();
    }

    public Outbound timestamp(int tag, long epochMillis) {
        tag(tag);
        if (epochMillis == lastMillis) {
            System.arraycopy(lastTimestamp, 0, bytes, length, TIMESTAMP_LENGTH);
            length += TIMESTAMP_LENGTH;
        } else {
            padded(Values.yyyymmdd(Math.floorDiv(epochMillis, Values.DAY_MILLIS)), 8);
            bytes[length++] = '-';
            clock(epochMillis);
            System.arraycopy(bytes, length - TIMESTAMP_LENGTH, lastTimestamp, 0, TIMESTAMP_LENGTH);
            lastMillis = epochMillis;
        }
        return end();
    }

    /** The date in {@code tag}, and the time of day in the tag after it. */
    public Outbound dateAndTime(int tag, long epochMillis) {
        date(tag, Math.floorDiv(epochMillis, Values.DAY_MILLIS));
        return timeOfDay(tag + 1, epochMillis);
    }

    public Outbound timeOfDay(int tag, long epochMillis) {
        tag(tag);
        clock(epochMillis);
        return end();
    }

    /** Like the two below, writes nothing for empty text, since FIX has no empty fields. */
    public Outbound text(int tag, String value) {
        if (value.isEmpty()) {
            return this;
        }
        tag(tag);
        int count = Math.min(value.length(), MAX_TEXT);
        for (int i = 0, at = length; i < count; i++) {
            bytes[at + i] = printable(value.charAt(i));
        }
        length += count;
        return end();
    }

    public Outbound utf8(int tag, DirectBuffer source) {
        if (source.capacity() == 0) {
            return this;
        }
        tag(tag);
        int count = Math.min(source.capacity(), MAX_TEXT);
        source.getBytes(0, bytes, length, count);
        int plain = 0;
        while (plain < count && bytes[length + plain] >= ' ') {
            plain++;
        }
        length += plain;
        for (int i = plain; i < count; i++) {
            int c = source.getByte(i) & 0xFF;
            if ((c & 0xFE) == 0xC2 && i + 1 < count) {
                character((c & 3) << 6 | (source.getByte(i + 1) & 0x3F));
            } else if ((c & 0xC0) != 0x80) {
                character(c < 0x80 ? c : '?');
            }
        }
        return end();
    }

    /** Writes as {@code tag} what the request had in {@code requestTag}. */
    public Outbound echo(int tag, Inbound request, int requestTag) {
        int count = request.length(requestTag);
        if (count == 0) {
            return this;
        }
        tag(tag);
        for (int i = 0; i < count; i++) {
            character(request.charAt(requestTag, i));
        }
        return end();
    }

    /** Appends fields that are already written. */
    public Outbound fields(DirectBuffer source, int offset, int count) {
        source.getBytes(offset, bytes, length, count);
        length += count;
        return this;
    }

    public Outbound fields(byte[] written) {
        System.arraycopy(written, 0, bytes, length, written.length);
        length += written.length;
        return this;
    }

    public Outbound fields(SharedFields written) {
        return fields(written.bytes);
    }

    /** Ends the body with fields that are not copied here, and that only {@link #frame} and a queue know of. */
    public Outbound endWith(SharedFields last) {
        ending = last;
        return this;
    }

    @Nullable
    SharedFields ending() {
        return ending;
    }

    /** The fields so far, for {@link #fields(byte[])}. */
    public byte[] copy() {
        return Arrays.copyOf(bytes, length);
    }

    public Outbound fields(Outbound other) {
        System.arraycopy(other.bytes, 0, bytes, length, other.length);
        length += other.length;
        return this;
    }

    /**
     * Writes a whole message whose header fields are these and whose body is {@code body}.
     *
     * @return where it ends in {@code into}
     */
    public int frame(Dialect dialect, Outbound body, byte[] into, int offset) {
        byte[] start = dialect.messageStart;
        System.arraycopy(start, 0, into, offset, start.length);
        SharedFields last = body.ending;
        int bodyLength = length + body.length + (last == null ? 0 : last.length());
        int at = offset + start.length;
        at = putDigits(into, at, bodyLength, AsciiEncoding.digitCount(bodyLength));
        into[at++] = Framing.SOH;
        System.arraycopy(bytes, 0, into, at, length);
        System.arraycopy(body.bytes, 0, into, at + length, body.length);
        at += length + body.length;
        int checksum = Framing.checksum(into, offset, at);
        if (last != null) {
            System.arraycopy(last.bytes, 0, into, at, last.length());
            at += last.length();
            checksum = (checksum + last.checksum) & 0xFF;
        }
        into[at] = '1';
        into[at + 1] = '0';
        into[at + 2] = '=';
        at = putDigits(into, at + 3, checksum, 3);
        into[at] = Framing.SOH;
        return at + 1;
    }

    private void character(int c) {
        bytes[length++] = printable(c);
    }

    private static byte printable(int c) {
        return (byte) (c < ' ' || c > 0xFF ? '?' : c);
    }

    private void clock(long epochMillis) {
        int millis = (int) Math.floorMod(epochMillis, Values.DAY_MILLIS);
        padded(millis / 3_600_000, 2);
        bytes[length++] = ':';
        padded(millis / 60_000 % 60, 2);
        bytes[length++] = ':';
        padded(millis / 1000 % 60, 2);
        bytes[length++] = '.';
        padded(millis % 1000, 3);
    }

    private void tag(int tag) {
        long packed = TAGS[tag];
        Framing.LONGS.set(bytes, length, packed);
        length += (int) (packed >>> 56);
    }

    private static long packTag(long tag) {
        byte[] text = (tag + "=").getBytes(ISO_8859_1);
        return (long) Framing.LONGS.get(Arrays.copyOf(text, Long.BYTES), 0) | (long) text.length << 56;
    }

    private void signed(long value) {
        if (value >= 0 && value < 10) {
            bytes[length++] = (byte) ('0' + value);
        } else {
            length += digits.putLongAscii(length, value);
        }
    }

    private void padded(long value, int width) {
        length = putDigits(bytes, length, (int) value, width);
    }

    /** With leading zeros. Returns where they end. */
    private static int putDigits(byte[] into, int from, int value, int width) {
        int rest = value;
        for (int at = from + width - 1; at >= from; at--) {
            into[at] = (byte) ('0' + rest % 10);
            rest /= 10;
        }
        return from + width;
    }

    private Outbound end() {
        bytes[length++] = Framing.SOH;
        return this;
    }
}
