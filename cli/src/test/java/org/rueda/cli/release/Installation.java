package org.rueda.cli.release;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.rueda.cli.Jvm;
import org.rueda.cli.Outcome;

/** A {@code rueda} command to run in processes of its own: this build's, or a release's. */
record Installation(List<String> command) {
    static Installation ofThisBuild() {
        return new Installation(Jvm.command("org.rueda.cli.Rueda"));
    }

    ProcessBuilder process(Object... arguments) {
        List<String> words = new ArrayList<>(command);
        Stream.of(arguments).map(String::valueOf).forEach(words::add);
        return new ProcessBuilder(words);
    }

    /** What a command prints, whether it succeeds or not. This build's runs in this JVM, which is far quicker. */
    String ask(Object... arguments) throws IOException {
        if (equals(ofThisBuild())) {
            return Outcome.rueda(arguments).out();
        }
        Process process = process(arguments)
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        return new String(process.getInputStream().readAllBytes(), UTF_8);
    }

    /** What a command that must succeed prints, given what is typed to it. */
    String run(String typed, Object... arguments) throws IOException {
        Process process = process(arguments)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        try (OutputStream input = process.getOutputStream()) {
            input.write(typed.getBytes(UTF_8));
        }
        String printed = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertThat(process.onExit().join().exitValue()).as(printed).isZero();
        return printed;
    }
}
