package org.rueda.fix;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;

/**
 * What a MassQuote command keeps for its acknowledgement: the QuoteResponseLevel in a byte, and then for each quote set
 * its number of entries in two bytes, and its id after a byte of length.
 */
final class QuoteReply {
    // QuoteResponseLevel.
    static final int NONE = 0;
    static final int REFUSALS = 1;
    static final int EACH = 2;
    static final int SUMMARY = 3;

    static final int MAX_SETS = 100;

    private static final int ID_LENGTH = Short.BYTES;
    private static final int ID = ID_LENGTH + 1;

    record QuoteSet(String id, int entries) {}

    private final UnsafeBuffer bytes = new UnsafeBuffer(new byte[1 + MAX_SETS * (ID + RequestNames.MAX_BYTES)]);
    private int length;
    private int setAt;

    void begin(int level) {
        bytes.putByte(0, (byte) level);
        length = 1;
    }

    void addSet(RequestNames.Name id) {
        setAt = length;
        bytes.putShort(setAt, (short) 0, LITTLE_ENDIAN);
        bytes.putByte(setAt + ID_LENGTH, (byte) id.length);
        bytes.putBytes(setAt + ID, id.bytes, 0, id.length);
        length += ID + id.length;
    }

    void addEntry() {
        bytes.putShort(setAt, (short) (bytes.getShort(setAt, LITTLE_ENDIAN) + 1), LITTLE_ENDIAN);
    }

    DirectBuffer bytes() {
        return bytes;
    }

    int length() {
        return length;
    }

    /** A command that came another way has no reply. */
    static int level(DirectBuffer reply) {
        return reply.capacity() == 0 ? NONE : reply.getByte(0);
    }

    static List<QuoteSet> sets(DirectBuffer reply) {
        List<QuoteSet> sets = new ArrayList<>();
        for (int at = 1; at < reply.capacity(); at += ID + reply.getByte(at + ID_LENGTH)) {
            byte[] id = new byte[reply.getByte(at + ID_LENGTH)];
            reply.getBytes(at + ID, id);
            sets.add(new QuoteSet(new String(id, UTF_8), reply.getShort(at, LITTLE_ENDIAN)));
        }
        return sets;
    }
}
