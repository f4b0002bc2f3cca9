package org.rueda.web;

import java.net.InetSocketAddress;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;
import org.rueda.venue.login.LoginFile;

/**
 * How a {@link WebServer} runs.
 *
 * @param tls null for plain HTTP
 * @param elapsedNanos a clock that never goes back, for limits
 * @param utcMillis the time of day, by which tokens expire
 * @param asPrimary whether times and types are spelt as Primary's own server spells them, and not as release 0.1.0 did
 * @param log takes lines for the operator; it must not block
 */
public record WebSettings(
        InetSocketAddress address,
        @Nullable SSLContext tls,
        LoginFile logins,
        LongSupplier elapsedNanos,
        LongSupplier utcMillis,
        boolean asPrimary,
        Consumer<String> log) {}
