package org.rueda.benchmarks.fix;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.rueda.benchmarks.harness.Setup;
import org.rueda.journal.store.Durability;

/** Something on loopback that answers FIX requests. */
public interface Venue extends AutoCloseable {
    /** Opens in this JVM the one that {@code venue} names, with its {@code durability}. */
    static Venue open(Setup setup) throws IOException {
        Path folder = setup.scratch();
        Durability durability = Durability.valueOf(setup.text("durability", "OS"));
        return switch (setup.text("venue", "rueda")) {
            case "echo" -> new Echo(durability == Durability.SYNC ? folder.resolve("echo") : null);
            case "quickfixj" -> new QuickFixVenue(folder, false);
            case "quickfixj-threaded" -> new QuickFixVenue(folder, true);
            default -> new RuedaVenue(setup, durability);
        };
    }

    InetSocketAddress address();

    default @Nullable URI httpUrl() {
        return null;
    }

    default String password() {
        return "unchecked";
    }

    /** How long its JVM has spent compiling, if that is not the caller's. */
    default long compilationMillis() throws IOException {
        return 0;
    }

    @Override
    void close() throws IOException;
}
