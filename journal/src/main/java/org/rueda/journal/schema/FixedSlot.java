package org.rueda.journal.schema;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static org.rueda.journal.schema.FieldException.quote;

import java.util.List;
import java.util.StringJoiner;
import org.agrona.DirectBuffer;
import org.agrona.MutableDirectBuffer;
import org.jspecify.annotations.Nullable;
import uk.co.real_logic.sbe.PrimitiveType;

/** A field at a fixed place in a record's block. */
final class FixedSlot {
    private static final String ALL = "all";

    private final Field field;
    private final int offset;
    private final PrimitiveType primitive;
    private final int sinceVersion;
    private final List<Long> codes;
    private final long nullValue;
    private final long minValue;
    private final long maxValue;

    /** @param codes for each of the field's choices, an enum's value or a set's bit number */
    FixedSlot(Field field, int offset, PrimitiveType primitive, int sinceVersion, List<Long> codes) {
        this.field = field;
        this.offset = offset;
        this.primitive = primitive;
        this.sinceVersion = sinceVersion;
        this.codes = codes;
        this.nullValue =
                field.type() == FieldType.SET ? 0 : primitive.nullValue().longValue();
        this.minValue = primitive.minValue().longValue();
        this.maxValue = primitive.maxValue().longValue();
    }

    Field field() {
        return field;
    }

    int sinceVersion() {
        return sinceVersion;
    }

    void write(@Nullable String text, MutableDirectBuffer buffer, int block) {
        long value = text == null ? nullValue : parse(text);
        int at = block + offset;
        switch (primitive.size()) {
            case 1 -> buffer.putByte(at, (byte) value);
            case 2 -> buffer.putShort(at, (short) value, LITTLE_ENDIAN);
            case 4 -> buffer.putInt(at, (int) value, LITTLE_ENDIAN);
            default -> buffer.putLong(at, value, LITTLE_ENDIAN);
        }
    }

    @Nullable
    String read(DirectBuffer buffer, int block, int version) {
        if (version < sinceVersion) {
            return null;
        }
        int at = block + offset;
        long value = switch (primitive) {
            case INT8, CHAR -> buffer.getByte(at);
            case UINT8 -> Byte.toUnsignedLong(buffer.getByte(at));
            case INT16 -> buffer.getShort(at, LITTLE_ENDIAN);
            case UINT16 -> Short.toUnsignedLong(buffer.getShort(at, LITTLE_ENDIAN));
            case INT32 -> buffer.getInt(at, LITTLE_ENDIAN);
            case UINT32 -> Integer.toUnsignedLong(buffer.getInt(at, LITTLE_ENDIAN));
            default -> buffer.getLong(at, LITTLE_ENDIAN);
        };
        return value == nullValue ? null : format(value);
    }

    private long parse(String text) {
        String name = field.name();
        return switch (field.type()) {
            case PRICE -> Canonical.parseMicros(name, text);
            case CENTS -> Canonical.parseScaled(name, text, 2);
            case DATE -> Canonical.parseDate(name, text);
            case TIME -> Canonical.parseTime(name, text);
            case ENUM -> code(text);
            case SET -> bits(text);
            case COUNT_OR_ALL -> ALL.equalsIgnoreCase(text) ? Long.MAX_VALUE : whole(text, Long.MAX_VALUE - 1);
            default -> whole(text, maxValue);
        };
    }

    private long whole(String text, long max) {
        long value = Canonical.parseCount(field.name(), text);
        if (value < minValue || value > max) {
            throw Canonical.tooLarge(field.name(), text);
        }
        return value;
    }

    private long code(String text) {
        List<String> choices = field.choices();
        for (int i = 0; i < choices.size(); i++) {
            if (choices.get(i).equalsIgnoreCase(text)) {
                return codes.get(i);
            }
        }
        throw new FieldException(field.name(), quote(text) + " is not one of " + String.join(", ", choices));
    }

    private long bits(String text) {
        long bits = 0;
        for (String choice : text.split("\\|", -1)) {
            bits |= 1L << code(choice.strip());
        }
        return bits;
    }

    private String format(long value) {
        return switch (field.type()) {
            case PRICE -> Canonical.price(value);
            case CENTS -> Canonical.cents(value);
            case DATE -> Canonical.date(value);
            case TIME -> Canonical.time(value);
            case ENUM -> codes.contains(value) ? field.choices().get(codes.indexOf(value)) : Long.toString(value);
            case SET -> choices(value);
            case COUNT_OR_ALL -> value == Long.MAX_VALUE ? ALL : Long.toString(value);
            default -> Long.toString(value);
        };
    }

    private String choices(long bits) {
        StringJoiner chosen = new StringJoiner("|");
        for (int i = 0; i < codes.size(); i++) {
            if ((bits & 1L << codes.get(i)) != 0) {
                chosen.add(field.choices().get(i));
            }
        }
        return chosen.toString();
    }
}
