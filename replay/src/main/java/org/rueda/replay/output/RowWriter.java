package org.rueda.replay.output;

import java.io.PrintWriter;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Prints rows in bounded memory. A cell is null for none, a {@link Number} for a figure, or anything else for text, by
 * its {@code toString}. Text stays text: no terminal, spreadsheet or JSON reader takes it for anything else.
 */
public abstract sealed class RowWriter implements AutoCloseable permits AlignedRows, CsvRows, JsonRows, SheetRows {
    private static final int ROWS_BETWEEN_CHECKS = 4096;

    final PrintWriter out;
    final List<String> columns;
    private long rows;
    private Runnable afterClose = () -> {};

    RowWriter(PrintWriter out, List<String> columns) {
        this.out = out;
        this.columns = List.copyOf(columns);
    }

    /** Nothing is printed until the first row, or the close. A workbook needs an {@link Output}. */
    public static RowWriter open(Format format, Region region, PrintWriter out, List<String> columns) {
        return switch (format) {
            case TABLE -> new AlignedRows(out, region, columns);
            case CSV -> new CsvRows(out, region, columns);
            case JSON -> new JsonRows(out, columns);
            case XLSX -> new SheetRows((Output) out, region, columns);
        };
    }

    public final void row(@Nullable Object... cells) {
        row(Arrays.asList(cells));
    }

    public final void row(List<? extends @Nullable Object> cells) {
        if (cells.size() != columns.size()) {
            throw new IllegalArgumentException(cells.size() + " cells for the columns " + columns);
        }
        write(cells);
        if (++rows % ROWS_BETWEEN_CHECKS == 0 && out.checkError()) {
            throw new OutputClosedException();
        }
    }

    /** How many have been written. */
    public final long rows() {
        return rows;
    }

    /** Ends the rows and flushes them; the output stays open. */
    @Override
    public final void close() {
        end();
        out.flush();
        afterClose.run();
    }

    /** For whoever opened the output, and must close it. */
    public final RowWriter afterClose(Runnable action) {
        afterClose = action;
        return this;
    }

    abstract void write(List<? extends @Nullable Object> cells);

    abstract void end();

    static String text(@Nullable Object cell) {
        if (cell instanceof BigDecimal number) {
            return number.toPlainString();
        }
        return cell == null ? "" : cell.toString();
    }

    /** Spells out the characters that would drive a terminal or break a line. JSON reads the same escapes. */
    static String escapeControls(String text) {
        int plain = 0;
        while (plain < text.length() && !isControl(text.charAt(plain))) {
            plain++;
        }
        if (plain == text.length()) {
            return text;
        }
        StringBuilder escaped = new StringBuilder();
        text.chars().forEach(c -> escaped.append(isControl(c) ? String.format("\\u%04x", c) : (char) c));
        return escaped.toString();
    }

    static boolean isControl(int c) {
        boolean separatesOrReorders = (c >= 0x2028 && c <= 0x202E) || (c >= 0x2066 && c <= 0x2069);
        return Character.isISOControl(c) || separatesOrReorders;
    }
}
