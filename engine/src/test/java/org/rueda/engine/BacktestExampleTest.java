package org.rueda.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

class BacktestExampleTest {
    private static final Path ROOT = Path.of(System.getProperty("rueda.root"));
    private static final Path SOURCE = ROOT.resolve("examples/backtest/src/main/java/DeltaHedge.java");

    @TempDir
    Path directory;

    @Test
    void itIsShortRepeatsToTheDigestAndEarnsTheDifferenceInVolatility() throws Exception {
        assertThat(Files.readAllLines(SOURCE)).hasSizeLessThan(100);
        List<String> runs = run(1, 1, 2);
        assertThat(runs.get(0))
                .containsPattern("digest [0-9a-f]{64}")
                .isEqualTo(runs.get(1))
                .isNotEqualTo(runs.get(2));
        // Fifteen points of volatility are worth about 740,000 on these calls, which are sold for 2.2 million.
        assertThat(runs).allSatisfy(printed -> {
            Matcher result = Pattern.compile("makes (\\d+)").matcher(printed);
            assertThat(result.find()).as(printed).isTrue();
            assertThat(Long.parseLong(result.group(1))).isBetween(250_000L, 1_250_000L);
        });
    }

    /** It installs to a temporary repository. Maven 3.9 reads libraries from the user's, and 3.8 downloads them. */
    @Test
    @Tag("long")
    @Timeout(1800)
    void aProjectElsewhereBuildsAgainstTheInstalledArtifact() throws Exception {
        Path repository = directory.resolve("repository");
        List<String> options = List.of(
                "-Dmaven.repo.local=" + repository,
                "-Dmaven.repo.local.tail=" + Path.of(System.getProperty("user.home"), ".m2", "repository"));
        maven(copy(ROOT, "rueda"), options, "-Dmaven.test.skip", "-pl", "engine", "-am", "install");
        Path installed = repository.resolve("org/rueda/engine/0.1.0");
        assertThat(installed.resolve("engine-0.1.0-sources.jar")).exists();
        assertThat(installed.resolve("engine-0.1.0-javadoc.jar")).exists();

        String printed = maven(copy(ROOT.resolve("examples/backtest"), "backtest"), options, "compile", "exec:java");
        assertThat(printed).contains(run(1).get(0));
    }

    private List<String> run(long... seeds) throws IOException, ReflectiveOperationException {
        String[] arguments = {"-proc:none", "-d", directory.toString(), SOURCE.toString()};
        assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments))
                .isZero();
        try (URLClassLoader loader =
                new URLClassLoader(new URL[] {directory.toUri().toURL()})) {
            Method run = loader.loadClass("DeltaHedge").getMethod("run", long.class);
            List<String> printed = new ArrayList<>();
            for (long seed : seeds) {
                printed.add((String) run.invoke(null, seed));
            }
            return printed;
        }
    }

    private Path copy(Path from, String name) throws IOException {
        Path to = directory.resolve(name);
        try (Stream<Path> files = Files.walk(from)) {
            for (Path file :
                    files.filter(Files::isRegularFile).map(from::relativize).toList()) {
                if (!file.toString().matches("(.*/)?(target|\\.git)(/.*)?")) {
                    Files.createDirectories(to.resolve(file).getParent());
                    Files.copy(from.resolve(file), to.resolve(file));
                }
            }
        }
        return to;
    }

    private static String maven(Path project, List<String> options, String... goals)
            throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of("mvn", "--batch-mode", "--quiet"));
        command.addAll(options);
        command.addAll(List.of(goals));
        Process maven = new ProcessBuilder(command)
                .directory(project.toFile())
                .redirectErrorStream(true)
                .start();
        String printed = new String(maven.getInputStream().readAllBytes());
        assertThat(maven.waitFor()).as(printed).isZero();
        return printed;
    }
}
