package org.rueda.replay.output;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import org.rueda.journal.schema.RecordText;

/** The ways to print a record on a line of its own. Users' text can't break a line or pass for another field. */
public enum RecordLines {
    TEXT,
    JSON;

    public String line(long number, String time, RecordText record) {
        return (this == TEXT ? text(number, time, record) : Json.text(json -> object(json, number, time, record)))
                + "\n";
    }

    /** A line of JSON. A value is null, a {@link Number}, or else text. */
    public static String object(Map<String, @Nullable Object> values) {
        return Json.text(json -> {
                    json.writeStartObject();
                    for (Map.Entry<String, @Nullable Object> value : values.entrySet()) {
                        json.writeFieldName(value.getKey());
                        Json.write(json, value.getValue());
                    }
                    json.writeEndObject();
                })
                + "\n";
    }

    /** Such as {@code lots=5 reason="a b"}. */
    public static String fields(List<RecordText.Value> values) {
        StringJoiner fields = new StringJoiner(" ");
        for (RecordText.Value value : values) {
            boolean plain = value.text().chars().allMatch(c -> c > ' ' && c <= '~' && c != '"' && c != '=');
            fields.add(value.name() + "=" + (plain ? value.text() : Json.text(json -> json.writeString(value.text()))));
        }
        return fields.toString();
    }

    private static String text(long number, String time, RecordText record) {
        return number + " " + time + " " + record.name()
                + (record.values().isEmpty() ? "" : " " + fields(record.values()));
    }

    private static void object(JsonGenerator json, long number, String time, RecordText record) throws IOException {
        json.writeStartObject();
        json.writeNumberField("record", number);
        json.writeStringField("time", time);
        // Not "type" or "kind", which records have as fields.
        json.writeStringField("name", record.name());
        for (RecordText.Value value : record.values()) {
            json.writeFieldName(value.name());
            if (value.type().isNumber() && !value.text().equals("all")) {
                json.writeNumber(value.text());
            } else {
                json.writeString(value.text());
            }
        }
        json.writeEndObject();
    }
}
