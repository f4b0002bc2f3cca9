package org.rueda.journal.schema;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.agrona.DirectBuffer;
import org.agrona.collections.Int2ObjectHashMap;
import org.agrona.concurrent.UnsafeBuffer;
import org.jspecify.annotations.Nullable;
import org.rueda.journal.Frame;
import org.rueda.journal.NewerReleaseException;
import uk.co.real_logic.sbe.ir.Ir;
import uk.co.real_logic.sbe.ir.Token;

/** Every record format, read from the description that SBE writes at build time. Immutable. */
public final class Schema {
    /**
     * The fields of one kind of record, named as {@link #read} names them.
     *
     * @param groups the fields of each repeating group's entries, by the group's name
     */
    public record Shape(String name, List<Field> fields, Map<String, List<Field>> groups) {}

    private static final Schema INSTANCE = new Schema(load());

    private final Int2ObjectHashMap<Layout> layouts = new Int2ObjectHashMap<>();
    private final Map<String, Action> actionsByName = new HashMap<>();
    private final List<Action> actions;

    private final int version;

    Schema(Ir ir) {
        version = ir.version();
        for (List<Token> tokens : ir.messages()) {
            Layout layout = new Layout(tokens, ir.id(), version);
            layouts.put(layout.message.id(), layout);
            if (layout.message.id() < Frame.FIRST_EVENT
                    && layout.message.encoding().semanticType() != null) {
                Action action = new Action(layout);
                actionsByName.put(action.name(), action);
            }
        }
        actions = actionsByName.values().stream()
                .sorted(Comparator.comparingInt(Action::templateId))
                .toList();
    }

    public static Schema get() {
        return INSTANCE;
    }

    /** The commands that have a semanticType, by template id. */
    public List<Action> actions() {
        return actions;
    }

    /** The names of all commands and events, in alphabetical order. */
    public List<String> recordNames() {
        return layouts.values().stream()
                .map(layout -> layout.message.name())
                .sorted()
                .toList();
    }

    /** Of all commands and events, in alphabetical order. */
    public List<Shape> shapes() {
        return layouts.values().stream()
                .map(Layout::shape)
                .sorted(Comparator.comparing(Shape::name))
                .toList();
    }

    public @Nullable Action action(String name) {
        return actionsByName.get(name);
    }

    /** Reads the record whose frame starts at {@code offset}, be it of this version of the schema or an older one. */
    public RecordText read(DirectBuffer buffer, int offset) {
        return layout(buffer, offset).read(buffer, offset);
    }

    /** Whether a record's fields lie where this version of the schema puts them, so that fixed offsets read it. */
    public boolean isCurrent(DirectBuffer buffer, int offset) {
        Layout layout = layout(buffer, offset);
        return Frame.version(buffer, offset) >= layout.changedIn
                && Frame.blockLength(buffer, offset) == layout.body.length;
    }

    /** A copy of a record as this version of the schema writes it, with the fields that it lacked empty. */
    public UnsafeBuffer upgrade(DirectBuffer buffer, int offset) {
        return layout(buffer, offset).upgrade(buffer, offset);
    }

    private Layout layout(DirectBuffer buffer, int offset) {
        if (Frame.version(buffer, offset) > version) {
            throw new NewerReleaseException("schema version", Frame.version(buffer, offset), version);
        }
        Layout layout = layouts.get(Frame.templateId(buffer, offset));
        if (layout == null) {
            throw new IllegalArgumentException("no record has the template id " + Frame.templateId(buffer, offset));
        }
        return layout;
    }

    private static Ir load() {
        try (InputStream in = Objects.requireNonNull(Schema.class.getResourceAsStream("journal.sbeir"))) {
            return IrFile.read(in.readAllBytes());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
