package org.rueda.input;

import java.nio.file.Path;
import java.util.function.Consumer;

/** A user's file that holds a table, as text or as a workbook. It can be read as many times as need be. */
public abstract sealed class TableFile permits TextFile, Workbook {
    /** One pass over a table's lines. */
    interface Lines extends AutoCloseable {
        boolean next();

        /** As an editor or a spreadsheet shows it. */
        long number();

        int size();

        String cell(int place);

        /** Whether the file itself says that the cell is a number, which then has a decimal point. */
        default boolean isNumber(int place) {
            return false;
        }

        @Override
        void close();
    }

    private final Path name;

    TableFile(Path name) {
        this.name = name;
    }

    /** Goes by the file's first bytes, not by its name. */
    public static TableFile open(Path file, long maxBytes, Consumer<String> notes) {
        Saved saved = Saved.open(file, maxBytes);
        return saved.isZip() ? Workbook.open(saved) : TextFile.open(saved, notes);
    }

    final Path name() {
        return name;
    }

    /** The line that best names these columns. It may still lack some. */
    abstract Header header(Layout layout, Consumer<String> notes);

    abstract Lines below(Header header);
}
