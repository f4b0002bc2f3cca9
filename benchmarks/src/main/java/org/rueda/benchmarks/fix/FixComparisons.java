package org.rueda.benchmarks.fix;

import static org.rueda.benchmarks.harness.Comparison.Unit.MEDIAN_MICROS;

import java.util.List;
import java.util.stream.Stream;
import org.rueda.benchmarks.harness.Comparison;
import org.rueda.benchmarks.harness.Rounds;
import org.rueda.benchmarks.harness.Side;

/** The FIX measurements that {@code benchmarks/compare} knows. */
public final class FixComparisons {
    private static final Rounds ROUNDS = new Rounds(2, 1, 5);
    private static final String[] SERVED = {"durability=SYNC", "http=1", "warmed=1"};
    private static final String[] SYNCED = {"durability=SYNC", "rate=1000", "requests=1000"};

    private FixComparisons() {}

    public static Comparison quickFix() {
        return comparison(
                "fix",
                side("Rueda", "rueda"),
                side("QuickFIX/J", "quickfixj"),
                side("QuickFIX/J, a thread to a session", "quickfixj-threaded"));
    }

    public static Comparison echo() {
        return comparison("fix-echo", side("Rueda", "rueda"), side("echo", "echo"));
    }

    public static Comparison durable() {
        return comparison(
                "fix-durable",
                side("Rueda", "rueda").with(SYNCED),
                side("echo with a sync", "echo").with(SYNCED));
    }

    /** Rueda runs as {@code rueda serve} does, with the JVM's defaults. Its peer has the collector that suits it. */
    public static Comparison served(String name, int connections) {
        String[] load = {"connections=" + connections};
        Side rueda = Side.of("Rueda", ServedTrial.class, SERVED);
        List<Side> peers = Stream.of(
                        Side.of("QuickFIX/J", ServedTrial.class, "acceptor=quickfixj"),
                        Side.of("QuickFIX/J, a thread to a session", ServedTrial.class, "acceptor=quickfixj-threaded"))
                .map(peer -> peer.with(load).withJvm("-Xms1g", "-Xmx1g", "-XX:+UseParallelGC"))
                .toList();
        return new Comparison(
                name, new Comparison.Unit("requests/s", true), new Rounds(1, 0, 5), rueda.with(load), peers);
    }

    /** The same server and orders on both sides, with and without subscribers. */
    public static Comparison feed() {
        Side none = Side.of("no subscriber", FeedTrial.class, SERVED);
        Side hundred = Side.of("100 subscribers", FeedTrial.class, SERVED).with("guests=100");
        return new Comparison(
                "feed", new Comparison.Unit("requests/s", true), new Rounds(1, 1, 7), hundred, List.of(none));
    }

    /** The same server and orders on both sides, with and without the credit check. */
    public static Comparison credit() {
        Side without = Side.of("without", ServedTrial.class, SERVED);
        Side with = Side.of("with credit", ServedTrial.class, SERVED).with("credit=1");
        return new Comparison(
                "credit-served", new Comparison.Unit("requests/s", true), new Rounds(1, 1, 9), with, List.of(without));
    }

    /** The same moves of the same 200 series, by mass quotes and by replaces. */
    public static Comparison requote() {
        String series = "series=" + Requoting.SERIES;
        return new Comparison(
                "requote",
                new Comparison.Unit("sides/s", true),
                new Rounds(1, 1, 5),
                Side.of("mass quotes", RequoteTrial.class, SERVED).with(series, "mass=1"),
                List.of(Side.of("replaces", RequoteTrial.class, SERVED).with(series, "mass=0")));
    }

    private static Comparison comparison(String name, Side rueda, Side... peers) {
        return new Comparison(name, MEDIAN_MICROS, ROUNDS, rueda, List.of(peers));
    }

    private static Side side(String label, String acceptor) {
        return Side.of(label, RoundTripTrial.class, "acceptor=" + acceptor)
                .withJvm("-Xms512m", "-Xmx512m", "-XX:+UseParallelGC", "-XX:+AlwaysPreTouch");
    }
}
