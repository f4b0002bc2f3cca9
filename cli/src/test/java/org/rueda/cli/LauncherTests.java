package org.rueda.cli;

import static java.nio.file.StandardCopyOption.COPY_ATTRIBUTES;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Runs the real scripts in a checkout of its own, with stand-ins for Maven and Java that say how they were called. */
@DisabledOnOs(OS.WINDOWS)
class LauncherTests {
    @TempDir
    Path folder;

    private Path checkout;
    private Path source;
    private Path tools;

    @BeforeEach
    void makeCheckout() throws IOException {
        checkout = folder.resolve("my checkout");
        source = Files.createDirectories(checkout.resolve("cli/src/main")).resolve("A.java");
        for (Path file : List.of(source, checkout.resolve("pom.xml"), checkout.resolve("cli/pom.xml"))) {
            Files.createFile(file);
        }
        for (String name : List.of("rueda", "cli/src/main/archive/bin/rueda", "config/jvm.options")) {
            Files.createDirectories(checkout.resolve(name).getParent());
            Files.copy(Path.of(System.getProperty("rueda.root"), name), checkout.resolve(name), COPY_ATTRIBUTES);
        }
        Files.createSymbolicLink(folder.resolve("link"), Path.of("my checkout/rueda"));
        tools = Files.createDirectories(folder.resolve("my jdk/bin"));
        tool("java", "echo \"pid $$\"; printf '[%s]\\n' \"$@\"; cat");
        tool("mvn", """
                cat; echo noise; echo built >> builds
                mkdir cli/target/lib; touch cli/target/cli-1.jar cli/target/lib/a.jar
                """);
    }

    @Test
    void javaTakesOverTheProcessWithItsArgumentsAndInputIntact() throws Exception {
        Process process = start("first");
        Outcome outcome = finish(process, "first");

        assertThat(outcome.out())
                .startsWith("pid " + process.pid() + "\n")
                .contains(
                        "[@" + checkout.toRealPath() + "/cli/target/launcher/config/jvm.options]",
                        "[-Xmx1g]\n[-Dx=*]\n")
                .endsWith("[org.rueda.cli.Rueda]\n[two words]\ntyped")
                .doesNotContain("noise");
        assertThat(outcome.err()).isEqualTo("Building Rueda...\n");
    }

    @Test
    void twoStartsAtOnceBuildOnceAndOnlyANewerSourceBuildsAgain() throws Exception {
        Process first = start("first");
        Process second = start("second");
        assertThat(finish(first, "first").exitCode()).isZero();
        assertThat(finish(second, "second").exitCode()).isZero();
        assertThat(checkout.resolve("builds")).hasContent("built");

        FileTime built = Files.getLastModifiedTime(checkout.resolve("cli/target/launcher/stamp"));
        Files.setLastModifiedTime(source, FileTime.from(built.toInstant().plusSeconds(1)));
        finish(start("third"), "third");
        assertThat(checkout.resolve("builds")).hasContent("built\nbuilt");
    }

    @Test
    void aFailedBuildShowsItsLogAndRunsNothing() throws Exception {
        tool("mvn", "echo 'A.java: not a statement'; exit 1");

        Outcome outcome = finish(start("first"), "first");

        assertThat(outcome.exitCode()).isEqualTo(2);
        assertThat(outcome.err()).contains("not a statement", "the build failed");
        assertThat(outcome.out()).isEmpty();
    }

    private void tool(String name, String script) throws IOException {
        Path file = Files.writeString(tools.resolve(name), "#!/bin/sh\n" + script + "\n");
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rwx------"));
    }

    private Process start(String name) throws IOException {
        ProcessBuilder launcher = new ProcessBuilder("./link", "two words")
                .directory(folder.toFile())
                .redirectInput(
                        Files.writeString(folder.resolve(name + ".in"), "typed").toFile())
                .redirectOutput(folder.resolve(name + ".out").toFile())
                .redirectError(folder.resolve(name + ".err").toFile());
        launcher.environment().put("JAVA_HOME", tools.getParent().toString());
        launcher.environment().put("RUEDA_OPTS", "-Xmx1g  -Dx=*");
        launcher.environment().merge("PATH", tools.toString(), (path, first) -> first + File.pathSeparator + path);
        return launcher.start();
    }

    private Outcome finish(Process process, String name) throws InterruptedException, IOException {
        return new Outcome(
                process.waitFor(),
                Files.readString(folder.resolve(name + ".out")),
                Files.readString(folder.resolve(name + ".err")));
    }
}
