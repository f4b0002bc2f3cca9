package org.rueda.replay.output;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An array of objects, one on each line. */
final class JsonRows extends RowWriter {
    private final JsonGenerator json;

    JsonRows(PrintWriter out, List<String> columns) {
        super(out, columns);
        try {
            json = Json.generator(out);
            // It stays in the generator until the first row.
            json.writeStartArray();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    void write(List<? extends @Nullable Object> cells) {
        try {
            json.writeStartObject();
            for (int i = 0; i < cells.size(); i++) {
                json.writeFieldName(columns.get(i));
                Json.write(json, cells.get(i));
            }
            json.writeEndObject();
            json.flush();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    void end() {
        try (json) {
            json.writeEndArray();
            json.writeRaw('\n');
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
