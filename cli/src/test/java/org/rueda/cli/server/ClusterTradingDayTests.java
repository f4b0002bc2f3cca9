package org.rueda.cli.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rueda.cli.server.ClusterWatch.await;
import static org.rueda.cli.server.TestMarket.NEAR;
import static org.rueda.cli.server.WebClient.each;
import static org.rueda.cli.server.WebClient.pick;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A call, a negotiated trade and a bust on a cluster. */
class ClusterTradingDayTests extends ClusterFixture {
    private static final String CALL =
            "quote/phase quote/call/until quote/call/price quote/call/lots quote/call/surplus";

    @Test
    void theLeaderIsLostInACallAndTheNextUncrossesEveryOrder() throws IOException {
        servesHttp = true;
        start(0, 1, 2);
        int first = watch.leaderOf(0, 1, 2);
        awaitDuty(first);
        send(
                first,
                "oper",
                "configure settings=auction.reopen_minutes=5",
                "configure settings=negotiated.min_lots=10",
                "halt",
                "resume");
        send(
                first,
                "alfa",
                order("s1", "A1 side=sell lots=4 price=99"),
                order("s2", "A2 side=sell lots=4 price=101"),
                half("A1 side=sell counterparty=BETA"));
        send(first, "beta", order("b1", "B1 side=buy lots=3 price=103"), order("b2", "B2 side=buy lots=3 price=102"));
        assertThat(pick(series(first), CALL)).isEqualTo("call 2026-02-02 12:05:00 101 6 -2");

        stop(first);
        Integer[] rest = {(first + 1) % 3, (first + 2) % 3};
        int second = watch.leaderOf(rest);
        awaitDuty(second);
        assertThat(pick(series(second), CALL)).isEqualTo("call 2026-02-02 12:05:00 101 6 -2");
        send(second, "beta", order("b3", "B1 side=buy lots=2 price=101"));
        markets[second].setTime("2026-02-02 12:05:00");
        send(second, "oper", "clock");
        assertThat(each(as(second, "audit").get("/api/reports/trades").ok().get("rows"), "buy_id sell_id lots price"))
                .containsExactly("b1 s1 3 101", "b2 s1 1 101", "b2 s2 2 101", "b3 s2 2 101");

        send(second, "beta", half("B1 side=buy counterparty=ALFA"));
        send(second, "oper", "bust trade=1", "bust trade=4 price=100");
        watch.digestOf(rest);
        List<String> standing = List.of("5 10 98 negotiated", "4 2 100 auction", "3 2 101 auction", "2 1 101 auction");
        for (int node : rest) {
            WebClient auditor = as(node, "audit");
            await("the repricing", () -> pick(series(auditor), "last").equals("100"));
            JsonNode series = series(auditor);
            assertThat(each(series.get("trades"), "trade lots price origin")).isEqualTo(standing);
            assertThat(pick(series, "quote/phase quote/volume quote/open_interest quote/bid quote/offer"))
                    .isEqualTo("open 15 15 null null");
        }
    }

    private static String order(String id, String terms) {
        return "order symbol=" + NEAR + " id=" + id + " account=" + terms;
    }

    private static String half(String terms) {
        return "negotiate id=h lots=10 price=98 symbol=" + NEAR + " account=" + terms;
    }

    private void awaitDuty(int leader) {
        WebClient anyone = new WebClient(servers[leader].httpUrl(), null);
        await("the leader's HTTP", () -> anyone.get("/health").text().contains("\"duty\":\"leader\""));
    }

    private void send(int node, String user, String... commands) {
        WebClient client = as(node, user);
        List.of(commands).forEach(command -> client.command(command).ok());
    }

    private JsonNode series(int node) {
        return series(as(node, "audit"));
    }

    private static JsonNode series(WebClient client) {
        return client.get("/api/series?symbol=" + NEAR).ok();
    }

    private WebClient as(int node, String user) {
        return WebClient.logIn(servers[node].httpUrl(), user);
    }
}
