package org.rueda.cli.server;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Calls the HTTP port as one user, or as nobody. */
final class WebClient {
    static final HttpClient HTTP = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .proxy(HttpClient.Builder.NO_PROXY)
            .build();
    static final ObjectMapper JSON = JsonMapper.builder()
            .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
            .build();

    record Answer(int status, String text, boolean isRepeat) {
        JsonNode json() {
            return parse(text);
        }

        JsonNode ok() {
            assertThat(status).as(text).isEqualTo(200);
            return json();
        }

        /** The status, the code and the cause. */
        String error() {
            assertThat(json().path("status").asText()).isEqualTo("ERROR");
            return status + " " + json().path("code").asText() + ": "
                    + json().path("description").asText();
        }
    }

    final URI url;
    final String token;
    private final String key;

    WebClient(URI url, String token) {
        this(url, token, null);
    }

    private WebClient(URI url, String token, String key) {
        this.key = key;
        this.url = url;
        this.token = token;
    }

    /** As pyRofex does. */
    static WebClient logIn(URI url, String user) {
        HttpResponse<String> response = getToken(url, user, TestMarket.PASSWORD);
        assertThat(response.statusCode()).as(response.body()).isEqualTo(200);
        return new WebClient(url, response.headers().firstValue("X-Auth-Token").orElseThrow());
    }

    static HttpResponse<String> getToken(URI url, String user, String password) {
        return exchange(HttpRequest.newBuilder(url.resolve("/auth/getToken"))
                .headers("X-Username", user, "X-Password", password)
                .POST(HttpRequest.BodyPublishers.noBody()));
    }

    /** The same token, for another server. */
    WebClient at(URI other) {
        return new WebClient(other, token);
    }

    WebClient withKey(String idempotencyKey) {
        return new WebClient(url, token, idempotencyKey);
    }

    Answer get(String path) {
        return send(request(path));
    }

    Answer post(String path, String body) {
        return send(request(path).POST(HttpRequest.BodyPublishers.ofString(body)));
    }

    /** Sends a line such as {@code halt symbol=GGAL}. */
    Answer command(String line) {
        String[] words = line.split(" ");
        ObjectNode body = JSON.createObjectNode();
        Stream.of(words).skip(1).map(word -> word.split("=", 2)).forEach(pair -> body.put(pair[0], pair[1]));
        return post("/api/commands/" + words[0], body.toString());
    }

    HttpRequest.Builder request(String path) {
        HttpRequest.Builder request = HttpRequest.newBuilder(url.resolve(path));
        if (key != null) {
            request.header("Idempotency-Key", key);
        }
        return token == null ? request : request.header("X-Auth-Token", token);
    }

    static Answer send(HttpRequest.Builder request) {
        HttpResponse<String> response = exchange(request);
        return new Answer(
                response.statusCode(),
                response.body(),
                response.headers().firstValue("Idempotent-Replayed").isPresent());
    }

    static HttpResponse<String> exchange(HttpRequest.Builder request) {
        return HTTP.sendAsync(request.timeout(Duration.ofSeconds(60)).build(), HttpResponse.BodyHandlers.ofString())
                .join();
    }

    static JsonNode parse(String text) {
        try {
            return JSON.readTree(text);
        } catch (JsonProcessingException e) {
            throw new AssertionError("not JSON: " + text, e);
        }
    }

    /** The members at those JSON pointers, joined by spaces. */
    static String pick(JsonNode node, String pointers) {
        return Stream.of(pointers.split(" "))
                .map(pointer -> node.at("/" + pointer))
                .map(value -> value.isNumber()
                        ? value.decimalValue().stripTrailingZeros().toPlainString()
                        : value.isMissingNode() ? "missing" : value.asText())
                .collect(Collectors.joining(" "));
    }

    static List<String> each(JsonNode array, String pointers) {
        return array.valueStream().map(node -> pick(node, pointers)).toList();
    }
}
