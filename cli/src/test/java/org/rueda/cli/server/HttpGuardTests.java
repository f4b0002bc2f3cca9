package org.rueda.cli.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.rueda.cli.server.TestMarket.CALL;
import static org.rueda.cli.server.WebClient.pick;

import java.io.IOException;
import java.net.Socket;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.WebSocketHandshakeException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletionException;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.rueda.venue.login.PasswordHash;

/** Tokens, throttles, bounds and bad input. */
final class HttpGuardTests extends WebFixture {
    @Test
    void aTokenEndsWithItsDayItsUserItsPasswordOrALogout() throws Exception {
        List<WebClient> clients =
                Stream.of("alfa", "alfa2", "beta", "audit").map(this::as).toList();
        WebListener socket = listen("alfa2", "/");
        market.logins.remove("alfa2");
        market.logins.changePassword("beta", PasswordHash.of("another one", 1));
        as("audit").post("/api/logout", "").ok();
        market.elapse(Duration.ofHours(24).minusSeconds(1));
        assertThat(clients.stream().map(client -> client.get("/api/status").status()))
                .containsExactly(200, 401, 401, 401);
        assertThat(pick(socket.next(), "closed")).isEqualTo("1008 The token has expired; log in again");
        market.elapse(Duration.ofSeconds(1));
        assertThat(as("alfa").get("/rest/segment/all").error())
                .startsWith("401 unauthorized: The token is unknown or has expired");
    }

    @Test
    void failedLoginsAreThrottledAndNoPasswordIsLogged() {
        List<Integer> statuses = IntStream.range(0, 6)
                .mapToObj(i ->
                        WebClient.getToken(market.url(), "alfa", "not that one").statusCode())
                .toList();
        assertThat(statuses).containsExactly(401, 401, 401, 401, 401, 429);
        assertThat(WebClient.getToken(market.url(), "alfa", TestMarket.PASSWORD).statusCode())
                .isEqualTo(429);
        market.elapse(Duration.ofSeconds(1));
        as("alfa").get("/api/status").ok();
        market.stop();
        assertThat(String.join("\n", market.log))
                .contains("Wrong user or password")
                .doesNotContain("not that one", TestMarket.PASSWORD);
    }

    @Test
    void anotherSitesPageCanDoNothing() {
        WebClient oper = as("oper");
        String site = "http://elsewhere.invalid";
        HttpRequest.Builder halt = oper.request("/api/commands/halt").POST(HttpRequest.BodyPublishers.noBody());
        assertThat(WebClient.send(halt.header("Origin", site)).error()).startsWith("403 forbidden");
        assertThat(handshake("/", "X-Auth-Token", oper.token, "Origin", site)).isEqualTo(403);
        assertThat(handshake("/api/live", "Cookie", "X-Auth-Token=" + oper.token))
                .isEqualTo(401);
        assertThat(handshake("/", "X-Auth-Token", "made-up")).isEqualTo(401);
        assertThat(pick(oper.get("/api/status").ok(), "halted")).isEqualTo("false");
        assertThat(WebClient.getToken(market.url(), "oper", TestMarket.PASSWORD)
                        .headers()
                        .firstValue("Set-Cookie"))
                .isEmpty();
        assertThat(WebClient.exchange(oper.request("/"))
                        .headers()
                        .firstValue("Content-Security-Policy")
                        .orElseThrow())
                .contains("frame-ancestors 'none'");
    }

    @Test
    void badInputIsToldItsCauseAndJournalsNothing() {
        WebClient oper = as("oper");
        oper.command("clock").ok();
        String records = pick(oper.get("/api/status").ok(), "records");
        Map<String, String> bodies = Map.of(
                "{'symbol':'GGAL'}",
                "400 bad_request: price: a value is required",
                "{'symbol':'GGAL','price':1e999999999}",
                "400 bad_request: price: ",
                "{'symbol':'GGAL','price':0.1234567}",
                "400 bad_request: price: ",
                "{'symbol':'GGAL','prize':1}",
                "400 bad_request: \"prize\" is unknown",
                "{'symbol':'G\\nL','price':1}",
                "400 bad_request: symbol: ",
                "{'symbol':['GGAL'],'price':1}",
                "400 bad_request: \"symbol\" must be a string",
                "{'symbol':'GGAL','price':1,'price':2}",
                "400 bad_request: That is not JSON: Duplicate",
                "[".repeat(5000),
                "400 bad_request: That is not JSON",
                "7",
                "400 bad_request: Send one JSON object",
                " ".repeat(70_000),
                "413 too_large");
        bodies.forEach((body, error) -> assertThat(
                        oper.post("/api/commands/spot", body.replace('\'', '"')).error())
                .startsWith(error));
        assertThat(oper.post("/api/commands/halt?symbol=GGAL", "").error()).contains("none in the query");
        assertThat(oper.get("/api/commands/halt").error()).startsWith("405 no_route");
        assertThat(oper.get("/rest/nothing").error()).startsWith("404 no_route: Ruta invalida");
        assertThat(oper.get("/api/reports/trades?date=yesterday").error()).startsWith("400 bad_request: date: ");
        assertThat(oper.get("/api/series?symbol=" + "x".repeat(9000)).error()).startsWith("414");
        assertThat(oper.get("/rest/order/newSingleOrder?account=A1&side=up&orderQty=1&symbol=" + CALL)
                        .error())
                .contains("side: \"up\" is not one of buy, sell");
        assertThat(pick(oper.get("/api/status").ok(), "records")).isEqualTo(records);
    }

    @Test
    void aNameInAPathNeedNotBeEncoded() throws IOException {
        Socket socket = market.closeLater(
                new Socket(market.url().getHost(), market.url().getPort()));
        String request = "GET /rest/risk/position/getPositions/Muñoz|2 HTTP/1.0\r\nX-Auth-Token: %s\r\n\r\n";
        socket.getOutputStream().write(request.formatted(as("alfa").token).getBytes(UTF_8));

        assertThat(new String(socket.getInputStream().readAllBytes(), UTF_8)).contains("la cuenta Muñoz|2");
    }

    @Test
    void webSocketsAreBoundedInSizeAndNumber() throws Exception {
        assertThat(pick(listen("beta", "/").send(" ".repeat(70_000)).next(), "closed"))
                .matches("100[69].*");
        for (int i = 0; i < 32; i++) {
            assertThat(pick(listen("alfa", "/").send("{}").next(), "code")).isEqualTo("bad_request");
        }
        assertThat(pick(listen("alfa", "/").next(), "closed")).startsWith("1008 A user may have 32");
    }

    @Test
    void aClientThatNeverReadsIsDroppedAndDelaysNobody() {
        WebListener deaf = listen("alfa", "/");
        // Each error repeats the symbol, so that what waits to be sent grows fast.
        String request = "{'type':'smd','products':[{'symbol':'" + "x".repeat(60_000) + "'}]}";
        assertThatThrownBy(() -> IntStream.range(0, 2000).forEach(i -> deaf.send(request)))
                .hasCauseInstanceOf(IOException.class);
        trade(CALL, 1, "5");
    }

    @Test
    void bodiesThatNeverArriveHoldOnlyAFewThreads() throws IOException {
        WebClient alfa = as("alfa");
        byte[] head = "POST /api/login HTTP/1.1\r\nHost: here\r\nContent-Length: 99\r\n\r\n{".getBytes(UTF_8);
        for (int i = 0; i < 300; i++) {
            market.closeLater(new Socket(market.url().getHost(), market.url().getPort()))
                    .getOutputStream()
                    .write(head);
        }
        HttpRequest health =
                alfa.request("/health").timeout(Duration.ofSeconds(20)).build();
        assertThat(WebClient.HTTP
                        .sendAsync(health, HttpResponse.BodyHandlers.discarding())
                        .join()
                        .statusCode())
                .isEqualTo(200);
        trade(CALL, 1, "5");
    }

    private int handshake(String path, String... headers) {
        try {
            new WebListener(market.url(), path, headers).close();
            return 101;
        } catch (CompletionException e) {
            return ((WebSocketHandshakeException) e.getCause()).getResponse().statusCode();
        }
    }
}
