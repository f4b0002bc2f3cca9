package org.rueda.replay.output;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.List;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.jspecify.annotations.Nullable;

/** An {@code .xlsx} workbook with typed cells, and so never a formula. A full sheet goes on in the next. */
final class SheetRows extends RowWriter {
    private static final int SHEET_ROWS = 1_048_576;
    private static final int ROWS_HELD = 2000;
    /** A spreadsheet would round a longer figure, so that stays text. */
    private static final int MAX_DIGITS = 15;

    private static final int MAX_WIDTH = 100;

    private final OutputStream bytes;
    private final Region region;
    private final int[] widths;
    private @Nullable Worksheet sheet;
    private int row;

    SheetRows(Output out, Region region, List<String> columns) {
        super(out, columns);
        this.region = region;
        bytes = new BufferedOutputStream(out.bytes(), 1 << 16);
        widths = columns.stream().mapToInt(String::length).toArray();
    }

    @Override
    void write(List<? extends @Nullable Object> cells) {
        try {
            Worksheet target = sheet == null || row == SHEET_ROWS ? nextSheet() : sheet;
            for (int column = 0; column < cells.size(); column++) {
                Object cell = cells.get(column);
                if (cell != null) {
                    put(target, column, cell);
                }
            }
            if (++row % ROWS_HELD == 0) {
                fit(target);
                target.flush();
            }
        } catch (IOException e) {
            throw new OutputClosedException();
        }
    }

    @Override
    void end() {
        try {
            Worksheet last = sheet == null ? nextSheet() : sheet;
            fit(last);
            last.getWorkbook().finish();
            bytes.flush();
        } catch (IOException e) {
            // The output remembers it, as it does for text.
        }
    }

    private Worksheet nextSheet() throws IOException {
        if (sheet != null) {
            sheet.finish();
        }
        Workbook book = sheet == null ? new Workbook(bytes, "Rueda", null) : sheet.getWorkbook();
        Worksheet next = book.newWorksheet("Rueda " + (rows() / (SHEET_ROWS - 1) + 1));
        next.freezePane(0, 1);
        for (int column = 0; column < columns.size(); column++) {
            next.inlineString(0, column, columns.get(column));
            next.style(0, column).bold().set();
        }
        sheet = next;
        row = 1;
        return next;
    }

    private void put(Worksheet target, int column, Object cell) {
        String text = text(cell);
        widths[column] = Math.max(widths[column], text.length() + (cell instanceof Number ? text.length() / 3 : 0));
        String day = region == Region.PLAIN ? "yyyy-mm-dd" : "dd/mm/yyyy";
        if (cell instanceof Number && new BigDecimal(text).stripTrailingZeros().precision() <= MAX_DIGITS) {
            target.value(row, column, new BigDecimal(text));
            if (cell instanceof BigDecimal amount && amount.scale() > 0) {
                target.style(row, column)
                        .format("#,##0." + "0".repeat(amount.scale()))
                        .set();
            }
        } else if (!Region.isDate(columns.get(column), text)) {
            // A spreadsheet reads _x0041_ as a character's code.
            target.inlineString(row, column, escapeControls(text).replaceAll("_(?=x\\p{XDigit}{4}_)", "_x005F_"));
        } else if (text.contains(" ")) {
            target.value(row, column, LocalDateTime.parse(text.replace(' ', 'T')));
            target.style(row, column)
                    .format(day + (text.contains(".") ? " hh:mm:ss.000" : " hh:mm:ss"))
                    .set();
        } else {
            target.value(row, column, LocalDate.parse(text));
            target.style(row, column).format(day).set();
        }
    }

    /** A sheet's widths are written with its first rows. */
    private void fit(Worksheet target) {
        for (int column = 0; column < widths.length; column++) {
            target.width(column, Math.min(MAX_WIDTH, widths[column] + 3));
        }
    }
}
