package org.rueda.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Writes the files that the worked pages show, runs their commands, and compares what is printed. */
class WorkedPagesTests {
    private static final Path DOCS = Path.of(System.getProperty("rueda.root"), "docs");
    private static final Pattern BLOCK = Pattern.compile("```(\\w+)(?: title=(\\S+))?\n(.*?)```", Pattern.DOTALL);
    private static final Pattern WORD = Pattern.compile("'([^']*)'|\\S+");

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "audit.md",
                "clearing.md",
                "margin.md",
                "pricing.md",
                "quoting.md",
                "trading-day.md",
                "default.md",
                "stress.md"
            })
    void thePageShowsWhatRuedaPrints(String name) throws IOException {
        if (name.equals("margin.md")) {
            work("clearing.md"); // It makes the journal that both pages read.
        }
        if (name.equals("stress.md")) {
            work("default.md");
        }
        String current = work(name);

        Path draft = Files.writeString(Path.of("target", name), current);
        assertThat(Files.readString(DOCS.resolve(name)).equals(current))
                .withFailMessage("docs/%s is out of date; check %s and copy it over", name, draft.toAbsolutePath())
                .isTrue();
    }

    private String work(String name) throws IOException {
        StringBuilder page = new StringBuilder();
        Matcher block = BLOCK.matcher(Files.readString(DOCS.resolve(name)));
        while (block.find()) {
            String shown = block.group();
            if (block.group(2) != null) {
                Path file = folder.resolve(block.group(2));
                Files.createDirectories(file.getParent());
                Files.writeString(file, block.group(3));
            } else if (block.group(1).equals("sh")) {
                block.group(3).lines().forEach(this::run);
            } else if (block.group(1).equals("console")) {
                StringBuilder session = new StringBuilder("```console\n");
                block.group(3)
                        .lines()
                        .filter(line -> line.startsWith("$ "))
                        .forEach(line -> session.append(line + "\n" + run(line.substring(2))));
                shown = session + "```";
            }
            block.appendReplacement(page, Matcher.quoteReplacement(shown));
        }
        return block.appendTail(page).toString();
    }

    private String run(String line) {
        Outcome outcome = Outcome.rueda(WORD.matcher(line)
                .results()
                .skip(1)
                .map(word -> word.group(1) == null ? word.group() : word.group(1))
                .map(word -> word.equals("journal") || Files.exists(folder.resolve(word)) ? folder.resolve(word) : word)
                .toArray());
        assertThat(outcome.exitCode()).as("%s: %s", line, outcome.err()).isZero();
        return outcome.out();
    }
}
