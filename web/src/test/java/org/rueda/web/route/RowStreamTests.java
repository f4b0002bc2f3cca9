package org.rueda.web.route;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.javalin.Javalin;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.List;
import org.junit.jupiter.api.Test;

class RowStreamTests {
    @Test
    void aFailureHalfwayBreaksTheConnection() {
        Javalin server = Javalin.create(config -> {
                    config.routes.get(
                            "/",
                            context -> RowStream.send(
                                    context, Json.object(), "rows", List.of("n"), Long.MAX_VALUE, rows -> {
                                        for (int i = 0; i < 20_000; i++) {
                                            rows.add(i);
                                        }
                                        throw new IllegalStateException("the journal is gone");
                                    }));
                    config.routes.exception(
                            Exception.class,
                            (failure, context) -> context.status(500).result("{}"));
                })
                .start("127.0.0.1", 0);
        try {
            HttpClient client =
                    HttpClient.newBuilder().proxy(HttpClient.Builder.NO_PROXY).build();
            HttpRequest request = HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + server.port()))
                    .build();

            assertThatThrownBy(() -> client.send(request, HttpResponse.BodyHandlers.discarding()))
                    .isInstanceOf(IOException.class);
        } finally {
            server.stop();
        }
    }
}
