package org.rueda.journal.schema;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.agrona.DirectBuffer;
import org.jspecify.annotations.Nullable;
import org.rueda.journal.Frame;
import uk.co.real_logic.sbe.ir.Encoding;
import uk.co.real_logic.sbe.ir.Signal;
import uk.co.real_logic.sbe.ir.Token;

/** Where each field of one message lies, worked out once from SBE's tokens. */
final class Layout {
    private static final String ORIGIN = "Origin";

    final Token message;
    /** Time, login and reference in a command; empty in an event. */
    final List<FixedSlot> origin = new ArrayList<>();

    final List<FixedSlot> fixed = new ArrayList<>();
    final List<VariableSlot> variable = new ArrayList<>();

    Layout(List<Token> tokens) {
        message = tokens.get(0);
        for (List<Token> member : members(tokens)) {
            Token field = member.get(0);
            List<Token> type = member.subList(1, member.size() - 1);
            if (field.signal() == Signal.BEGIN_VAR_DATA) {
                variable.add(variableSlot(field, type));
            } else if (field.signal() != Signal.BEGIN_FIELD) {
                throw new IllegalStateException(message.name() + " has a repeating group, which has no text form");
            } else if (type.get(0).name().equals(ORIGIN)) {
                addMembers(origin, "", field, type, field.offset());
            } else {
                add(fixed, snakeCase(field.name()), field, type, field.offset());
            }
        }
    }

    RecordText read(DirectBuffer buffer, int offset) {
        int version = Frame.version(buffer, offset);
        int block = offset + Frame.BODY_OFFSET;
        List<RecordText.Value> values = new ArrayList<>();
        origin.forEach(slot -> collect(values, slot.field(), slot.read(buffer, block, version)));
        fixed.forEach(slot -> collect(values, slot.field(), slot.read(buffer, block, version)));
        int at = block + Frame.blockLength(buffer, offset);
        for (VariableSlot slot : variable) {
            if (version >= slot.sinceVersion()) {
                collect(values, slot.field(), slot.read(buffer, at));
                at += slot.lengthBytes() + slot.length(buffer, at);
            }
        }
        return new RecordText(message.name(), List.copyOf(values));
    }

    static String description(Token token) {
        return Objects.requireNonNullElse(token.description(), "");
    }

    private static void collect(List<RecordText.Value> values, Field field, @Nullable String text) {
        if (text != null) {
            values.add(new RecordText.Value(field.name(), field.type(), text));
        }
    }

    private static void add(List<FixedSlot> slots, String name, Token field, List<Token> tokens, int offset) {
        Token head = tokens.get(0);
        if (head.signal() == Signal.BEGIN_COMPOSITE) {
            addMembers(slots, name + ".", field, tokens, offset);
            return;
        }
        List<String> choices = new ArrayList<>();
        List<Long> codes = new ArrayList<>();
        for (List<Token> choice : members(tokens)) {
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

    private static void addMembers(List<FixedSlot> slots, String prefix, Token field, List<Token> type, int offset) {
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
