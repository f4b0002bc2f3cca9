package org.rueda.input;

import static org.rueda.journal.schema.FieldException.quote;

import java.io.Closeable;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.jspecify.annotations.Nullable;

/** A sheet's rows as text. A number's format says whether it is a date or a percentage, and never rounds it. */
final class SheetLines implements TableFile.Lines {
    private static final long MAX_CELLS = 100_000_000;
    /** What a spreadsheet keeps. Further digits are the noise of binary fractions, as in 2.3500000000000001. */
    private static final MathContext DIGITS = new MathContext(15);

    private static final int MAX_SCALE = 40;
    private static final long DAY_MILLIS = 86_400_000;
    private static final int LAST_SERIAL_DAY = 2_958_465;
    private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|\\[[^\\]]*]|[\\\\_*].");
    private static final Pattern DATE_CODES = Pattern.compile("[dyhDYH]|mm|MM");
    private static final Pattern BREAKS = Pattern.compile("_x000D_|\\R");
    private static final Pattern ERROR = Pattern.compile("#(N/A|[A-Z/0]+[!?])");

    private enum Look {
        NUMBER,
        PERCENT,
        DATE
    }

    private final Workbook file;
    private final Closeable owner;
    private final LocalDate dayZero;
    private final Stream<Row> stream;
    private final Iterator<Row> rows;
    private List<@Nullable Cell> cells = List.of();
    private long number;
    private long cellsPassed;

    /** {@code owner} is closed with it. */
    SheetLines(Workbook file, ReadableWorkbook book, Sheet sheet, Closeable owner) throws IOException {
        this.file = file;
        this.owner = owner;
        dayZero = book.isDate1904() ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, 30);
        stream = sheet.openStream();
        rows = stream.iterator();
    }

    @Override
    public boolean next() {
        try {
            if (!rows.hasNext()) {
                return false;
            }
            Row row = rows.next();
            // A row need not say its number.
            number = Math.max(number + 1, row.getRowNum());
            cells = row.getCells(0, row.getCellCount());
        } catch (RuntimeException e) {
            throw file.failure(e);
        }
        cellsPassed += cells.size();
        if (cellsPassed > MAX_CELLS) {
            throw new InputException(
                    file.name(), number, "the sheet spans more than the limit of 100 million cells; save it as CSV");
        }
        return true;
    }

    @Override
    public long number() {
        return number;
    }

    @Override
    public int size() {
        return cells.size();
    }

    @Override
    public String cell(int place) {
        Cell cell = cells.get(place);
        String text = shown(place);
        if (cell != null && cell.getType() == CellType.FORMULA && cell.getRawValue() == null) {
            throw error(place, "the formula was saved with no value; open the workbook and save it again");
        }
        if (text.startsWith("#") && ERROR.matcher(text).matches()) {
            throw error(place, "the cell shows the error " + quote(text) + "; mend its formula, or empty it");
        }
        if (text.length() > CsvLines.MAX_LINE_CHARACTERS) {
            throw error(place, "the cell is over the limit of 65,536 characters; shorten it");
        }
        return text;
    }

    @Override
    public boolean isNumber(int place) {
        Cell cell = place < cells.size() ? cells.get(place) : null;
        return cell != null && cell.getValue() instanceof BigDecimal && look(cell) != Look.DATE;
    }

    @Override
    public void close() {
        try (owner) {
            stream.close();
        } catch (IOException e) {
            throw file.failure(e);
        }
    }

    /** As {@link #cell}, but it refuses nothing. */
    String shown(int place) {
        Cell cell = cells.get(place);
        if (cell == null || cell.getValue() == null) {
            return "";
        }
        if (!(cell.getValue() instanceof BigDecimal stored)
                || Math.abs(stored.scale()) > MAX_SCALE
                || stored.precision() > MAX_SCALE) {
            return BREAKS.matcher(cell.getValue().toString()).replaceAll(" ");
        }
        BigDecimal value = stored.round(DIGITS).stripTrailingZeros();
        return switch (look(cell)) {
            case DATE -> date(stored);
            case PERCENT -> value.movePointRight(2).toPlainString() + "%";
            case NUMBER -> padded(stored.scale() == 0 ? stored : value, format(cell));
        };
    }

    /** An account such as 00123 is often the number 123 with the format 00000. */
    private static String padded(BigDecimal value, String format) {
        String text = value.toPlainString();
        boolean pads =
                value.signum() >= 0 && value.scale() <= 0 && format.chars().allMatch(code -> code == '0');
        return pads ? "0".repeat(Math.max(0, format.length() - text.length())) + text : text;
    }

    /** To the millisecond, which is as fine as a spreadsheet's times are. */
    private String date(BigDecimal serial) {
        double days = serial.doubleValue();
        if (days < 0 || days > LAST_SERIAL_DAY) {
            return serial.toPlainString();
        }
        LocalDateTime time = dayZero.atStartOfDay().plus(Math.round(days * DAY_MILLIS), ChronoUnit.MILLIS);
        String clock = DateTimeFormatter.ISO_LOCAL_TIME.format(time);
        return days < 1 ? clock : time.toLocalDate() + " " + clock;
    }

    /** The formats that have only a number are listed in ECMA-376 §18.8.30. */
    private static Look look(Cell cell) {
        int id = Objects.requireNonNullElse(cell.getDataFormatId(), 0);
        String codes = id == 0 ? "" : LITERALS.matcher(format(cell)).replaceAll("");
        if (id == 9 || id == 10 || codes.contains("%")) {
            return Look.PERCENT;
        }
        boolean builtIn = codes.isEmpty() && ((id >= 14 && id <= 22) || (id >= 45 && id <= 47));
        return builtIn || DATE_CODES.matcher(codes).find() ? Look.DATE : Look.NUMBER;
    }

    private static String format(Cell cell) {
        return Objects.requireNonNullElse(cell.getDataFormatString(), "");
    }

    private InputException error(int place, String cause) {
        return new InputException(file.name(), number, String.valueOf(place + 1), cause);
    }
}
