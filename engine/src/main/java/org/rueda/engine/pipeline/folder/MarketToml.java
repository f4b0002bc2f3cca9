package org.rueda.engine.pipeline.folder;

import static org.rueda.journal.schema.FieldException.quote;

import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.log.Refusal;
import org.rueda.engine.market.settings.Setting;
import org.rueda.engine.pipeline.Rulebook;
import org.rueda.input.InputException;
import org.rueda.input.Spelling;
import org.rueda.input.TextFile;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;

/** A market's {@code market.toml}: its rulebook, the settings that it overrides, and the gateway's keys. */
public final class MarketToml {
    public static final String NAME = "market.toml";

    public static final String AS_PRIMARY = "http.as_primary";

    /** The gateway's keys with their defaults. They decide no rule, so they are never journaled. */
    public static final Map<String, String> GATEWAY_DEFAULTS =
            Collections.unmodifiableMap(new TreeMap<>(Map.of("fix.comp_id", "ROFX", AS_PRIMARY, "false")));

    private static final long MAX_BYTES = 1 << 20;
    private static final String RULEBOOK = Setting.RULEBOOK.key();
    private static final List<String> KEYS = Stream.concat(
                    Arrays.stream(Setting.values()).map(Setting::key), GATEWAY_DEFAULTS.keySet().stream())
            .toList();

    private final Path file;
    private final TomlParseResult toml;
    private final Map<String, String> settings = new TreeMap<>();
    private final Map<String, String> gateway = new TreeMap<>(GATEWAY_DEFAULTS);
    private final String rulebook;

    MarketToml(Path file, Consumer<String> notes) {
        this.file = file;
        String source = TextFile.open(file, MAX_BYTES, notes).readAll().replaceAll("\r\n?", "\n");
        toml = parse(file, source);
        List<String> lines = source.lines().toList();
        List<String> keys = toml.dottedKeySet().stream()
                .sorted(Comparator.comparingInt(key -> position(key).line()))
                .toList();
        for (String key : keys) {
            if (!KEYS.contains(key)) {
                throw error(key, quote(key) + " is not a setting; " + suggestion(key));
            }
            (gateway.containsKey(key) ? gateway : settings).put(key, text(key, toml.get(key)));
            checkAmounts(key, lines);
        }
        String named = settings.remove(RULEBOOK);
        if (named == null) {
            throw new InputException(file, "no rulebook is named; start the file with rulebook = \"byma-2017\"");
        }
        rulebook = named;
        checkSettings();
        if (!List.of("true", "false").contains(gateway(AS_PRIMARY))) {
            throw error(AS_PRIMARY, AS_PRIMARY + " must be true or false");
        }
    }

    public String rulebook() {
        return rulebook;
    }

    /** By dotted key, without the rulebook. */
    public Map<String, String> settings() {
        return settings;
    }

    /** The value of one of the gateway's keys, such as {@code fix.comp_id}, or its default. */
    public String gateway(String key) {
        return Objects.requireNonNull(gateway.get(key), key);
    }

    public boolean isHttpAsPrimary() {
        return Boolean.parseBoolean(gateway(AS_PRIMARY));
    }

    /** For a folder that may hold nothing but logins. */
    public static boolean isHttpAsPrimary(Path folder) {
        Path toml = folder.resolve(NAME);
        return Files.exists(toml) && new MarketToml(toml, note -> {}).isHttpAsPrimary();
    }

    /** An error to throw, that names the place of a key that the file has. */
    public InputException error(String key, String cause) {
        TomlPosition position = position(key);
        return new InputException(file, position.line(), String.valueOf(position.column()), cause);
    }

    private static TomlParseResult parse(Path file, String text) {
        TomlParseResult toml;
        try {
            toml = Toml.parse(Normalizer.normalize(text, Normalizer.Form.NFC).replace('\u00A0', ' '));
        } catch (StackOverflowError tooDeep) {
            throw new InputException(file, "brackets are nested too deep; no setting needs more than one pair");
        }
        if (toml.hasErrors()) {
            TomlParseError first = toml.errors().get(0);
            String cause = String.valueOf(first.getMessage()).replaceAll("\\p{C}", "?");
            throw new InputException(
                    file,
                    first.position().line(),
                    String.valueOf(first.position().column()),
                    cause + "; write each setting once, as key = \"value\" in straight quotes");
        }
        return toml;
    }

    /** A key is matched by its last word too, since a forgotten [section] line is the commonest slip. */
    private static String suggestion(String key) {
        String folded = Arrays.stream(key.split("\\.")).map(Spelling::fold).collect(Collectors.joining("."));
        String nearest = Spelling.intended(folded, KEYS);
        if (nearest == null) {
            String ending = "." + folded.substring(folded.lastIndexOf('.') + 1);
            nearest = KEYS.stream()
                    .filter(known -> ("." + known).endsWith(ending))
                    .findFirst()
                    .orElseGet(() -> Spelling.nearest(folded, KEYS, folded.length() / 2));
        }
        if (RULEBOOK.equals(nearest) && key.contains(".")) {
            return "put rulebook above the first [section]";
        }
        return nearest == null ? "docs/files.md lists them all" : "did you mean " + nearest + "?";
    }

    /** The engine takes every value as text, and a list as words. */
    private String text(String key, @Nullable Object value) {
        if (value instanceof TomlArray array) {
            return array.toList().stream().map(item -> text(key, item)).collect(Collectors.joining(" "));
        }
        if (value instanceof Double number && Double.isFinite(number)) {
            return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
        }
        String text = Spelling.trim(String.valueOf(value));
        if (value instanceof TomlTable || text.chars().anyMatch(Character::isISOControl)) {
            throw error(key, key + " must be a plain value on one line");
        }
        return text;
    }

    /** A float has lost its zeros once it is parsed, so its own line is looked at. */
    private void checkAmounts(String key, List<String> lines) {
        TomlPosition start = position(key);
        String line = lines.get(start.line() - 1);
        String written = toml.isDouble(key)
                ? line.substring(Math.min(start.column(), line.length())).replaceFirst("[#,}].*", "")
                : text(key, toml.get(key));
        String cause = SettingAmounts.mistake(key, written);
        if (cause != null) {
            throw error(key, cause);
        }
    }

    private void checkSettings() {
        try {
            Rulebook.settings(rulebook, settings);
        } catch (Refusal refusal) {
            String cause = refusal.subject();
            throw Stream.concat(settings.keySet().stream(), Stream.of(RULEBOOK))
                    .filter(cause::contains)
                    .findFirst()
                    .map(key -> error(key, cause))
                    .orElseGet(() -> new InputException(file, cause));
        }
    }

    private TomlPosition position(String key) {
        return Objects.requireNonNull(toml.inputPositionOf(key));
    }
}
