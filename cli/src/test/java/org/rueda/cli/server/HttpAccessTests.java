package org.rueda.cli.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rueda.cli.server.TestMarket.CALL;
import static org.rueda.cli.server.WebClient.each;

import java.net.http.HttpRequest;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Every route with every role. The table is written apart from the routes, and a route that it lacks fails. */
final class HttpAccessTests extends WebFixture {
    /** Who is let in, where the calls go, and the calls. A1 is an account of the agent that calls. */
    private static final String TABLE = """
            nobody,alfa,oper,audit  GET  /                health metrics api/openapi.json api/checkpoints
            nobody,alfa,oper,audit  POST /                api/login{"user":"alfa","password":"correct\\u0020horse"}
            nobody,alfa,oper,audit  POST /                auth/getToken
            alfa,oper,audit  GET  /api/            status market series?symbol=$ minimum?symbol=$ accounts quotas
            alfa,oper,audit  GET  /api/            account?account=A1 orders?account=A1 waiting credit?account=A1
            alfa,oper,audit  GET  /api/            overview trades?account=A1 order?order=3 listings?underlying=GGAL
            alfa,oper,audit  GET  /api/            controls impact?account=A1 greeks?underlying=GGAL&expiry=2026-04-17
            oper,audit       GET  /api/            reference users audit/journal closes?underlying=GGAL
            alfa,oper,audit  GET  /api/reports/    trades refusals prices draws days obligations open-interest quota
            alfa,oper,audit  GET  /api/reports/    positions?account=A1 margin?account=A1 assignments?account=A1
            alfa,oper,audit  GET  /api/reports/    cash?account=A1 deliveries?account=A1 collateral?account=A1
            alfa,oper,audit  GET  /api/reports/    calls?account=A1 statement?account=A1 refusals?account=A1
            alfa,oper,audit  GET  /api/reports/    variation?account=A1 margin-totals collateral-totals busts transfers
            oper,audit       GET  /api/            operations audit/state audit/trace?order=alfa-1
            oper,audit       GET  /api/            audit/pools audit/assigned reports/warnings
            alfa,oper,audit  GET  /api/reports/    orders?account=A1 accounts?account=A1
            oper,audit       GET  /api/reports/    operator alerts
            oper,audit       GET  /api/            trade?trade=2 stress?move=GGAL=-25
            alfa,oper,audit  GET  /rest/           segment/all instruments/all instruments/details
            alfa,oper,audit  GET  /rest/           accounts risk/currency/getAll
            alfa,oper,audit  GET  /rest/           instruments/detail?symbol=$ instruments/byCFICode?CFICode=OCASPS
            alfa,oper,audit  GET  /rest/           instruments/bySegment?MarketSegmentID=DDF marketdata/get?symbol=$
            alfa,oper,audit  GET  /rest/           data/getTrades?symbol=$&dateFrom=2026-02-02&dateTo=2026-02-03
            alfa,oper,audit  GET  /rest/order/     id?clOrdId=A1-rests allById?clOrdId=A1-rests byOrderId?orderId=3
            alfa,oper,audit  GET  /rest/order/     byExecId?execId=E1 all?accountId=A1 actives?accountId=A1
            alfa,oper,audit  GET  /rest/order/     filleds?accountId=A1
            alfa,oper,audit  GET  /rest/risk/      position/getPositions/A1 detailedPosition/A1 accountReport/A1
            alfa,oper        GET  /rest/order/     newSingleOrder?symbol=$&account=A1&side=buy&orderQty=1&price=1
            alfa,oper        GET  /rest/order/     replaceById?clOrdId=A1-rests&orderQty=2 cancelById?clOrdId=A1-rests
            alfa,oper        POST /api/commands/   order{"id":"x","account":"A1","symbol":"$","side":"buy","lots":1}
            alfa,oper        POST /api/commands/   cancel replace cancel_all{"account":"A1"} list distribute
            alfa,oper        POST /api/commands/   cover{"account":"A1","symbol":"$","lots":1} close_out{"account":"A1"}
            alfa,oper        POST /api/commands/   exercise{"account":"A1","symbol":"$","lots":1} kill{"account":"A1"}
            alfa,oper        POST /api/commands/   block{"account":"A1","symbol":"$","lots":1}
            alfa,oper        POST /api/commands/   withdraw_exercise{"account":"A1","symbol":"$","lots":1}
            alfa,oper        POST /api/commands/   abandon{"account":"A1","symbol":"$","lots":1} spot_trade
            alfa,oper,audit  GET  /api/            clock
            oper             POST /api/            clock
            alfa,oper        POST /api/commands/   agent_limit{"account":"A1"} credit{"account":"A1","amount":0}
            alfa,oper        POST /api/commands/   withdraw{"account":"A1","asset":"ARS","amount":1}
            alfa,oper        POST /api/commands/   extra_margin{"account":"A1","percent":1}
            alfa,oper        POST /api/commands/   correct{"account":"A1","trade":1,"to":"A2"}
            alfa,oper        POST /api/commands/   negotiate transfer{"id":"t","account":"A1","to":"A2"} accept
            alfa,oper        POST /api/commands/   quote{"id":"q","account":"A1","symbol":"$"}
            alfa,oper        POST /api/commands/   cancel_quotes{"account":"A1"} protect{"account":"A1","symbol":"GGAL"}
            oper             POST /api/commands/   underlying_price
            oper             POST /api/commands/   clock configure holiday underlying agent account spot settle beacon
            oper             POST /api/commands/   limit extra_quota suspend cash_trade halt resume deposit release
            oper             POST /api/commands/   margin_call dollar_rate force_close force_exercise split dividend
            oper             POST /api/commands/   subscription coupon_sale adjustment bust
            oper             POST /api/commands/   payment fund default transfer_client settle_default
            alfa,oper,audit  GET  /api/            defaults reports/payments reports/arrears
            alfa,oper,audit  GET  /api/            reports/fund reports/waterfall
            alfa,oper,audit  GET  /api/            reports/quoting reports/greeks reports/credit
            oper             POST /api/            sessions/drop{"user":"alfa2"}
            alfa,oper,audit  POST /                api/logout auth/removeToken
            alfa,oper,audit  GET  /                auth/removeToken
            """;

    private record Call(List<String> allowed, String method, String url, String body) {
        String route() {
            return method + " " + url.replaceFirst("\\?.*", "").replaceFirst("/A1$", "/{account}");
        }

        boolean namesAnAccount() {
            return (url + body).contains("A1");
        }

        WebClient.Answer send(WebClient client, String account) {
            HttpRequest.Builder request = client.request(url.replace("A1", account))
                    .headers("X-Username", "alfa", "X-Password", TestMarket.PASSWORD);
            return WebClient.send(
                    request.method(method, HttpRequest.BodyPublishers.ofString(body.replace("A1", account))));
        }
    }

    private static List<Call> calls() {
        return TABLE.replace("$", CALL)
                .lines()
                .map(line -> line.split(" +"))
                .flatMap(words -> Stream.of(words)
                        .skip(3)
                        .map(call -> call.split("(?=\\{)", 2))
                        .map(call -> new Call(
                                List.of(words[0].split(",")),
                                words[1],
                                words[2] + call[0],
                                call.length == 1 ? "" : call[1])))
                .toList();
    }

    @BeforeEach
    void makeHistory() {
        tradeAndDraw();
        as("alfa")
                .command("order id=A1-rests account=A1 side=buy lots=1 price=1 symbol=" + CALL)
                .ok();
        as("beta")
                .command("order id=B1-rests account=B1 side=sell lots=1 price=9 symbol=" + CALL)
                .ok();
    }

    @Test
    void eachRouteLetsInJustItsRoles() {
        trade(TestMarket.NEAR, 1, "100");
        List<String> documented = as("alfa")
                .get("/api/openapi.json")
                .ok()
                .get("paths")
                .propertyStream()
                .flatMap(path -> path.getValue()
                        .propertyStream()
                        .map(method -> method.getKey().toUpperCase(Locale.ROOT) + " " + path.getKey()))
                .toList();
        assertThat(calls().stream().map(Call::route).distinct()).containsExactlyInAnyOrderElementsOf(documented);
        for (Call call : calls()) {
            for (String user : List.of("nobody", "audit", "alfa", "oper")) {
                WebClient client = user.equals("nobody")
                        ? new WebClient(market.url(), null)
                        : call.url.matches(".*(logout|removeToken)") ? WebClient.logIn(market.url(), user) : as(user);
                WebClient.Answer answer = call.send(client, "A1");
                List<Integer> expected = !call.allowed.contains(user)
                        ? List.of(user.equals("nobody") ? 401 : 403)
                        : call.url.startsWith("/api/commands/")
                                ? List.of(200, 400, 422)
                                : List.of(call.route().equals("POST /api/clock") ? 409 : 200);
                assertThat(answer.status())
                        .as("%s as %s: %s", call, user, answer.text())
                        .isIn(expected);
            }
        }
    }

    @Test
    void anotherAgentsAccountOrOrderIsAnsweredLikeOneThatDoesNotExist() {
        for (Call call : calls().stream().filter(Call::namesAnAccount).toList()) {
            assertThat(call.send(as("alfa"), "B1").error())
                    .as(call.toString())
                    .isEqualTo(call.send(as("alfa"), "Z9").error().replace("Z9", "B1"));
        }
        assertThat(as("alfa").command("cancel order=4").error())
                .isEqualTo(as("alfa").command("cancel order=99").error());
        assertThat(as("alfa").command("kill agent=BETA").error()).isEqualTo("422 unknown_agent: unknown agent BETA");
    }

    @Test
    void nothingThatAnAgentCanReadNamesAnother() {
        as("beta")
                .command("order id=beta-probe account=A1 side=buy lots=1 price=1 symbol=" + CALL)
                .error();
        as("alfa").command("cancel id=nothing").error();
        as("oper").command("account account=A1 agent=ALFA group=FAMILY").ok();
        as("oper").command("account account=B1 agent=BETA group=FAMILY").ok();
        as("oper").command("limit group=FAMILY amount=9000000").ok();
        as("oper").command("deposit account=B1 asset=ARS amount=5").ok();
        advanceTo("2026-02-04 12:00:00");
        String others = "(?s).*(\\bB1\\b|BETA|beta-|limit on group).*";
        List<String> tellTheAuditor = new ArrayList<>();
        for (Call call : calls()) {
            String url =
                    call.url.startsWith("/api/reports/") ? call.url.replaceFirst("\\?.*|$", "?date=all") : call.url;
            if (call.method.equals("GET") && !call.url.endsWith("removeToken") && call.allowed.contains("alfa")) {
                assertThat(as("alfa").get(url).text()).as(url).doesNotMatch(others);
                if (as("audit").get(url).text().matches(others)) {
                    tellTheAuditor.add(url.replaceAll(".*/|\\?.*", ""));
                }
            }
        }
        assertThat(tellTheAuditor)
                .contains(
                        "trades",
                        "refusals",
                        "positions",
                        "cash",
                        "deliveries",
                        "collateral",
                        "obligations",
                        "statement",
                        "quota",
                        "quotas");
        assertThat(each(
                        as("alfa").get("/api/reports/trades?date=all").ok().get("rows"),
                        "sell_account sell_id buy_account buy_id"))
                .containsExactly("A1 alfa-1 null null");
        assertThat(each(as("alfa").get("/api/reports/refusals?date=all").ok().get("rows"), "id code"))
                .containsExactly("nothing unknown_order");
        assertThat(each(as("alfa").get("/api/reports/assignments?date=all").ok().get("rows"), "account lots"))
                .containsExactly("A1 3");
    }
}
