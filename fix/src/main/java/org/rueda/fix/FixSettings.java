package org.rueda.fix;

import java.util.function.Consumer;
import java.util.function.LongSupplier;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;

/**
 * How the acceptor behaves.
 *
 * @param compId the exchange's own CompID
 * @param messagesPerSecond how fast one connection may send
 * @param tls null for plain sockets
 * @param elapsedNanos a clock that never goes back, for heartbeats and timeouts
 * @param log takes lines for the operator; it must not block
 */
public record FixSettings(
        String compId,
        int messagesPerSecond,
        @Nullable SSLContext tls,
        LongSupplier elapsedNanos,
        Consumer<String> log) {}
