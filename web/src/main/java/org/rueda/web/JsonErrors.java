package org.rueda.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.server.handler.ErrorHandler;
import org.eclipse.jetty.util.Callback;
import org.jspecify.annotations.Nullable;
import org.rueda.web.route.HttpError;
import org.rueda.web.route.Json;

/** Puts in JSON the errors that Jetty finds before any route is reached, such as a header that is too long. */
final class JsonErrors extends ErrorHandler {
    /** It holds no thread while the client reads. */
    static void send(HttpError error, Response response, Callback callback) {
        response.setStatus(error.status());
        response.getHeaders().put(HttpHeader.CONTENT_TYPE, Json.MEDIA_TYPE);
        response.write(true, ByteBuffer.wrap(Json.write(error.body()).getBytes(UTF_8)), callback);
    }

    @Override
    public boolean errorPageForMethod(String method) {
        return true;
    }

    @Override
    protected void generateResponse(
            Request request,
            Response response,
            int status,
            @Nullable String message,
            @Nullable Throwable cause,
            Callback callback) {
        // A fault's message may tell of the server's insides.
        String description = status < 500 && message != null ? message : HttpStatus.getMessage(status);
        send(new HttpError(status, status < 500 ? "bad_request" : "fault", description), response, callback);
    }
}
