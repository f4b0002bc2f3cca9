package org.rueda.cluster;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import org.agrona.DirectBuffer;
import org.agrona.MutableDirectBuffer;

/**
 * A message of the cluster's log. Each names the leader's journal as it stood before it: that is how a node checks its
 * own, and how it knows after a restart which entries it has decided already.
 */
final class Entry {
    static final byte VERSION = 1;

    /** Framed commands follow; or none, in an entry that only checks the journals. */
    static final byte COMMANDS = 'C';

    /** The leader's {@link Terms} follow. */
    static final byte TERMS = 'T';

    static final int DIGEST_CHARS = 64;
    static final int MAX_BODY = 1 << 17;

    private static final int KIND = 1;
    private static final int RECORDS = 8;
    private static final int SHIFT = 16;
    private static final int DIGEST = 24;

    static final int BODY = DIGEST + DIGEST_CHARS;

    /**
     * What outlasts a leader, besides the journal.
     *
     * @param key the source of the draws' secrets, which is in the log and never in a journal
     * @param edition of the market that was last declared in full
     */
    record Terms(String key, String edition) {
        static final Terms NONE = new Terms("", "");

        static Terms read(DirectBuffer buffer, int offset) {
            String key = buffer.getStringAscii(offset, LITTLE_ENDIAN);
            return new Terms(key, buffer.getStringAscii(offset + Integer.BYTES + key.length(), LITTLE_ENDIAN));
        }

        /** Returns their length. */
        int write(MutableDirectBuffer buffer, int offset) {
            int length = buffer.putStringAscii(offset, key, LITTLE_ENDIAN);
            return length + buffer.putStringAscii(offset + length, edition, LITTLE_ENDIAN);
        }
    }

    private Entry() {}

    /** @param shiftNanos how far the market's clock is from the cluster's, which is UTC */
    static void begin(MutableDirectBuffer entry, byte kind, long records, String digest, long shiftNanos) {
        entry.putByte(0, VERSION);
        entry.putByte(KIND, kind);
        entry.putLong(RECORDS, records, LITTLE_ENDIAN);
        entry.putLong(SHIFT, shiftNanos, LITTLE_ENDIAN);
        entry.putStringWithoutLengthAscii(DIGEST, digest);
    }

    static byte kind(DirectBuffer entry, int offset) {
        if (entry.getByte(offset) != VERSION) {
            throw new ClusterException("the cluster's log is in format " + entry.getByte(offset)
                    + ", and this release reads " + VERSION + ". Run the same release of Rueda on every node");
        }
        return entry.getByte(offset + KIND);
    }

    static long records(DirectBuffer entry, int offset) {
        return entry.getLong(offset + RECORDS, LITTLE_ENDIAN);
    }

    static long shiftNanos(DirectBuffer entry, int offset) {
        return entry.getLong(offset + SHIFT, LITTLE_ENDIAN);
    }

    static String digest(DirectBuffer entry, int offset) {
        return entry.getStringWithoutLengthAscii(offset + DIGEST, DIGEST_CHARS);
    }
}
