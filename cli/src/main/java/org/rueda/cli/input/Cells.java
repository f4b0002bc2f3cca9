package org.rueda.cli.input;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.CsvRecordHandler;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.Iterator;
import java.util.regex.Pattern;

/** One pass over the lines below a header, as trimmed cells. Blank lines and comments are passed over. */
final class Cells implements AutoCloseable {
    static final int MAX_LINE_CHARACTERS = 65_536;
    static final String TOO_LONG = "the line is over the limit of 65,536 characters, or a quote is never closed";

    /** How database exports write a missing value. */
    private static final String DATABASE_NULL = "\\N";

    private static final Pattern PADDING = Pattern.compile("[\\h\\u200B\\uFEFF]");

    private final TextFile file;
    private final Header header;
    private final CsvReader<CsvRecord> csv;
    private final Iterator<CsvRecord> records;
    private final String[] cells;
    private long line;

    Cells(TextFile file, Header header) {
        this.file = file;
        this.header = header;
        cells = new String[header.headings.size()];
        line = header.line;
        try {
            csv = CsvReader.builder()
                    .fieldSeparator(header.separator)
                    .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
                    .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
                    .skipEmptyLines(false)
                    .trimWhitespacesAroundQuotes(header.separator != '\t')
                    .maxBufferSize(2 * MAX_LINE_CHARACTERS)
                    .build(
                            CsvRecordHandler.of(limits ->
                                    limits.maxFieldSize(MAX_LINE_CHARACTERS).maxRecordSize(MAX_LINE_CHARACTERS)),
                            file.reader());
        } catch (IOException e) {
            throw file.failure(e);
        }
        csv.skipLines(header.line);
        records = csv.iterator();
    }

    /** A hash sign needs a space after it, since ids and spreadsheet errors start with one. A code fence counts. */
    static boolean isComment(String start) {
        return start.startsWith("# ") || start.equals("#") || start.startsWith("```");
    }

    boolean next() {
        try {
            while (records.hasNext()) {
                CsvRecord record = records.next();
                line = record.getStartingLineNumber();
                if (take(record)) {
                    return true;
                }
            }
            return false;
        } catch (CsvParseException e) {
            String cause = String.valueOf(
                    e.getCause() == null ? e.getMessage() : e.getCause().getMessage());
            throw new InputException(
                    file.name(),
                    line + 1,
                    cause.contains("after closing quote")
                            ? "text follows a closing quote; write a quote inside a cell twice"
                            : TOO_LONG);
        } catch (UncheckedIOException e) {
            throw e.getCause() == null ? e : file.failure(e.getCause());
        }
    }

    long line() {
        return line;
    }

    /** Empty where the row has nothing. */
    String get(int place) {
        return cells[place];
    }

    @Override
    public void close() {
        try {
            csv.close();
        } catch (IOException e) {
            throw file.failure(e);
        }
    }

    private boolean take(CsvRecord record) {
        Arrays.fill(cells, "");
        boolean comment = isComment(record.getField(0));
        boolean any = false;
        for (int i = 0; i < record.getFieldCount(); i++) {
            String cell = clean(record.getField(i), i);
            if (cell.isEmpty() || comment) {
                continue;
            }
            // The first column is let off, since data tools put their row numbers there with no heading.
            if (i >= cells.length || (i > 0 && header.headings.get(i).isEmpty())) {
                throw error(i, "a value stands under no heading; put a cell that holds the separator in quotes");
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
        String text = (ascii ? cell : composed(cell)).strip();
        return text.equals(DATABASE_NULL) ? "" : text;
    }

    /** One spelling for each accent and space, so that a name typed on two systems is one name. */
    private static String composed(String cell) {
        return Normalizer.normalize(PADDING.matcher(cell).replaceAll(" "), Normalizer.Form.NFC);
    }

    private InputException error(int place, String cause) {
        return new InputException(file.name(), line, String.valueOf(place + 1), cause);
    }
}
