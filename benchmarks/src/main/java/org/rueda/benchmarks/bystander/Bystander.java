package org.rueda.benchmarks.bystander;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.LongUnaryOperator;
import org.HdrHistogram.Histogram;
import org.rueda.benchmarks.harness.Setup;
import org.rueda.cli.server.WarmUp;
import org.rueda.engine.money.Micros;
import org.rueda.fix.client.FixClient;
import org.rueda.fix.codec.Tags;

/**
 * {@code benchmarks/bystander}: one broker sends orders over FIX on a fixed schedule, first in peace and then beside a
 * disturbance. Each is timed from when it was due, so a stall counts against every order that it held up.
 */
public final class Bystander {
    private static final int RATE = 500;
    private static final int QUIET_SECONDS = 3;
    private static final long SECOND = TimeUnit.SECONDS.toNanos(1);

    private final FixClient client;
    private long id;
    private long refused;

    private Bystander(FixClient client) {
        this.client = client;
    }

    public static void main(String[] args) throws Exception {
        List<String> known = Disturbance.all().stream().map(Disturbance::name).toList();
        List<String> names = args.length == 0 ? known : List.of(args);
        if (!known.containsAll(names)) {
            System.err.println("usage: bystander [NAME...]\nnames: " + String.join(", ", known));
            System.exit(names.contains("--help") ? 0 : 2);
        }
        WarmUp.run();
        System.out.printf(
                "%-24s %12s %12s %12s %9s%n", "milliseconds", "p99 in peace", "p99 beside", "longest", "refused");
        for (Disturbance disturbance : Disturbance.all()) {
            if (names.contains(disturbance.name())) {
                measure(disturbance);
            }
        }
    }

    private static void measure(Disturbance disturbance) throws Exception {
        Path folder = Files.createTempDirectory(Path.of(System.getProperty("rueda.scratch")), "bystander");
        try (Stage stage = new Stage(folder, disturbance.settings())) {
            disturbance.preparation().accept(stage);
            stage.start(disturbance.startTime());
            System.gc();
            try (FixClient client = stage.logOn("calm")) {
                Bystander bystander = new Bystander(client);
                bystander.send(1);
                Histogram quiet = bystander.send(QUIET_SECONDS);
                bystander.refused = 0;
                Histogram beside = bystander.sendBeside(disturbance, stage);
                System.out.printf(
                        Locale.ROOT,
                        "%-24s %12.1f %12.1f %12.1f %9d%n",
                        disturbance.name(),
                        millis(quiet, 99),
                        millis(beside, 99),
                        millis(beside, 100),
                        bystander.refused);
            }
        } finally {
            Setup.delete(folder);
        }
    }

    private Histogram sendBeside(Disturbance disturbance, Stage stage) throws Exception {
        FutureTask<Void> task = new FutureTask<>(() -> {
            disturbance.action().run(stage);
            return null;
        });
        Thread thread = new Thread(task, "disturbance");
        thread.start();
        Histogram nanos = send(disturbance.seconds());
        if (!task.cancel(true)) {
            task.get();
        }
        thread.join();
        return nanos;
    }

    private Histogram send(int seconds) throws Exception {
        long first = id + 1;
        long count = (long) seconds * RATE;
        long startNanos = System.nanoTime();
        LongUnaryOperator dueNanos = order -> startNanos + (order - first) * SECOND / RATE;
        FutureTask<Histogram> answers = new FutureTask<>(() -> {
            Histogram nanos = new Histogram(3);
            for (long order = first; order < first + count; order++) {
                refused += client.answerTo(order).letter(Tags.EXEC_TYPE, '0') == '8' ? 1 : 0;
                nanos.recordValue(System.nanoTime() - dueNanos.applyAsLong(order));
            }
            return nanos;
        });
        new Thread(answers, "answers").start();
        for (id = first; id < first + count; id++) {
            while (System.nanoTime() < dueNanos.applyAsLong(id)) {
                LockSupport.parkNanos(dueNanos.applyAsLong(id) - System.nanoTime());
            }
            client.order(id, "calm", "CALM", true, 1, Micros.ONE).letter(Tags.TIME_IN_FORCE, '3');
            client.send();
        }
        return answers.get();
    }

    private static double millis(Histogram nanos, double percentile) {
        return (double) nanos.getValueAtPercentile(percentile) / 1e6;
    }
}
