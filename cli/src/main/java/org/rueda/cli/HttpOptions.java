package org.rueda.cli;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import org.jspecify.annotations.Nullable;
import org.rueda.input.InputException;
import org.rueda.web.HttpPortException;
import picocli.CommandLine.Option;

/** A mixin for the commands that serve the console and the HTTP API. */
final class HttpOptions {
    private static final int USUAL_PORT = 8080;
    private static final int MAX_PORT = 65_535;

    @Option(
            names = "--http-port",
            paramLabel = "N",
            description = "0 takes any free port. Default: 8080 if it is free, and otherwise any.")
    @Nullable
    Integer port;

    @Option(names = "--no-http", description = "Serve neither the console nor the HTTP API.")
    boolean isOff;

    /** Null if there is to be no HTTP. */
    @Nullable
    InetSocketAddress address(InetAddress bind) {
        if (port == null) {
            return isOff ? null : new InetSocketAddress(bind, isFree(bind) ? USUAL_PORT : 0);
        }
        if (isOff || port < 0 || port > MAX_PORT) {
            throw new InputException(
                    isOff ? "give --http-port or --no-http, not both" : "--http-port must be from 0 to " + MAX_PORT);
        }
        return new InetSocketAddress(bind, port);
    }

    static InputException refusal(HttpPortException e) {
        return new InputException("cannot listen for HTTP on " + e.getMessage() + "; choose another with --http-port");
    }

    private static boolean isFree(InetAddress bind) {
        try (ServerSocket trial = new ServerSocket(USUAL_PORT, 1, bind)) {
            return trial.isBound();
        } catch (IOException taken) {
            return false;
        }
    }
}
