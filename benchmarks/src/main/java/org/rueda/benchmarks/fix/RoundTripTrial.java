package org.rueda.benchmarks.fix;

import java.io.IOException;
import java.nio.file.Path;
import org.rueda.benchmarks.harness.Sample;
import org.rueda.benchmarks.harness.Setup;
import org.rueda.benchmarks.harness.Trial;
import org.rueda.engine.pipeline.Layout;
import org.rueda.journal.store.Durability;

/** The client and one venue in a JVM. Parameters: {@code venue}, {@code durability}, {@code rate}, {@code requests}. */
public final class RoundTripTrial implements Trial, AutoCloseable {
    /** Before the first round, at a rate that gets the code compiled sooner than the measured one would. */
    private static final int WARM_UP_RATE = 20_000;

    private final Venue venue;
    private final LoadClient client;
    private final int rate;
    private final int requests;

    public RoundTripTrial(Setup setup) throws IOException {
        rate = setup.number("rate", 10_000);
        requests = setup.number("requests", rate / 2);
        venue = venue(setup);
        client = new LoadClient(venue);
        if (setup.number("warm-up", 1) > 0) {
            client.warmUp(WARM_UP_RATE);
        }
    }

    private static Venue venue(Setup setup) throws IOException {
        Path folder = setup.emptyDirectory("venue");
        Durability durability = Durability.valueOf(setup.text("durability", "OS"));
        return switch (setup.text("venue", "rueda")) {
            case "echo" -> new Echo(durability == Durability.SYNC ? folder.resolve("echo") : null);
            case "quickfixj" -> new QuickFixVenue(folder, false);
            case "quickfixj-threaded" -> new QuickFixVenue(folder, true);
            default -> new RuedaVenue(folder, durability);
        };
    }

    @Override
    public Sample round() throws IOException {
        LoadClient.Run run = client.run(rate, requests);
        return new Sample(run.micros(50), run.nanos().getTotalCount())
                .with("p99", run.micros(99))
                .with("p99.9", run.micros(99.9));
    }

    @Override
    public void close() throws IOException {
        try (venue) {
            client.close();
        }
    }
}
