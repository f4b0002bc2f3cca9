package org.rueda.benchmarks.clearing;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.rueda.benchmarks.engine.AuctionTrial;
import org.rueda.benchmarks.harness.Rounds;
import org.rueda.benchmarks.harness.Side;
import org.rueda.benchmarks.margin.LeastMarginTrial;

/** {@code benchmarks/scale}: the same job at two sizes, turn and turn about. */
public final class Scale {
    private static final Rounds ROUNDS = new Rounds(1, 2, 5);

    private static final String[] ROOM = {"-Xms4g", "-Xmx4g"};

    private record Job(String unit, Rounds rounds, List<Side> sizes) {
        Job(String unit, List<Side> sizes) {
            this(unit, ROUNDS, sizes);
        }
    }

    private Scale() {}

    public static void main(String[] args) throws IOException {
        Map<String, Job> jobs = new LinkedHashMap<>();
        jobs.put(
                "end-of-day",
                new Job(
                        "s",
                        List.of(
                                Side.of("up to 20 lots", EndOfDayTrial.class),
                                Side.of("ten times the lots", EndOfDayTrial.class, "scale=10"))));
        jobs.put(
                "scenarios",
                new Job(
                        "s",
                        List.of(
                                Side.of("an account in one share", ScenarioDayTrial.class, "shares=1")
                                        .withJvm(ROOM),
                                Side.of("an account in twenty shares", ScenarioDayTrial.class, "shares=20")
                                        .withJvm(ROOM))));
        jobs.put("large-account", new Job("accounts/s", List.of(largeAccounts(4), largeAccounts(1))));
        jobs.put(
                "year",
                new Job(
                        "s",
                        List.of(
                                Side.of("25 days", YearTrial.class, "days=25"),
                                Side.of("250 days", YearTrial.class, "days=250"))));
        jobs.put(
                "opening",
                new Job(
                        "trades/s",
                        List.of(
                                Side.of("5,000 series of 2 orders", AuctionTrial.class, "series=5000", "orders=10000"),
                                Side.of("5,000 series of 200 orders", AuctionTrial.class, "series=5000"))));
        jobs.put(
                "indicative",
                new Job(
                        "orders/s",
                        List.of(
                                Side.of("10,000 orders", AuctionTrial.class, "job=indicative", "orders=10000"),
                                Side.of("a million orders", AuctionTrial.class, "job=indicative"))));
        jobs.put("export", export());
        List<String> names = args.length == 0 ? List.copyOf(jobs.keySet()) : List.of(args);
        if (!jobs.keySet().containsAll(names)) {
            System.err.println("usage: scale [NAME...]\nnames: " + String.join(", ", jobs.keySet()));
            System.exit(names.contains("--help") ? 0 : 2);
        }
        for (Map.Entry<String, Job> job : jobs.entrySet()) {
            if (names.contains(job.getKey())) {
                System.out.println(job.getKey() + ":");
                job.getValue()
                        .rounds()
                        .run(job.getValue().sizes().stream()
                                .map(side -> side.jvmOptions().isEmpty() ? side.withJvm("-Xms2g", "-Xmx2g") : side)
                                .map(side -> side.withJvm("-XX:+UseParallelGC"))
                                .toList())
                        .forEach(result -> System.out.println(
                                "  " + result.describe(job.getValue().unit())));
            }
        }
    }

    /** Memory needs no warming up, and is the same each time. */
    private static Job export() {
        return new Job(
                "MB",
                new Rounds(1, 0, 1),
                List.of(
                        Side.of("10 days", ExportTrial.class, "days=10"),
                        Side.of("100 days", ExportTrial.class, "days=100"),
                        Side.of("10 days of ten times the trades", ExportTrial.class, "days=10", "trades=20000")));
    }

    private static Side largeAccounts(int expiries) {
        return Side.of("expiries " + expiries, LeastMarginTrial.class, "expiries=" + expiries)
                .with("series=200", "lots=5000", "accounts=20");
    }
}
