package org.rueda.cli.run;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.ConnectException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLException;
import javax.net.ssl.TrustManagerFactory;
import org.jspecify.annotations.Nullable;
import org.rueda.input.InputException;
import org.rueda.journal.schema.FieldException;

/**
 * One login at a running exchange's HTTP API. Whatever goes wrong is an {@link InputException} that says what to do.
 */
public final class ExchangeClient implements AutoCloseable {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final Duration PATIENCE = Duration.ofSeconds(30);
    private static final Duration WHEN_BUSY = Duration.ofMillis(250);
    private static final int MAX_TRIES = 20;
    private static final int OK = 200;
    private static final int REFUSED = 422;
    private static final int BUSY = 429;

    /**
     * What the rules made of a command.
     *
     * @param isRepeated whether it had been sent before, and this is the answer that it got then
     * @param code of the refusal, or of the warnings
     */
    record Answer(
            boolean isRefusal,
            boolean isRepeated,
            @Nullable Long record,
            @Nullable String code,
            @Nullable String detail) {}

    private final URI url;
    private final HttpClient http;
    private @Nullable String token;

    public ExchangeClient(URI url, @Nullable Path trusted, Consumer<String> notes) {
        if (url.getHost() == null || !("http".equals(url.getScheme()) || "https".equals(url.getScheme()))) {
            throw new InputException("--url: " + FieldException.quote(url.toString())
                    + " is no HTTP address; write it as http://127.0.0.1:8080");
        }
        if (url.getScheme().equals("http") && !url.getHost().matches("localhost|127(\\.\\d+){3}|\\[::1]")) {
            notes.accept("http sends the password in the clear; use https beyond this machine");
        }
        this.url = url;
        HttpClient.Builder client =
                HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).connectTimeout(PATIENCE);
        http = (trusted == null ? client : client.sslContext(trusting(trusted))).build();
    }

    public void logIn(String user, String password) {
        token = accepted(call(post("login", Map.of("user", user, "password", password))))
                .path("token")
                .asText();
    }

    /** What a route under /api answers. */
    public JsonNode get(String route) {
        return accepted(call(request(route)));
    }

    /** The date on the market's clock. */
    String today() {
        return get("status").path("time").asText().split(" ", 2)[0];
    }

    /** Makes any changes to the clock, and tells how it then stands. */
    public String clock(Map<String, String> changes) {
        JsonNode clock = accepted(call(changes.isEmpty() ? request("clock") : post("clock", changes)));
        return "The market's time is %s, at speed %d%s"
                .formatted(
                        clock.path("time").asText().replaceAll("\\p{C}", ""),
                        clock.path("speed").asInt(),
                        clock.path("simulation").asBoolean() ? ", in a simulation" : "");
    }

    Answer send(String action, Map<String, String> values, String key) {
        HttpRequest.Builder request = post("commands/" + action, values).header("Idempotency-Key", key);
        HttpResponse<String> response = call(request);
        for (int tries = 1; response.statusCode() == BUSY && tries < MAX_TRIES; tries++) {
            LockSupport.parkNanos(WHEN_BUSY.toNanos());
            response = call(request);
        }
        boolean isRepeated =
                response.headers().firstValue("Idempotent-Replayed").isPresent();
        if (response.statusCode() == REFUSED) {
            JsonNode refusal = body(response);
            return new Answer(
                    true,
                    isRepeated,
                    null,
                    refusal.path("code").asText(),
                    refusal.path("description").asText());
        }
        JsonNode body = accepted(response);
        return new Answer(
                false,
                isRepeated,
                body.path("record").asLong(),
                warnings(body, "code", "|"),
                warnings(body, "message", "; "));
    }

    @Override
    public void close() {
        if (token != null) {
            try {
                call(post("logout", Map.of()));
            } catch (InputException unreachable) {
                // The token then ends by its age.
            }
        }
    }

    private static @Nullable String warnings(JsonNode body, String part, String separator) {
        List<String> parts = body.path("warnings").findValuesAsText(part);
        return parts.isEmpty() ? null : String.join(separator, parts);
    }

    private HttpRequest.Builder post(String route, Map<String, String> values) {
        return request(route)
                .header("Content-Type", "application/json")
                .POST(HttpRequest.BodyPublishers.ofString(
                        JSON.valueToTree(values).toString()));
    }

    private HttpRequest.Builder request(String route) {
        HttpRequest.Builder request = HttpRequest.newBuilder(
                        url.resolve(url.getRawPath().replaceFirst("/+$", "") + "/api/" + route))
                .timeout(PATIENCE);
        return token == null ? request : request.header("X-Auth-Token", token);
    }

    private HttpResponse<String> call(HttpRequest.Builder request) {
        try {
            return http.send(request.build(), HttpResponse.BodyHandlers.ofString());
        } catch (ConnectException e) {
            throw new InputException(
                    "nothing answers at " + url + "; see that the exchange is running, and on which port");
        } catch (SSLException e) {
            throw new InputException("TLS failed with " + url + " (" + e.getMessage()
                    + "); if its certificate is its own, name it with --trust");
        } catch (IOException e) {
            throw new InputException("no answer came from " + url + " (" + e.getMessage() + ")");
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InputException("interrupted while waiting for " + url);
        }
    }

    private JsonNode accepted(HttpResponse<String> response) {
        JsonNode body = body(response);
        if (response.statusCode() != OK) {
            String leader = body.hasNonNull("leader")
                    ? "; the leader is " + body.get("leader").asText()
                    : "";
            String cause = body.path("description").asText().replaceAll("\\p{C}|\\.$", "");
            throw new InputException(url + " answers " + response.statusCode() + ": " + cause + leader);
        }
        return body;
    }

    private JsonNode body(HttpResponse<String> response) {
        try {
            return JSON.readTree(response.body());
        } catch (JsonProcessingException e) {
            throw new InputException(
                    url + " answers " + response.statusCode() + ", and not as an exchange does; check --url");
        }
    }

    private static SSLContext trusting(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            KeyStore store = KeyStore.getInstance(KeyStore.getDefaultType());
            store.load(null, null);
            for (Certificate certificate :
                    CertificateFactory.getInstance("X.509").generateCertificates(in)) {
                store.setCertificateEntry(String.valueOf(store.size()), certificate);
            }
            TrustManagerFactory trust = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
            trust.init(store);
            SSLContext context = SSLContext.getInstance("TLS");
            context.init(null, trust.getTrustManagers(), null);
            return context;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (GeneralSecurityException e) {
            throw new InputException(file, "this is no certificate in PEM: " + e.getMessage());
        }
    }
}
