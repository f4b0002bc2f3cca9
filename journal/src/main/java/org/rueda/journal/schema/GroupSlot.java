package org.rueda.journal.schema;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.function.Function;
import org.agrona.MutableDirectBuffer;
import org.jspecify.annotations.Nullable;
import org.rueda.journal.Frame;

/**
 * A repeating group: the length of an entry's block and the count of entries, two bytes each, and then the entries. As
 * text they count from 1, as in {@code entries.2.price}.
 */
record GroupSlot(String name, Block entry, int sinceVersion) {
    private static final int HEADER_BYTES = 4;

    List<Field> fields() {
        return entry.fields().stream()
                .map(field ->
                        new Field(name + "." + field.name(), field.type(), false, field.choices(), field.description()))
                .toList();
    }

    int changedIn() {
        return Math.max(sinceVersion, entry.changedIn());
    }

    int read(Block.Stored record, int at, String prefix, List<RecordText.Value> values) {
        if (record.version() < sinceVersion) {
            return at;
        }
        int next = at + HEADER_BYTES;
        for (int number = 1; number <= count(record, at); number++) {
            next = entry.read(record, next, entryLength(record, at), prefix + prefix(number), values);
        }
        return next;
    }

    /** Writes entries up to the first number that has no value. */
    int write(Function<String, @Nullable String> values, MutableDirectBuffer buffer, int at) {
        int next = at + HEADER_BYTES;
        int count = 0;
        while (isGiven(values, prefix(count + 1))) {
            String prefix = prefix(++count);
            if (next - at > Frame.MAX_LENGTH) {
                throw new FieldException(name, "its entries take over " + Frame.MAX_LENGTH + " bytes; send fewer");
            }
            try {
                next = entry.write(field -> values.apply(prefix + field), buffer, next);
            } catch (FieldException e) {
                throw new FieldException(prefix + e.field(), e.cause());
            }
        }
        buffer.putBytes(at, header(count));
        return next;
    }

    int upgrade(Block.Stored record, int at, ByteArrayOutputStream out) {
        if (record.version() < sinceVersion) {
            out.writeBytes(header(0));
            return at;
        }
        out.writeBytes(header(count(record, at)));
        int next = at + HEADER_BYTES;
        for (int left = count(record, at); left > 0; left--) {
            next = entry.upgrade(record, next, entryLength(record, at), out);
        }
        return next;
    }

    private String prefix(int number) {
        return name + "." + number + ".";
    }

    private boolean isGiven(Function<String, @Nullable String> values, String prefix) {
        return entry.fields().stream()
                .map(field -> values.apply(prefix + field.name()))
                .anyMatch(text -> text != null && !text.isEmpty());
    }

    private byte[] header(int count) {
        return ByteBuffer.allocate(HEADER_BYTES)
                .order(LITTLE_ENDIAN)
                .putShort((short) entry.length)
                .putShort((short) count)
                .array();
    }

    private static int entryLength(Block.Stored record, int at) {
        return Short.toUnsignedInt(record.buffer().getShort(at, LITTLE_ENDIAN));
    }

    private static int count(Block.Stored record, int at) {
        return Short.toUnsignedInt(record.buffer().getShort(at + Short.BYTES, LITTLE_ENDIAN));
    }
}
