package org.rueda.benchmarks.engine;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.rueda.benchmarks.harness.Result;
import org.rueda.benchmarks.harness.Rounds;
import org.rueda.benchmarks.harness.Side;

/** {@code benchmarks/cliffs}: a command's cost as one dimension of the market grows far past the usual. */
public final class Cliffs {
    private static final Rounds ROUNDS = new Rounds(1, 3, 3);
    private static final Side ENGINE = Side.of("", EngineTrial.class, "mix=drifting", "commands=1000000");

    /** The sizes of one parameter, each run in a JVM of its own. */
    private record Curve(String title, Side side, String parameter, List<Integer> sizes) {}

    private static final List<Curve> CURVES = List.of(
            new Curve("Price runs by, in percent", ENGINE, "drift", List.of(6, 60, 600)),
            new Curve("Ticks between prices, at most", ENGINE, "span", List.of(100, 1_000_000, 10_000_000)),
            new Curve(
                    "Orders on two levels",
                    ENGINE.with("span=1", "drift=0"),
                    "resting",
                    List.of(2000, 200_000, 2_000_000)),
            new Curve("Series", ENGINE.with("accounts=10"), "series", List.of(1, 10_000, 100_000)),
            new Curve("Accounts", ENGINE, "accounts", List.of(1000, 100_000, 1_000_000)),
            new Curve(
                    "A cancel's place in its queue, in percent",
                    Side.of("", CancelTrial.class),
                    "place",
                    List.of(0, 50, 100)));

    private Cliffs() {}

    /** Takes the file to draw the chart in, if one is wanted. */
    public static void main(String[] args) throws IOException {
        if (args.length > 1 || (args.length == 1 && !args[0].endsWith(".svg"))) {
            System.err.println("usage: cliffs [CHART.svg]");
            System.exit(args[0].equals("--help") ? 0 : 2);
        }
        Map<String, Map<Integer, Double>> nanos = new LinkedHashMap<>();
        for (Curve curve : CURVES) {
            List<Result> results = ROUNDS.run(curve.sizes.stream()
                    .map(size -> curve.side
                            .with(curve.parameter + "=" + size)
                            .withJvm("-Xmn1g", "-Xmx4g", "-XX:+UseParallelGC"))
                    .toList());
            Map<Integer, Double> points = nanos.computeIfAbsent(curve.title, title -> new LinkedHashMap<>());
            for (int i = 0; i < results.size(); i++) {
                points.put(curve.sizes.get(i), 1e9 / results.get(i).median());
            }
            System.out.println(curve.title);
            points.forEach((size, cost) -> System.out.printf(Locale.ROOT, "  %,10d: %,.0f ns a command%n", size, cost));
        }
        Side heap = Side.of(
                "A million resting orders, in a heap of 512 MB", HeapTrial.class, "resting=1000000", "commands=1");
        System.out.println(new Rounds(1, 0, 1)
                .run(List.of(heap.withJvm("-Xmx512m", "-XX:+UseSerialGC")))
                .get(0)
                .describe("bytes each"));
        if (args.length == 1) {
            Files.writeString(Path.of(args[0]), CliffChart.of(nanos));
        }
    }
}
