package org.rueda.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import io.javalin.http.Context;
import io.javalin.http.HandlerType;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import org.eclipse.jetty.http.HttpException;
import org.jspecify.annotations.Nullable;
import org.rueda.journal.schema.FieldException;
import org.rueda.venue.login.Login;
import org.rueda.web.route.HttpError;
import org.rueda.web.route.Idempotency;
import org.rueda.web.route.Json;
import org.rueda.web.route.Query;
import org.rueda.web.route.Reply;
import org.rueda.web.route.Route;

/** What stands between any request and its route. */
final class RequestFilter {
    /** The console runs only its own scripts, can't be framed, and has no way to turn text into HTML. */
    private static final String POLICY =
            "default-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none';"
                    + " object-src 'none'; require-trusted-types-for 'script'";

    /** A body holds a thread until it has all arrived. */
    private static final int BODIES_AT_ONCE = 32;

    private static final int MIN_BYTES_A_SECOND = 256;
    private static final int GRACE_SECONDS = 10;
    private static final String LATE = "The body did not all arrive in time";

    private final Tokens tokens;
    private final LongSupplier elapsedNanos;
    private final Places usersBodies = new Places(Admission.THREADS, BODIES_AT_ONCE);

    /** By address. */
    private final Places strangersBodies = new Places(4 * BODIES_AT_ONCE, BODIES_AT_ONCE);

    RequestFilter(Tokens tokens, LongSupplier elapsedNanos) {
        this.tokens = tokens;
        this.elapsedNanos = elapsedNanos;
    }

    static void protect(Context context) {
        context.header("Content-Security-Policy", POLICY);
        context.header("X-Content-Type-Options", "nosniff");
        context.header("Referrer-Policy", "same-origin");
        // A browser names the page that makes it call. Other clients name none, or this server.
        String origin = context.header("Origin");
        if (origin != null && !origin.replaceFirst("^https?://", "").equalsIgnoreCase(context.host())) {
            throw new HttpError(
                    403, "forbidden", "A page of " + FieldException.quote(origin) + " may not call this server");
        }
    }

    void serve(Route route, Context context) throws IOException {
        context.contentType(Json.MEDIA_TYPE).header("Cache-Control", "no-store");
        Login login = route.roles().isEmpty() ? null : tokens.require(context.header(Tokens.HEADER));
        Object answer = call(route, login, context);
        if (answer instanceof Reply reply) {
            reply.send(context);
        } else {
            context.result(Json.write(answer).getBytes(UTF_8));
        }
    }

    private Object call(Route route, @Nullable Login login, Context context) {
        Map<String, String> values =
                route.method().equals(HandlerType.POST) ? body(login, context) : parameters(context);
        Idempotency idempotency =
                new Idempotency(Collections.list(context.req().getHeaders(Idempotency.HEADER)), route.path(), values);
        try {
            return route.call(login, values, idempotency);
        } finally {
            if (idempotency.isRepeat()) {
                context.header(Idempotency.REPEAT_HEADER, "true");
            }
        }
    }

    static void refuse(HttpError error, Context context) {
        context.status(error.status())
                .contentType(Json.MEDIA_TYPE)
                .result(Json.write(error.body()).getBytes(UTF_8));
    }

    private static Map<String, String> parameters(Context context) {
        Map<String, String> values = Query.parse(requireNonNullElse(context.queryString(), ""));
        values.putAll(context.pathParamMap());
        return values;
    }

    private byte[] receive(@Nullable Login login, Context context) {
        if (context.header("Transfer-Encoding") == null && context.req().getContentLengthLong() <= 0) {
            return new byte[0];
        }
        Places places = login == null ? strangersBodies : usersBodies;
        String caller = login == null ? context.ip() : login.key();
        if (!places.take(caller)) {
            throw HttpError.busy("Too many bodies are still arriving; try again shortly");
        }
        try {
            return readInTime(context);
        } catch (IOException | HttpException.RuntimeException e) {
            throw HttpError.badRequest(LATE);
        } finally {
            places.release(caller);
        }
    }

    /** Up to just past the limit. */
    private byte[] readInTime(Context context) throws IOException {
        long startNanos = elapsedNanos.getAsLong();
        InputStream in = context.bodyInputStream();
        ByteArrayOutputStream body = new ByteArrayOutputStream();
        byte[] block = new byte[4096];
        for (int read = in.read(block); read >= 0; read = body.size() > Json.MAX_BYTES ? -1 : in.read(block)) {
            body.write(block, 0, read);
            long seconds = TimeUnit.NANOSECONDS.toSeconds(elapsedNanos.getAsLong() - startNanos);
            if (seconds > GRACE_SECONDS + body.size() / MIN_BYTES_A_SECOND) {
                throw HttpError.badRequest(LATE);
            }
        }
        return body.toByteArray();
    }

    private Map<String, String> body(@Nullable Login login, Context context) {
        byte[] bytes = receive(login, context);
        if (bytes.length > Json.MAX_BYTES) {
            throw new HttpError(413, "too_large", "A body may have " + Json.MAX_BYTES + " bytes at most");
        }
        // Were they ignored, a halt meant for one series would stop the whole market.
        if (!requireNonNullElse(context.queryString(), "").isEmpty()) {
            throw HttpError.badRequest("A POST takes its values as a JSON object in the body, and none in the query");
        }
        Map<String, String> values = new HashMap<>();
        if (bytes.length > 0) {
            JsonNode object = Json.readObject(new String(bytes, UTF_8));
            object.fieldNames()
                    .forEachRemaining(name -> values.put(name, requireNonNullElse(Json.text(object, name), "")));
        }
        return values;
    }
}
