package org.rueda.cli.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rueda.cli.server.TestMarket.CALL;
import static org.rueda.cli.server.WebClient.each;
import static org.rueda.cli.server.WebClient.pick;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.rueda.fix.client.FixClient;
import org.rueda.fix.codec.Tags;
import org.rueda.venue.NodeRole;
import org.rueda.venue.login.Authenticator;
import org.rueda.venue.readmodel.ReadModel;
import org.rueda.venue.request.TokenTable;
import org.rueda.web.WebServer;

/** Rueda's own routes, beside a leader, a follower and a copy. */
final class HttpApiTests extends WebFixture {
    @Test
    void anOrderOverHttpTradesWithOneOverFixAndLeavesItsSequenceNumbersAlone() throws Exception {
        try (FixClient beta = new FixClient(market.address(), "ROFX", "beta", TestMarket.PASSWORD)) {
            beta.order(1, "B1", CALL, true, 5, 5_000_000);
            beta.send();
            beta.answerTo(1);
            assertThat(pick(
                            as("alfa")
                                    .command("order id=a account=A1 side=sell lots=2 price=5 symbol=" + CALL)
                                    .ok(),
                            "order"))
                    .isEqualTo("2");
            assertThat(beta.answerTo(1).integer(Tags.CUM_QTY)).isEqualTo(2);
            as("beta").command("cancel id=1").ok();
            assertThat(beta.answerTo(1).text(Tags.ORD_STATUS)).isEqualTo("4");
        }
        RawClient alfa = market.logOn("alfa");
        as("alfa")
                .command("order id=b account=A1 side=buy lots=1 price=1 symbol=" + CALL)
                .ok();
        restart();
        assertThat(each(as("alfa").get("/api/orders?account=A1").ok().get("recent"), "id status"))
                .containsExactly("b working", "a filled", "a working");
        assertThat(each(as("audit").get("/api/operations").ok().get("sessions"), "user connected next_in"))
                .contains("alfa false " + alfa.nextNumber);
        assertThat(as("alfa")
                        .command("order id=a account=A1 side=sell lots=2 price=5 symbol=" + CALL)
                        .error())
                .startsWith("422 duplicate_id");
    }

    @Test
    void anAccountShowsItsStrategiesCollateralAndCashAfterADistribution() {
        as("oper")
                .command("list symbol=C110 kind=call underlying=GGAL strike=110 expiry=2026-04-17")
                .ok();
        as("oper").command("spot symbol=GGAL price=100").ok();
        trade(CALL, 3, "9");
        as("beta")
                .command("order id=s account=B1 side=sell lots=2 price=2 symbol=C110")
                .ok();
        as("alfa")
                .command("order id=b account=ALFA:UNDISTRIBUTED side=buy lots=2 price=2 symbol=C110")
                .ok();
        as("alfa").command("distribute trade=2 to=A1").ok();
        as("oper").command("deposit account=A1 asset=ARS amount=3000").ok();
        JsonNode account = as("alfa").get("/api/account?account=A1").ok();
        assertThat(each(account.get("positions"), "symbol lots value gain"))
                .containsExactly(CALL + " -3 -2700 0", "C110 2 400 0");
        assertThat(each(account.at("/margin/0/groups"), "strategy legs/0/lots margin"))
                .containsExactlyInAnyOrder("spread -2 2000", "naked -1 1170");
        assertThat(pick(account, "standing/0/required standing/0/excess")).isEqualTo("3170 -170");
        // Premiums of 2,700 and -400, less 0.4% of each.
        assertThat(each(account.get("due"), "date asset amount")).contains("2026-02-03 ARS 2287.6");
        assertThat(as("alfa").command("withdraw account=A1 asset=ARS amount=1").error())
                .startsWith("422 shortfall");
    }

    @Test
    void theMinimumAmountFollowsThePriceAndTheClock() {
        as("oper").command("configure settings=minimum_amount.mode=mark").ok();
        String url = "/api/minimum?symbol=" + CALL + "&price=";
        assertThat(pick(as("alfa").get(url + "0.03").ok(), "amount lots late")).isEqualTo("400 134 false");
        market.setTime("2026-02-02 16:50:00");
        assertThat(pick(as("alfa").get(url + "5").ok(), "amount lots late")).isEqualTo("5000 10 true");
    }

    @Test
    void reportsTakeADayARecordAndALimit() {
        trade(CALL, 1, "5");
        long record = as("oper").command("clock").ok().get("record").asLong();
        advanceTo("2026-02-03 12:00:00");
        trade(CALL, 2, "6");
        Function<String, String> lots = query -> {
            JsonNode report = as("audit").get("/api/reports/trades" + query).ok();
            return each(report.get("rows"), "lots") + " " + report.get("truncated");
        };
        assertThat(Stream.of("", "?date=all", "?date=2026-02-02", "?date=all&limit=1", "?record=" + record)
                        .map(lots))
                .containsExactly("[2] false", "[1, 2] false", "[1] false", "[1] true", "[1] false");
        assertThat(as("audit").get("/api/reports/positions?account=A1&record=1").error())
                .startsWith("400");
        assertThat(as("audit").get("/api/audit/trace?order=none").error()).startsWith("404");
    }

    @Test
    void aWatchedRouteIsSentAgainWhenItChangesAndOnlyToThoseItIsFor() throws Exception {
        String watch = "{'watch':['/api/orders?account=A1','/api/operations','/api/reports/trades']}";
        WebListener alfa = listen("alfa", "/api/live").send(watch);
        assertThat(Stream.of(alfa.next(), alfa.next(), alfa.next()).map(message -> pick(message, "body/code")))
                .containsExactly("missing", "forbidden", "not_found");
        assertThat(pick(listen("beta", "/api/live").send(watch).next(), "body/code"))
                .isEqualTo("not_found");
        as("alfa")
                .command("order id=a account=A1 side=sell lots=2 price=5 symbol=" + CALL)
                .ok();
        assertThat(pick(alfa.next(), "url body/working/0/id")).isEqualTo("/api/orders?account=A1 a");
        assertThat(pick(
                        alfa.send("{'watch':[" + "'/api/status',".repeat(16) + "'']}")
                                .next(),
                        "description"))
                .contains("up to 16");
    }

    @Test
    void metricsCountWhatHappened() throws Exception {
        market.logOn("alfa2");
        trade(CALL, 1, "5");
        as("alfa").command("cancel id=none");
        String metrics = new WebClient(market.url(), null).get("/metrics").text();
        assertThat(metrics.lines())
                .contains(
                        "rueda_orders_total 2.0",
                        "rueda_trades_total 1.0",
                        "rueda_refusals_total 1.0",
                        "rueda_fix_sessions 1.0",
                        "rueda_leader 1.0");
        assertThat(metrics)
                .containsPattern("rueda_latency_seconds_count [1-9]")
                .containsPattern("rueda_sync_seconds_count [1-9]")
                .containsPattern("rueda_disk_free_bytes [1-9]")
                .contains("rueda_ring_depth ");
    }

    @Test
    void aFollowerAnswersQueriesAndPointsCommandsToItsLeader() throws Exception {
        try (Authenticator logins = new Authenticator(market.logins, () -> 0, line -> {});
                ReadModel readModel = new ReadModel(market.journal, market.options.marketNanos, line -> {});
                WebServer follower = new WebServer(market.options.web(line -> {}), readModel, logins)) {
            WebClient alfa = WebClient.logIn(follower.url(), "alfa");
            assertThat(alfa.get("/health").status()).isEqualTo(503);
            readModel.assume(NodeRole.following(market.url().toString(), new TokenTable()));
            WebListener watcher =
                    market.closeLater(new WebListener(alfa, "/api/live")).send("{'watch':['/api/account?account=A1']}");
            trade(CALL, 4, "5");
            watcher.next(message -> pick(message, "body/positions/0/lots").equals("-4"));
            WebClient.Answer refused = alfa.command("cancel_all");
            assertThat(refused.status() + " " + pick(refused.json(), "code leader"))
                    .isEqualTo("503 not_leader " + market.url());
            assertThat(pick(alfa.get("/health").ok(), "duty")).isEqualTo("follower");
        }
    }

    @Test
    void aJournalThatIsOnlyReadStaysAsItWas() throws Exception {
        tradeAndDraw();
        market.stop();
        List<String> before = files();
        try (ReadOnlyServer room = new ReadOnlyServer(market.options)) {
            WebClient operator = WebClient.logIn(room.url(), "oper");
            assertThat(pick(operator.get("/api/status").ok(), "duty time")).isEqualTo("read_only 2026-02-03 15:30:00");
            assertThat(each(operator.get("/api/audit/assigned").ok().get("rows"), "account lots"))
                    .containsExactly("A1 3");
            assertThat(operator.command("halt").error()).startsWith("403 read_only");
        }
        assertThat(files()).isEqualTo(before);
    }

    private List<String> files() throws IOException {
        try (Stream<Path> files = Files.walk(market.journal)) {
            return files.sorted()
                    .map(file -> file + " " + file.toFile().length() + " "
                            + file.toFile().lastModified())
                    .toList();
        }
    }

    @Test
    void aReportComesAsCsvOrAWorkbookWithAnAgentsOwnRowsAndUsersTextAsText() throws IOException {
        as("alfa")
                .command("order id==1+1 account=Peña side=sell lots=2 price=5.5 symbol=" + CALL)
                .ok();
        as("beta")
                .command("order id=secret account=B1 side=buy lots=2 price=5.5 symbol=" + CALL)
                .ok();
        String url = "/api/reports/trades?format=";

        HttpResponse<String> csv = WebClient.exchange(as("alfa").request(url + "csv"));
        assertThat(csv.headers().firstValue("Content-Disposition")).hasValue("attachment; filename=\"trades.csv\"");
        assertThat(csv.body())
                .hasLineCount(2)
                .contains(",5.5,", "Peña", "'=1+1")
                .doesNotContain("secret", "B1");
        assertThat(as("audit").get(url + "csv&locale=es-AR").text()).contains("02/02/2026;", ";5,5;", "secret");
        assertThat(as("audit").get(url + "csv&date=2026-01-30").text()).hasLineCount(1);
        assertThat(as("audit").get(url + "pdf").error()).startsWith("400").endsWith("[json, csv, xlsx]");
        assertThat(as("audit").get("/api/audit/trace?order=none&format=csv").error())
                .startsWith("404");

        Path book = market.journal.resolveSibling("trades.xlsx");
        WebClient.HTTP
                .sendAsync(as("alfa").request(url + "xlsx").build(), HttpResponse.BodyHandlers.ofFile(book))
                .join();
        try (ZipFile parts = new ZipFile(book.toFile())) {
            byte[] sheet = parts.getInputStream(parts.getEntry("xl/worksheets/sheet1.xml"))
                    .readAllBytes();
            assertThat(new String(sheet, StandardCharsets.UTF_8))
                    .contains("<v>5.5</v>", ">=1+1</t>")
                    .doesNotContain("secret", "<f>");
        }
    }
}
