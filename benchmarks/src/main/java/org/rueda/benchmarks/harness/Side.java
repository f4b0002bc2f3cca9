package org.rueda.benchmarks.harness;

import java.util.List;
import java.util.stream.Stream;

/**
 * How to start a {@link Trial}.
 *
 * @param trial its class's name, since a peer's class can't be loaded beside ours
 * @param libraries the folder of jars that it runs with, as the launch script fills it
 * @param parameters each {@code name=value}
 */
public record Side(String label, String trial, String libraries, List<String> jvmOptions, List<String> parameters) {
    public static Side of(String label, Class<? extends Trial> trial, String... parameters) {
        return new Side(label, trial.getName(), "rueda", List.of(), List.of(parameters));
    }

    public Side withJvm(String... options) {
        return new Side(label, trial, libraries, joined(jvmOptions, options), parameters);
    }

    public Side with(String... more) {
        return new Side(label, trial, libraries, jvmOptions, joined(parameters, more));
    }

    private static List<String> joined(List<String> first, String... more) {
        return Stream.concat(first.stream(), Stream.of(more)).toList();
    }
}
