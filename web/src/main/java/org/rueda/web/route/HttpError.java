package org.rueda.web.route;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.CompletionException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.log.Refusal;
import org.rueda.journal.schema.FieldException;
import org.rueda.venue.UnavailableException;
import org.rueda.venue.request.KeyReusedException;

/** A request that can't be served, with the cause in words for its sender. */
public final class HttpError extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final int status;
    private final String code;

    /** What its body has beyond the usual members. */
    private final transient Map<String, String> more;

    public HttpError(int status, String code, String description) {
        this(status, code, description, Map.of());
    }

    private HttpError(int status, String code, String description, Map<String, String> more) {
        super(description, null, false, false);
        this.status = status;
        this.code = code;
        this.more = more;
    }

    public static HttpError badRequest(String description) {
        return new HttpError(400, "bad_request", description);
    }

    public static HttpError notFound(String description) {
        return new HttpError(404, "not_found", description);
    }

    public static HttpError busy(String description) {
        return new HttpError(429, "busy", description);
    }

    public static HttpError unavailable(String description) {
        return new HttpError(503, "unavailable", description);
    }

    public static HttpError notLeader(@Nullable String leader) {
        String advice = leader == null ? "no leader is known yet; try again shortly" : "send commands to " + leader;
        return new HttpError(
                503,
                "not_leader",
                "This node is a follower: " + advice,
                leader == null ? Map.of() : Map.of("leader", leader));
    }

    /** A 401, whose cause is a word for why the token doesn't serve. */
    public static HttpError unauthorized(String cause, String description) {
        return new HttpError(401, "unauthorized", description, Map.of("cause", cause));
    }

    /** What a failure means to the caller. One that is a fault of Rueda's is logged, and not told. */
    public static HttpError of(Throwable failure, Consumer<String> log) {
        if (failure instanceof HttpError error) {
            return error;
        } else if (failure instanceof CompletionException && failure.getCause() != null) {
            return of(failure.getCause(), log);
        } else if (failure instanceof UnavailableException unavailable) {
            String cause = String.valueOf(failure.getMessage());
            return unavailable.isOverload() ? busy(cause) : unavailable(cause);
        } else if (failure instanceof KeyReusedException) {
            return new HttpError(409, "key_reused", String.valueOf(failure.getMessage()));
        } else if (failure instanceof FieldException || failure instanceof Refusal) {
            return badRequest(String.valueOf(failure.getMessage()));
        }
        log.accept("An HTTP request failed: " + failure + " at " + Arrays.toString(failure.getStackTrace()));
        return new HttpError(500, "fault", "The exchange could not answer; its log has the cause");
    }

    public int status() {
        return status;
    }

    /** Primary's shape for an error, with a code that programs can rely on. */
    public ObjectNode body() {
        ObjectNode body = Json.object().put("status", "ERROR").put("description", getMessage());
        body.putNull("message").put("code", code);
        more.forEach(body::put);
        return body;
    }
}
