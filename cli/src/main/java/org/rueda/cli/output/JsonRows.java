package org.rueda.cli.output;

import java.io.PrintWriter;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** An array of objects, one on each line. */
final class JsonRows extends RowWriter {
    private final List<String> keys;

    JsonRows(PrintWriter out, List<String> columns) {
        super(out, columns);
        keys = columns.stream().map(column -> string(column) + ": ").toList();
    }

    @Override
    void write(List<? extends @Nullable Object> cells) {
        StringJoiner object = new StringJoiner(", ", rows() == 0 ? "[\n  {" : ",\n  {", "}");
        for (int i = 0; i < cells.size(); i++) {
            object.add(keys.get(i) + value(cells.get(i)));
        }
        out.print(object);
    }

    @Override
    void end() {
        out.print(rows() == 0 ? "[]\n" : "\n]\n");
    }

    private static String value(@Nullable Object cell) {
        if (cell == null) {
            return "null";
        }
        return cell instanceof Number ? text(cell) : string(text(cell));
    }

    static String string(String text) {
        return '"' + escapeControls(text.replace("\\", "\\\\").replace("\"", "\\\"")) + '"';
    }
}
