package org.rueda.replay.export;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.jspecify.annotations.Nullable;
import org.rueda.replay.output.Format;
import org.rueda.replay.output.Output;
import org.rueda.replay.output.OutputClosedException;
import org.rueda.replay.output.Region;
import org.rueda.replay.output.RowWriter;

/** A table as {@code --format csv} prints one. */
final class CsvFile implements TableFile {
    private final Path path;
    private final Output out;
    private final RowWriter rows;

    CsvFile(Path path, Table table) throws IOException {
        this.path = path;
        out = new Output(Files.newOutputStream(path, StandardOpenOption.CREATE_NEW));
        rows = RowWriter.open(
                Format.CSV,
                Region.PLAIN,
                out,
                table.columns().stream().map(Column::name).toList());
    }

    @Override
    public void add(@Nullable Cell[] cells) throws IOException {
        @Nullable Object[] shown = new Object[cells.length];
        for (int i = 0; i < cells.length; i++) {
            Cell cell = cells[i];
            shown[i] = cell == null ? null : cell.shown();
        }
        try {
            rows.row(shown);
        } catch (OutputClosedException e) {
            throw failure();
        }
    }

    @Override
    public void finish() throws IOException {
        rows.close();
        out.close();
        if (out.checkError()) {
            throw failure();
        }
    }

    private IOException failure() {
        return new FileSystemException(path.toString(), null, out.failure());
    }

    @Override
    public void close() {
        out.close();
    }
}
