package org.rueda.cli.release;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rueda.cli.Outcome.rueda;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.rueda.cli.Outcome;
import org.rueda.engine.ReleaseFixture;

/** The journals that releases wrote verify, read and go on for ever. If this fails, mend the code, not the fixture. */
class ReleasedJournalsTests {
    private static final ObjectMapper JSON = new ObjectMapper();

    /** Columns of prose, which a release may word otherwise. */
    private static final Map<String, String> PROSE = Map.of("refusals.csv", "reason", "statement.csv", "detail");

    /** Columns that say what kind of row it is. A later release may add rows of other kinds. */
    private static final Set<String> KINDS = Set.of("kind", "section", "event");

    @TempDir
    Path folder;

    static Stream<String> releases() throws IOException {
        return ReleaseFixture.all().stream().map(ReleaseFixture::release).distinct();
    }

    static Stream<ReleaseFixture> withLaterCommands() throws IOException {
        return ReleaseFixture.all().stream()
                .filter(fixture -> Files.exists(fixture.folder().resolve("later.csv")));
    }

    @ParameterizedTest
    @MethodSource("org.rueda.engine.ReleaseFixture#all")
    void itVerifiesAndReadsAsItDidForTheRelease(ReleaseFixture fixture) throws IOException {
        Path journal = fixture.unpack(folder).resolve("journal");

        try (Stream<Path> files = Files.list(folder.resolve(Printout.FOLDER))) {
            assertThat(Printout.all().stream().map(Printout::file))
                    .containsAll(
                            files.map(file -> file.getFileName().toString()).toList());
        }
        for (Printout printout : Printout.all()) {
            Path file = folder.resolve(Printout.FOLDER).resolve(printout.file());
            String now = printed(printout.arguments(journal));
            if (printout.file().endsWith(".json")) {
                assertSameRecords(Files.readString(file), now);
            } else if (Files.exists(file)) {
                assertSameRows(printout.file(), Files.readString(file), now);
            }
        }
    }

    @ParameterizedTest
    @MethodSource("withLaterCommands")
    void itGoesOnAndThenVerifiesAsAnExtensionOfItself(ReleaseFixture fixture) throws IOException {
        Path journal = fixture.unpack(folder).resolve("journal");
        Map<String, String> before = Printout.rows(Files.readString(folder.resolve("printed/verify.csv")))
                .get(0);
        boolean hasKey = Files.exists(journal.resolve("draw.key"));

        printed("run", folder, folder.resolve("later.csv"), "--journal", journal);

        Outcome verified = rueda("verify", "--journal", journal, "--digest", before.get("digest"), "--format", "csv");
        assertThat(verified.exitCode()).as(verified.err()).isZero();
        assertThat(verified.err()).doesNotContain("never used");
        if (hasKey) {
            assertThat(verified.err()).as("the draw's key is still good").doesNotContain("secrets replaced");
        }
        Map<String, String> after = Printout.rows(verified.out()).get(0);
        assertThat(after).containsEntry("extends_record", before.get("records"));
        assertThat(Long.parseLong(after.get("days"))).isGreaterThan(Long.parseLong(before.get("days")));
        Printout.all().forEach(printout -> printed(printout.arguments(journal)));
    }

    @ParameterizedTest
    @MethodSource("releases")
    void oneJournalHasEveryKindOfRecordThatTheReleaseKnew(String release) throws IOException {
        ReleaseFixture fixture = ReleaseFixture.of(release, "every-record");
        Path journal = fixture.unpack(folder).resolve("journal");
        Set<String> kinds = new HashSet<>();

        for (JsonNode record : records(printed("events", "--journal", journal, "--format", "json"))) {
            kinds.add(record.get("name").asText());
        }

        assertThat(kinds)
                .containsExactlyInAnyOrderElementsOf(
                        Files.readAllLines(fixture.folder().resolveSibling("records.txt")));
    }

    private static String printed(Object... arguments) {
        Outcome outcome = rueda(arguments);
        assertThat(outcome.exitCode())
                .as("%s: %s", List.of(arguments), outcome.err())
                .isZero();
        return outcome.out();
    }

    /** Each record has the fields that it had, and may have more. */
    private static void assertSameRecords(String released, String now) throws IOException {
        List<JsonNode> expected = records(released);
        List<JsonNode> actual = records(now);
        assertThat(actual).hasSameSizeAs(expected);
        for (int i = 0; i < expected.size(); i++) {
            assertThat(actual.get(i).properties()).containsAll(expected.get(i).properties());
        }
    }

    private static List<JsonNode> records(String lines) throws IOException {
        return JSON.readerFor(JsonNode.class).<JsonNode>readValues(lines).readAll();
    }

    /** The release's columns come first, and hold what they held. */
    private static void assertSameRows(String file, String released, String now) {
        List<String> columns = new ArrayList<>(columns(released));
        assertThat(columns(now)).as(file).startsWith(columns.toArray(String[]::new));
        columns.remove(PROSE.get(file));
        List<Map<String, String>> expected = Printout.rows(released);
        List<Map<String, String>> actual = new ArrayList<>(Printout.rows(now));
        for (String column : KINDS.stream().filter(columns::contains).toList()) {
            List<String> known =
                    expected.stream().map(row -> row.get(column)).distinct().toList();
            actual.removeIf(row -> !known.contains(row.get(column)));
        }
        if (file.equals("cash.csv") && actual.size() == expected.size()) {
            // The first release gave the symbol of a trade's entries alone.
            for (int i = 0; i < actual.size(); i++) {
                if (expected.get(i).get("symbol").isEmpty()) {
                    actual.get(i).put("symbol", "");
                }
            }
        }
        assertThat(cells(actual, columns)).as(file).containsExactlyElementsOf(cells(expected, columns));
    }

    private static List<String> columns(String csv) {
        return List.of(csv.lines().findFirst().orElseThrow().split(","));
    }

    private static List<List<String>> cells(List<Map<String, String>> rows, List<String> columns) {
        return rows.stream().map(row -> columns.stream().map(row::get).toList()).toList();
    }
}
