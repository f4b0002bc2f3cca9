package org.rueda.input;

import java.util.List;
import org.rueda.journal.schema.Field;
import org.rueda.journal.schema.FieldType;

/** Columns for a table that is not one of the schema's actions. A required column must stand in the header. */
public final class Columns {
    private Columns() {}

    public static Field required(String name, FieldType type) {
        return new Field(name, type, true, List.of(), "");
    }

    public static Field optional(String name, FieldType type) {
        return new Field(name, type, false, List.of(), "");
    }

    /** The choices are in lower case. */
    public static Field requiredChoice(String name, List<String> choices) {
        return new Field(name, FieldType.ENUM, true, choices, "");
    }

    /** The choices are in lower case. */
    public static Field optionalChoice(String name, List<String> choices) {
        return new Field(name, FieldType.ENUM, false, choices, "");
    }
}
