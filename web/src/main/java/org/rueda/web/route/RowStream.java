package org.rueda.web.route;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.javalin.http.Context;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.eclipse.jetty.ee10.servlet.ServletContextRequest;
import org.jspecify.annotations.Nullable;
import org.rueda.replay.Rows;

/** Sends a table as it is worked out, an object a row, so that its size costs no memory. */
public final class RowStream implements Rows {
    /** The shape of the answer. */
    public record Table(List<Map<String, Object>> rows, boolean truncated) {}

    private final Context context;
    private final ObjectNode heading;
    private final String name;
    private final List<String> columns;
    private @Nullable JsonGenerator json;

    private RowStream(Context context, ObjectNode heading, String name, List<String> columns) {
        this.context = context;
        this.heading = heading;
        this.name = name;
        this.columns = columns;
    }

    /**
     * Sends the members of {@code heading}, and then the rows under {@code name}. A failure before the first row is
     * thrown. One after it breaks the connection, so that part of a table can't be taken for all of it.
     */
    public static void send(
            Context context, ObjectNode heading, String name, List<String> columns, long limit, Consumer<Rows> source) {
        RowStream stream = new RowStream(context, heading, name, columns);
        try {
            stream.finish(RowLimit.fill(stream, limit, source));
        } catch (IOException | RuntimeException e) {
            if (stream.json != null) {
                abort(context, e);
            }
            // An IOException says only that the client has gone.
            if (e instanceof RuntimeException failure
                    && !(failure instanceof UncheckedIOException && stream.json != null)) {
                throw failure;
            }
        }
    }

    static void abort(Context context, Exception cause) {
        ServletContextRequest.getServletContextRequest(context.req())
                .getServletChannel()
                .abort(cause);
    }

    @Override
    public void add(@Nullable Object... cells) {
        try {
            JsonGenerator out = begun();
            out.writeStartObject();
            for (int i = 0; i < cells.length; i++) {
                out.writeFieldName(columns.get(i));
                write(out, cells[i]);
            }
            out.writeEndObject();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void write(JsonGenerator out, @Nullable Object cell) throws IOException {
        if (cell == null) {
            out.writeNull();
        } else if (cell instanceof BigDecimal exact) {
            out.writeNumber(exact);
        } else if (cell instanceof Number whole) {
            out.writeNumber(whole.longValue());
        } else {
            out.writeString(cell.toString());
        }
    }

    private JsonGenerator begun() throws IOException {
        if (json == null) {
            json = Json.writer(context.res().getOutputStream());
            json.writeStartObject();
            for (Map.Entry<String, JsonNode> member : heading.properties()) {
                json.writeObjectField(member.getKey(), member.getValue());
            }
            json.writeArrayFieldStart(name);
        }
        return json;
    }

    private void finish(boolean isTruncated) throws IOException {
        JsonGenerator out = begun();
        out.writeEndArray();
        out.writeBooleanField("truncated", isTruncated);
        out.writeEndObject();
        out.close();
    }
}
