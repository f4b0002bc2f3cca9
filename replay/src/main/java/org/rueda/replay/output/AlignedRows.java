package org.rueda.replay.output;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A table for people, with figures to the right. Rows are held a page at a time, and a column only ever widens. */
final class AlignedRows extends RowWriter {
    private static final int PAGE_ROWS = 2000;
    private static final String GAP = "  ";

    private final List<List<String>> page = new ArrayList<>();
    private final Region region;
    private final int[] widths;
    private final boolean[] figures;

    AlignedRows(PrintWriter out, Region region, List<String> columns) {
        super(out, columns);
        this.region = region;
        widths = columns.stream().mapToInt(AlignedRows::width).toArray();
        figures = new boolean[widths.length];
        page.add(columns);
    }

    @Override
    void write(List<? extends @Nullable Object> cells) {
        List<String> texts = new ArrayList<>(widths.length);
        for (int i = 0; i < widths.length; i++) {
            String text = escapeControls(region.text(columns.get(i), cells.get(i), true));
            texts.add(text);
            widths[i] = Math.max(widths[i], width(text));
            figures[i] |= cells.get(i) instanceof Number;
        }
        page.add(texts);
        if (page.size() == PAGE_ROWS) {
            end();
        }
    }

    @Override
    void end() {
        for (List<String> texts : page) {
            StringBuilder line = new StringBuilder();
            for (int i = 0; i < widths.length; i++) {
                String padding = " ".repeat(widths[i] - width(texts.get(i)));
                line.append(figures[i] ? padding + texts.get(i) : texts.get(i) + padding)
                        .append(GAP);
            }
            out.print(line.toString().stripTrailing() + "\n");
        }
        page.clear();
    }

    private static int width(String text) {
        return text.codePointCount(0, text.length());
    }
}
