package org.rueda.web.route;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.eclipse.jetty.websocket.api.Callback;
import org.eclipse.jetty.websocket.api.Session;
import org.eclipse.jetty.websocket.api.StatusCode;
import org.rueda.venue.login.Login;

/** The sending side of a WebSocket. It never waits for the client, and holds only so much for it. */
public final class WebSocketSender {
    private static final long ROOM_CHARS = 256 << 10;
    private static final long MAX_CHARS = 4 << 20;

    private final Session session;
    private final Login login;
    private final Consumer<String> log;
    private final AtomicLong unsentChars = new AtomicLong();

    public WebSocketSender(Session session, Login login, Consumer<String> log) {
        this.session = session;
        this.login = login;
        this.log = log;
    }

    public Login login() {
        return login;
    }

    /** While there is none, whatever can wait or be conflated should. */
    public boolean hasRoom() {
        return unsentChars.get() < ROOM_CHARS;
    }

    public void send(String text) {
        if (unsentChars.getAndAdd(text.length()) > MAX_CHARS) {
            // A closing frame would only queue behind the rest.
            session.disconnect();
            return;
        }
        session.sendText(text, Callback.from(() -> unsentChars.addAndGet(-text.length()), failure -> {}));
    }

    public void send(Throwable failure) {
        send(Json.write(error(failure)));
    }

    public ObjectNode error(Throwable failure) {
        return HttpError.of(failure, log).body();
    }

    /** Closes it, and tells the operator too. */
    public void drop(String reason) {
        log.accept("WebSocket of " + login.user() + ": " + reason);
        close(reason);
    }

    public void close(String reason) {
        session.close(StatusCode.POLICY_VIOLATION, reason, Callback.NOOP);
    }
}
