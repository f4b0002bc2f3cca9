package org.rueda.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.junit.jupiter.params.provider.Arguments.arguments;
import static org.rueda.journal.schema.FieldType.COUNT;
import static org.rueda.journal.schema.FieldType.DATE;
import static org.rueda.journal.schema.FieldType.DECIMAL;
import static org.rueda.journal.schema.FieldType.NAME;
import static org.rueda.journal.schema.FieldType.PRICE;
import static org.rueda.journal.schema.FieldType.TIME;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rueda.journal.schema.Canonical;
import org.rueda.journal.schema.Field;

class TableTests {
    private static final List<Field> COLUMNS = List.of(
            Columns.required("account", NAME),
            Columns.optionalChoice("kind", List.of("call", "put")),
            Columns.optional("lots", COUNT),
            Columns.optional("strike", PRICE),
            Columns.optional("margin_pct", DECIMAL),
            Columns.optional("expiry", DATE),
            Columns.optional("time", TIME));
    private static final String CLEAN = """
            account,kind,lots,strike,margin_pct,expiry
            Muñoz,call,-1000,1234,25,2026-06-10
            B,put,2,1234.56,12.5,2026-08-21
            """;
    private static final List<String> READ =
            List.of("Muñoz call -1000 1234 25 2026-06-10", "B put 2 1234.56 12.5 2026-08-21");

    private final List<String> notes = new ArrayList<>();
    private Conventions conventions = new Conventions(null, null, notes::add);

    @TempDir
    Path folder;

    static Stream<String> sameTable() {
        return Stream.of(
                CLEAN,
                "\uFEFF" + CLEAN,
                CLEAN.replace("\n", "\r\n"),
                CLEAN.replace("\n", "\r"),
                CLEAN.strip(),
                "```csv\n" + CLEAN + "```\n",
                CLEAN.replace(",", "\t"),
                CLEAN.replace(",", " , "),
                CLEAN.replace(",", "\u00A0,"),
                CLEAN.replace(",", "\u2007\u200F,\u2060"),
                CLEAN.replace("ñ", "n\u0303"),
                CLEAN.replace("\n", ",,\n \n,,,\n"),
                CLEAN.replaceAll("([^,\n]+)", " \"$1\""),
                "sep=,\nPositions, \"June\n\n# account, kind\n" + CLEAN + "# the end, for now\n",
                CLEAN.replace("1234.56", "1.23456E+03").replace("-1000", "−1000.0"),
                CLEAN.replace("1234,", "\"1,234\",")
                        .replace("2026-06-10", "6/10/2026 0:00")
                        .replace("2026-08-21", "8/21/2026"),
                CLEAN.replace("-1000", "(1000)"),
                CLEAN.replace("-1000", "\"1,000-\""),
                CLEAN.replace("2026-06-10", "10-jun-2026").replace("2026-08-21", "2026/8/21"),
                """
                Posiciones al cierre;;;

                Cuenta;TIPO;Lotes;Precio de ejercicio;Garantía %;Vencimiento;Notas
                Muñoz;Compra;-1.000;$ 1.234;25%;10/06/2026;revisar
                B;opción de venta;2;$1.234,56;12,5 %;21/8/2026;\\N
                """);
    }

    @ParameterizedTest
    @MethodSource("sameTable")
    void aTableReadsTheSameHoweverItIsSaved(String text) throws IOException {
        assertThat(read(text.getBytes(UTF_8))).isEqualTo(READ);
        assertThat(notes).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-16", "x-UTF-16LE-BOM", "UTF-16LE", "UTF-16BE", "windows-1252"})
    void theEncodingIsFound(String charset) throws IOException {
        assertThat(read(CLEAN.getBytes(Charset.forName(charset)))).isEqualTo(READ);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"2023-08-19T13:28", "19/8/2023 13:28", "8/19/2023 1:28:00 PM", "19.08.2023 1:28:00,0 p. m."})
    void timesComeInManySpellings(String time) throws IOException {
        assertThat(read("account;time\nA;" + time)).containsExactly("A 2023-08-19 13:28:00");
    }

    static Stream<Arguments> unreadable() {
        return Stream.of(
                arguments("", "the file is empty"),
                arguments("a,b\n1,2", "no header stands in the first lines"),
                arguments("kind,lots\ncall,1", "line 1: the header has no column account"),
                arguments("account,stirke\nA,1", "line 1, column 2: \"stirke\" is not a column; did you mean strike?"),
                arguments("account,lots,LOTS\nA,1,2", "column 3: \"LOTS\" stands twice"),
                arguments(
                        "title\r\n\r\naccount,Lotes\r\n\r\nA,ten", "line 5, column 2 (Lotes): \"ten\" is not a number"),
                arguments("account,lots\n,1", "line 2, column 1 (account): a value is required"),
                arguments("lots,account\n#N/A,A", "\"#N/A\" is not a number"),
                arguments("account,kind\nA,cal", "\"cal\" is not one of call, put"),
                arguments("account,strike\nA,4,5", "line 2, column 3: a value stands under no heading"),
                arguments("account;strike\nA;1.234", "say --decimal-mark point or --decimal-mark comma"),
                arguments("account,lots\nA,1.000", "say --decimal-mark"),
                arguments("account,strike\nA,$ 1.000", "say --decimal-mark"),
                arguments("account;strike\nA;4.5\nB;4,5", "\"4,5\" has another decimal mark than \"4.5\" on line 2"),
                arguments("account;strike\nA;4,5\nB;4.5", "line 3, column 2 (strike): \"4.5\" has another decimal"),
                arguments("account;strike\nA;1.23.4", "is not a number"),
                arguments("account;strike\nA;--1", "is not a number"),
                arguments("account;strike\nA;(-1)", "is not a number"),
                arguments("account;strike\nA\tB;1", "holds a control character"),
                arguments("account;strike\nA;5%", "is a percentage"),
                arguments("account;lots\nA;$5", "is money"),
                arguments("account,expiry\nA,2/3/2026", "say --date-order dmy or --date-order mdy"),
                arguments("account,expiry\nA,13/3/2026\nB,3/13/2026", "has another order of day and month"),
                arguments("account,expiry\nA,10/06/26", "write all four digits"),
                arguments("account,expiry\nA,46183", "is not a date"),
                arguments("account,time\nA,2026-02-02 11:00:00+19", "has no valid time zone"),
                arguments("account,note\nA,\"open\nB,x\n", "line 2, column 2: the cell runs on into the next line"),
                arguments("account,note\n\nA,\"a\"b\n", "line 3: text follows a closing quote"),
                arguments(
                        "account\n" + "A\n".repeat(200) + "B".repeat(300_000), "line 202: the line is over the limit"),
                arguments("x".repeat(300_000), "line 1: the line is over the limit"),
                arguments("account\nA\0", "line 2: a zero byte"),
                arguments("PK\3\4", "save it again as .xlsx or CSV"),
                arguments("\u00D0\u00CF\21\u00E0", "an old .xls workbook"),
                arguments(
                        "account\nMu\u00C3\u00B1oz\nMuñoz", "line 3: a letter is not in UTF-8, the encoding of line 2"),
                arguments(
                        "account\n\u00C7\u00E5\u00F1\u00E8", "line 2: the encoding is neither UTF-8 nor Windows-1252"));
    }

    @ParameterizedTest(name = "{1}")
    @MethodSource("unreadable")
    void whatCannotBeReadIsNamedWithItsPlace(String bytes, String message) {
        assertThatThrownBy(() -> read(bytes.getBytes(ISO_8859_1)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("table.csv")
                .hasMessageContaining(message);
    }

    @Test
    void theOptionsSettleOnlyWhatAFileLeavesOpen() throws IOException {
        conventions = new Conventions(DecimalMark.COMMA, DateOrder.MDY, notes::add);
        assertThat(read("account;strike;expiry\nA;1.234;2/3/2026")).containsExactly("A 1234 2026-02-03");
        assertThat(read("account;strike;expiry\nA;1.234;2/3/2026\nB;0.5;13/3/2026"))
                .containsExactly("A 1.234 2026-03-02", "B 0.5 2026-03-13");
    }

    /** A real export, with the month first, which only a date on its 194th line shows. */
    @Test
    void realQuotesAreReadWhereTheyAreAtHand() {
        Path quotes = Path.of(System.getProperty("rueda.root"), "..", "shared", "data", "ggal-call-quotes.csv");
        assumeTrue(Files.exists(quotes), "optional: the real quotes are not beside the checkout");
        List<Field> columns = List.of(
                Columns.required("description", NAME),
                Columns.optional("bid", PRICE),
                Columns.optional("ask", PRICE),
                Columns.required("created_at", TIME));
        List<String> rows = new ArrayList<>();

        Table.open(quotes, columns, conventions)
                .forEach(row -> rows.add(row.get("bid") + " " + row.get("ask") + " " + row.get("created_at")));

        assertThat(rows)
                .hasSize(499)
                .startsWith("250 null 2023-09-08 11:28:00", "270.602 null 2023-09-08 11:29:00")
                .allMatch(row -> row.matches("(null|\\d{3}(\\.\\d+)?) (null|\\d{3}(\\.\\d+)?) 2023-09-.*"));
    }

    @Test
    void aMarkBeforeAnExponentIsDecimal() throws IOException {
        assertThat(read("account;lots\nA;1,200E+03")).containsExactly("A 1200");
    }

    @Test
    void whatIsAssumedOrIgnoredIsSaid() throws IOException {
        assertThat(read("account,strike,expiry,desk\nA,1.234,10/06/2026,x")).containsExactly("A 1.234 2026-06-10");
        assertThat(notes).hasSize(3);
        assertThat(notes.get(0)).endsWith("line 1: unknown columns are ignored: \"desk\"");
        assertThat(notes.get(1)).contains("read day first");
        assertThat(notes.get(2)).contains("line 2: the strike \"1.234\"", "three decimals");
    }

    private List<String> read(String text) throws IOException {
        return read(text.getBytes(UTF_8));
    }

    private List<String> read(byte[] bytes) throws IOException {
        List<String> rows = new ArrayList<>();
        Table.open(Files.write(folder.resolve("table.csv"), bytes), COLUMNS, conventions)
                .forEach(row -> {
                    StringJoiner values = new StringJoiner(" ");
                    COLUMNS.stream()
                            .filter(column -> column.required() || row.has(column.name()))
                            .forEach(column -> values.add(value(row, column)));
                    rows.add(values.toString());
                });
        return rows;
    }

    private static String value(Row row, Field column) {
        return switch (column.type()) {
            case COUNT -> String.valueOf(row.count(column.name()));
            case PRICE -> Canonical.price(row.micros(column.name()));
            case DECIMAL -> row.decimal(column.name()).toPlainString();
            case DATE -> row.date(column.name()).toString();
            case TIME -> Canonical.time(row.timeNanos(column.name()));
            default -> row.text(column.name());
        };
    }
}
