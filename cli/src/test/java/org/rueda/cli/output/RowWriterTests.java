package org.rueda.cli.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.math.BigDecimal;
import java.util.List;
import org.junit.jupiter.api.Test;

class RowWriterTests {
    private static final List<String> COLUMNS = List.of("id", "amount");

    private final StringWriter text = new StringWriter();

    @Test
    void aTableAlignsFiguresToTheRightAndSpellsOutControls() {
        assertThat(print(Format.TABLE)).isEqualTo("""
                id            amount
                =SUM(1,2)       -1.5
                Muñoz "h"       1000
                -3;@a\\u001b\\
                """);
    }

    @Test
    void csvMakesFormulasInertButNotNegativeNumbers() {
        assertThat(print(Format.CSV)).isEqualTo("""
                id,amount
                "'=SUM(1,2)",-1.5
                "Muñoz ""h\""",1000
                '-3;'@a\\u001b\\,
                """);
    }

    @Test
    void jsonKeepsTextAndNumbersApart() {
        assertThat(print(Format.JSON)).isEqualTo("""
                [
                  {"id": "=SUM(1,2)", "amount": -1.5},
                  {"id": "Muñoz \\"h\\"", "amount": 1000},
                  {"id": "-3;@a\\u001b\\\\", "amount": null}
                ]
                """);
    }

    @Test
    void noRowsStillMakeADocument() {
        for (Format format : List.of(Format.TABLE, Format.CSV, Format.JSON)) {
            RowWriter.open(format, Region.PLAIN, new PrintWriter(text), COLUMNS).close();
        }
        assertThat(text).hasToString("id  amount\nid,amount\n[]\n");
    }

    @Test
    void aLongTableIsPrintedBeforeItEndsAndStopsWhenNobodyReads() {
        PrintWriter out = new PrintWriter(text);
        RowWriter rows = RowWriter.open(Format.TABLE, Region.PLAIN, out, COLUMNS);
        Runnable many = () -> {
            for (int i = 0; i < 5000; i++) {
                rows.row("a", i);
            }
        };
        many.run();
        assertThat(text.toString().lines()).hasSizeGreaterThan(3000);

        out.close();
        assertThatThrownBy(many::run).isInstanceOf(OutputClosedException.class);
    }

    private String print(Format format) {
        try (RowWriter rows = RowWriter.open(format, Region.PLAIN, new PrintWriter(text), COLUMNS)) {
            rows.row("=SUM(1,2)", new BigDecimal("-1.5"));
            rows.row("Muñoz \"h\"", new BigDecimal("1E+3"));
            rows.row("-3;@a\033\\", null);
        }
        return text.toString();
    }
}
