package org.rueda.replay;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rueda.engine.core.Engine;
import org.rueda.engine.market.Series;
import org.rueda.engine.trading.book.Order;
import org.rueda.journal.schema.Canonical;
import org.rueda.journal.schema.RecordText;
import org.rueda.replay.export.Export;
import org.rueda.replay.export.UniformLines;
import org.rueda.replay.output.RecordLines;
import org.rueda.replay.report.Report;
import org.rueda.replay.report.Reports;
import org.rueda.replay.report.Selection;

/** Some random weeks, exported and then loaded in DuckDB. */
class ExportTests {
    @TempDir
    static Path folder;

    private static TestJournal journal;
    private static Path tables;
    private static Connection duck;

    @BeforeAll
    static void export() throws Exception {
        String manyAlerts = "configure settings=alerts.messages_orders=2|alerts.messages_ratio=1";
        journal = TestJournal.random(folder.resolve("journal"), Long.getLong("seed", 3), manyAlerts);
        tables = folder.resolve("tables");
        Export.write(journal.directory(), Moment.END, tables, EnumSet.allOf(Export.FileFormat.class), records -> {});
        duck = DriverManager.getConnection("jdbc:duckdb:");
        query("SET autoinstall_known_extensions = false");
        query("SET file_search_path = '" + tables + "'");
    }

    @AfterAll
    static void close() throws SQLException {
        duck.close();
    }

    @Test
    void eachReportHasItsRowsAndEachColumnOfFiguresItsTotal() {
        for (Report report : Reports.ALL) {
            List<Object[]> rows = new ArrayList<>();
            Reports.write(report, journal.directory(), Selection.of(Days.ALL), Moment.END, rows::add);
            List<String> sums = new ArrayList<>(List.of("count(*)", "count(as_given)"));
            List<String> totals = new ArrayList<>(List.of("" + rows.size(), "0"));
            for (int i = 0; i < report.columns().size(); i++) {
                BigDecimal total = total(rows, i);
                if (total != null) {
                    sums.add("sum(#" + (i + 1) + ")");
                    totals.add(plain(total));
                }
            }

            // A sum fails on a column that is taken for text: a report's new figure belongs in export.Vocabulary.
            String file = "'reports/" + report.name().replace('-', '_') + ".parquet'";
            assertThat(query("SELECT " + String.join(", ", sums) + " FROM " + file))
                    .as("%s %s", report.name(), report.columns())
                    .containsExactly(String.join(" ", totals));
        }
    }

    @Test
    void theRecordsGiveTheReportsTotalsToo() {
        assertThat(query("""
                        SELECT symbol, sum(lots) FROM 'records/traded.parquet'
                        WHERE trade NOT IN (SELECT trade FROM 'records/trade_busted.parquet' WHERE new_price IS NULL)
                        GROUP BY ALL ORDER BY ALL"""))
                .isNotEmpty()
                .isEqualTo(query("SELECT symbol, sum(lots) FROM 'reports/trades.parquet' GROUP BY ALL ORDER BY ALL"));
        assertThat(query("SELECT sum(bought), sum(sold) FROM 'reports/accounts.parquet'"))
                .isEqualTo(query("SELECT sum(lots), sum(lots) FROM 'reports/trades.parquet'"));
        assertThat(query("SELECT count(*), count(DISTINCT record) FROM read_parquet('records/*.parquet', "
                        + "union_by_name = true, filename = true) WHERE filename NOT LIKE '%_entries.parquet'"))
                .isEqualTo(query("SELECT records, records FROM 'source.parquet'"));
        assertThat(query("""
                        SELECT count(*) > 0 AND bool_and(e.symbol = q.symbol) FROM 'records/quoted.parquet' q
                        JOIN 'records/mass_quote_entries.parquet' e USING (command_record, entry)
                        """)).containsExactly("true");
    }

    @Test
    void theManualsQueriesRun() throws IOException {
        String manual = Files.readString(Path.of(System.getProperty("rueda.root"), "docs", "export.md"));
        String[] queries =
                manual.split("```sql\n|;\n```", -1)[1].replace("'tables/", "'").split(";", -1);

        assertThat(queries).hasSize(2).allSatisfy(sql -> assertThat(query(sql)).isNotEmpty());
    }

    @Test
    void aNameHasOneTypeEverywhereAndIsNoWordOfSql() {
        assertThat(query("""
                        SELECT name FROM parquet_schema(['*.parquet', '*/*.parquet']) GROUP BY name
                        HAVING count(DISTINCT (type, logical_type, converted_type)) > 1
                            OR name IN (SELECT keyword_name FROM duckdb_keywords()
                                        WHERE keyword_category IN ('reserved', 'type_function'))""")).isEmpty();
        assertThat(query("SELECT DISTINCT column_name, column_type FROM 'columns.parquet' WHERE column_name ~ 'due.*'"))
                .containsExactlyInAnyOrder("due DATE", "due_time TIMESTAMP_NS");
        assertThat(query("SELECT column_name FROM 'columns.parquet' WHERE column_name LIKE '%series%'"))
                .isEmpty();
    }

    @Test
    void aCsvReadWithTheListedTypesIsItsParquet() {
        for (String table : List.of("reports/trades", "reports/orders", "records/posted", "book_changes")) {
            String types = String.join(
                    ", ",
                    query("SELECT '''' || column_type || '''' FROM 'columns.parquet' WHERE table_name = '" + table
                            + "'"));

            assertThat(query("FROM read_csv('" + table + ".csv', header = true, types = [" + types + "])"))
                    .isNotEmpty()
                    .isEqualTo(query("FROM '" + table + ".parquet'"));
        }
    }

    @Test
    void theBooksChangesRebuildEveryQueueAfterEveryCommand() {
        Iterator<String> changes = query("""
                        SELECT record, order_number, change, shown, symbol, side, price FROM 'book_changes.parquet'
                        """).iterator();
        Map<Long, String[]> rebuilt = new LinkedHashMap<>();
        try (Replay replay = Replay.open(journal.directory(), Moment.END)) {
            String next = changes.next();
            while (replay.step()) {
                if (replay.record() == replay.commandNumber()) {
                    for (; next != null && Long.parseLong(next.split(" ", 2)[0]) < replay.record(); ) {
                        apply(next.split(" ", -1), rebuilt);
                        next = changes.hasNext() ? changes.next() : null;
                    }
                    assertThat(queues(rebuilt))
                            .as("at record %d", replay.record())
                            .isEqualTo(queues(replay.engine()));
                }
            }
        }
    }

    @Test
    void aValueThatItsColumnCannotHoldIsKeptAsGiven() {
        assertThat(query("SELECT DISTINCT lots, as_given FROM 'records/exercise.parquet' WHERE as_given NOTNULL"))
                .containsExactly("null lots=all");
    }

    @Test
    void eventsInJsonLoadAsOneTable() throws IOException {
        UniformLines uniform = new UniformLines(Set.of());
        try (Replay replay = Replay.open(journal.directory(), Moment.END);
                Writer same = Files.newBufferedWriter(tables.resolve("uniform.json"));
                Writer plain = Files.newBufferedWriter(tables.resolve("plain.json"))) {
            for (Set<String> seen = new HashSet<>(); replay.step(); ) {
                RecordText record = Events.current(replay);
                if (seen.add(record.name()) || record.name().equals("Traded")) {
                    same.write(uniform.lines(replay, record));
                    plain.write(RecordLines.JSON.line(replay.record(), Canonical.time(replay.timeNanos()), record));
                }
            }
        }
        String totals = "SELECT count(*), sum(lots::BIGINT), max(due)::DATE FROM ";
        List<String> traded = query(totals + "'records/traded.parquet'");

        // A sample of ten stands for DuckDB's own of 20,480, in a longer journal.
        query("CREATE TABLE sampled AS FROM read_json('uniform.json', sample_size = 10)");
        assertThat(query("SELECT count(*) FROM sampled WHERE name = 'Traded'").get(0))
                .isEqualTo(traded.get(0).split(" ", -1)[0]);
        assertThat(query(totals + "'uniform.json' WHERE name = 'Traded'")).isEqualTo(traded);
        assertThat(query(totals + "read_json('plain.json', sample_size = -1, field_appearance_threshold = 0,"
                        + " map_inference_threshold = -1) WHERE name = 'Traded'"))
                .isEqualTo(traded);
    }

    private static void apply(String[] change, Map<Long, String[]> book) {
        Long order = Long.valueOf(change[1]);
        assertThat(book.containsKey(order)).as(String.join(" ", change)).isEqualTo(!change[2].equals("add"));
        if (change[3].equals("0")) {
            book.remove(order);
        } else {
            book.put(order, change);
        }
    }

    /** By symbol, side and price: the orders in their turn, each with the lots that it shows. */
    private static Map<String, List<String>> queues(Map<Long, String[]> book) {
        Map<String, List<String>> queues = new HashMap<>();
        book.forEach((order, change) -> queues.computeIfAbsent(
                        change[4] + " " + change[5] + " " + change[6], absent -> new ArrayList<>())
                .add(order + ":" + change[3]));
        return queues;
    }

    private static Map<String, List<String>> queues(Engine engine) {
        Map<String, List<String>> queues = new HashMap<>();
        for (Series series : engine.market().liveSeries()) {
            for (Order order : engine.books().of(series).orders()) {
                String level = series.symbol() + " " + Rows.word(order.side()) + " " + Rows.price(order.priceMicros());
                if (!order.isWaiting()) {
                    queues.computeIfAbsent(level, absent -> new ArrayList<>())
                            .add(order.number() + ":" + order.shown());
                }
            }
        }
        return queues;
    }

    private static BigDecimal total(List<Object[]> rows, int column) {
        return rows.stream()
                .map(row -> row[column])
                .filter(Number.class::isInstance)
                .map(number -> new BigDecimal(number.toString()))
                .reduce(BigDecimal::add)
                .orElse(null);
    }

    private static String plain(Object value) {
        return value instanceof BigDecimal number ? number.stripTrailingZeros().toPlainString() : String.valueOf(value);
    }

    /** Each row's values, joined by spaces. */
    private static List<String> query(String sql) {
        List<String> rows = new ArrayList<>();
        try (Statement statement = duck.createStatement()) {
            ResultSet result = statement.execute(sql) ? statement.getResultSet() : null;
            while (result != null && result.next()) {
                StringJoiner row = new StringJoiner(" ");
                for (int i = 1; i <= result.getMetaData().getColumnCount(); i++) {
                    row.add(plain(result.getObject(i)));
                }
                rows.add(row.toString());
            }
        } catch (SQLException e) {
            throw new AssertionError(sql + ": " + e.getMessage(), e);
        }
        return rows;
    }
}
