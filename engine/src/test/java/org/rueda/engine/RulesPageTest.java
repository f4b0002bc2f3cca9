package org.rueda.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class RulesPageTest {
    private static final Path ROOT = Path.of(System.getProperty("rueda.root"));
    private static final Pattern ROW = Pattern.compile("\\| `([\\w.]+)\\.(\\w+)` \\| `(\\w+)\\.(\\w+)` \\|");

    @Test
    void everyClassAndTestInTheTableOfClausesExists() throws IOException {
        Map<String, Path> tests;
        try (Stream<Path> files = Files.walk(ROOT.resolve("engine/src/test/java"))) {
            tests = files.collect(Collectors.toMap(file -> file.getFileName().toString(), file -> file, (a, b) -> a));
        }
        List<MatchResult> rows = ROW.matcher(Files.readString(ROOT.resolve("docs/rules.md")))
                .results()
                .toList();
        assertThat(rows).hasSizeGreaterThan(90);
        for (MatchResult row : rows) {
            assertThat(ROOT.resolve("engine/src/main/java/org/rueda/engine/%s/%s.java"
                            .formatted(row.group(1).replace('.', '/'), row.group(2))))
                    .exists();
            assertThat(tests.get(row.group(3) + ".java"))
                    .as(row.group())
                    .content()
                    .contains("void " + row.group(4) + "(");
        }
    }
}
