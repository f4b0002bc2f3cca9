package org.rueda.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.rueda.journal.schema.FieldType.DATE;
import static org.rueda.journal.schema.FieldType.DECIMAL;
import static org.rueda.journal.schema.FieldType.NAME;
import static org.rueda.journal.schema.FieldType.PRICE;
import static org.rueda.journal.schema.FieldType.TIME;

import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.dhatim.fastexcel.VisibilityState;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rueda.journal.schema.Field;

class WorkbookTests {
    private static final List<Field> COLUMNS = List.of(
            Columns.required("account", NAME),
            Columns.optional("strike", PRICE),
            Columns.optional("margin_pct", DECIMAL),
            Columns.optional("expiry", DATE),
            Columns.optional("time", TIME));

    private final List<String> notes = new ArrayList<>();

    @TempDir
    Path folder;

    @Test
    void aProductsHoursAndBandAreReadFromTimeAndPercentCells() throws IOException {
        Path file = workbook(book -> {
            Worksheet sheet = book.newWorksheet("Subyacentes");
            row(sheet, 0, "Hora de apertura", "Hora de cierre", "Banda %");
            row(sheet, 1, 9.5 / 24, 0.625, 0.075);
            sheet.style(1, 0).format("h:mm AM/PM").set();
            sheet.style(1, 1).format("[h]:mm:ss").set();
            sheet.style(1, 2).format("0.0%").set();
        });
        List<Field> columns = List.of(
                Columns.optional("opens_at", NAME),
                Columns.optional("closes_at", NAME),
                Columns.optional("band_pct", DECIMAL));
        List<String> read = new ArrayList<>();

        Table.open(file, columns, new Conventions(null, null, notes::add))
                .forEach(row -> columns.forEach(column -> read.add(row.get(column))));

        assertThat(read).containsExactly("09:30", "15:00", "7.5");
    }

    @Test
    void cellsAreReadByWhatTheyStoreAndTheirFormatsMean() throws IOException {
        Path file = workbook(book -> {
            Worksheet sheet = book.newWorksheet("Posiciones");
            row(sheet, 0, "Posiciones al cierre");
            row(sheet, 2, null, "Cuenta", "Precio de\nejercicio", "Garantía %", "Vencimiento", "Fecha y hora", "Notas");
            row(sheet, 3, null, 123, new BigDecimal("2.3500000000000001"), 0.125, 46183, 46183.4777806713, "a\nb");
            row(sheet, 5, null, " Muñoz ", 1.234, 25, LocalDate.of(2026, 8, 21), 46183);
            List<String> formats = List.of("00000", "\"$\" #,##0.0;[Red]-0", "0.00%", "mm-dd-yy", "d/m/yy h:mm");
            for (int i = 0; i < formats.size(); i++) {
                sheet.style(3, i + 1).format(formats.get(i)).set();
            }
            sheet.style(5, 4).format("[$-2C0A]dddd, d \"de\" mmmm").set();
            sheet.style(5, 5).format("dd/mm/yyyy").set();
        });

        assertThat(read(file))
                .containsExactly(
                        "00123 2.35 12.5 2026-06-10 2026-06-10 11:28:00.25",
                        "Muñoz 1.234 25 2026-08-21 2026-06-10 00:00:00");
        assertThat(notes).isEmpty();
    }

    @Test
    void numbersTypedAsTextFollowTheirOwnHabitAndLeaveStoredOnesAlone() throws IOException {
        assertThat(read(strikes(1.234, "1.234", "1.234,5", 2.5)))
                .containsExactly("A 1.234", "A 1234", "A 1234.5", "A 2.5");
        assertThatThrownBy(() -> read(strikes(2.5, "1.234"))).hasMessageContainingAll("line 3", "--decimal-mark");
    }

    @Test
    void aCellWithNoGoodValueIsNamed() throws IOException {
        assertThatThrownBy(() -> read(strikes(1, "#REF!"))).hasMessageContainingAll("line 3, column 2", "#REF!");
        Path unworked = workbook(book -> {
            Worksheet sheet = book.newWorksheet("a");
            row(sheet, 0, "account", "strike");
            row(sheet, 1, "A");
            sheet.formula(1, 1, "1+1");
        });
        assertThatThrownBy(() -> read(unworked)).hasMessageContaining("the formula was saved with no value");
    }

    @Test
    void theOneVisibleSheetWithTheColumnsIsRead() throws IOException {
        assertThat(read(months(VisibilityState.HIDDEN))).containsExactly("junio");
        assertThat(notes).singleElement().asString().contains("only the sheet \"junio\" is read");
        assertThatThrownBy(() -> read(months(VisibilityState.VISIBLE)))
                .hasMessageContaining("\"mayo\" and \"junio\" each have the columns");
    }

    @Test
    void aWorkbookCutShortOrAnotherArchiveIsRefused() throws IOException {
        byte[] whole = Files.readAllBytes(strikes(1));
        Path cut = Files.write(folder.resolve("cut.xlsx"), Arrays.copyOf(whole, whole.length / 2));

        assertThatThrownBy(() -> read(cut)).isInstanceOf(InputException.class).hasMessageContaining("damaged");
        assertThatThrownBy(() -> read(archive("content.xml", 1))).hasMessageContaining(".ods");
        assertThatThrownBy(() -> read(archive("[Content_Types].xml", 1))).hasMessageContaining("damaged");
    }

    @Test
    void aSmallFileThatUnpacksPastTheLimitIsRefused() throws IOException {
        assertThatThrownBy(() -> read(archive("[Content_Types].xml", 65))).hasMessageContaining("the limit");
    }

    private Path archive(String entry, int megabytes) throws IOException {
        Path file = folder.resolve("archive.xlsx");
        byte[] spaces = " ".repeat(1 << 20).getBytes(UTF_8);
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
            zip.setLevel(1);
            zip.putNextEntry(new ZipEntry(entry));
            for (int i = 0; i < megabytes; i++) {
                zip.write(spaces);
            }
        }
        return file;
    }

    private Path months(VisibilityState may) throws IOException {
        return workbook(book -> {
            row(book.newWorksheet("Portada"), 0, "Informe");
            for (String month : List.of("mayo", "junio")) {
                Worksheet sheet = book.newWorksheet(month);
                sheet.setVisibilityState(month.equals("mayo") ? may : VisibilityState.VISIBLE);
                row(sheet, 0, "account");
                row(sheet, 1, month);
            }
        });
    }

    private Path strikes(Object... strikes) throws IOException {
        return workbook(book -> {
            Worksheet sheet = book.newWorksheet("a");
            row(sheet, 0, "account", "strike");
            for (int i = 0; i < strikes.length; i++) {
                row(sheet, i + 1, "A", strikes[i]);
            }
        });
    }

    private Path workbook(Consumer<Workbook> content) throws IOException {
        Path file = folder.resolve("table.xlsx");
        try (OutputStream out = Files.newOutputStream(file);
                Workbook book = new Workbook(out, "a spreadsheet", null)) {
            content.accept(book);
        }
        return file;
    }

    private static void row(Worksheet sheet, int row, Object... cells) {
        for (int column = 0; column < cells.length; column++) {
            if (cells[column] instanceof Number number) {
                sheet.value(row, column, number);
            } else if (cells[column] instanceof LocalDate date) {
                sheet.value(row, column, date);
            } else if (cells[column] instanceof String text) {
                sheet.value(row, column, text);
            }
        }
    }

    private List<String> read(Path file) {
        List<String> rows = new ArrayList<>();
        Table.open(file, COLUMNS, new Conventions(null, null, notes::add))
                .forEach(row -> rows.add(
                        COLUMNS.stream().map(row::get).filter(Objects::nonNull).collect(Collectors.joining(" "))));
        return rows;
    }
}
