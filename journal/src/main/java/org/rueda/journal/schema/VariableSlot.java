package org.rueda.journal.schema;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.rueda.journal.schema.FieldException.quote;

import java.util.HexFormat;
import org.agrona.DirectBuffer;
import org.agrona.MutableDirectBuffer;
import org.jspecify.annotations.Nullable;

/** A field after a record's block: its length in {@code lengthBytes} bytes, then its bytes. */
record VariableSlot(Field field, int lengthBytes, int sinceVersion) {
    private static final int MAX_NAME_BYTES = 64;
    private static final int MAX_TEXT_BYTES = 16_000;
    private static final byte[] EMPTY = {};

    /** Returns the offset after the field. */
    int write(@Nullable String text, MutableDirectBuffer buffer, int offset) {
        byte[] bytes = text == null ? EMPTY : parse(text);
        if (lengthBytes == 1) {
            buffer.putByte(offset, (byte) bytes.length);
        } else {
            buffer.putShort(offset, (short) bytes.length, LITTLE_ENDIAN);
        }
        buffer.putBytes(offset + lengthBytes, bytes);
        return offset + lengthBytes + bytes.length;
    }

    int length(DirectBuffer buffer, int offset) {
        return lengthBytes == 1
                ? Byte.toUnsignedInt(buffer.getByte(offset))
                : Short.toUnsignedInt(buffer.getShort(offset, LITTLE_ENDIAN));
    }

    @Nullable
    String read(DirectBuffer buffer, int offset) {
        byte[] bytes = new byte[length(buffer, offset)];
        if (bytes.length == 0) {
            return null;
        }
        buffer.getBytes(offset + lengthBytes, bytes);
        return field.type() == FieldType.BYTES ? HexFormat.of().formatHex(bytes) : new String(bytes, UTF_8);
    }

    private byte[] parse(String text) {
        byte[] bytes = switch (field.type()) {
            case DECIMAL ->
                Canonical.parseDecimal(field.name(), text).toPlainString().getBytes(UTF_8);
            case BYTES -> hexadecimal(text);
            default -> printable(text);
        };
        int limit = lengthBytes == 1 ? MAX_NAME_BYTES : MAX_TEXT_BYTES;
        if (bytes.length > limit) {
            throw new FieldException(
                    field.name(),
                    quote(text) + " takes " + bytes.length + " bytes, and the limit is " + limit + "; shorten it");
        }
        return bytes;
    }

    private byte[] printable(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (Character.isISOControl(text.charAt(i))) {
                throw new FieldException(
                        field.name(),
                        quote(text) + " holds a control character, such as a tab or a line break; remove it");
            }
        }
        return text.getBytes(UTF_8);
    }

    private byte[] hexadecimal(String text) {
        try {
            return HexFormat.of().parseHex(text);
        } catch (IllegalArgumentException notHexadecimal) {
            throw new FieldException(field.name(), quote(text) + " is not hexadecimal");
        }
    }
}
