package org.rueda.benchmarks.fix;

import java.io.IOException;
import java.time.Duration;
import org.rueda.benchmarks.harness.Sample;
import org.rueda.benchmarks.harness.Setup;
import org.rueda.benchmarks.harness.Trial;

/**
 * Requests a second from another JVM. Parameters: {@code connections}, {@code requests}, and {@link Acceptor#open}'s.
 */
public final class ServedTrial implements Trial {
    static final int WINDOW = 4000;

    private static final Duration LONGEST_WARM_UP = Duration.ofSeconds(12);

    /** Some of a trial's work. */
    interface Load {
        void run() throws IOException;
    }

    private final FloodClient client;
    private final int requests;

    public ServedTrial(Setup setup) throws IOException {
        requests = setup.number("requests", 240_000);
        ForkedAcceptor acceptor = new ForkedAcceptor(setup);
        client = new FloodClient(acceptor.address(), acceptor.password(), setup.number("connections", 1), WINDOW);
        warmUp(acceptor, () -> client.run(20L * WINDOW));
    }

    /** Until the acceptor's compilers rest, since on few cores they would take one from it. */
    static void warmUp(Acceptor acceptor, Load load) throws IOException {
        long endNanos = System.nanoTime() + LONGEST_WARM_UP.toNanos();
        for (int quietRuns = 0; quietRuns < 3 && System.nanoTime() - endNanos < 0; ) {
            long beforeMillis = acceptor.compilationMillis();
            load.run();
            quietRuns = acceptor.compilationMillis() - beforeMillis < 10 ? quietRuns + 1 : 0;
        }
    }

    @Override
    public Sample round() throws IOException {
        long answeredBefore = client.answered();
        long fillsBefore = client.fills();
        double rate = client.run(requests);
        return new Sample(rate, client.answered() - answeredBefore)
                .with("fills", (double) (client.fills() - fillsBefore));
    }
}
