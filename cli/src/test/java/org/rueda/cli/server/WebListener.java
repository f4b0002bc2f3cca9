package org.rueda.cli.server;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.URI;
import java.net.http.WebSocket;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;

/** A WebSocket client that reads only when it is asked for a message, and so can be a slow one. */
final class WebListener implements WebSocket.Listener, AutoCloseable {
    private final BlockingQueue<String> messages = new LinkedBlockingQueue<>();
    private final StringBuilder partial = new StringBuilder();
    private final WebSocket socket;

    WebListener(WebClient client, String path) {
        this(client.url, path, "X-Auth-Token", client.token);
    }

    WebListener(URI url, String path, String... headers) {
        WebSocket.Builder builder = WebClient.HTTP.newWebSocketBuilder();
        for (int i = 0; i < headers.length; i += 2) {
            builder.header(headers[i], headers[i + 1]);
        }
        socket = builder.buildAsync(URI.create("ws://" + url.getAuthority() + path), this)
                .join();
    }

    /** Single quotes stand for double ones. */
    WebListener send(String json) {
        socket.sendText(json.replace('\'', '"'), true).join();
        return this;
    }

    /** A close comes as an object with its reason under "closed". */
    JsonNode next() throws InterruptedException {
        socket.request(1);
        String message = messages.poll(30, TimeUnit.SECONDS);
        assertThat(message).as("a message within 30 seconds").isNotNull();
        return WebClient.parse(message);
    }

    JsonNode next(Predicate<JsonNode> wanted) throws InterruptedException {
        JsonNode message = next();
        return wanted.test(message) ? message : next(wanted);
    }

    @Override
    public void onOpen(WebSocket webSocket) {}

    @Override
    public CompletionStage<?> onText(WebSocket webSocket, CharSequence data, boolean last) {
        partial.append(data);
        if (last) {
            messages.add(partial.toString());
            partial.setLength(0);
        } else {
            webSocket.request(1);
        }
        return null;
    }

    @Override
    public CompletionStage<?> onClose(WebSocket webSocket, int statusCode, String reason) {
        messages.add(WebClient.JSON
                .createObjectNode()
                .put("closed", statusCode + " " + reason)
                .toString());
        return null;
    }

    @Override
    public void onError(WebSocket webSocket, Throwable error) {
        onClose(webSocket, 1006, "");
    }

    @Override
    public void close() {
        socket.abort();
    }
}
