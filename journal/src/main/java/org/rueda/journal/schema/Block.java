package org.rueda.journal.schema;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.agrona.DirectBuffer;
import org.agrona.MutableDirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;
import org.jspecify.annotations.Nullable;
import org.rueda.journal.Buffers;

/** The fields of a message, or of each entry of a repeating group: a fixed block, then groups, then texts. */
final class Block {
    final int length;
    final List<FixedSlot> fixed = new ArrayList<>();
    final List<GroupSlot> groups = new ArrayList<>();
    final List<VariableSlot> variable = new ArrayList<>();

    Block(int length) {
        this.length = length;
    }

    /** A group's fields are named as in {@code entries.price}. */
    List<Field> fields() {
        return Stream.of(
                        fixed.stream().map(FixedSlot::field),
                        groups.stream().flatMap(group -> group.fields().stream()),
                        variable.stream().map(VariableSlot::field))
                .flatMap(fields -> fields)
                .toList();
    }

    /** The version of the schema that last added a field here. */
    int changedIn() {
        return Stream.of(
                        fixed.stream().map(FixedSlot::sinceVersion),
                        groups.stream().map(GroupSlot::changedIn),
                        variable.stream().map(VariableSlot::sinceVersion))
                .flatMap(versions -> versions)
                .reduce(0, Math::max);
    }

    /** Adds the values that aren't empty, and returns the offset after them. */
    int read(Stored record, int at, int storedLength, String prefix, List<RecordText.Value> values) {
        for (FixedSlot slot : fixed) {
            collect(values, prefix, slot.field(), slot.read(record.buffer(), at, record.version()));
        }
        int next = at + storedLength;
        for (GroupSlot group : groups) {
            next = group.read(record, next, prefix, values);
        }
        for (VariableSlot slot : variable) {
            if (record.version() >= slot.sinceVersion()) {
                collect(values, prefix, slot.field(), slot.read(record.buffer(), next));
                next += slot.lengthBytes() + slot.length(record.buffer(), next);
            }
        }
        return next;
    }

    /** Writes the values given by name, and returns the offset after them. */
    int write(Function<String, @Nullable String> values, MutableDirectBuffer buffer, int at) {
        for (FixedSlot slot : fixed) {
            slot.write(valueOf(slot.field(), values), buffer, at);
        }
        int next = at + length;
        for (GroupSlot group : groups) {
            next = group.write(values, buffer, next);
        }
        for (VariableSlot slot : variable) {
            next = slot.write(valueOf(slot.field(), values), buffer, next);
        }
        return next;
    }

    /** Appends what an older schema wrote, with each later field empty. Returns the offset after it in the source. */
    int upgrade(Stored record, int at, int storedLength, ByteArrayOutputStream out) {
        UnsafeBuffer block = Buffers.allocate(length);
        block.putBytes(0, record.buffer(), at, storedLength);
        fixed.stream()
                .filter(slot -> slot.sinceVersion() > record.version())
                .forEach(slot -> slot.write(null, block, 0));
        out.writeBytes(block.byteArray());
        int next = at + storedLength;
        for (GroupSlot group : groups) {
            next = group.upgrade(record, next, out);
        }
        for (VariableSlot slot : variable) {
            boolean stored = record.version() >= slot.sinceVersion();
            byte[] text = new byte[slot.lengthBytes() + (stored ? slot.length(record.buffer(), next) : 0)];
            if (stored) {
                record.buffer().getBytes(next, text);
                next += text.length;
            }
            out.writeBytes(text);
        }
        return next;
    }

    private static void collect(List<RecordText.Value> values, String prefix, Field field, @Nullable String text) {
        if (text != null) {
            values.add(
                    new RecordText.Value(prefix.isEmpty() ? field.name() : prefix + field.name(), field.type(), text));
        }
    }

    private static @Nullable String valueOf(Field field, Function<String, @Nullable String> values) {
        String text = values.apply(field.name());
        // An id is its sender's own, and comes back exactly as it was sent.
        if (text != null && field.type() == FieldType.NAME && !field.name().endsWith("id")) {
            text = Canonical.name(text);
        }
        if (text != null && !text.isEmpty()) {
            return text;
        }
        if (field.required()) {
            throw new FieldException(field.name(), "a value is required");
        }
        return null;
    }

    /** A record's bytes, and the version of the schema that wrote them. */
    record Stored(DirectBuffer buffer, int version) {}
}
