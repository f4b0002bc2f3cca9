package org.rueda.benchmarks.fix;

import static org.rueda.benchmarks.harness.Result.text;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import org.agrona.CloseHelper;
import org.rueda.benchmarks.harness.Setup;
import org.rueda.engine.pipeline.Layout;
import org.rueda.fix.client.FixClient;
import org.rueda.journal.store.Durability;

/** {@code benchmarks/latency}: Rueda's server by itself. Each measurement prints CSV, with times in microseconds. */
public final class Latency {
    static final List<Double> PERCENTILES = List.of(50.0, 90.0, 99.0, 99.9, 99.99);

    private static final String COLUMNS = "answered a second,requests,p50,p90,p99,p99.9,p99.99,max";
    private static final List<Integer> RATES =
            List.of(100, 1_000, 5_000, 20_000, 50_000, 100_000, 200_000, 400_000, 800_000, 1_600_000);

    /** More than any server takes, so that the client sends as fast as it is answered. */
    private static final int FLAT_OUT = 100_000_000;

    private static final int STEADY_RATE = 10_000;
    private static final int SECONDS_AT_A_RATE = 3;
    private static final int CROWD = 100;
    private static final int HOUR_OF_REQUESTS = 3600 * 2_000;

    private Latency() {}

    public static void main(String[] arguments) throws IOException, InterruptedException {
        switch (arguments.length == 0 ? "" : arguments[0]) {
            case "load" -> load(Path.of(arguments.length > 1 ? arguments[1] : "latency.svg"));
            case "layouts" -> layouts();
            case "start" -> start();
            case "crowd" -> crowd();
            case "hour" -> hour();
            default -> {
                System.err.println("usage: latency load [CHART.svg] | layouts | start | crowd | hour");
                System.exit(2);
            }
        }
    }

    /** Raises the rate until the server no longer keeps up. */
    private static void load(Path chart) throws IOException {
        warmTheClient();
        System.out.println("durability,offered a second," + COLUMNS);
        Map<String, Map<Integer, LoadClient.Run>> curves = new LinkedHashMap<>();
        for (Durability durability : Durability.values()) {
            Map<Integer, LoadClient.Run> curve = new LinkedHashMap<>();
            curves.put("--durability " + name(durability), curve);
            try (ForkedAcceptor server = server(durability, Map.of());
                    LoadClient client = new LoadClient(server)) {
                client.warmUp(5 * STEADY_RATE);
                for (int rate : RATES) {
                    LoadClient.Run run = client.run(rate, Math.min((long) rate * SECONDS_AT_A_RATE, 1_200_000));
                    curve.put(rate, run);
                    print(name(durability) + "," + rate, run);
                    if (run.rate() < 0.9 * rate) {
                        break;
                    }
                }
            }
        }
        Files.writeString(chart, LoadChart.of(curves));
        System.err.println("The chart is in " + chart);
    }

    private static void layouts() throws IOException {
        warmTheClient();
        System.out.println("durability,layout,offered a second," + COLUMNS);
        for (Durability durability : Durability.values()) {
            for (Layout layout : Layout.values()) {
                try (ForkedAcceptor server = server(durability, Map.of("layout", layout.name(), "warmed", "0"));
                        LoadClient client = new LoadClient(server)) {
                    String label = name(durability) + "," + name(layout);
                    client.warmUp(5 * STEADY_RATE);
                    print(label + "," + STEADY_RATE, client.run(STEADY_RATE, STEADY_RATE));
                    print(label + ",flat out", client.run(FLAT_OUT, 20L * STEADY_RATE));
                }
            }
        }
    }

    /** The first requests after the server says that it is ready, and then those that follow. */
    private static void start() throws IOException {
        warmTheClient();
        System.out.println("durability,warm-up,ready after ms,stretch," + COLUMNS);
        for (Durability durability : Durability.values()) {
            for (String warmsUp : List.of("0", "1")) {
                long startNanos = System.nanoTime();
                try (ForkedAcceptor server = server(durability, Map.of("warmed", warmsUp))) {
                    String label =
                            name(durability) + "," + warmsUp + "," + (System.nanoTime() - startNanos) / 1_000_000;
                    try (LoadClient client = new LoadClient(server)) {
                        print(label + ",first 10", client.run(1_000, OrderStream.CYCLE));
                        print(label + ",next 1000", client.run(1_000, 1_000));
                    }
                }
            }
        }
    }

    /** What HTTP's view and a hundred idle sessions cost: in CPU time at rest, and to a client that trades. */
    private static void crowd() throws IOException, InterruptedException {
        warmTheClient();
        System.out.println("HTTP,idle sessions,idle % of a core," + COLUMNS);
        for (String http : List.of("0", "1")) {
            List<FixClient> crowd = new ArrayList<>();
            try (ForkedAcceptor server = server(Durability.OS, Map.of("http", http, "guests", "" + CROWD));
                    LoadClient client = new LoadClient(server)) {
                for (int sessions : List.of(0, CROWD)) {
                    while (crowd.size() < sessions) {
                        String user = RuedaAcceptor.guest(crowd.size());
                        crowd.add(new FixClient(server.address(), "ROFX", user, server.password()));
                    }
                    client.warmUp(5 * STEADY_RATE);
                    LoadClient.Run run = client.run(STEADY_RATE, STEADY_RATE);
                    print(http + "," + sessions + "," + text(idlePercent(server)), run);
                }
            } finally {
                CloseHelper.quietCloseAll(crowd);
            }
        }
    }

    private static double idlePercent(ForkedAcceptor server) throws InterruptedException {
        Duration rest = Duration.ofSeconds(2);
        Duration before = server.cpuTime();
        Thread.sleep(rest.toMillis());
        return 100.0 * (double) server.cpuTime().minus(before).toMillis() / (double) rest.toMillis();
    }

    /** An hour of 2,000 requests a second, sent as fast as they are taken. */
    private static void hour() throws IOException {
        try (ForkedAcceptor server = server(Durability.SYNC, Map.of());
                LoadClient client = new LoadClient(server)) {
            ForkedAcceptor.Totals before = server.totals();
            client.run(FLAT_OUT, HOUR_OF_REQUESTS);
            ForkedAcceptor.Totals after = server.totals();
            double bytes = (double) (after.allocatedBytes() - before.allocatedBytes());
            System.out.println("requests,collections,bytes allocated for each");
            System.out.println(HOUR_OF_REQUESTS + "," + (after.collections() - before.collections()) + ","
                    + text(bytes / HOUR_OF_REQUESTS));
        }
    }

    /** Warmed up as {@code rueda serve} does it, unless {@code more} says otherwise. */
    private static ForkedAcceptor server(Durability durability, Map<String, String> more) throws IOException {
        Map<String, String> parameters = new LinkedHashMap<>(Map.of("durability", durability.name(), "warmed", "1"));
        parameters.putAll(more);
        return new ForkedAcceptor(new Setup(parameters, Path.of(System.getProperty("rueda.scratch"))));
    }

    private static void warmTheClient() throws IOException {
        try (Echo echo = new Echo(null);
                LoadClient client = new LoadClient(echo)) {
            client.warmUp(2 * STEADY_RATE);
        }
    }

    private static String name(Enum<?> value) {
        return value.name().toLowerCase(Locale.ROOT);
    }

    private static void print(String label, LoadClient.Run run) {
        StringJoiner row = new StringJoiner(",").add(label).add(text(run.rate()));
        row.add(Long.toString(run.nanos().getTotalCount()));
        PERCENTILES.forEach(percentile -> row.add(run.shows(percentile) ? text(run.micros(percentile)) : ""));
        System.out.println(row.add(text(run.micros(100))));
    }
}
