package org.rueda.cli.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.rueda.cli.server.TestMarket.CALL;
import static org.rueda.cli.server.WebClient.each;
import static org.rueda.cli.server.WebClient.pick;

import java.io.IOException;
import java.net.Socket;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.rueda.journal.store.Snapshots;

/** What Primary's other clients send, and what Primary's own server answers. */
final class PrimaryClientsTests extends WebFixture {
    @Test
    void timesAndTypesAreSpeltAsPrimaryDoesOnlyIfThatIsAskedFor() throws Exception {
        market.setTime("2026-02-02 12:11:04.289");
        trade(CALL, 1, "5");
        assertThat(spellings()).containsExactly("20260202-15:11:04", "20260202-15:11:04", "md");
        market.options.asPrimary(true);
        restart();
        assertThat(spellings()).containsExactly("20260202-12:11:04.289-0300", "20260202-12:11:04.289-0300", "Md");
    }

    @Test
    void takesDoubleSlashesNullsAnEmptyQueryAndOneDate() throws IOException {
        String order = "/rest/order/newSingleOrder?marketId=ROFX&side=Buy&orderQty=2&price=5&ordType=Limit"
                + "&timeInForce=Day&expireDate=null&account=A1&symbol=" + CALL;
        as("alfa").get(market.url() + order).ok();
        as("beta")
                .command("order id=b account=B1 side=sell lots=1 price=5 symbol=" + CALL)
                .ok();
        String trades = "/rest/data/getTrades?symbol=" + CALL;

        assertThat(each(as("alfa").get(trades + "&date=2026-02-02").ok().get("trades"), "size"))
                .containsExactly("1");
        assertThat(as("alfa")
                        .get(trades + "&date=2026-02-03&dateFrom=null&dateTo=")
                        .ok()
                        .get("trades"))
                .isEmpty();
        assertThat(as("alfa").get(trades + "&dateFrom=2026-02-02").error()).contains("dateTo: a value is required");
        assertThat(pick(
                        as("alfa")
                                .get("/rest/marketdata/get?marketId=null&depth=null&symbol=" + CALL)
                                .ok(),
                        "depth"))
                .isEqualTo("1");
        // Java's client would drop the question mark.
        try (Socket socket = new Socket(market.url().getHost(), market.url().getPort())) {
            String login = "POST //auth/getToken? HTTP/1.0\r\nX-Username: alfa\r\nX-Password: %s\r\n\r\n";
            socket.getOutputStream().write(login.formatted(TestMarket.PASSWORD).getBytes(UTF_8));
            assertThat(new String(socket.getInputStream().readAllBytes(), UTF_8))
                    .contains("X-Auth-Token: ");
        }
    }

    @Test
    void listsAccountsAndCurrencies() {
        assertThat(each(as("beta").get("/rest/accounts").ok().get("accounts"), "name status"))
                .containsExactly("B1 true", "B2 true", "BETA:UNDISTRIBUTED true", "BETA:OWN true");
        as("oper").command("dollar_rate price=1450.5").ok();
        assertThat(each(as("beta").get("/rest/risk/currency/getAll").ok().get("currencies"), "currency rate"))
                .containsExactly("ARS 1", "USD 1450.5");
    }

    @Test
    void aWebSocketOrdersErrorCarriesItsTag() throws Exception {
        String order = "{'type':'no','wsClOrdId':'mine','product':{'symbol':'%s'},"
                + "'account':'%s','side':'BUY','quantity':'%s'}";
        WebListener alfa = listen("alfa", "/");
        assertThat(Stream.of(
                                alfa.send(order.formatted("X", "A1", 1)).next(),
                                alfa.send(order.formatted(CALL, "B1", 1)).next(),
                                alfa.send(order.formatted(CALL, "A1", "x")).next(),
                                listen("audit", "/")
                                        .send(order.formatted(CALL, "A1", 1))
                                        .next())
                        .map(error -> pick(error, "code wsClOrdId")))
                .containsExactly("not_found mine", "forbidden mine", "bad_request mine", "forbidden mine");
    }

    @Test
    void anOrderRefusedOverFixShowsButARepeatedIdHidesNoOrder() throws IOException {
        RawClient alfa = market.logOn("alfa");
        alfa.send("D", RawClient.order("off", "A1", 1, 1, "5.001")).await("150=8");
        alfa.enter(RawClient.order("live", "A1", 1, 1, "5")).has("150=0");
        alfa.send("D", RawClient.order("live", "A1", 1, 2, "5")).await("150=8");
        as("alfa").command("order id=live account=A1 side=buy lots=3 price=5.001 symbol=" + CALL);
        alfa.send("D", RawClient.order("theirs", "B1", 1, 1, "5")).await("150=8");

        assertThat(each(as("alfa2").get("/rest/order/all?accountId=A1").ok().get("orders"), "clOrdId status orderQty"))
                .containsExactly("off REJECTED 1", "live NEW 1");
        assertThat(pick(as("alfa").get("/rest/order/id?clOrdId=off").ok(), "order/text"))
                .contains("tick");
        assertThat(as("beta").get("/rest/order/all?accountId=B1").ok().get("orders"))
                .isEmpty();
    }

    @Test
    void theTotalDifferenceCountsFromTheOpeningPricesAcrossRestartsAndASplit() throws IOException {
        trade(CALL, 10, "5");
        trade(CALL, 10, "7");
        advanceTo("2026-02-03 12:00:00");
        as("oper").command("settle price=8 symbol=" + CALL).ok();
        advanceTo("2026-02-04 12:00:00");
        trade(CALL, 5, "11");
        // At 11, the 20 lots carried have gained 3 since the close and 5 since they were bought.
        String expected = "25 8.6 7 6000 10000";
        assertThat(position()).isEqualTo(expected);
        assertThat(pick(as("alfa").get("/rest/risk/position/getPositions/A1").ok(), "positions/0/totalDiff"))
                .isEqualTo("-10000");
        assertThat(pick(
                        as("beta")
                                .get("/rest/risk/detailedPosition/B1")
                                .ok()
                                .findValue("detailedPositions")
                                .get(0),
                        "contractSize contractMultiplier detailedDailyDiff/buyPricePPPDiff"
                                + " detailedDailyDiff/sellPricePPPDiff"))
                .isEqualTo("100 1 8.6 0");

        restart();
        assertThat(position()).isEqualTo(expected);
        restart();
        assertThat(new Snapshots(market.journal, "opening").list()).isNotEmpty();
        assertThat(position()).isEqualTo(expected);
        as("oper").command("split symbol=GGAL old_shares=1 new_shares=2").ok();
        assertThat(position()).isEqualTo("25 4.3 3.5 6000 10000");
        as("oper").command("settle price=5.5 symbol=" + CALL).ok();
        advanceTo("2026-02-05 12:00:00");
        restart();
        assertThat(position()).isEqualTo("25 5.5 3.5 0 10000");
    }

    @Test
    void aTradeDistributedTheNextMorningKeepsItsPrice() {
        as("alfa")
                .command("order id=a account=A1 side=sell lots=2 price=5 symbol=" + CALL)
                .ok();
        as("beta")
                .command("order id=b account=BETA:UNDISTRIBUTED side=buy lots=2 price=5 symbol=" + CALL)
                .ok();
        as("oper").command("settle price=6 symbol=" + CALL).ok();
        advanceTo("2026-02-03 11:30:00");
        as("beta").command("distribute trade=1 to=B1").ok();

        assertThat(position()).isEqualTo("2 6 5 0 200");
    }

    private String position() {
        return pick(
                as("beta").get("/rest/risk/position/getPositions/B1").ok().at("/positions/0"),
                "buySize buyPrice originalBuyPrice totalDailyDiff totalDiff");
    }

    private List<String> spellings() throws InterruptedException {
        return List.of(
                pick(as("alfa").get("/rest/order/all?accountId=A1").ok(), "orders/0/transactTime"),
                pick(listen("alfa", "/").send("{'type':'os'}").next(), "orderReport/transactTime"),
                pick(
                        listen("alfa", "/")
                                .send("{'type':'smd','products':[{'symbol':'" + CALL + "'}]}")
                                .next(),
                        "type"));
    }

    @Test
    void aReplaceMakesEachChangeOrIsRefused() {
        as("alfa")
                .command("order id=s account=A1 side=buy lots=9 type=stop_limit price=21 stop_price=8 symbol=" + CALL)
                .ok();
        as("alfa")
                .command("replace id=s stop_price=20 tif=gtd expire_date=2026-02-10")
                .ok();
        assertThat(working()).isEqualTo("9 21 20 null gtd 2026-02-10");
        String id = replace("s", "stopPx=19&timeInForce=GTC&price=null&side=Buy&account=A1");
        assertThat(working()).isEqualTo("9 21 19 null gtc null");
        as("alfa").get("/rest/order/cancelById?clOrdId=" + id).ok();

        as("alfa")
                .command("order id=a account=A1 side=buy lots=9 price=5 symbol=" + CALL)
                .ok();
        id = replace("a", "orderQty=8&iceberg=True&displayQty=2&timeInForce=GTD&expireDate=20260211");
        assertThat(pick(as("alfa").get("/rest/order/id?clOrdId=" + id).ok(), "order/status order/timeInForce"))
                .isEqualTo("NEW GTD");
        for (String change : List.of(
                "account=A2",
                "side=sell",
                "ordType=market",
                "timeInForce=IOC",
                "stopPx=4",
                "symbol=" + TestMarket.PUT)) {
            String refused = replace(id, "price=4&" + change);
            assertThat(pick(as("alfa").get("/rest/order/id?clOrdId=" + refused).ok(), "order/status"))
                    .as(change)
                    .isEqualTo("REJECTED");
        }
        for (String change :
                List.of("cancelPrevious=true", "allOrNone=true", "iceberg=true", "iceberg=false&displayQty=3")) {
            assertThat(as("alfa")
                            .get("/rest/order/replaceById?clOrdId=" + id + "&" + change)
                            .status())
                    .as(change)
                    .isEqualTo(400);
        }
        assertThat(as("alfa").command("replace account=A2 id=" + id).error()).startsWith("422 unchangeable");
        assertThat(working()).isEqualTo("8 5 null 2 gtd 2026-02-11");
        replace(id, "iceberg=False");
        assertThat(working()).isEqualTo("8 5 null null gtd 2026-02-11");
    }

    private String replace(String id, String changes) {
        return pick(
                as("alfa")
                        .get("/rest/order/replaceById?clOrdId=" + id + "&" + changes)
                        .ok(),
                "order/clientId");
    }

    private String working() {
        return pick(
                as("alfa").get("/api/orders?account=A1").ok().at("/working/0"),
                "lots price stop_price display tif expire_date");
    }
}
