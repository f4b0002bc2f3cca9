package org.rueda.benchmarks.fix;

import java.nio.ByteBuffer;

/** What one connection sends. Each request gets an answer that bears its id. */
interface Requests {
    FixWriter writer();

    /** No request is longer. */
    int maxBytes();

    /** Adds the request with that id. Ids count up by one. */
    void request(long id, long utcMillis, ByteBuffer into);
}
