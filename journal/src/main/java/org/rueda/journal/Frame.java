package org.rueda.journal;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import org.agrona.DirectBuffer;
import org.agrona.MutableDirectBuffer;
import org.agrona.sbe.MessageDecoderFlyweight;
import org.agrona.sbe.MessageEncoderFlyweight;

/**
 * The envelope of a record: its whole length in two bytes, the SBE header, then the SBE body. A record is a command or
 * an event. A command and the events after it are a <i>transaction</i>.
 */
public final class Frame {
    public static final int HEADER_OFFSET = 2;
    public static final int TEMPLATE_OFFSET = 4;
    public static final int BODY_OFFSET = 10;
    public static final int VERSION_OFFSET = 8;
    public static final int MAX_LENGTH = 0xFFFF;

    /** Template ids below this one are commands. */
    public static final int FIRST_EVENT = 200;

    private Frame() {}

    public static int length(DirectBuffer buffer, int offset) {
        return unsigned(buffer, offset);
    }

    public static void length(MutableDirectBuffer buffer, int offset, int length) {
        if (length > MAX_LENGTH) {
            throw new IllegalArgumentException("a record of " + length + " bytes is over the limit of " + MAX_LENGTH);
        }
        buffer.putShort(offset, (short) length, LITTLE_ENDIAN);
    }

    public static int blockLength(DirectBuffer buffer, int offset) {
        return unsigned(buffer, offset + HEADER_OFFSET);
    }

    public static int templateId(DirectBuffer buffer, int offset) {
        return unsigned(buffer, offset + TEMPLATE_OFFSET);
    }

    public static int schemaId(DirectBuffer buffer, int offset) {
        return unsigned(buffer, offset + TEMPLATE_OFFSET + Short.BYTES);
    }

    public static int version(DirectBuffer buffer, int offset) {
        return unsigned(buffer, offset + VERSION_OFFSET);
    }

    public static boolean isCommand(DirectBuffer buffer, int offset) {
        return templateId(buffer, offset) < FIRST_EVENT;
    }

    /** Points {@code decoder} at the record that starts at {@code offset}. */
    public static <D extends MessageDecoderFlyweight> D read(D decoder, DirectBuffer buffer, int offset) {
        decoder.wrap(buffer, offset + BODY_OFFSET, blockLength(buffer, offset), version(buffer, offset));
        return decoder;
    }

    /** Starts a record at {@code offset}. Write its fields, then call {@link #end}. */
    public static <E extends MessageEncoderFlyweight> E begin(E encoder, MutableDirectBuffer buffer, int offset) {
        long header = encoder.sbeBlockLength()
                | (long) encoder.sbeTemplateId() << 16
                | (long) encoder.sbeSchemaId() << 32
                | (long) encoder.sbeSchemaVersion() << 48;
        buffer.putLong(offset + HEADER_OFFSET, header, LITTLE_ENDIAN);
        encoder.wrap(buffer, offset + BODY_OFFSET);
        return encoder;
    }

    /** Finishes the record that {@code encoder} wrote, and returns its length. */
    public static int end(MessageEncoderFlyweight encoder) {
        int length = BODY_OFFSET + encoder.encodedLength();
        length(encoder.buffer(), encoder.offset() - BODY_OFFSET, length);
        return length;
    }

    private static int unsigned(DirectBuffer buffer, int offset) {
        return buffer.getShort(offset, LITTLE_ENDIAN) & 0xFFFF;
    }
}
