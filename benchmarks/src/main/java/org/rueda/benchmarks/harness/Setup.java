package org.rueda.benchmarks.harness;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** What a trial is given: its side's parameters, and a directory that is removed after it. */
public record Setup(Map<String, String> parameters, Path scratch) {
    public String text(String name, String fallback) {
        return parameters.getOrDefault(name, fallback);
    }

    public int number(String name, int fallback) {
        return Integer.parseInt(text(name, Integer.toString(fallback)));
    }

    /** An empty directory. What an earlier call with that name held is deleted. */
    public Path emptyDirectory(String name) throws IOException {
        Path directory = scratch.resolve(name);
        delete(directory);
        return Files.createDirectories(directory);
    }

    public static void delete(Path directory) throws IOException {
        if (!Files.exists(directory)) {
            return;
        }
        try (Stream<Path> tree = Files.walk(directory)) {
            List<Path> deepestFirst = tree.sorted(Comparator.reverseOrder()).toList();
            for (Path path : deepestFirst) {
                Files.delete(path);
            }
        }
    }
}
