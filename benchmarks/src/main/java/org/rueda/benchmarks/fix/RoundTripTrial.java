package org.rueda.benchmarks.fix;

import java.io.IOException;
import org.rueda.benchmarks.harness.Sample;
import org.rueda.benchmarks.harness.Setup;
import org.rueda.benchmarks.harness.Trial;

/**
 * The client, and an acceptor in another JVM. Parameters: {@code rate}, {@code requests}, and {@link Acceptor#open}'s.
 */
public final class RoundTripTrial implements Trial {
    /** Before the first round, at a rate that gets the code compiled sooner than the measured one would. */
    private static final int WARM_UP_RATE = 20_000;

    private final LoadClient client;
    private final int rate;
    private final int requests;

    public RoundTripTrial(Setup setup) throws IOException {
        rate = setup.number("rate", 10_000);
        requests = setup.number("requests", rate / 2);
        client = new LoadClient(new ForkedAcceptor(setup));
        client.warmUp(WARM_UP_RATE);
    }

    @Override
    public Sample round() throws IOException {
        LoadClient.Run run = client.run(rate, requests);
        return new Sample(run.micros(50), run.nanos().getTotalCount())
                .with("p99", run.micros(99))
                .with("p99.9", run.micros(99.9));
    }
}
