package org.rueda.benchmarks.cluster;

import java.io.IOException;
import java.util.List;
import org.rueda.benchmarks.fix.FloodClient;
import org.rueda.benchmarks.harness.Comparison;
import org.rueda.benchmarks.harness.Rounds;
import org.rueda.benchmarks.harness.Sample;
import org.rueda.benchmarks.harness.Setup;
import org.rueda.benchmarks.harness.Side;
import org.rueda.benchmarks.harness.Trial;

/** Durable FIX requests a second. Parameters: {@code nodes}, 1 or 3; {@code requests}; {@code window}. */
public final class ClusterTrial implements Trial {
    private final Exchange exchange;
    private final FloodClient client;
    private final int requests;

    public ClusterTrial(Setup setup) throws IOException {
        requests = setup.number("requests", 800_000);
        exchange = new Exchange(setup.scratch(), setup.number("nodes", 1) > 1);
        client = new FloodClient(exchange.awaitLeader(), exchange.password(), 1, setup.number("window", 4000));
    }

    public static Comparison comparison() {
        return new Comparison(
                "served-cluster",
                new Comparison.Unit("requests/s", true),
                new Rounds(1, 3, 5),
                Side.of("three nodes", ClusterTrial.class, "nodes=3"),
                List.of(Side.of("one server", ClusterTrial.class, "nodes=1")));
    }

    @Override
    public Sample round() throws IOException, InterruptedException {
        long answeredBefore = client.answered();
        long cpuBeforeNanos = exchange.cpuTime().toNanos();
        double rate = client.run(requests);
        exchange.awaitRest();
        return new Sample(rate, client.answered() - answeredBefore)
                .with(
                        "ns of CPU a request, in each JVM",
                        (double) (exchange.cpuTime().toNanos() - cpuBeforeNanos) / requests);
    }
}
