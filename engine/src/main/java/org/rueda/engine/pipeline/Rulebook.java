package org.rueda.engine.pipeline;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import org.rueda.engine.log.Refusal;
import org.rueda.engine.market.settings.Setting;
import org.rueda.engine.market.settings.Settings;

/** The built-in rulebooks and holidays, which are data files. */
public final class Rulebook {
    public static final List<String> NAMES = List.of("rosario-1996", "merval-2006", "byma-2017", "argentina-2026");

    /** A weekday on which nothing settles, and nothing trades either unless it says so. */
    public record Holiday(LocalDate date, boolean trading) {}

    private Rulebook() {}

    /** Every setting under a rulebook, by key. Throws a {@link Refusal} if there is no such rulebook. */
    public static SortedMap<String, String> settings(String name) {
        Refusal.expect(NAMES.contains(name), "rulebook must be one of " + String.join(", ", NAMES) + ", not " + name);
        SortedMap<String, String> settings = new TreeMap<>();
        Arrays.stream(Setting.values()).forEach(setting -> settings.put(setting.key(), setting.fallback()));
        Properties file = read(name);
        file.stringPropertyNames().forEach(key -> settings.put(key, file.getProperty(key)));
        settings.put(Setting.RULEBOOK.key(), name);
        return settings;
    }

    /** The same with some overridden. It also throws if a value is wrong. */
    public static Settings settings(String name, Map<String, String> overrides) {
        return Settings.of(settings(name)).with(overrides);
    }

    /** In order of date. */
    public static List<Holiday> holidays() {
        List<Holiday> holidays = new ArrayList<>();
        Properties file = read("holidays");
        for (String year : new TreeSet<>(file.stringPropertyNames())) {
            for (String day : file.getProperty(year).split(" ", -1)) {
                holidays.add(new Holiday(LocalDate.parse(year + "-" + day.replace("*", "")), day.endsWith("*")));
            }
        }
        return holidays;
    }

    private static Properties read(String name) {
        try (Reader reader = new InputStreamReader(
                requireNonNull(Rulebook.class.getResourceAsStream(name + ".properties")), UTF_8)) {
            Properties properties = new Properties();
            properties.load(reader);
            return properties;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
