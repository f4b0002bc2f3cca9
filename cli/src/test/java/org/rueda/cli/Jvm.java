package org.rueda.cli;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.agrona.IoUtil;

/**
 * Starts JVMs on the tests' class path. Loading classes is over a third of a server's start, so they all share one
 * archive of the classes in the jars. A JVM that cannot use it does without.
 */
public final class Jvm {
    private static final Path FOLDER = Path.of("target", "shared-classes").toAbsolutePath();
    private static final List<String> ENTRIES =
            List.of(System.getProperty("java.class.path").split(File.pathSeparator));
    private static final List<String> JARS =
            ENTRIES.stream().filter(entry -> entry.endsWith(".jar")).toList();

    /** An archive serves a class path that starts with its jars. */
    private static final List<String> JARS_FIRST =
            Stream.concat(JARS.stream(), ENTRIES.stream()).distinct().toList();

    private static final Path ARCHIVE = archive();

    private Jvm() {}

    /** The words of a command that ends with those arguments. */
    public static List<String> command(String... arguments) {
        return words(JARS_FIRST, "-XX:SharedArchiveFile=" + ARCHIVE, arguments);
    }

    private static List<String> words(List<String> classPath, String option, String... arguments) {
        List<String> words = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "@" + System.getProperty("rueda.root") + "/config/jvm.options",
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-Xlog:disable",
                "-Xlog:all=warning,cds*=off:stderr",
                option,
                "-cp",
                String.join(File.pathSeparator, classPath)));
        words.addAll(List.of(arguments));
        return words;
    }

    /** The first of the tests' JVMs to ask makes it, unless it is there for these very jars. */
    private static Path archive() {
        List<String> stamps =
                JARS.stream().map(jar -> jar + new File(jar).lastModified()).toList();
        Path archive = FOLDER.resolve(Integer.toHexString(stamps.hashCode()) + ".jsa");
        try (FileChannel lock = FileChannel.open(FOLDER.resolveSibling("shared-classes.lock"), CREATE, WRITE)) {
            lock.lock();
            if (!Files.exists(archive)) {
                IoUtil.delete(FOLDER.toFile(), false);
                Path list = Files.createDirectories(FOLDER).resolve("classes.txt");
                Path draft = FOLDER.resolve("draft");
                listServersClasses(list);
                Process dump = new ProcessBuilder(words(
                                JARS,
                                "-XX:SharedClassListFile=" + list,
                                "-XX:SharedArchiveFile=" + draft,
                                "-Xshare:dump"))
                        .redirectErrorStream(true)
                        .redirectOutput(FOLDER.resolve("dump.log").toFile())
                        .start();
                assertThat(dump.onExit().join().exitValue())
                        .as("see %s", FOLDER)
                        .isZero();
                Files.move(draft, archive, StandardCopyOption.ATOMIC_MOVE);
            }
            return archive;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void listServersClasses(Path list) throws IOException {
        SampleFolder sample = SampleFolder.in(FOLDER);
        List<String> serve = words(JARS_FIRST, "-XX:DumpLoadedClassList=" + list, Rueda.class.getName(), "serve");
        serve.addAll(List.of(
                sample.market().toString(), "--journal", sample.journal().toString()));
        serve.addAll(List.of("--fix-port", "0", "--http-port", "0", "--no-warm-up"));
        serve.addAll(List.of("--start-at", "2026-02-02 12:00:00"));
        Process server = new ProcessBuilder(serve)
                .redirectError(FOLDER.resolve("serve.log").toFile())
                .start();
        try {
            assertThat(server.inputReader().lines().anyMatch(line -> line.contains("is ready")))
                    .as("see %s", FOLDER)
                    .isTrue();
        } finally {
            server.destroy();
            server.onExit().join();
        }
    }
}
