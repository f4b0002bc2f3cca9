package org.rueda.benchmarks.fix;

import java.io.IOException;
import java.net.InetSocketAddress;

/** Something on loopback that answers FIX requests. */
interface Venue extends AutoCloseable {
    InetSocketAddress address();

    default String password() {
        return "unchecked";
    }

    @Override
    void close() throws IOException;
}
