package org.rueda.engine.pipeline.folder;

import static org.rueda.journal.schema.FieldException.quote;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.pipeline.MarketDefinition;
import org.rueda.input.Conventions;
import org.rueda.input.InputException;
import org.rueda.input.LookAlikes;
import org.rueda.input.Row;
import org.rueda.input.Spelling;
import org.rueda.input.Table;
import org.rueda.journal.schema.Field;

/** A market as its folder defines it. Whether the rules accept each row is found when a pipeline opens with it. */
public record MarketFolder(MarketToml toml, MarketDefinition definition) {
    private static final int MAX_ROWS = 1_000_000;
    /** Not in capitals, which may well be a ticker or an agent. */
    private static final Set<String> TOTALS = Set.of("Total", "Totals", "Totales", "Total general", "Grand Total");

    private static final Set<String> OUTRIGHT_KINDS = Set.of("call", "put", "future", "forward");

    /** A row's command. Rows of a higher tier may refer to those of a lower one, wherever they stand in the file. */
    private record Entry(int tier, long line, MarketDefinition.Declaration declaration) {}

    public static MarketFolder read(Path folder, Conventions conventions) {
        List<Path> files = list(folder);
        Path tomlFile = find(files, MarketToml.NAME);
        if (tomlFile == null) {
            throw new InputException(folder, "there is no market.toml here; \"rueda init\" writes a market folder");
        }
        MarketToml toml = new MarketToml(tomlFile, conventions.notes());
        List<MarketDefinition.Declaration> declarations = new ArrayList<>();
        Set<String> underlyings = Set.of();
        for (Sheet sheet : Sheet.values()) {
            Path file = findTable(files, sheet.fileName());
            if (file == null && sheet.required()) {
                throw new InputException(
                        folder, "there is no " + sheet.fileName() + " here; add one, as \"rueda init\" writes it");
            }
            Map<String, Entry> entries = file == null ? Map.of() : read(sheet, file, underlyings, conventions);
            underlyings = sheet == Sheet.UNDERLYINGS ? entries.keySet() : underlyings;
            entries.values().stream()
                    .sorted(Comparator.comparingInt(Entry::tier))
                    .forEach(entry -> declarations.add(entry.declaration));
        }
        return new MarketFolder(toml, new MarketDefinition(toml.rulebook(), toml.settings(), declarations));
    }

    private static Map<String, Entry> read(Sheet sheet, Path file, Set<String> underlyings, Conventions conventions) {
        Map<String, Entry> entries = new LinkedHashMap<>();
        List<Field> columns = sheet.columns();
        // An agent or a group typed two ways would get two quotas.
        List<LookAlikes> names = Stream.of("agent", "group")
                .filter(column -> sheet == Sheet.ACCOUNTS)
                .map(column -> new LookAlikes(column, conventions.notes()))
                .toList();
        Table.open(file, columns, conventions).forEach(row -> {
            names.forEach(column -> column.see(row));
            Map<String, @Nullable String> values = new HashMap<>();
            columns.forEach(column -> values.put(column.name(), row.get(column)));
            int tier = sheet == Sheet.INSTRUMENTS ? tier(row, underlyings) : 0;
            Entry entry = new Entry(
                    tier, row.line(), new MarketDefinition.Declaration(sheet.declaration(values), row.place()));
            String key = row.text(sheet.key());
            if (TOTALS.contains(key)) {
                throw row.error(sheet.key(), quote(key) + " looks like a spreadsheet's row of totals; remove it");
            }
            Entry earlier = entries.putIfAbsent(key, entry);
            if (earlier != null && !Arrays.equals(earlier.declaration.command(), entry.declaration.command())) {
                throw row.error(
                        sheet.key(), quote(key) + " stands on line " + earlier.line + " too, differently; keep one");
            }
            if (entries.size() > MAX_ROWS) {
                throw new InputException(file, row.line(), "the file is over the limit of 1,000,000 rows; remove some");
            }
        });
        return entries;
    }

    /** Series on underlyings come first, then options on futures, then combinations. */
    private static int tier(Row row, Set<String> underlyings) {
        if (!OUTRIGHT_KINDS.contains(row.text("kind"))) {
            return 2;
        }
        return row.has("underlying") && !underlyings.contains(row.text("underlying")) && row.has("strike") ? 1 : 0;
    }

    private static List<Path> list(Path folder) {
        if (!Files.isDirectory(folder)) {
            String cause = Files.exists(folder) ? "this is a file, not a market's folder" : "no such folder";
            throw new InputException(folder, cause + "; \"rueda init\" writes a market folder");
        }
        try (Stream<Path> files = Files.list(folder)) {
            return files.sorted().toList();
        } catch (IOException e) {
            throw new InputException(InputException.describe(e));
        }
    }

    /** Rather than pick between a workbook and a text file, of which either may be the stale one, it asks. */
    private static @Nullable Path findTable(List<Path> files, String name) {
        List<Path> workbooks = files.stream()
                .filter(file -> file.getFileName().toString().equalsIgnoreCase(name.replace(".csv", ".xlsx")))
                .toList();
        Path text =
                find(files.stream().filter(file -> !workbooks.contains(file)).toList(), name);
        if (text != null && !workbooks.isEmpty()) {
            throw new InputException(
                    workbooks.get(0), text.getFileName() + " is here too; move away the one that is not to be read");
        }
        return workbooks.isEmpty() ? text : workbooks.get(0);
    }

    /** Letter case is let off. A near miss is an error, or a misnamed optional file would go unread with no word. */
    private static @Nullable Path find(List<Path> files, String name) {
        for (Path file : files) {
            if (file.endsWith(name)) {
                return file;
            }
        }
        Path nearMiss = null;
        for (Path file : files) {
            String found = file.getFileName().toString().toLowerCase(Locale.ROOT);
            if (found.equals(name)) {
                return file;
            }
            if (found.matches(name.replace(".csv", "") + "(\\.csv|\\.toml)?\\.(txt|tsv|csv|toml|xlsx?|ods)")
                    || Spelling.nearest(found, List.of(name), 1) != null) {
                nearMiss = file;
            }
        }
        if (nearMiss != null) {
            throw new InputException(nearMiss, "this would not be read; save it as " + name + ", or move it away");
        }
        return null;
    }
}
