package org.rueda.engine;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.agrona.concurrent.UnsafeBuffer;
import org.rueda.engine.core.Engine;
import org.rueda.engine.core.Scheduler;
import org.rueda.engine.pipeline.MarketDefinition;
import org.rueda.journal.schema.Canonical;

/** Writes a {@link RandomMarket} as the inputs of a {@link ReleaseFixture}: a market folder and two commands files. */
public final class RandomInputs {
    private static final Map<String, String> TABLES =
            Map.of("underlying", "underlyings.csv", "account", "accounts.csv", "list", "instruments.csv");

    private RandomInputs() {}

    /** Takes the new folder and a seed. */
    public static void main(String[] args) throws IOException {
        Path folder = Files.createDirectory(Path.of(args[0]));
        long seed = Long.parseLong(args[1]);
        MarketDefinition market = RandomMarket.definition(seed);
        writeMarket(folder, market);

        Engine engine = market.newEngine(SampleMarket.START);
        Scheduler scheduler = new Scheduler(engine, Floor::secret);
        scheduler.commit();
        RandomMarket traders = new RandomMarket(seed, 25);
        List<String> lines = new ArrayList<>();
        for (int i = 0; i < 480; i++) {
            engine.log().clear();
            scheduler.decide(new UnsafeBuffer(traders.next(engine)), 0);
            lines.add("time=" + Canonical.time(traders.timeNanos()).replace(' ', 'T') + " action=" + traders.line());
        }
        writeTable(folder.resolve("commands.csv"), lines.subList(0, 380));
        writeTable(folder.resolve("later.csv"), lines.subList(380, lines.size()));
    }

    private static void writeMarket(Path folder, MarketDefinition market) throws IOException {
        Map<String, String> settings = new TreeMap<>(market.overrides());
        settings.put("rulebook", market.rulebook());
        Files.write(
                folder.resolve("market.toml"),
                settings.entrySet().stream()
                        .map(setting -> setting.getKey() + " = \"" + setting.getValue() + "\"")
                        .toList());
        for (Map.Entry<String, String> table : TABLES.entrySet()) {
            String action = table.getKey() + " ";
            writeTable(
                    folder.resolve(table.getValue()),
                    SampleMarket.declarations().stream()
                            .filter(line -> line.startsWith(action))
                            .map(line -> line.substring(action.length()))
                            .toList());
        }
    }

    /** Each line has a row's cells as column=value. */
    private static void writeTable(Path file, List<String> lines) throws IOException {
        List<Map<String, String>> rows = new ArrayList<>();
        for (String line : lines) {
            Map<String, String> row = new LinkedHashMap<>();
            for (String cell : line.split(" +")) {
                row.put(cell.substring(0, cell.indexOf('=')), cell.substring(cell.indexOf('=') + 1));
            }
            rows.add(row);
        }
        List<String> columns =
                rows.stream().flatMap(row -> row.keySet().stream()).distinct().toList();
        List<String> csv = new ArrayList<>(List.of(String.join(",", columns)));
        rows.forEach(row -> csv.add(
                columns.stream().map(column -> row.getOrDefault(column, "")).collect(Collectors.joining(","))));
        Files.write(file, csv);
    }
}
