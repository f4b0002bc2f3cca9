package org.rueda.input;

import java.util.Arrays;

/** One pass over the lines below a header, as trimmed cells. Blank lines and comments are passed over. */
final class Cells implements AutoCloseable {
    /** How database exports write a missing value. */
    private static final String DATABASE_NULL = "\\N";

    private final TableFile file;
    private final Header header;
    private final TableFile.Lines lines;
    private final String[] cells;

    Cells(TableFile file, Header header) {
        this.file = file;
        this.header = header;
        cells = new String[header.headings.size()];
        lines = file.below(header);
    }

    /** A hash sign needs a space after it, since ids and spreadsheet errors start with one. A code fence counts. */
    static boolean isComment(String start) {
        return start.startsWith("# ") || start.equals("#") || start.startsWith("```");
    }

    /** Moves to the next line, which {@link #take} then reads. */
    boolean nextLine() {
        return lines.next();
    }

    long line() {
        return lines.number();
    }

    /** Empty where the row has nothing. */
    String get(int place) {
        return cells[place];
    }

    boolean isNumber(int place) {
        return lines.isNumber(place);
    }

    @Override
    public void close() {
        lines.close();
    }

    /** Returns whether the line has any value. */
    boolean take() {
        Arrays.fill(cells, "");
        boolean comment = lines.size() > 0 && isComment(lines.cell(0));
        boolean any = false;
        for (int i = 0; i < lines.size(); i++) {
            String cell = clean(lines.cell(i), i);
            if (cell.isEmpty() || comment) {
                continue;
            }
            // The first column is let off, since data tools put their row numbers there with no heading.
            if (i >= cells.length || (i > 0 && header.headings.get(i).isEmpty())) {
                throw error(i, "a value stands under no heading; remove it, or quote a cell that holds the separator");
            }
            cells[i] = cell;
            any = true;
        }
        return any;
    }

    private String clean(String cell, int place) {
        boolean ascii = true;
        for (int i = 0; i < cell.length(); i++) {
            char c = cell.charAt(i);
            if (c == '\n' || c == '\r') {
                throw error(place, "the cell runs on into the next line; close its quote, or remove the line break");
            }
            ascii &= c < 0x80;
        }
        String text = ascii ? cell.strip() : Spelling.trim(cell);
        return text.equals(DATABASE_NULL) ? "" : text;
    }

    private InputException error(int place, String cause) {
        return new InputException(file.name(), line(), String.valueOf(place + 1), cause);
    }
}
