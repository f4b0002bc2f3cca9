package org.rueda.replay.output;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.PrintWriter;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** RFC 4180, with line feeds. */
final class CsvRows extends RowWriter {
    private static final String FORMULA_STARTS = "=+-@＝＋－＠";

    /** FastCSV quotes a first cell that starts a comment. No cell starts with this, as controls are spelt out. */
    private static final char NO_COMMENTS = '\0';

    private final Region region;
    private final CsvWriter csv;

    CsvRows(PrintWriter out, Region region, List<String> columns) {
        super(out, columns);
        this.region = region;
        csv = CsvWriter.builder()
                .fieldSeparator(region.separator)
                .commentCharacter(NO_COMMENTS)
                .lineDelimiter(LineDelimiter.LF)
                .bufferSize(0)
                .build(out);
    }

    @Override
    void write(List<? extends @Nullable Object> cells) {
        if (rows() == 0) {
            printHeader();
        }
        print(cells);
    }

    @Override
    void end() {
        if (rows() == 0) {
            printHeader();
        }
    }

    /** With no byte-order mark, a spreadsheet would take the file for Windows-1252. */
    private void printHeader() {
        out.print(region == Region.PLAIN ? "" : "\uFEFF");
        print(columns);
    }

    private void print(List<? extends @Nullable Object> cells) {
        String[] texts = new String[cells.size()];
        for (int i = 0; i < texts.length; i++) {
            String text = region.text(columns.get(i), cells.get(i), false);
            texts[i] = cells.get(i) instanceof Number ? text : inert(text);
        }
        csv.writeRecord(texts);
    }

    /**
     * A leading apostrophe tells a spreadsheet that the cell is text. One follows a semicolon too where need be, since
     * an Argentine spreadsheet starts a new cell there.
     */
    private static String inert(String text) {
        int semicolon = text.indexOf(';');
        if (semicolon < 0) {
            return inertCell(escapeControls(text));
        }
        StringJoiner parts = new StringJoiner(";");
        for (String part : escapeControls(text).split(";", -1)) {
            parts.add(inertCell(part));
        }
        return parts.toString();
    }

    private static String inertCell(String text) {
        String start = text.stripLeading();
        return !start.isEmpty() && FORMULA_STARTS.indexOf(start.charAt(0)) >= 0 ? "'" + text : text;
    }
}
