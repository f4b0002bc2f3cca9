package org.rueda.benchmarks.fix;

import static org.rueda.benchmarks.harness.Comparison.Unit.MEDIAN_MICROS;

import java.util.List;
import org.rueda.benchmarks.harness.Comparison;
import org.rueda.benchmarks.harness.Rounds;
import org.rueda.benchmarks.harness.Side;

/** The round trips that {@code benchmarks/compare} knows. */
public final class FixComparisons {
    private static final Rounds ROUNDS = new Rounds(2, 1, 5);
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

    private static Comparison comparison(String name, Side rueda, Side... peers) {
        return new Comparison(name, MEDIAN_MICROS, ROUNDS, rueda, List.of(peers));
    }

    private static Side side(String label, String venue) {
        return Side.of(label, RoundTripTrial.class, "venue=" + venue)
                .withJvm("-Xms512m", "-Xmx512m", "-XX:+UseParallelGC", "-XX:+AlwaysPreTouch");
    }
}
