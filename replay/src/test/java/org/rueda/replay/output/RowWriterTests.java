package org.rueda.replay.output;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.math.BigDecimal;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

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
    void everyControlIsSpeltOneWayAndNothingElseIsEscapedOrQuoted() {
        for (Format format : List.of(Format.CSV, Format.JSON)) {
            try (RowWriter rows = RowWriter.open(format, Region.PLAIN, new PrintWriter(text), COLUMNS)) {
                rows.row("#1 a/b \uD83D\uDE00 ", "\n\t\177\u0085\u202E");
                rows.row("", null);
            }
        }
        String controls = Stream.of("000a", "0009", "007f", "0085", "202e")
                .map(code -> "\\u" + code)
                .collect(joining());
        assertThat(text).hasToString("""
                id,amount
                #1 a/b \uD83D\uDE00 ,%1$s
                ,
                [
                  {"id": "#1 a/b \uD83D\uDE00 ", "amount": "%1$s"},
                  {"id": "", "amount": null}
                ]
                """.formatted(controls));
    }

    @ParameterizedTest
    @EnumSource(names = {"CSV", "JSON"})
    void nothingIsPrintedBeforeTheFirstRowAndThatIsNotHeldBack(Format format) {
        RowWriter rows = RowWriter.open(format, Region.PLAIN, new PrintWriter(text), COLUMNS);
        assertThat(text.toString()).isEmpty();
        rows.row("first", 1);
        assertThat(text.toString()).contains("first");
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
