package org.rueda.cli.output;

import org.rueda.journal.schema.RecordText;

/** The ways to print a record on a line of its own. Users' text can't break a line or pass for another field. */
public enum RecordLines {
    TEXT,
    JSON;

    public String line(long number, String time, RecordText record) {
        StringBuilder line = new StringBuilder();
        if (this == TEXT) {
            line.append(number).append(' ').append(time).append(' ').append(record.name());
            for (RecordText.Value value : record.values()) {
                boolean plain = value.text().chars().allMatch(c -> c > ' ' && c <= '~' && c != '"' && c != '=');
                line.append(' ').append(value.name()).append('=');
                line.append(plain ? value.text() : JsonRows.string(value.text()));
            }
            return line.append('\n').toString();
        }
        line.append("{\"record\": ").append(number).append(", \"time\": \"").append(time);
        // Not "type" or "kind", which records have as fields.
        line.append("\", \"name\": \"").append(record.name()).append('"');
        for (RecordText.Value value : record.values()) {
            boolean figure = value.type().isNumber() && !value.text().equals("all");
            line.append(", \"").append(value.name()).append("\": ");
            line.append(figure ? value.text() : JsonRows.string(value.text()));
        }
        return line.append("}\n").toString();
    }
}
