package org.rueda.benchmarks.web;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import org.HdrHistogram.Histogram;
import org.rueda.benchmarks.fix.ForkedAcceptor;
import org.rueda.benchmarks.fix.LoadClient;
import org.rueda.benchmarks.harness.Setup;

/** {@code benchmarks/consoles}: the FIX round trip, in turns with each audience on HTTP. Prints CSV. */
public final class Consoles {
    private static final int CONSOLES = 20;
    private static final long RECORDS = 10_000_000;
    private static final int FLAT_OUT = 100_000_000;
    private static final int RATE = 1_000;
    private static final int ROUNDS = 3;
    private static final int SECONDS = 3;
    private static final List<Double> PERCENTILES = List.of(50.0, 90.0, 99.0, 100.0);

    private enum Audience {
        /** On a second server, with as long a journal. */
        NO_HTTP,
        NOBODY,
        CONSOLES,
        CONSOLES_AND_REPORT
    }

    /** What was seen with one audience, over all rounds. */
    private static final class Findings {
        final List<Histogram> seconds = new ArrayList<>();
        long collections;
        long feedBytes;
        long reportBytes;
    }

    private Consoles() {}

    public static void main(String[] arguments) throws IOException {
        try (ForkedAcceptor server = server("1");
                LoadClient client = new LoadClient(server);
                ForkedAcceptor plain = server("0");
                LoadClient plainClient = new LoadClient(plain)) {
            Visitor visitor = new Visitor(requireNonNull(server.httpUrl()), server.password());
            while (visitor.records() < RECORDS) {
                client.run(FLAT_OUT, 100_000);
                plainClient.run(FLAT_OUT, 100_000);
            }
            // This also compiles what the audience runs, as a server that has been up for a while has done.
            try (Screens warming = new Screens(visitor, CONSOLES)) {
                long startNanos = System.nanoTime();
                long bytes = visitor.report(count -> true);
                System.err.printf(
                        "With no orders coming, the trades of %,d records are %,d bytes and take %,d ms%n",
                        visitor.records(), bytes, (System.nanoTime() - startNanos) / 1_000_000);
                client.warmUp(10 * RATE);
                warming.bytes();
            }
            plainClient.warmUp(10 * RATE);
            Map<Audience, Findings> findings = new TreeMap<>();
            for (int round = 0; round < ROUNDS; round++) {
                for (Audience audience : Audience.values()) {
                    Findings found = findings.computeIfAbsent(audience, absent -> new Findings());
                    boolean hasHttp = audience != Audience.NO_HTTP;
                    measure(hasHttp ? server : plain, hasHttp ? client : plainClient, visitor, audience, found);
                }
            }
            System.out.println("audience,p50,p90,p99,max,worst,collections,feed bytes,report bytes");
            findings.forEach(Consoles::print);
        }
    }

    private static ForkedAcceptor server(String http) throws IOException {
        Path scratch = Path.of(System.getProperty("rueda.scratch"));
        return new ForkedAcceptor(new Setup(Map.of("durability", "OS", "http", http), scratch));
    }

    private static void measure(
            ForkedAcceptor server, LoadClient client, Visitor visitor, Audience audience, Findings findings)
            throws IOException {
        AtomicBoolean isMeasuring = new AtomicBoolean(true);
        AtomicLong reportBytes = new AtomicLong();
        try (Screens screens = new Screens(visitor, audience.compareTo(Audience.CONSOLES) < 0 ? 0 : CONSOLES)) {
            CompletableFuture<Void> reports = CompletableFuture.runAsync(
                    () -> {
                        while (audience == Audience.CONSOLES_AND_REPORT && isMeasuring.get()) {
                            visitor.report(count -> reportBytes.addAndGet(count) >= 0 && isMeasuring.get());
                        }
                    },
                    task -> new Thread(task).start());
            client.run(RATE, RATE / 2);
            findings.collections -= server.totals().collections();
            findings.feedBytes -= screens.bytes();
            findings.reportBytes -= reportBytes.get();
            for (int second = 0; second < SECONDS; second++) {
                findings.seconds.add(client.run(RATE, RATE).nanos());
            }
            findings.collections += server.totals().collections();
            findings.feedBytes += screens.bytes();
            findings.reportBytes += reportBytes.get();
            isMeasuring.set(false);
            reports.join();
        }
    }

    /** Each figure is the median second's, as a shared machine now and then stalls. The worst is of all. */
    private static void print(Audience audience, Findings findings) {
        StringJoiner row = new StringJoiner(",")
                .add(audience.name().toLowerCase(Locale.ROOT).replace('_', ' '));
        PERCENTILES.forEach(percentile -> row.add("" + micros(findings, percentile)[findings.seconds.size() / 2]));
        row.add("" + micros(findings, 100)[findings.seconds.size() - 1]);
        System.out.println(row.add(findings.collections + "," + findings.feedBytes + "," + findings.reportBytes));
    }

    /** That percentile of each second, from the least. */
    private static long[] micros(Findings findings, double percentile) {
        return findings.seconds.stream()
                .mapToLong(nanos -> nanos.getValueAtPercentile(percentile) / 1000)
                .sorted()
                .toArray();
    }
}
