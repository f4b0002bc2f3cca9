package org.rueda.fix.codec;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.paritytrading.philadelphia.FIXMessage;
import com.paritytrading.philadelphia.FIXValue;
import com.paritytrading.philadelphia.FIXValueOverflowException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A received message, split into Philadelphia's fields and indexed by tag. One object is reused for every message. */
public final class Inbound {
    static final int MAX_FIELDS = 16_384;
    static final int MAX_VALUE_LENGTH = 255;

    private final FIXMessage fields = new FIXMessage(MAX_FIELDS, MAX_VALUE_LENGTH + 1);

    /** For each tag, where it first stands. A stale entry is told by the tag that is there now. */
    private final int[] places = new int[Grammar.TAG_LIMIT];

    private @Nullable Dialect dialect;
    private MsgType type = MsgType.INVALID;
    private @Nullable RejectReason flaw;
    private int flawedTag;

    /** Reads a message that {@link Framing#scan} passed, and checks it. It moves the buffer's position and limit. */
    @SuppressWarnings("ByteBufferBackingArray") // Every caller's buffer is a whole array.
    public void read(ByteBuffer buffer, int from, int length) {
        byte[] bytes = buffer.array();
        int end = from + length - Framing.TRAILER_LENGTH;
        int afterVersion = afterField(bytes, from, end);
        dialect = dialect(bytes, from + 2, afterVersion - 1);
        flaw = null;
        fields.reset();
        buffer.limit(end).position(afterField(bytes, afterVersion, end));
        while (buffer.hasRemaining() && fields.getFieldCount() < MAX_FIELDS) {
            readField(buffer, bytes, end);
        }
        if (buffer.hasRemaining()) {
            fault(RejectReason.TOO_MANY_FIELDS, 0);
        }
        type = MsgType.of(fields.valueAt(0));
        Grammar.check(this);
    }

    private void readField(ByteBuffer buffer, byte[] bytes, int end) {
        int start = buffer.position();
        boolean negative = bytes[start] == '-';
        int at = negative ? start + 1 : start;
        int tag = 0;
        while (Framing.isDigit(bytes[at]) && at - start < 9) {
            tag = tag * 10 + bytes[at++] - '0';
        }
        if (bytes[at] != '=' || tag == 0 || negative) {
            fault(RejectReason.INVALID_TAG, bytes[at] == '=' ? -tag : 0);
            buffer.position(afterField(bytes, start, end));
            return;
        }
        int place = fields.getFieldCount();
        if (place > 0 && Grammar.isRawData(fields.tagAt(place - 1), tag)) {
            skipRawData(buffer, bytes, at + 1, Values.integer(fields.valueAt(place - 1)));
            return;
        }
        if (tag < places.length && !has(tag)) {
            places[tag] = place;
        }
        FIXValue value = fields.addField(tag);
        try {
            value.get(buffer.position(at + 1));
        } catch (FIXValueOverflowException e) {
            value.setChar('?');
            buffer.position(afterField(bytes, at, end));
            if (Grammar.isKnown(tag) && tag != Tags.TEXT) {
                fault(RejectReason.BAD_VALUE, tag);
            }
        }
    }

    /** Raw data may hold any byte, so only the field before it says where it ends. Rueda uses none. */
    private void skipRawData(ByteBuffer buffer, byte[] bytes, int from, long length) {
        if (length >= 0 && length < buffer.limit() - from && buffer.get(from + (int) length) == Framing.SOH) {
            buffer.position(from + (int) length + 1);
        } else {
            fault(RejectReason.BAD_VALUE, fields.tagAt(fields.getFieldCount() - 1));
            buffer.position(afterField(bytes, from, buffer.limit()));
        }
    }

    private static int afterField(byte[] bytes, int from, int end) {
        int at = from;
        while (at < end - 1 && bytes[at] != Framing.SOH) {
            at++;
        }
        return at + 1;
    }

    private static @Nullable Dialect dialect(byte[] bytes, int from, int to) {
        Dialect dialect = to - from == Dialect.FIX44.beginString().length() ? Dialect.FIX44 : Dialect.PRIMARY;
        String name = dialect.beginString();
        return to - from == name.length() && Framing.mayHold(bytes, from, to, name) ? dialect : null;
    }

    /** Keeps the first flaw found. */
    void fault(RejectReason found, int tag) {
        if (flaw == null) {
            flaw = found;
            flawedTag = tag;
        }
    }

    public @Nullable RejectReason flaw() {
        return flaw;
    }

    public int flawedTag() {
        return flawedTag;
    }

    /** Null for a BeginString that Rueda doesn't speak. */
    public @Nullable Dialect dialect() {
        return dialect;
    }

    public MsgType type() {
        return type;
    }

    public int size() {
        return fields.getFieldCount();
    }

    public int tagAt(int place) {
        return fields.tagAt(place);
    }

    FIXValue valueAt(int place) {
        return fields.valueAt(place);
    }

    /** Where the tag first stands, or -1. */
    int placeOf(int tag) {
        int place = places[tag];
        return place < fields.getFieldCount() && fields.tagAt(place) == tag ? place : -1;
    }

    public boolean has(int tag) {
        return placeOf(tag) >= 0;
    }

    /** The field's length in bytes; 0 if it is absent. */
    public int length(int tag) {
        return has(tag) ? valueAt(placeOf(tag)).length() : 0;
    }

    /** One of the field's ISO-8859-1 characters. */
    public char charAt(int tag, int index) {
        return (char) (valueAt(placeOf(tag)).byteAt(index) & 0xFF);
    }

    public char letter(int tag, char absent) {
        return length(tag) == 1 ? charAt(tag, 0) : absent;
    }

    public boolean flag(int tag) {
        return letter(tag, 'N') == 'Y';
    }

    public boolean is(int tag, String text) {
        return has(tag) && valueAt(placeOf(tag)).contentEquals(text);
    }

    /** Compares in any case, with {@code text} in ASCII. */
    public boolean isNamed(int tag, String text) {
        if (length(tag) != text.length()) {
            return false;
        }
        FIXValue value = valueAt(placeOf(tag));
        for (int i = 0; i < text.length(); i++) {
            char c = value.charAt(i);
            if (c != text.charAt(i) && Character.toLowerCase(c) != Character.toLowerCase(text.charAt(i))) {
                return false;
            }
        }
        return true;
    }

    /** Like the three below, gives {@link Values#NONE} for a field that is absent or malformed. */
    public long integer(int tag) {
        return has(tag) ? Values.integer(valueAt(placeOf(tag))) : Values.NONE;
    }

    public long micros(int tag) {
        return has(tag) ? Values.micros(valueAt(placeOf(tag))) : Values.NONE;
    }

    public long date(int tag) {
        return has(tag) ? Values.date(valueAt(placeOf(tag))) : Values.NONE;
    }

    public long timestampMillis(int tag) {
        return has(tag) ? Values.timestampMillis(valueAt(placeOf(tag))) : Values.NONE;
    }

    /** The field as a new string; empty if it is absent. */
    public String text(int tag) {
        return has(tag) ? textAt(placeOf(tag)) : "";
    }

    /** Every value of a tag that repeats. */
    public List<String> all(int tag) {
        return IntStream.range(0, size())
                .filter(place -> tagAt(place) == tag)
                .mapToObj(this::textAt)
                .toList();
    }

    public String textAt(int place) {
        byte[] bytes = new byte[valueAt(place).length()];
        valueAt(place).copyTo(bytes);
        return new String(bytes, ISO_8859_1);
    }

    /** Where the tag first stands, or else the first party in {@code role}; -1 if there is neither. */
    public int placeOf(int tag, int role) {
        if (has(tag)) {
            return placeOf(tag);
        }
        int party = -1;
        for (int place = 0; place < size(); place++) {
            if (tagAt(place) == Tags.PARTY_ID) {
                party = place;
            } else if (tagAt(place) == Tags.PARTY_ROLE && Values.integer(valueAt(place)) == role) {
                return party;
            }
        }
        return -1;
    }

    /** Writes the field as UTF-8, which takes up to twice its length, and returns the bytes written. */
    public int utf8(int tag, byte[] into) {
        return utf8At(placeOf(tag), into);
    }

    public int utf8At(int place, byte[] into) {
        if (place < 0) {
            return 0;
        }
        FIXValue value = valueAt(place);
        int length = 0;
        for (int i = 0; i < value.length(); i++) {
            int c = value.byteAt(i) & 0xFF;
            if (c >= 0x80) {
                into[length++] = (byte) (0xC0 | c >> 6);
                c = 0x80 | (c & 0x3F);
            }
            into[length++] = (byte) c;
        }
        return length;
    }
}
