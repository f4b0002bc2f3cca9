package org.rueda.web.api;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.rueda.journal.schema.FieldException;
import org.rueda.venue.login.Login;
import org.rueda.venue.login.Role;
import org.rueda.venue.readmodel.ReadModel;
import org.rueda.web.route.HttpError;
import org.rueda.web.route.Json;
import org.rueda.web.route.Query;
import org.rueda.web.route.Route;
import org.rueda.web.route.WebSocketHandler;
import org.rueda.web.route.WebSocketSender;

/**
 * The console's WebSocket. A client sends {@code {"watch":[url, ...]}}, and gets {@code {"url":..., "body":...}}
 * for each at once and whenever the answer changes. The answers are the routes' own, with the same checks.
 */
public final class Watches {
    public static final String PATH = "/api/live";

    private static final int PER_SOCKET = 16;
    private static final int MAX_URL = 1024;
    private static final long MAX_KEPT_CHARS = 16 << 20;
    private static final long SOONEST_NANOS = TimeUnit.MILLISECONDS.toNanos(250);

    /** Time and latency change without a record. */
    private static final long LATEST_NANOS = TimeUnit.MILLISECONDS.toNanos(950);

    /** An answer that is slow to work out is worked out less often. */
    private static final int REST_FACTOR = 20;

    /** Logins of one role and agent are given the same answers, so they share them. */
    private record Key(Role role, String agent, String url) {}

    /** @param edition differs whenever the message does */
    private record Answer(String message, long edition, long records, long madeNanos, long costNanos) {}

    private final ReadModel readModel;
    private final Map<String, Route> routes;
    private final Consumer<String> log;

    // Only the thread that publishes touches these.
    private final Map<Key, Answer> answers = new HashMap<>();
    private long keptChars;
    private long editions;

    public Watches(ReadModel readModel, List<Route> all, Consumer<String> log) {
        this.readModel = readModel;
        this.routes = all.stream().filter(Route::isLive).collect(Collectors.toMap(Route::path, route -> route));
        this.log = log;
    }

    public WebSocketHandler connect(WebSocketSender sender) {
        return new Watcher(sender);
    }

    private Answer answer(Login login, String url) {
        Key key = new Key(login.role(), login.agent(), url);
        long start = System.nanoTime();
        long records = readModel.records();
        Answer last = answers.get(key);
        if (last != null) {
            long rest = Math.max(last.records == records ? LATEST_NANOS : SOONEST_NANOS, REST_FACTOR * last.costNanos);
            if (start - last.madeNanos < Math.min(rest, 5 * LATEST_NANOS)) {
                return last;
            }
        }
        String message = Json.write(Json.object().put("url", url).putPOJO("body", call(login, url)));
        long edition = last != null && last.message.equals(message) ? last.edition : ++editions;
        Answer answer = new Answer(message, edition, records, start, last == null ? 0 : System.nanoTime() - start);
        keptChars += message.length() - (last == null ? 0 : last.message.length());
        if (keptChars > MAX_KEPT_CHARS) {
            answers.clear();
            keptChars = message.length();
        }
        answers.put(key, answer);
        return answer;
    }

    private Object call(Login login, String url) {
        String[] parts = url.split("\\?", 2);
        Route route = routes.get(parts[0]);
        try {
            if (route == null) {
                throw HttpError.notFound(FieldException.quote(parts[0]) + " is not a route that can be watched");
            }
            return route.call(login, Query.parse(parts.length == 1 ? "" : parts[1]));
        } catch (RuntimeException e) {
            return HttpError.of(e, log).body();
        }
    }

    private final class Watcher implements WebSocketHandler {
        private final WebSocketSender sender;
        private List<String> urls = List.of();

        /** The edition that each URL was last answered with. */
        private final Map<String, Long> sent = new HashMap<>();

        Watcher(WebSocketSender sender) {
            this.sender = sender;
        }

        @Override
        public synchronized void receive(JsonNode message) {
            JsonNode wanted = message.path("watch");
            if (!wanted.isArray()
                    || wanted.size() > PER_SOCKET
                    || !wanted.valueStream()
                            .allMatch(url -> url.isTextual() && url.asText().length() <= MAX_URL)) {
                throw HttpError.badRequest(
                        "Send {\"watch\":[...]} with up to " + PER_SOCKET + " URLs of " + MAX_URL + " characters");
            }
            urls = wanted.valueStream().map(JsonNode::asText).toList();
            sent.keySet().retainAll(urls);
        }

        @Override
        public synchronized void publish() {
            for (String url : urls) {
                Answer answer = sender.hasRoom() ? answer(sender.login(), url) : null;
                if (answer != null && !Objects.equals(sent.put(url, answer.edition), answer.edition)) {
                    sender.send(answer.message);
                }
            }
        }
    }
}
