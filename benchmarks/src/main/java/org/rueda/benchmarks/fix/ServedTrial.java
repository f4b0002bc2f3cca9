package org.rueda.benchmarks.fix;

import java.io.IOException;
import org.rueda.benchmarks.harness.Sample;
import org.rueda.benchmarks.harness.Setup;
import org.rueda.benchmarks.harness.Trial;

/**
 * Requests a second from another JVM. Parameters: {@code connections}, {@code requests}, and {@link Acceptor#open}'s.
 */
public final class ServedTrial implements Trial {
    private static final int WINDOW = 4000;

    private final FloodClient client;
    private final int requests;

    public ServedTrial(Setup setup) throws IOException {
        requests = setup.number("requests", 800_000);
        ForkedAcceptor acceptor = new ForkedAcceptor(setup);
        client = new FloodClient(acceptor.address(), acceptor.password(), setup.number("connections", 1), WINDOW);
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
