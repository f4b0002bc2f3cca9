package org.rueda.benchmarks.cluster;

import static org.rueda.benchmarks.harness.Result.text;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.HdrHistogram.Histogram;

/** Three nodes beside one, taking turns at the same requests; then the leader is killed, again and again. */
public final class Replication {
    private static final int WARM_UP_REQUESTS = 300_000;
    private static final int ROUNDS = 5;
    private static final int TIMED_REQUESTS = 1_000;
    private static final int WINDOW = 256;
    private static final int KILLS = 5;
    private static final Duration REST = Duration.ofSeconds(4);
    private static final long IDS_APART = 1_000_000_000;

    private final Map<String, List<Double>> figures = new LinkedHashMap<>();

    private Replication() {}

    public static void main(String[] arguments) throws IOException, InterruptedException {
        Replication run = new Replication();
        Path scratch = Path.of(System.getProperty("rueda.scratch"));
        try (Exchange one = new Exchange(scratch, false);
                Exchange three = new Exchange(scratch, true)) {
            run.compare(one, three);
            run.rest(one, three);
            run.killLeaders(three);
        }
        System.out.println("figure,median,least,most");
        run.figures.forEach((name, values) -> {
            values.sort(null);
            System.out.println(String.join(
                    ",",
                    name,
                    text(values.get(values.size() / 2)),
                    text(values.get(0)),
                    text(values.get(values.size() - 1))));
        });
    }

    private void compare(Exchange one, Exchange three) throws IOException {
        try (Broker first = new Broker(one, IDS_APART);
                Broker second = new Broker(three, IDS_APART)) {
            for (Broker broker : List.of(first, second)) {
                broker.flatOut(WARM_UP_REQUESTS, WINDOW);
                broker.oneAtATime(5 * TIMED_REQUESTS);
            }
            for (int round = 0; round < ROUNDS; round++) {
                measure("one node", first);
                measure("three nodes", second);
            }
        }
    }

    private void measure(String side, Broker broker) throws IOException {
        Histogram nanos = broker.oneAtATime(TIMED_REQUESTS);
        note(side + ": us at p50", (double) nanos.getValueAtPercentile(50) / 1e3);
        note(side + ": us at p99", (double) nanos.getValueAtPercentile(99) / 1e3);
    }

    private void rest(Exchange one, Exchange three) throws InterruptedException {
        Thread.sleep(REST.toMillis() / 2);
        Duration first = one.cpuTime();
        Duration second = three.cpuTime();
        Thread.sleep(REST.toMillis());
        note("one node: idle % of a core", percent(one.cpuTime().minus(first)));
        note("three nodes: idle % of a core each", percent(three.cpuTime().minus(second)));
    }

    /** From the kill to the next leader's first answer, for a client that tries the nodes in turn. */
    private void killLeaders(Exchange three) throws IOException {
        for (int kill = 0; kill < KILLS; kill++) {
            long start = System.nanoTime();
            int killed = three.killLeader();
            try (Broker broker = new Broker(three, (kill + 2) * IDS_APART)) {
                broker.oneAtATime(2);
            }
            note("three nodes: s from the leader's death to an answer", (double) (System.nanoTime() - start) / 1e9);
            three.restart(killed);
        }
    }

    private static double percent(Duration cpuTime) {
        return 100.0 * (double) cpuTime.toNanos() / (double) REST.toNanos();
    }

    private void note(String figure, double value) {
        figures.computeIfAbsent(figure, absent -> new ArrayList<>()).add(value);
    }
}
