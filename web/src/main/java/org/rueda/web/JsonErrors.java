package org.rueda.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.nio.ByteBuffer;
import org.eclipse.jetty.http.HttpFields;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.handler.ErrorHandler;
import org.jspecify.annotations.Nullable;
import org.rueda.web.route.HttpError;
import org.rueda.web.route.Json;

/** Puts in JSON the errors that Jetty finds before any route is reached, such as a header that is too long. */
final class JsonErrors extends ErrorHandler {
    @Override
    public ByteBuffer badMessageError(int status, @Nullable String reason, HttpFields.Mutable fields) {
        fields.put(HttpHeader.CONTENT_TYPE, Json.MEDIA_TYPE);
        return ByteBuffer.wrap(body(status, reason));
    }

    @Override
    public boolean errorPageForMethod(String method) {
        return true;
    }

    @Override
    protected void generateAcceptableResponse(
            Request base, HttpServletRequest request, HttpServletResponse response, int status, String message)
            throws IOException {
        response.setContentType(Json.MEDIA_TYPE);
        response.getOutputStream().write(body(status, null));
    }

    private static byte[] body(int status, @Nullable String reason) {
        String description = requireNonNullElse(reason, HttpStatus.getMessage(status));
        return Json.write(new HttpError(status, status < 500 ? "bad_request" : "fault", description).body())
                .getBytes(UTF_8);
    }
}
