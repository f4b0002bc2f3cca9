package org.rueda.benchmarks.harness;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;

/** A trial in a JVM of its own. It runs a round for each byte on its input, and ends when that input does. */
public final class Fork implements AutoCloseable {
    private static final int EXIT_SECONDS = 20;
    private static final int ROUND_MINUTES = 5;

    private final Side side;
    private final Path scratch;
    private final Process process;
    private final BufferedReader answers;

    Fork(Side side) throws IOException {
        this.side = side;
        scratch = Files.createTempDirectory(path("rueda.scratch"), "trial");
        Path built = path("rueda.built");
        List<String> command = new ArrayList<>();
        command.add(path("java.home").resolve("bin/java").toString());
        command.add("@" + path("rueda.root").resolve("config/jvm.options"));
        command.addAll(List.of("-Xlog:disable", "-Xlog:all=warning:stderr", "-Dsun.misc.unsafe.memory.access=allow"));
        command.addAll(side.jvmOptions());
        command.addAll(List.of("-cp", built.resolve("benchmarks.jar") + ":" + built.resolve(side.libraries()) + "/*"));
        command.addAll(List.of(Fork.class.getName(), side.trial(), scratch.toString()));
        command.addAll(side.parameters());
        process = new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        answers = process.inputReader(UTF_8);
    }

    /** Takes a trial's class, a scratch directory and parameters. To profile a side, pipe lines to this. */
    public static void main(String[] args) throws Exception {
        PrintStream answers = System.out;
        System.setOut(System.err);
        Thread.currentThread().setUncaughtExceptionHandler((thread, failure) -> exit(failure));
        Map<String, String> parameters = new HashMap<>();
        for (int i = 2; i < args.length; i++) {
            String[] pair = args[i].split("=", 2);
            parameters.put(pair[0], pair[1]);
        }
        Trial trial = Class.forName(args[0])
                .asSubclass(Trial.class)
                .getConstructor(Setup.class)
                .newInstance(new Setup(parameters, Path.of(args[1])));
        ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();
        while (System.in.read() >= 0) {
            Future<?> limit = timer.schedule(
                    () -> exit(new IllegalStateException("a round took over " + ROUND_MINUTES + " minutes")),
                    ROUND_MINUTES,
                    TimeUnit.MINUTES);
            answers.println(trial.round().line());
            limit.cancel(false);
        }
        System.exit(0);
    }

    /** A side's own threads would keep the JVM, and the comparison, waiting for ever. */
    @SuppressWarnings("SystemExitOutsideMain")
    private static void exit(Throwable failure) {
        failure.printStackTrace();
        System.exit(1);
    }

    Sample round() throws IOException {
        process.getOutputStream().write('\n');
        process.getOutputStream().flush();
        String answer = answers.readLine();
        if (answer == null) {
            throw new IOException(side.label() + " stopped before the end of a round");
        }
        return Sample.parse(answer);
    }

    @Override
    public void close() throws IOException {
        try {
            process.getOutputStream().close();
            process.waitFor(EXIT_SECONDS, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            process.destroyForcibly();
            Setup.delete(scratch);
        }
    }

    private static Path path(String property) {
        return Path.of(System.getProperty(property));
    }
}
