package org.rueda.web.route;

import com.fasterxml.jackson.databind.JsonNode;

/** One WebSocket's subscriptions. Its methods are called from different threads. */
public interface WebSocketHandler {
    /** Takes a message from the client. What it throws is sent back as an error. */
    void receive(JsonNode message);

    /** Sends what has changed, as far as the {@link WebSocketSender} has room. */
    void publish();

    /** The socket has gone. */
    default void close() {}
}
