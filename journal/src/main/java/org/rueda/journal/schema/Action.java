package org.rueda.journal.schema;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.agrona.MutableDirectBuffer;
import org.jspecify.annotations.Nullable;
import org.rueda.journal.Buffers;
import org.rueda.journal.Frame;
import org.rueda.journal.record.OriginEncoder;

/** A command that can be given as text. Immutable. */
public final class Action {
    /** In place of a value, it empties a field that a blank would keep. It also names the field that records this. */
    public static final String CLEAR = "clear";

    /** The market folder's login. Its rows are whole, so there the word is a name like any other. */
    private static final int FOLDER = -1;

    /** Room for a command that turns out to be too long. */
    private static final ThreadLocal<MutableDirectBuffer> SCRATCH =
            ThreadLocal.withInitial(() -> Buffers.allocate(2 * Frame.MAX_LENGTH));

    private final Layout layout;
    private final List<Field> fields;
    private final List<String> changeable;

    Action(Layout layout) {
        this.layout = layout;
        fields = layout.body.fields();
        changeable = fields.stream()
                .filter(field -> field.name().equals(CLEAR))
                .flatMap(field -> field.choices().stream())
                .toList();
    }

    /** As it stands in the {@code action} column. */
    public String name() {
        return layout.message.encoding().semanticType();
    }

    public String description() {
        return Layout.description(layout.message);
    }

    public int templateId() {
        return layout.message.id();
    }

    /** All but the origin, in the schema's order. */
    public List<Field> fields() {
        return fields;
    }

    /** The fields that a later command may change one by one, or {@link #CLEAR}. */
    public List<String> changeable() {
        return changeable;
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
        buffer.putLong(offset + Frame.HEADER_OFFSET, layout.header, LITTLE_ENDIAN);
        buffer.putLong(block + OriginEncoder.timeEncodingOffset(), timeNanos, LITTLE_ENDIAN);
        buffer.putInt(block + OriginEncoder.loginEncodingOffset(), login, LITTLE_ENDIAN);
        buffer.putInt(block + OriginEncoder.referenceEncodingOffset(), reference, LITTLE_ENDIAN);
        int end = layout.body.write(changeable.isEmpty() || login == FOLDER ? values : clearing(values), buffer, block);
        if (end - offset > Frame.MAX_LENGTH) {
            throw new FieldException(name(), "it takes over " + Frame.MAX_LENGTH + " bytes; send it in parts");
        }
        Frame.length(buffer, offset, end - offset);
        return end - offset;
    }

    /** The same into an array of its own, with no reference. */
    public byte[] encode(long timeNanos, int login, Function<String, @Nullable String> values) {
        MutableDirectBuffer scratch = SCRATCH.get();
        return Arrays.copyOf(scratch.byteArray(), encode(timeNanos, login, 0, values, scratch, 0));
    }

    private Function<String, @Nullable String> clearing(Function<String, @Nullable String> values) {
        List<String> cleared = changeable.stream()
                .filter(field -> CLEAR.equals(values.apply(field)))
                .toList();
        String listed = Stream.concat(cleared.stream(), Stream.ofNullable(values.apply(CLEAR)))
                .filter(names -> !names.isEmpty())
                .collect(Collectors.joining("|"));
        return field -> field.equals(CLEAR) ? listed : cleared.contains(field) ? null : values.apply(field);
    }
}
