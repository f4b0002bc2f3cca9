package org.rueda.benchmarks.fix;

import java.io.IOException;
import java.util.List;
import org.rueda.benchmarks.harness.Sample;
import org.rueda.benchmarks.harness.Setup;
import org.rueda.benchmarks.harness.Trial;

/**
 * Sides requoted a second from another JVM, with as many sides unanswered either way. Parameters: {@code mass}, 1 for
 * mass quotes and 0 for replaces; {@code sides} in a round; and {@link Acceptor#open}'s.
 */
public final class RequoteTrial implements Trial {
    private static final int UNANSWERED_MOVES = 100;

    private final FloodClient client;
    private final int sides;
    private final int sidesPerRequest;

    public RequoteTrial(Setup setup) throws IOException {
        Requoting requests = new Requoting(setup.number("mass", 1) == 1);
        sides = setup.number("sides", 400_000);
        sidesPerRequest = requests.sidesPerRequest();
        ForkedAcceptor acceptor = new ForkedAcceptor(setup);
        int window = UNANSWERED_MOVES * Requoting.SIDES / sidesPerRequest;
        client = new FloodClient(acceptor.address(), acceptor.password(), List.of(requests), window);
        ServedTrial.warmUp(acceptor, () -> client.run(sides / sidesPerRequest / 2));
    }

    @Override
    public Sample round() throws IOException {
        long answeredBefore = client.answered();
        double rate = client.run(sides / sidesPerRequest);
        return new Sample(rate * sidesPerRequest, (client.answered() - answeredBefore) * sidesPerRequest);
    }
}
