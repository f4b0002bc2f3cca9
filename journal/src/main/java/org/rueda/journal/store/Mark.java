package org.rueda.journal.store;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/**
 * A place between two documents. The mark file holds the furthest one known to be durable, and each segment opens with
 * the one at which the segment before it ends.
 *
 * @param segment from 1; 0 before there is any
 * @param position of the next byte in that segment
 * @param records how many come before
 * @param lastCrc of the document before
 * @param preambleCrc of Chronicle's own bytes at the head of the segment, if it is {@link #SEALED}
 */
record Mark(int segment, long position, long records, int lastCrc, int flags, int preambleCrc) {
    static final int LENGTH = 48;
    static final int VERSION = 1;

    /** Nothing after this place in the segment counts. */
    static final int FINAL = 1;
    /** The segment was closed in good order, and ends here. */
    static final int SEALED = 2;
    /** The writer runs under {@link Durability#OS}. */
    static final int UNSYNCED = 4;

    static final Mark START = new Mark(0, 0, 0, 0, FINAL, 0);

    /** "RUEDAJNL" */
    private static final long MAGIC = 0x4C4E_4A41_4445_5552L;

    private static final int CRC_OFFSET = LENGTH - Integer.BYTES;

    boolean is(int flag) {
        return (flags & flag) != 0;
    }

    Mark with(int flag) {
        return new Mark(segment, position, records, lastCrc, flags | flag, preambleCrc);
    }

    byte[] encode() {
        ByteBuffer bytes = ByteBuffer.allocate(LENGTH).order(LITTLE_ENDIAN);
        bytes.putLong(MAGIC).putInt(VERSION).putInt(flags).putInt(segment).putInt(lastCrc);
        bytes.putLong(position).putLong(records).putInt(preambleCrc);
        return bytes.putInt(crc(new CRC32C(), bytes.array(), 0)).array();
    }

    /** Moves an encoded mark on within its segment, without allocating. */
    static void advance(ByteBuffer encoded, long position, long records, int lastCrc, CRC32C crc) {
        encoded.putInt(20, lastCrc).putLong(24, position).putLong(32, records);
        encoded.putInt(CRC_OFFSET, crc(crc, encoded.array(), encoded.arrayOffset()));
    }

    /** Returns null if the bytes fail their checksum. */
    static @Nullable Mark decode(byte[] source, int offset, Path file) {
        ByteBuffer bytes = ByteBuffer.wrap(source, offset, LENGTH).slice().order(LITTLE_ENDIAN);
        if (bytes.getLong(0) != MAGIC || bytes.getInt(CRC_OFFSET) != crc(new CRC32C(), source, offset)) {
            return null;
        }
        if (bytes.getInt(8) != VERSION) {
            throw new JournalException(file + " is in journal format " + bytes.getInt(8) + ", and this release reads "
                    + VERSION + ". Use a newer Rueda");
        }
        return new Mark(
                bytes.getInt(16),
                bytes.getLong(24),
                bytes.getLong(32),
                bytes.getInt(20),
                bytes.getInt(12),
                bytes.getInt(40));
    }

    private static int crc(CRC32C crc, byte[] source, int offset) {
        crc.reset();
        crc.update(source, offset, CRC_OFFSET);
        return (int) crc.getValue();
    }
}
