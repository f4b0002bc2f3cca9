package org.rueda.replay.export;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.LongConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rueda.journal.schema.RecordText;
import org.rueda.journal.store.JournalReader;
import org.rueda.replay.Events;
import org.rueda.replay.LatestDays;
import org.rueda.replay.Moment;
import org.rueda.replay.Replay;
import org.rueda.replay.report.Report;
import org.rueda.replay.report.Reports;

/** Writes a table for each kind of record, each report and the books' changes, in one replay. */
public final class Export {
    public enum FileFormat {
        PARQUET,
        CSV
    }

    public record Result(long records, String digest, int tables) {}

    private static final int PROGRESS_RECORDS = 1 << 16;

    private static final Table COLUMNS = table("columns", "table_name", "column_name", "column_type", "description");
    private static final Table SOURCE = table("source", "records", "digest");

    private Export() {}

    /**
     * Exports a journal as it stood at a moment, to a folder that is new or empty. If it fails, it leaves nothing.
     *
     * @param progress told now and then how many records are done
     */
    public static Result write(Path journal, Moment asOf, Path to, Set<FileFormat> formats, LongConsumer progress)
            throws IOException {
        // Reports that read ahead must find the same end, though the journal grows.
        try (Replay replay = Replay.open(journal, LatestDays.of(journal, asOf).moment());
                ExportFolder folder = new ExportFolder(to, formats)) {
            List<Table> tables = new ArrayList<>(List.of(BookChanges.TABLE));
            BookChanges.listen(replay, row -> folder.add(BookChanges.TABLE, row));
            Reports.ALL.forEach(report -> tables.add(listen(report, replay, folder)));
            Map<String, RecordTables> records = RecordTables.all();
            records.values().forEach(kind -> tables.addAll(kind.tables()));
            while (replay.step()) {
                RecordText record = Events.current(replay);
                requireNonNull(records.get(record.name())).rows(replay, record, folder::add);
                if (replay.record() % PROGRESS_RECORDS == 0) {
                    progress.accept(replay.record());
                }
            }
            replay.stop();
            replay.run();
            Result result = new Result(replay.record(), digest(journal, replay.record()), tables.size());
            finish(folder, tables, result);
            return result;
        }
    }

    /** Returns its table. A report's {@code due} may be a date or a time, which here have a column each. */
    private static Table listen(Report report, Replay replay, ExportFolder folder) {
        int due = report.columns().indexOf("due");
        Stream<String> columns = report.columns().stream().map(column -> Vocabulary.name(report, column));
        Table table = table(
                "reports/" + report.name().replace('-', '_'),
                Stream.concat(columns, due < 0 ? Stream.empty() : Stream.of("due_time"))
                        .toArray(String[]::new));
        Reports.listen(report, replay, cells -> {
            @Nullable Object[] row = Arrays.copyOf(cells, table.columns().size() - 1);
            if (due >= 0 && row[due] instanceof String text && text.contains(":")) {
                row[due] = text.substring(0, text.indexOf(' '));
                row[row.length - 1] = text;
            }
            folder.add(table, row);
        });
        return table;
    }

    private static Table table(String name, String... columns) {
        return Table.of(
                name,
                Arrays.stream(columns)
                        .map(column -> Vocabulary.column(column, ""))
                        .toList());
    }

    /** A replay that stopped at a moment has read one record past it. */
    private static String digest(Path journal, long records) {
        try (JournalReader reader = JournalReader.open(journal)) {
            reader.seek(records + 1);
            return reader.digest();
        }
    }

    /** The source is written last, so an export that was killed lacks it. */
    private static void finish(ExportFolder folder, List<Table> tables, Result result) throws IOException {
        for (Table table : tables) {
            folder.finish(table);
            for (Column column : table.columns()) {
                folder.add(
                        COLUMNS,
                        new Object[] {table.name(), column.name(), column.type().sqlName, column.description()});
            }
        }
        folder.finish(COLUMNS);
        folder.add(SOURCE, new Object[] {result.records, result.digest});
        folder.finish(SOURCE);
        folder.keep();
    }
}
