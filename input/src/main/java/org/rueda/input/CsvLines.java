package org.rueda.input;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.CsvRecordHandler;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Iterator;
import java.util.List;

/** The lines of a text file below its header, split at its separator. */
final class CsvLines implements TableFile.Lines {
    static final int MAX_LINE_CHARACTERS = 65_536;
    static final String TOO_LONG =
            "the line is over the limit of 65,536 characters, or a quote is never closed; mend that line";

    private final TextFile file;
    private final CsvReader<CsvRecord> csv;
    private final Iterator<CsvRecord> records;
    private List<String> cells = List.of();
    private long line;

    CsvLines(TextFile file, Header header) {
        this.file = file;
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

    @Override
    public boolean next() {
        try {
            if (!records.hasNext()) {
                return false;
            }
            CsvRecord record = records.next();
            line = record.getStartingLineNumber();
            cells = record.getFields();
            return true;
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

    @Override
    public long number() {
        return line;
    }

    @Override
    public int size() {
        return cells.size();
    }

    @Override
    public String cell(int place) {
        return cells.get(place);
    }

    @Override
    public void close() {
        try {
            csv.close();
        } catch (IOException e) {
            throw file.failure(e);
        }
    }
}
