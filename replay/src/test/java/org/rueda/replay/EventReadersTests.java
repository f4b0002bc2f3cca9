package org.rueda.replay;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rueda.journal.schema.Schema;

/**
 * A reader passes over the events that it doesn't know, so each must say of a new one that it handles or ignores it.
 * Readers are found in the sources of every module, since the compiler turns a template id into a bare number.
 */
class EventReadersTests {
    private static final Path ROOT = Path.of(System.getProperty("rueda.root"));
    private static final String IGNORED = "config/ignored-events.properties";

    /** The readers were held to this release's events before it was made. */
    private static final String LAST_RELEASE = "0.1.0";

    private static final int FIRST_EVENT = 200;
    private static final Pattern DECODER = Pattern.compile("\\b(\\w+)Decoder\\b");
    private static final Pattern TEMPLATE_ID = Pattern.compile("\\b(\\w+)(?:De|En)coder\\s*\\.\\s*TEMPLATE_ID");
    private static final Pattern CASE = Pattern.compile("\\bcase\\s+(\\w+)(?:De|En)coder\\s*\\.\\s*TEMPLATE_ID");
    private static final Pattern LISTENER = Pattern.compile("\\.\\s*on\\(|\\breplay\\s*\\.\\s*before\\(");
    private static final Pattern NOT_CODE = Pattern.compile("(?m)^\\s*(import |//|/?\\*).*");

    private static final Set<String> EVENTS = Schema.get().recordNames().stream()
            .filter(name -> templateId(name) >= FIRST_EVENT)
            .collect(Collectors.toSet());

    @Test
    void eachReaderHandlesOrIgnoresEachNewEvent() throws IOException {
        Set<String> unreleased = new TreeSet<>(EVENTS);
        Files.readAllLines(ROOT.resolve("compatibility/" + LAST_RELEASE + "/records.txt"))
                .forEach(unreleased::remove);
        Map<String, Set<String>> readers = readers();

        assertThat(readers).containsKeys("replay/OrderTrace", "replay/WhatIf");
        assertThat(faults(unreleased, readers, ignored()))
                .as("handle the event in each reader that it bears on, and name the others in " + IGNORED)
                .isEmpty();
    }

    @Test
    void silenceAndOutdatedEntriesAreBothFaults() {
        Map<String, Set<String>> readers = Map.of("A", Set.of("New"), "B", Set.of("Old"), "C", Set.of("Old"));

        assertThat(faults(Set.of("New"), readers, Map.of("New", Set.of("B", "C"))))
                .isEmpty();
        assertThat(faults(Set.of("New"), readers, Map.of("New", Set.of("A", "B", "Gone"), "Old", Set.of("A"))))
                .containsExactly(
                        "New is neither handled nor ignored by: C",
                        "New is listed as ignored by what handles it, or is no reader: A Gone",
                        "Old is listed, but is no event added since " + LAST_RELEASE);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            true  | switch (kind) { case TradedDecoder.TEMPLATE_ID -> count++; default -> {} }
            true  | if (kind == TradedDecoder.TEMPLATE_ID) {} else if (kind == MatchedEncoder.TEMPLATE_ID) {}
            true  | replay.on(new TradedDecoder(), this::add);
            false | boolean isRefused = kind == RefusedDecoder.TEMPLATE_ID;
            false | switch (kind) { case CancelDecoder.TEMPLATE_ID -> count++; default -> {} }
            """)
    void aReaderIsCodeThatChoosesAmongEvents(boolean isReader, String code) {
        assertThat(isReader(code)).isEqualTo(isReader);
    }

    private static List<String> faults(
            Set<String> unreleased, Map<String, Set<String>> readers, Map<String, Set<String>> ignored) {
        Stream.Builder<String> faults = Stream.builder();
        for (String event : unreleased) {
            Set<String> silent = new TreeSet<>(readers.keySet());
            silent.removeIf(reader -> readers.get(reader).contains(event));
            Set<String> outdated = new TreeSet<>(ignored.getOrDefault(event, Set.of()));
            outdated.removeIf(silent::remove);
            if (!silent.isEmpty()) {
                faults.add(event + " is neither handled nor ignored by: " + String.join(" ", silent));
            }
            if (!outdated.isEmpty()) {
                faults.add(event + " is listed as ignored by what handles it, or is no reader: "
                        + String.join(" ", outdated));
            }
        }
        ignored.keySet().stream()
                .filter(event -> !unreleased.contains(event))
                .forEach(event -> faults.add(event + " is listed, but is no event added since " + LAST_RELEASE));
        return faults.build().toList();
    }

    /** Each reader, as module/Class, with the events that its code names. */
    private static Map<String, Set<String>> readers() throws IOException {
        Map<String, Set<String>> readers = new TreeMap<>();
        try (Stream<Path> modules = Files.list(ROOT)) {
            for (Path module :
                    modules.filter(module -> !module.endsWith("benchmarks")).toList()) {
                for (Path file : sources(module.resolve("src/main/java"))) {
                    String code = NOT_CODE.matcher(Files.readString(file)).replaceAll("");
                    if (isReader(code)) {
                        Set<String> named = events(DECODER, code);
                        named.addAll(events(TEMPLATE_ID, code));
                        readers.put(
                                module.getFileName() + "/"
                                        + file.getFileName().toString().replace(".java", ""),
                                named);
                    }
                }
            }
        }
        return readers;
    }

    private static List<Path> sources(Path folder) throws IOException {
        try (Stream<Path> files = Files.isDirectory(folder) ? Files.walk(folder) : Stream.empty()) {
            return files.filter(file -> file.toString().endsWith(".java")).toList();
        }
    }

    private static boolean isReader(String code) {
        return !events(CASE, code).isEmpty()
                || events(TEMPLATE_ID, code).size() > 1
                || (LISTENER.matcher(code).find() && !events(DECODER, code).isEmpty());
    }

    private static Set<String> events(Pattern mention, String code) {
        return mention.matcher(code)
                .results()
                .map(match -> match.group(1))
                .filter(EVENTS::contains)
                .collect(Collectors.toCollection(HashSet::new));
    }

    private static Map<String, Set<String>> ignored() throws IOException {
        Properties file = new Properties();
        try (Reader text = Files.newBufferedReader(ROOT.resolve(IGNORED))) {
            file.load(text);
        }
        Map<String, Set<String>> ignored = new TreeMap<>();
        for (String event : file.stringPropertyNames()) {
            Collections.addAll(
                    ignored.computeIfAbsent(event, absent -> new HashSet<>()),
                    file.getProperty(event).split("\\s+"));
        }
        return ignored;
    }

    private static int templateId(String record) {
        try {
            return Class.forName("org.rueda.journal.record." + record + "Decoder")
                    .getField("TEMPLATE_ID")
                    .getInt(null);
        } catch (ReflectiveOperationException e) {
            throw new AssertionError("the schema's " + record + " has no decoder", e);
        }
    }
}
