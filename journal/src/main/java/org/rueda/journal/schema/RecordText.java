package org.rueda.journal.schema;

import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * A record in canonical text.
 *
 * @param name the message's, such as {@code OrderAccepted}
 * @param values in the schema's order, without the null and empty ones; a composite's are named like {@code buy.lots}
 */
public record RecordText(String name, List<Value> values) {
    public record Value(String name, FieldType type, String text) {}

    public @Nullable String get(String field) {
        for (Value value : values) {
            if (value.name().equals(field)) {
                return value.text();
            }
        }
        return null;
    }

    /** Such as {@code SessionOpened date=2026-02-02}. */
    @Override
    public String toString() {
        StringJoiner line = new StringJoiner(" ").add(name);
        values.forEach(value -> line.add(value.name() + "=" + value.text()));
        return line.toString();
    }
}
