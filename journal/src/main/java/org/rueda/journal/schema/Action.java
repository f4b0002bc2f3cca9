package org.rueda.journal.schema;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.agrona.MutableDirectBuffer;
import org.jspecify.annotations.Nullable;
import org.rueda.journal.Frame;
import org.rueda.journal.record.OriginEncoder;

/** A command that can be given as text. Immutable. */
public final class Action {
    private final String name;
    private final String description;
    private final int templateId;
    private final int blockLength;
    private final long header;
    private final FixedSlot[] fixed;
    private final VariableSlot[] variable;
    private final List<Field> fields;

    Action(Layout layout, int schemaId, int schemaVersion) {
        name = layout.message.encoding().semanticType();
        description = Layout.description(layout.message);
        templateId = layout.message.id();
        blockLength = layout.message.encodedLength();
        header = blockLength | (long) templateId << 16 | (long) schemaId << 32 | (long) schemaVersion << 48;
        fixed = layout.fixed.toArray(FixedSlot[]::new);
        variable = layout.variable.toArray(VariableSlot[]::new);
        fields = Stream.concat(
                        Stream.of(fixed).map(FixedSlot::field),
                        Stream.of(variable).map(VariableSlot::field))
                .toList();
    }

    /** As it stands in the {@code action} column. */
    public String name() {
        return name;
    }

    public String description() {
        return description;
    }

    public int templateId() {
        return templateId;
    }

    /** All but the origin, in the schema's order. */
    public List<Field> fields() {
        return fields;
    }

    /**
     * Writes the command in its frame. Whether the rules allow it is not asked here.
     *
     * @param values gives a field's canonical text by its name; null or empty for none
     * @return the frame's length
     * @throws FieldException if a required value is missing, or a field cannot hold its value
     */
    public int encode(
            long timeNanos,
            int login,
            int reference,
            Function<String, @Nullable String> values,
            MutableDirectBuffer buffer,
            int offset) {
        int block = offset + Frame.BODY_OFFSET;
        buffer.putLong(offset + Frame.HEADER_OFFSET, header, LITTLE_ENDIAN);
        buffer.putLong(block + OriginEncoder.timeEncodingOffset(), timeNanos, LITTLE_ENDIAN);
        buffer.putInt(block + OriginEncoder.loginEncodingOffset(), login, LITTLE_ENDIAN);
        buffer.putInt(block + OriginEncoder.referenceEncodingOffset(), reference, LITTLE_ENDIAN);
        for (FixedSlot slot : fixed) {
            slot.write(valueOf(slot.field(), values), buffer, block);
        }
        int end = block + blockLength;
        for (VariableSlot slot : variable) {
            end = slot.write(valueOf(slot.field(), values), buffer, end);
        }
        Frame.length(buffer, offset, end - offset);
        return end - offset;
    }

    private @Nullable String valueOf(Field field, Function<String, @Nullable String> values) {
        String text = values.apply(field.name());
        if (text != null && !text.isEmpty()) {
            return text;
        }
        if (field.required()) {
            throw new FieldException(field.name(), "a value is required");
        }
        return null;
    }
}
