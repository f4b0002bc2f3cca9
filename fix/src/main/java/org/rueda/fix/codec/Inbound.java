package org.rueda.fix.codec;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A received message, indexed by tag where it lies: its bytes must stay as they are while it is in use. One object is
 * reused for every message.
 */
public final class Inbound {
    static final int MAX_FIELDS = 16_384;
    static final int MAX_VALUE_LENGTH = 255;

    // By place: each field's tag, and where its value starts and ends.
    private final int[] tags = new int[MAX_FIELDS];
    private final int[] starts = new int[MAX_FIELDS];
    private final int[] ends = new int[MAX_FIELDS];

    /** For each tag, where it first stands. A stale entry is told by the tag that is there now. */
    private final int[] places = new int[Grammar.TAG_LIMIT];

    private final Timestamps timestamps = new Timestamps();
    private byte[] bytes = {};
    private int size;
    private @Nullable Dialect dialect;
    private int type = MsgType.INVALID.number();
    private @Nullable RejectReason flaw;
    private int flawedTag;

    /** Reads a message that {@link Framing#scan} passed, and checks it. */
    public void read(byte[] source, int from, int length) {
        // Under G1 a store of a reference costs a memory fence, so one that changes nothing is left out.
        if (bytes != source) {
            bytes = source;
        }
        size = 0;
        flaw = null;
        int end = from + length - Framing.TRAILER_LENGTH;
        int versionEnd = Framing.fieldEnd(source, from);
        Dialect spoken = dialect(source, from + 2, versionEnd);
        if (dialect != spoken) {
            dialect = spoken;
        }
        int at = Framing.fieldEnd(source, versionEnd + 1) + 1;
        while (at < end && size < MAX_FIELDS) {
            at = readField(source, at, end) + 1;
        }
        if (at < end) {
            fault(RejectReason.TOO_MANY_FIELDS, 0);
        }
        type = MsgType.of(source, starts[0], ends[0]).number();
        Grammar.check(this);
    }

    /** Returns where the field ends. */
    private int readField(byte[] source, int start, int end) {
        boolean isNegative = source[start] == '-';
        int at = isNegative ? start + 1 : start;
        int tag = 0;
        while (Framing.isDigit(source[at]) && at - start < 9) {
            tag = tag * 10 + source[at++] - '0';
        }
        int valueEnd = Framing.fieldEnd(source, at);
        if (source[at] != '=' || tag == 0 || isNegative) {
            fault(RejectReason.INVALID_TAG, source[at] == '=' ? -tag : 0);
            return valueEnd;
        }
        int place = size;
        int valueStart = at + 1;
        if (place > 0 && Grammar.isRawData(tags[place - 1], tag)) {
            return skipRawData(valueStart, valueEnd, end);
        }
        if (tag < places.length && !has(tag)) {
            places[tag] = place;
        }
        tags[place] = tag;
        starts[place] = valueStart;
        ends[place] = Math.min(valueEnd, valueStart + MAX_VALUE_LENGTH);
        size = place + 1;
        if (valueEnd - valueStart > MAX_VALUE_LENGTH && Grammar.isKnown(tag) && tag != Tags.TEXT) {
            fault(RejectReason.BAD_VALUE, tag);
        }
        return valueEnd;
    }

    /** Raw data may hold any byte, so only the field before it says where it ends. Rueda uses none. */
    private int skipRawData(int from, int firstDelimiter, int end) {
        long length = integerAt(size - 1);
        if (length >= 0 && length < end - from && bytes[from + (int) length] == Framing.SOH) {
            return from + (int) length;
        }
        fault(RejectReason.BAD_VALUE, tags[size - 1]);
        return firstDelimiter;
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
        return MsgType.numbered(type);
    }

    public int size() {
        return size;
    }

    public int tagAt(int place) {
        return tags[place];
    }

    /** Where the tag first stands, or -1. */
    int placeOf(int tag) {
        int place = places[tag];
        return place < size && tags[place] == tag ? place : -1;
    }

    public boolean has(int tag) {
        return placeOf(tag) >= 0;
    }

    /** The field's length in bytes; 0 if it is absent. */
    public int length(int tag) {
        int place = placeOf(tag);
        return place < 0 ? 0 : lengthAt(place);
    }

    int lengthAt(int place) {
        return ends[place] - starts[place];
    }

    /** One of the field's ISO-8859-1 characters. */
    public char charAt(int tag, int index) {
        return (char) (bytes[starts[placeOf(tag)] + index] & 0xFF);
    }

    char letterAt(int place) {
        return (char) (bytes[starts[place]] & 0xFF);
    }

    public char letter(int tag, char absent) {
        int place = placeOf(tag);
        return place >= 0 && lengthAt(place) == 1 ? letterAt(place) : absent;
    }

    public boolean flag(int tag) {
        return letter(tag, 'N') == 'Y';
    }

    /** Compares with {@code text} in ASCII. */
    public boolean is(int tag, String text) {
        int place = placeOf(tag);
        return place >= 0
                && lengthAt(place) == text.length()
                && Framing.mayHold(bytes, starts[place], ends[place], text);
    }

    /** The same, in any case. */
    public boolean isNamed(int tag, String text) {
        if (length(tag) != text.length()) {
            return false;
        }
        for (int i = 0; i < text.length(); i++) {
            char c = charAt(tag, i);
            if (c != text.charAt(i) && Character.toLowerCase(c) != Character.toLowerCase(text.charAt(i))) {
                return false;
            }
        }
        return true;
    }

    /** Like the three below, gives {@link Values#NONE} for a field that is absent or malformed. */
    public long integer(int tag) {
        return integerAt(placeOf(tag));
    }

    public long micros(int tag) {
        return microsAt(placeOf(tag));
    }

    public long date(int tag) {
        return dateAt(placeOf(tag));
    }

    public long timestampMillis(int tag) {
        return timestampMillisAt(placeOf(tag));
    }

    long integerAt(int place) {
        return place < 0 ? Values.NONE : Values.integer(bytes, starts[place], ends[place]);
    }

    public long microsAt(int place) {
        return place < 0 ? Values.NONE : Values.micros(bytes, starts[place], ends[place]);
    }

    long dateAt(int place) {
        return place < 0 ? Values.NONE : Values.date(bytes, starts[place], ends[place]);
    }

    long timestampMillisAt(int place) {
        return place < 0 ? Values.NONE : timestamps.millis(bytes, starts[place], ends[place]);
    }

    /** The first of these tags that it has with a value other than zero, or 0. */
    public int firstAsking(int... candidates) {
        for (int tag : candidates) {
            if (has(tag) && micros(tag) != 0) {
                return tag;
            }
        }
        return 0;
    }

    /** The field as a new string; empty if it is absent. */
    public String text(int tag) {
        return has(tag) ? textAt(placeOf(tag)) : "";
    }

    /** How often the tag stands. */
    public int count(int tag) {
        int count = 0;
        for (int place = Math.max(0, placeOf(tag)); place < size; place++) {
            count += tags[place] == tag ? 1 : 0;
        }
        return count;
    }

    /** Every value of a tag that repeats. */
    public List<String> all(int tag) {
        return IntStream.range(0, size())
                .filter(place -> tagAt(place) == tag)
                .mapToObj(this::textAt)
                .toList();
    }

    public String textAt(int place) {
        return new String(bytes, starts[place], lengthAt(place), ISO_8859_1);
    }

    /** Where the tag first stands, or else the first party in {@code role}; -1 if there is neither. */
    public int placeOf(int tag, int role) {
        return has(tag) ? placeOf(tag) : placeOfParty(role);
    }

    public int placeOfParty(int role) {
        int party = -1;
        for (int place = 0; place < size(); place++) {
            if (tagAt(place) == Tags.PARTY_ID) {
                party = place;
            } else if (tagAt(place) == Tags.PARTY_ROLE && integerAt(place) == role) {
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
        int length = 0;
        for (int at = starts[place], end = ends[place]; at < end; at++) {
            int c = bytes[at] & 0xFF;
            if (c >= 0x80) {
                into[length++] = (byte) (0xC0 | c >> 6);
                c = 0x80 | (c & 0x3F);
            }
            into[length++] = (byte) c;
        }
        return length;
    }
}
