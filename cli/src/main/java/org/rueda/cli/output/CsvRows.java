package org.rueda.cli.output;

import java.io.PrintWriter;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** RFC 4180, with line feeds. */
final class CsvRows extends RowWriter {
    private static final String FORMULA_STARTS = "=+-@＝＋－＠";

    private final Region region;

    CsvRows(PrintWriter out, Region region, List<String> columns) {
        super(out, columns);
        this.region = region;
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
        StringJoiner line = new StringJoiner(String.valueOf(region.separator), "", "\n");
        for (int i = 0; i < cells.size(); i++) {
            String text = region.text(columns.get(i), cells.get(i), false);
            line.add(cells.get(i) instanceof Number ? text : quoted(inert(text)));
        }
        out.print(line);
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

    private String quoted(String text) {
        return text.indexOf(region.separator) < 0 && text.indexOf('"') < 0
                ? text
                : '"' + text.replace("\"", "\"\"") + '"';
    }
}
