package org.rueda.replay.export;

import static java.util.Objects.requireNonNull;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.agrona.CloseHelper;
import org.jspecify.annotations.Nullable;
import org.rueda.replay.Rows;

/** The files of an export. Unless it is finished, closing it removes them all again. */
final class ExportFolder implements Closeable {
    private final Path folder;
    private final Set<Export.FileFormat> formats;
    private final Map<String, List<TableFile>> open = new HashMap<>();

    /** Files and folders, the latest first. */
    private final Deque<Path> made = new ArrayDeque<>();

    private boolean isFinished;

    ExportFolder(Path folder, Set<Export.FileFormat> formats) {
        this.folder = folder;
        this.formats = formats;
    }

    /** Takes a value or null for each column but the last. */
    void add(Table table, @Nullable Object[] values) {
        try {
            @Nullable Cell[] cells = table.fit(values);
            for (TableFile file : files(table)) {
                file.add(cells);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A table with no rows gets its files too, so that a query need not ask which exist. */
    void finish(Table table) throws IOException {
        for (TableFile file : files(table)) {
            file.finish();
        }
        open.remove(table.name());
    }

    void keep() {
        isFinished = true;
    }

    private List<TableFile> files(Table table) throws IOException {
        List<TableFile> files = open.get(table.name());
        if (files == null) {
            files = new ArrayList<>();
            open.put(table.name(), files);
            for (Export.FileFormat format : formats) {
                Path path = folder.resolve(table.name() + "." + Rows.word(format));
                makeFolder(requireNonNull(path.toAbsolutePath().getParent()));
                made.push(path);
                files.add(format == Export.FileFormat.CSV ? new CsvFile(path, table) : new ParquetFile(path, table));
            }
        }
        return files;
    }

    private void makeFolder(Path path) throws IOException {
        if (!Files.isDirectory(path)) {
            makeFolder(requireNonNull(path.getParent()));
            made.push(Files.createDirectory(path));
        }
    }

    @Override
    public void close() throws IOException {
        open.values().forEach(CloseHelper::quietCloseAll);
        while (!isFinished && !made.isEmpty()) {
            Files.deleteIfExists(made.pop());
        }
    }
}
