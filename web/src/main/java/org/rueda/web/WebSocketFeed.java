package org.rueda.web;

import static java.util.Objects.requireNonNullElse;

import io.javalin.websocket.WsConfig;
import io.javalin.websocket.WsContext;
import java.nio.ByteBuffer;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.Function;
import org.eclipse.jetty.websocket.api.Callback;
import org.jspecify.annotations.Nullable;
import org.rueda.venue.login.Login;
import org.rueda.venue.readmodel.ReadModel;
import org.rueda.web.route.HttpError;
import org.rueda.web.route.Json;
import org.rueda.web.route.WebSocketHandler;
import org.rueda.web.route.WebSocketSender;

/** The WebSockets of one path, and the thread that has them publish. */
final class WebSocketFeed implements AutoCloseable {
    private static final int PER_USER = 32;
    private static final int IN_ALL = 500;
    private static final long TICK_MILLIS = 100;
    private static final long PING_NANOS = TimeUnit.SECONDS.toNanos(20);

    private record Client(WsContext context, Tokens.Shown token, WebSocketSender sender, WebSocketHandler handler) {}

    private final ReadModel readModel;
    private final Tokens tokens;
    private final Consumer<String> log;
    private final long pauseMillis;
    private final Function<WebSocketSender, WebSocketHandler> greeter;
    private final Map<String, Client> clients = new ConcurrentHashMap<>();
    private final Thread thread = new Thread(this::run, "rueda-feed");

    /** @param pauseMillis the least time between two rounds, over which changes are conflated */
    WebSocketFeed(
            ReadModel readModel,
            Tokens tokens,
            Consumer<String> log,
            long pauseMillis,
            Function<WebSocketSender, WebSocketHandler> greeter) {
        this.readModel = readModel;
        this.tokens = tokens;
        this.log = log;
        this.pauseMillis = pauseMillis;
        this.greeter = greeter;
        thread.setDaemon(true);
    }

    void start() {
        thread.start();
    }

    int size() {
        return clients.size();
    }

    /** A browser can't set a WebSocket's headers, so the console offers its token as a second subprotocol. */
    static @Nullable String token(Function<String, @Nullable String> headers) {
        String[] protocols =
                requireNonNullElse(headers.apply("Sec-WebSocket-Protocol"), "").split(",", -1);
        return protocols.length == 2 ? protocols[1].strip() : headers.apply(Tokens.HEADER);
    }

    void configure(WsConfig socket) {
        socket.onConnect(this::connect);
        socket.onClose(this::forget);
        socket.onError(this::forget);
        socket.onMessage(context -> receive(context, context.message()));
        socket.onBinaryMessage(context -> receive(context, ""));
    }

    private synchronized void connect(WsContext context) {
        Tokens.Shown token = new Tokens.Shown(requireNonNullElse(token(context::header), ""));
        Login login = tokens.find(token);
        if (login == null) {
            context.closeSession();
            return;
        }
        WebSocketSender sender = new WebSocketSender(context.session, login, log);
        long own = clients.values().stream()
                .filter(other -> other.sender.login().equals(login))
                .count();
        if (own >= PER_USER || clients.size() >= IN_ALL) {
            sender.close("A user may have " + PER_USER + " WebSockets here, and the server " + IN_ALL);
        } else {
            clients.put(context.sessionId(), new Client(context, token, sender, greeter.apply(sender)));
            LockSupport.unpark(thread);
        }
    }

    private void receive(WsContext context, String text) {
        Client client = clients.get(context.sessionId());
        if (client != null && isStillAllowed(client)) {
            try {
                client.handler.receive(Json.readObject(text));
            } catch (RuntimeException e) {
                client.sender.send(e);
            }
        }
    }

    private boolean isStillAllowed(Client client) {
        if (tokens.find(client.token) == null) {
            drop(client, "The token has expired; log in again");
            return false;
        }
        return true;
    }

    private void drop(Client client, String reason) {
        forget(client.context);
        client.sender.close(reason);
    }

    private void forget(WsContext context) {
        Client client = clients.remove(context.sessionId());
        if (client != null) {
            client.handler.close();
        }
    }

    private void run() {
        long pingNanos = System.nanoTime() + PING_NANOS;
        try {
            while (!thread.isInterrupted()) {
                if (clients.isEmpty()) {
                    LockSupport.park();
                }
                long seen = readModel.records();
                long start = System.nanoTime();
                boolean pings = start - pingNanos > 0;
                pingNanos = pings ? start + PING_NANOS : pingNanos;
                clients.values().forEach(client -> publish(client, pings));
                // However many are watching, the feed rests for longer than it works.
                Thread.sleep(Math.max(pauseMillis, 2 * TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - start)));
                readModel.awaitMoreThan(seen, TICK_MILLIS);
            }
        } catch (InterruptedException closed) {
            Thread.currentThread().interrupt();
        }
    }

    private void publish(Client client, boolean pings) {
        try {
            if (isStillAllowed(client) && client.sender.hasRoom()) {
                client.handler.publish();
                if (pings) {
                    client.context.session.sendPing(ByteBuffer.allocate(0), Callback.NOOP);
                }
            }
        } catch (RuntimeException e) {
            drop(client, String.valueOf(HttpError.of(e, log).getMessage()));
        }
    }

    @Override
    public void close() {
        thread.interrupt();
    }
}
