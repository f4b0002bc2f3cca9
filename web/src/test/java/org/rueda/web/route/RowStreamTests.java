package org.rueda.web.route;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.javalin.Javalin;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.rueda.replay.Rows;
import org.rueda.replay.output.Format;
import org.rueda.replay.output.Region;

class RowStreamTests {
    @ParameterizedTest
    @EnumSource(names = {"JSON", "CSV", "XLSX"})
    void aFailureHalfwayBreaksTheConnection(Format format) {
        Consumer<Rows> failing = rows -> {
            for (int i = 0; i < 50_000; i++) {
                rows.add(i);
            }
            throw new IllegalStateException("the journal is gone");
        };
        Javalin server = Javalin.create(config -> {
                    config.routes.get("/", context -> {
                        if (format == Format.JSON) {
                            RowStream.send(context, Json.object(), "rows", List.of("n"), Long.MAX_VALUE, failing);
                        } else {
                            new RowFile(context, format, Region.PLAIN, List.of("n")).send(Long.MAX_VALUE, failing);
                        }
                    });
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
