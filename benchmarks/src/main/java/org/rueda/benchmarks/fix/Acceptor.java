package org.rueda.benchmarks.fix;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.rueda.benchmarks.harness.Setup;
import org.rueda.journal.store.Durability;

/** Something on loopback that answers FIX requests. */
public interface Acceptor extends AutoCloseable {
    /** Opens in this JVM the one that {@code acceptor} names, with its {@code durability}. */
    static Acceptor open(Setup setup) throws IOException {
        Path folder = setup.scratch();
        Durability durability = Durability.valueOf(setup.text("durability", "OS"));
        return switch (setup.text("acceptor", "rueda")) {
            case "echo" -> new Echo(durability == Durability.SYNC ? folder.resolve("echo") : null);
            case "quickfixj" -> new QuickFixAcceptor(folder, setup.number("connections", 1), false);
            case "quickfixj-threaded" -> new QuickFixAcceptor(folder, setup.number("connections", 1), true);
            default -> new RuedaAcceptor(setup, durability);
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
