package org.rueda.benchmarks.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.Proxy;
import java.net.URI;
import java.net.URLConnection;
import java.util.function.IntPredicate;
import org.rueda.cli.server.ScratchMarket;
import org.rueda.web.route.Json;

/** The operator, logged in over HTTP. */
public final class Visitor {
    final URI url;
    final String token;

    public Visitor(URI url, String password) throws IOException {
        this.url = url;
        URLConnection login = url.resolve("auth/getToken").toURL().openConnection(Proxy.NO_PROXY);
        login.setRequestProperty("X-Username", ScratchMarket.OPERATOR);
        login.setRequestProperty("X-Password", password);
        login.setDoOutput(true);
        login.getOutputStream().close();
        token = requireNonNull(login.getHeaderField("X-Auth-Token"));
    }

    /** Sends a command with its fields in JSON, and throws if it is refused. */
    public void send(String action, String fields) throws IOException {
        URLConnection call = url.resolve("api/commands/" + action).toURL().openConnection(Proxy.NO_PROXY);
        call.setRequestProperty("X-Auth-Token", token);
        call.setRequestProperty("Content-Type", "application/json");
        call.setDoOutput(true);
        try (OutputStream body = call.getOutputStream()) {
            body.write(fields.getBytes(UTF_8));
        }
        call.getInputStream().close();
    }

    long records() throws IOException {
        try (InputStream answer = get("api/status")) {
            return Json.readObject(new String(answer.readAllBytes(), UTF_8))
                    .path("records")
                    .asLong();
        }
    }

    /** Reads the report of all trades while {@code goesOn}, which is told of each count of bytes; returns their sum. */
    long report(IntPredicate goesOn) {
        byte[] buffer = new byte[64 << 10];
        long bytes = 0;
        try (InputStream rows = get("api/reports/trades?date=all")) {
            for (int count = rows.read(buffer); count >= 0 && goesOn.test(count); count = rows.read(buffer)) {
                bytes += count;
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes;
    }

    private InputStream get(String path) throws IOException {
        URLConnection call = url.resolve(path).toURL().openConnection(Proxy.NO_PROXY);
        call.setRequestProperty("X-Auth-Token", token);
        return call.getInputStream();
    }
}
