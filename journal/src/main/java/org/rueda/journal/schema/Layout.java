package org.rueda.journal.schema;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;
import org.rueda.journal.Buffers;
import org.rueda.journal.Frame;
import uk.co.real_logic.sbe.ir.Encoding;
import uk.co.real_logic.sbe.ir.Signal;
import uk.co.real_logic.sbe.ir.Token;

/** Where each field of one message lies, worked out once from SBE's tokens. */
final class Layout {
    private static final String ORIGIN = "Origin";
    private static final String ONLY_IN_EVENTS = "Only in events";

    final Token message;
    /** Time, login and reference in a command; empty in an event. */
    final Block origin = new Block(0);

    final Block body;
    /** The SBE header that this version of the schema writes. */
    final long header;
    /** Records of this version and later have this layout. */
    final int changedIn;

    Layout(List<Token> tokens, int schemaId, int schemaVersion) {
        message = tokens.get(0);
        body = block(message, members(tokens));
        header = body.length | (long) message.id() << 16 | (long) schemaId << 32 | (long) schemaVersion << 48;
        changedIn = body.changedIn();
    }

    Schema.Shape shape() {
        List<Field> fields = new ArrayList<>(origin.fields());
        body.fixed.forEach(slot -> fields.add(slot.field()));
        body.variable.forEach(slot -> fields.add(slot.field()));
        Map<String, List<Field>> groups = new LinkedHashMap<>();
        body.groups.forEach(group -> groups.put(group.name(), group.entry().fields()));
        return new Schema.Shape(message.name(), fields, groups);
    }

    RecordText read(DirectBuffer buffer, int offset) {
        Block.Stored record = new Block.Stored(buffer, Frame.version(buffer, offset));
        List<RecordText.Value> values = new ArrayList<>();
        origin.read(record, offset + Frame.BODY_OFFSET, 0, "", values);
        body.read(record, offset + Frame.BODY_OFFSET, Frame.blockLength(buffer, offset), "", values);
        return new RecordText(message.name(), List.copyOf(values));
    }

    UnsafeBuffer upgrade(DirectBuffer buffer, int offset) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.writeBytes(new byte[Frame.BODY_OFFSET]);
        Block.Stored record = new Block.Stored(buffer, Frame.version(buffer, offset));
        int end = body.upgrade(record, offset + Frame.BODY_OFFSET, Frame.blockLength(buffer, offset), out);
        if (end != offset + Frame.length(buffer, offset)) {
            throw new IllegalArgumentException("the fields of a " + message.name() + " do not fill its record");
        }
        UnsafeBuffer upgraded = Buffers.wrap(out.toByteArray());
        Frame.length(upgraded, 0, upgraded.capacity());
        upgraded.putLong(Frame.HEADER_OFFSET, header, LITTLE_ENDIAN);
        return upgraded;
    }

    static String description(Token token) {
        return Objects.requireNonNullElse(token.description(), "");
    }

    private Block block(Token head, List<List<Token>> members) {
        Block block = new Block(head.encodedLength());
        for (List<Token> member : members) {
            Token field = member.get(0);
            List<Token> type = member.subList(1, member.size() - 1);
            if (field.signal() == Signal.BEGIN_VAR_DATA) {
                block.variable.add(variableSlot(field, type));
            } else if (field.signal() == Signal.BEGIN_GROUP) {
                // A group's first member is its header.
                List<List<Token>> entry = members(member);
                block.groups.add(new GroupSlot(
                        snakeCase(field.name()), block(field, entry.subList(1, entry.size())), field.version()));
            } else if (type.get(0).name().equals(ORIGIN)) {
                addMembers(origin.fixed, "", field, type, field.offset());
            } else {
                add(block.fixed, snakeCase(field.name()), field, type, field.offset());
            }
        }
        return block;
    }

    private void add(List<FixedSlot> slots, String name, Token field, List<Token> tokens, int offset) {
        Token head = tokens.get(0);
        if (head.signal() == Signal.BEGIN_COMPOSITE) {
            addMembers(slots, name + ".", field, tokens, offset);
            return;
        }
        List<String> choices = new ArrayList<>();
        List<Long> codes = new ArrayList<>();
        for (List<Token> choice : members(tokens)) {
            if (message.id() < Frame.FIRST_EVENT && description(choice.get(0)).startsWith(ONLY_IN_EVENTS)) {
                continue;
            }
            choices.add(snakeCase(choice.get(0).name()));
            codes.add(choice.get(0).encoding().constValue().longValue());
        }
        FieldType type = typeOf(head);
        boolean required = type != FieldType.SET && field.encoding().presence() != Encoding.Presence.OPTIONAL;
        slots.add(new FixedSlot(
                new Field(name, type, required, List.copyOf(choices), description(field)),
                offset,
                head.encoding().primitiveType(),
                field.version(),
                List.copyOf(codes)));
    }

    private void addMembers(List<FixedSlot> slots, String prefix, Token field, List<Token> type, int offset) {
        for (List<Token> member : members(type)) {
            Token head = member.get(0);
            add(slots, prefix + snakeCase(head.name()), field, member, offset + head.offset());
        }
    }

    private static VariableSlot variableSlot(Token field, List<Token> type) {
        String semanticType = type.get(0).encoding().semanticType();
        boolean required = !semanticType.startsWith("optional") && !semanticType.equals("bytes");
        return new VariableSlot(
                new Field(snakeCase(field.name()), FieldType.of(semanticType), required, List.of(), description(field)),
                type.get(1).encodedLength(),
                field.version());
    }

    private static FieldType typeOf(Token token) {
        if (token.signal() != Signal.ENCODING) {
            return token.signal() == Signal.BEGIN_ENUM ? FieldType.ENUM : FieldType.SET;
        }
        if (token.encoding().semanticType() != null) {
            return FieldType.of(token.encoding().semanticType());
        }
        if (token.referencedName() == null) {
            return FieldType.COUNT;
        }
        // Inside a composite SBE keeps a type's name and drops its semanticType: SeriesNumber stands for "series".
        String name = token.referencedName().replace("Number", "");
        return FieldType.of(Character.toLowerCase(name.charAt(0)) + name.substring(1));
    }

    /** Splits what stands between a begin token and its end token into the tokens of each member. */
    private static List<List<Token>> members(List<Token> tokens) {
        List<List<Token>> members = new ArrayList<>();
        for (int i = 1; i < tokens.size() - 1; i += tokens.get(i).componentTokenCount()) {
            members.add(tokens.subList(i, i + tokens.get(i).componentTokenCount()));
        }
        return members;
    }

    private static String snakeCase(String name) {
        StringBuilder snake = new StringBuilder();
        for (int i = 0; i < name.length(); i++) {
            if (i > 0 && Character.isUpperCase(name.charAt(i)) && Character.isLowerCase(name.charAt(i - 1))) {
                snake.append('_');
            }
            snake.append(name.charAt(i));
        }
        return snake.toString().toLowerCase(Locale.ROOT);
    }
}
