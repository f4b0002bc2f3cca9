package org.rueda.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.rueda.cli.Outcome.rueda;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.List;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Row;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Rows on their way to a spreadsheet, and back. */
class SpreadsheetTests {
    @TempDir
    Path folder;

    private Path journal;

    @BeforeEach
    void trade() throws IOException {
        journal = folder.resolve("journal");
        Files.writeString(folder.resolve("market.toml"), "rulebook = \"merval-2006\"\nlimits.enabled = false\n");
        Files.writeString(folder.resolve("underlyings.csv"), "symbol\nGGAL\n");
        Files.writeString(folder.resolve("accounts.csv"), "agent,account\na,=1+1\nb,2026-01-02\n");
        Files.writeString(folder.resolve("day.csv"), """
                time,action,id,account,symbol,side,lots,price
                2026-06-10 11:00:00,order,s;1,=1+1,GFGC7600JU,sell,2,1234.5
                2026-06-10 11:00:00.25,order,b,2026-01-02,GFGC7600JU,buy,2,1234.5
                """);
    }

    @ParameterizedTest
    @ValueSource(strings = {"instruments.xlsx", "instruments.csv"})
    void whatRuedaWritesForArgentinaItReadsBack(String name) {
        run(name);

        assertThat(report("--format", "csv").lines()).last().asString().contains(",GFGC7600JU,1234.5,2,");
    }

    @Test
    void argentineTextHasCommasSemicolonsAndTheDayFirst() {
        run("instruments.csv");

        assertThat(report("--format", "csv", "--locale", "es-AR"))
                .startsWith("\uFEFFdate;time;")
                .contains("\n10/06/2026;10/06/2026 11:00:00,250;1;GFGC7600JU;1234,5;2;b;\"s;1\";2026-01-02;'=1+1;");
        assertThat(report("--locale", "es-ar")).contains("10/06/2026  ", " 1.234,5 ");
        assertThat(report("--format", "json", "--locale", "es-AR")).isEqualTo(report("--format", "json"));
    }

    @Test
    void aWorkbookHasDatesAndNumbersAndNeverAFormula() throws IOException {
        run("instruments.csv");
        Path file = folder.resolve("trades.xlsx");

        assertThat(report("--output", file.toString())).isEmpty();

        try (ReadableWorkbook book = new ReadableWorkbook(file.toFile())) {
            List<Row> rows = book.getFirstSheet().read();
            Row trade = rows.get(1);
            assertThat(rows.get(0).getCellText(4)).isEqualTo("price");
            assertThat(trade.getCell(1).asDate()).isEqualTo(LocalDateTime.parse("2026-06-10T11:00:00.25"));
            assertThat(List.of(trade.getCell(4), trade.getCell(8), trade.getCell(9)))
                    .extracting(Cell::getType, Cell::getValue)
                    .containsExactly(
                            tuple(CellType.NUMBER, new BigDecimal("1234.5")),
                            tuple(CellType.STRING, "2026-01-02"),
                            tuple(CellType.STRING, "=1+1"));
        }
    }

    @Test
    void aCommandThatFailsLeavesTheOutputAloneAndOneThatCannotWriteSaysSo() throws IOException {
        Path file = Files.writeString(folder.resolve("kept.xlsx"), "kept");

        assertThat(rueda("report", "trades", "--journal", journal, "--output", file)
                        .exitCode())
                .isEqualTo(2);
        assertThat(file).hasContent("kept");
        for (String name : List.of("none/a.csv", "none/a.xlsx")) {
            Outcome outcome = rueda("series", "--date", "2026-06-10", "--output", folder.resolve(name));
            assertThat(outcome.exitCode()).isEqualTo(2);
            assertThat(outcome.err()).contains("cannot write", "another --output");
        }
    }

    @Test
    void aTableThatIsThereBothWaysIsNotGuessed() throws IOException {
        run("instruments.csv");
        Files.copy(folder.resolve("accounts.csv"), folder.resolve("accounts.xlsx"));

        assertThat(rueda("run", folder, folder.resolve("day.csv"), "--journal", journal)
                        .err())
                .contains("accounts.csv is here too");
    }

    private void run(String instruments) {
        Object[] series = {
            "series",
            "GGAL",
            "--spot",
            "7510",
            "--date",
            "2026-06-10",
            "--root",
            "GFG",
            "--locale",
            "es-AR",
            "--output",
            folder.resolve(instruments)
        };
        assertThat(rueda(series).err()).isEmpty();
        Outcome run = rueda("run", folder, folder.resolve("day.csv"), "--journal", journal);
        assertThat(run.exitCode()).as(run.err()).isZero();
    }

    private String report(String... options) {
        Object[] arguments = new Object[4 + options.length];
        System.arraycopy(new Object[] {"report", "trades", "--journal", journal}, 0, arguments, 0, 4);
        System.arraycopy(options, 0, arguments, 4, options.length);
        Outcome outcome = rueda(arguments);
        assertThat(outcome.exitCode()).as(outcome.err()).isZero();
        return outcome.out();
    }
}
