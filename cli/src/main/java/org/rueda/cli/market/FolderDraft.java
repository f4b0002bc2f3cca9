package org.rueda.cli.market;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.CREATE_NEW;

import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.rueda.engine.market.settings.Setting;
import org.rueda.engine.market.settings.Settings;
import org.rueda.engine.pipeline.Rulebook;
import org.rueda.engine.pipeline.folder.MarketToml;
import org.rueda.engine.pipeline.folder.Sheet;
import org.rueda.input.InputException;
import org.rueda.replay.output.Format;
import org.rueda.replay.output.Region;
import org.rueda.replay.output.RowWriter;

/** A market folder held in memory until it is whole. Only market.toml has comments, so any tool reads the tables. */
public final class FolderDraft {
    private final Map<String, String> files = new LinkedHashMap<>();

    /** Starts with a market.toml that shows every setting, the overridden ones in force. */
    public FolderDraft(String rulebook, Map<String, String> overrides) {
        Settings settings = Rulebook.settings(rulebook, overrides);
        StringBuilder toml = new StringBuilder(resource(MarketToml.NAME).replace("@rulebook@", rulebook));
        for (Setting setting : Setting.values()) {
            if (setting != Setting.RULEBOOK) {
                String key = (overrides.containsKey(setting.key()) ? "" : "# ") + setting.key();
                toml.append(entry(setting.description(), key, settings.text(setting)));
            }
        }
        MarketToml.GATEWAY_DEFAULTS.forEach((key, value) -> toml.append(
                key.equals(MarketToml.AS_PRIMARY)
                        ? entry("Spells times and types in Primary's API as Primary does; not journaled", key, "true")
                        : entry("For \"rueda serve\"; not journaled", "# " + key, value)));
        files.put(MarketToml.NAME, toml.toString());
    }

    /** Adds a table. A row has a cell, as {@link RowWriter} takes them, for each column that it fills. */
    public FolderDraft table(String fileName, List<String> columns, List<? extends Map<String, ?>> rows) {
        StringWriter text = new StringWriter();
        try (RowWriter writer = RowWriter.open(Format.CSV, Region.PLAIN, new PrintWriter(text), columns)) {
            rows.forEach(row -> writer.row(columns.stream().map(row::get).toList()));
        }
        return file(fileName, text.toString());
    }

    /** Adds two agents with two accounts each, for the user to replace. */
    public FolderDraft sampleAccounts() {
        return file(Sheet.AGENTS.fileName(), resource(Sheet.AGENTS.fileName()))
                .file(Sheet.ACCOUNTS.fileName(), resource(Sheet.ACCOUNTS.fileName()));
    }

    /** Writes every file, or none if any of them is already there. */
    public void write(Path folder) throws IOException {
        for (String name : files.keySet()) {
            if (Files.exists(folder.resolve(name), LinkOption.NOFOLLOW_LINKS)) {
                throw new InputException(folder.resolve(name), "this is already there; name a new folder");
            }
        }
        Files.createDirectories(folder);
        for (Map.Entry<String, String> file : files.entrySet()) {
            Files.writeString(folder.resolve(file.getKey()), file.getValue(), CREATE_NEW);
        }
    }

    FolderDraft file(String name, String text) {
        files.put(name, text);
        return this;
    }

    static String resource(String name) {
        try (InputStream in = Objects.requireNonNull(FolderDraft.class.getResourceAsStream(name))) {
            return new String(in.readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String entry(String description, String key, String value) {
        // Decimals stay in quotes, or TOML would hand them back as binary floats, spelt another way.
        boolean bare = value.matches("true|false|0|[1-9]\\d*");
        return "\n## " + description + "\n" + key + " = " + (bare ? value : '"' + value + '"') + "\n";
    }
}
