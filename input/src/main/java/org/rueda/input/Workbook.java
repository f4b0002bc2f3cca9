package org.rueda.input;

import static org.rueda.journal.schema.FieldException.quote;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;

/** An {@code .xlsx} file. Its table is the one visible sheet that has the columns asked for. */
final class Workbook extends TableFile {
    private static final long MAX_UNPACKED_BYTES = 512L << 20;
    /** Sheets are streamed, but the text that they share and their styles are held in memory. */
    private static final long MAX_HELD_BYTES = 64L << 20;

    private static final int MAX_SHEETS = 256;
    private static final char NO_SEPARATOR = 0;

    private final Saved saved;
    private final boolean styled;
    private int tableSheet;

    private Workbook(Saved saved, boolean styled) {
        super(saved.name());
        this.saved = saved;
        this.styled = styled;
    }

    static Workbook open(Saved saved) {
        try (ZipFile zip = new ZipFile(saved.content().toFile())) {
            if (zip.getEntry("[Content_Types].xml") == null) {
                throw new InputException(
                        saved.name(), "this is an archive or an .ods file; unpack it, or save it as .xlsx or CSV");
            }
            List<? extends ZipEntry> parts = Collections.list(zip.entries());
            checkExpansion(saved, zip, parts);
            return new Workbook(
                    saved, parts.stream().anyMatch(part -> part.getName().endsWith("styles.xml")));
        } catch (IOException | IllegalArgumentException e) {
            throw damaged(saved);
        }
    }

    @Override
    Header header(Layout layout, Consumer<String> notes) {
        Header.Search best = new Header.Search(layout);
        List<String> complete = new ArrayList<>();
        try (ReadableWorkbook book = read()) {
            List<Sheet> sheets = book.getSheets()
                    .filter(sheet -> sheet.getVisibility() == SheetVisibility.VISIBLE)
                    .toList();
            if (sheets.size() > MAX_SHEETS) {
                throw new InputException(name(), "the workbook is over the limit of 256 sheets; keep only the table's");
            }
            for (Sheet sheet : sheets) {
                Header.Search search = search(new SheetLines(this, book, sheet, () -> {}), layout);
                if (search.isComplete()) {
                    complete.add(quote(sheet.getName()));
                }
                if (search.beats(best)) {
                    best = search;
                    tableSheet = sheet.getIndex();
                }
            }
            if (complete.size() > 1) {
                throw new InputException(
                        name(),
                        "the sheets " + String.join(" and ", complete) + " each have the columns; hide all but one");
            }
            if (sheets.size() > 1 && !complete.isEmpty()) {
                notes.accept(name() + ": only the sheet " + complete.get(0) + " is read");
            }
        } catch (IOException | RuntimeException e) {
            throw failure(e);
        }
        return best.best(name());
    }

    @Override
    Lines below(Header header) {
        try {
            ReadableWorkbook book = read();
            Lines lines = new SheetLines(this, book, book.getSheet(tableSheet).orElseThrow(), book);
            while (lines.next() && lines.number() < header.line) {
                // Titles stand above the header.
            }
            return lines;
        } catch (IOException | RuntimeException e) {
            throw failure(e);
        }
    }

    /** The library throws whatever it happens to on a file that is not as it expects. */
    InputException failure(Exception cause) {
        return cause instanceof InputException ours ? ours : damaged(saved);
    }

    private ReadableWorkbook read() throws IOException {
        return new ReadableWorkbook(saved.content().toFile(), new ReadingOptions(styled, false));
    }

    private static Header.Search search(SheetLines lines, Layout layout) {
        Header.Search search = new Header.Search(layout);
        try (lines) {
            while (!search.isComplete() && lines.next() && lines.number() <= Header.MAX_LINES_ABOVE + 1) {
                List<String> cells =
                        IntStream.range(0, lines.size()).mapToObj(lines::shown).toList();
                if (!cells.isEmpty() && !Cells.isComment(cells.get(0))) {
                    search.offer((int) lines.number(), NO_SEPARATOR, cells);
                }
            }
        }
        return search;
    }

    /** Goes by the sizes that the file declares, and then unpacks each part to see that it keeps to its own. */
    private static void checkExpansion(Saved saved, ZipFile zip, List<? extends ZipEntry> parts) throws IOException {
        long left = MAX_UNPACKED_BYTES;
        for (ZipEntry part : parts) {
            left -= part.getSize();
            if (left < 0 || (part.getSize() > MAX_HELD_BYTES && !part.getName().contains("worksheets/"))) {
                throw new InputException(
                        saved.name(),
                        "the workbook unpacks to more than the limit of 512 MiB, or its text to more than 64 MiB;"
                                + " save the sheet as CSV");
            }
        }
        for (ZipEntry part : parts) {
            try (InputStream bytes = zip.getInputStream(part)) {
                bytes.skipNBytes(part.getSize());
                if (bytes.read() >= 0) {
                    throw damaged(saved);
                }
            }
        }
    }

    private static InputException damaged(Saved saved) {
        return new InputException(
                saved.name(), "this is no workbook, or a damaged one; open it and save it again as .xlsx or CSV");
    }
}
