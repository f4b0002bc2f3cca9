package org.rueda.web.route;

import io.javalin.http.Context;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.rueda.replay.Rows;
import org.rueda.replay.output.Format;
import org.rueda.replay.output.Output;
import org.rueda.replay.output.OutputClosedException;
import org.rueda.replay.output.Region;
import org.rueda.replay.output.RowWriter;

/** Sends a table as the file that {@code rueda report} would write. It streams and fails as {@link RowStream} does. */
public final class RowFile implements Rows {
    private static final String WORKBOOK = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";

    private final Context context;
    private final Format format;
    private final Region region;
    private final List<String> columns;
    private @Nullable RowWriter writer;

    public RowFile(Context context, Format format, Region region, List<String> columns) {
        this.context = context;
        this.format = format;
        this.region = region;
        this.columns = columns;
    }

    public void send(long limit, Consumer<Rows> source) {
        try {
            RowLimit.fill(this, limit, source);
            begun().close();
        } catch (RuntimeException e) {
            if (writer != null) {
                RowStream.abort(context, e);
            }
            // That says only that the client has gone.
            if (!(e instanceof OutputClosedException)) {
                throw e;
            }
        }
    }

    @Override
    public void add(@Nullable Object... cells) {
        begun().row(cells);
    }

    private RowWriter begun() {
        if (writer == null) {
            String path = context.endpoint().path;
            String name = path.substring(path.lastIndexOf('/') + 1) + "." + Rows.word(format);
            context.contentType(format == Format.CSV ? "text/csv; charset=utf-8" : WORKBOOK)
                    .header("Content-Disposition", "attachment; filename=\"" + name + "\"");
            try {
                writer = RowWriter.open(format, region, new Output(context.res().getOutputStream()), columns);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        return writer;
    }
}
