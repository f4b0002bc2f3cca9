package org.rueda.fix;

import java.util.function.Consumer;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;

/**
 * How the acceptor behaves.
 *
 * @param compId the exchange's own CompID
 * @param messagesPerSecond how fast one connection may send
 * @param tls null for plain sockets
 * @param log takes lines for the operator; it must not block
 */
public record FixSettings(
        String compId, int messagesPerSecond, @Nullable SSLContext tls, Consumer<String> log) {}
