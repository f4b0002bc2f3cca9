package org.rueda.cli.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rueda.cli.server.TestMarket.CALL;
import static org.rueda.cli.server.TestMarket.NEAR;
import static org.rueda.cli.server.WebClient.each;
import static org.rueda.cli.server.WebClient.pick;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The calls that pyRofex makes, spelt as it spells them. */
final class PrimaryApiTests extends WebFixture {
    private static final String STATE = "status cumQty leavesQty avgPx text";

    @Test
    void listsInstruments() {
        WebClient alfa = as("alfa");
        assertThat(each(alfa.get("/rest/segment/all").ok().get("segments"), "marketSegmentId marketId"))
                .containsExactly("DDF ROFX");
        assertThat(each(alfa.get("/rest/instruments/all").ok().get("instruments"), "instrumentId/symbol cficode"))
                .hasSize(5)
                .contains(CALL + " OCASPS", NEAR + " FXXXSX");
        assertThat(each(
                        alfa.get("/rest/instruments/details").ok().get("instruments"),
                        "instrumentId/symbol maturityDate minPriceIncrement"
                                + " contractMultiplier lowLimitPrice highLimitPrice"))
                .contains(CALL + " 20260417 0.01 100 null null", TestMarket.PUT + " 20260417 0.01 100 1 50");
        assertThat(pick(
                        alfa.get("/rest/instruments/detail?symbol=" + NEAR + "&marketId=ROFX")
                                .ok(),
                        "status instrument/cficode"))
                .isEqualTo("OK FXXXSX");
        assertThat(each(
                        alfa.get("/rest/instruments/byCFICode?CFICode=OCASPS")
                                .ok()
                                .get("instruments"),
                        "symbol"))
                .containsExactly(CALL);
        assertThat(alfa.get("/rest/instruments/bySegment?MarketSegmentID=DDF&MarketID=ROFX")
                        .ok()
                        .get("instruments"))
                .hasSize(5);
        assertThat(alfa.get("/rest/instruments/bySegment?MarketSegmentID=DDA&MarketID=ROFX")
                        .ok()
                        .get("instruments"))
                .isEmpty();
        assertThat(alfa.get("/rest/instruments/detail?symbol=X&marketId=ROFX").error())
                .endsWith("Product X:ROFX doesn't exist");
    }

    @Test
    void anOrderIsFollowedThroughFillReplaceAndCancel() {
        String id = order("alfa", "A1", "sell", "10&price=5.5");
        assertThat(state(id)).isEqualTo("NEW 0 10 0 Aceptada");
        order("beta", "B1", "buy", "4&price=6");
        assertThat(state(id)).isEqualTo("PARTIALLY_FILLED 4 6 5.5 Operada");
        String replaced = request("alfa", "replaceById?proprietary=PBCP&price=5.6&orderQty=8&clOrdId=" + id);
        assertThat(state(id)).isEqualTo("CANCELLED 4 0 5.5 Reemplazada");
        assertThat(orders("actives?accountId=A1", "clOrdId price leavesQty")).containsExactly(replaced + " 5.6 4");
        String cancel = request("alfa", "cancelById?proprietary=PBCP&clOrdId=" + replaced);
        assertThat(List.of(state(replaced), state(cancel))).containsOnly("CANCELLED 4 0 5.5 Cancelada");
        assertThat(state(request("alfa", "cancelById?clOrdId=" + replaced)))
                .startsWith("REJECTED")
                .endsWith("no live order has that number");

        assertThat(orders("all?accountId=A1", "status"))
                .containsExactly("CANCELLED", "CANCELLED", "CANCELLED", "REJECTED");
        assertThat(orders("allById?clOrdId=" + id, "status lastQty"))
                .containsExactly("NEW 0", "PARTIALLY_FILLED 4", "CANCELLED 0");
        assertThat(orders("byOrderId?orderId=1", "clOrdId status")).containsExactly(replaced + " CANCELLED");
        assertThat(orders("filleds?accountId=A1", "cumQty")).containsExactly("4");
        String fill = orders("allById?clOrdId=" + id, "execId").get(1);
        assertThat(orders("byExecId?execId=" + fill, "lastPx transactTime")).containsExactly("5.5 20260202-15:00:00");
        assertThat(as("beta").get("/rest/order/byExecId?execId=" + fill).ok().get("orders"))
                .isEmpty();
        assertThat(as("beta").get("/rest/order/byOrderId?orderId=1").ok().get("orders"))
                .isEmpty();
        assertThat(as("beta").get("/rest/order/id?clOrdId=" + id).error()).endsWith(id + ":PBCP doesn't exist");
    }

    @Test
    void termsReachTheRulesAndWorkingOrdersOutliveADayAndARestart() throws IOException {
        assertThat(state(order("alfa", "A1", "buy", "1&price=5.001")))
                .startsWith("REJECTED")
                .contains("not a multiple of the tick");
        assertThat(state(order("alfa", "A1", "buy", "1&price=None"))).startsWith("REJECTED");
        String first = order("alfa", "A1", "buy", "1&price=4");
        String gtd = request(
                "alfa",
                "newSingleOrder?symbol=" + CALL + "&account=A1&side=Buy&orderQty=50&price=3&ordType=LIMIT"
                        + "&timeInForce=GTD&expireDate=20260210&cancelPrevious=True&iceberg=true&displayQty=5");
        assertThat(state(first)).startsWith("CANCELLED");
        assertThat(each(marketData("BI").get("BI"), "price size")).containsExactly("3 5");
        advanceTo("2026-02-03 12:00:00");
        restart();
        assertThat(orders("all?accountId=A1", "clOrdId status timeInForce")).containsExactly(gtd + " NEW GTD");
        assertThat(state(request("alfa2", "cancelById?clOrdId=" + gtd))).startsWith("CANCELLED");
    }

    @Test
    void givesMarketDataTradesAndPositions() {
        assertThat(marketData("None").fieldNames()).toIterable().hasSize(15);
        assertThat(pick(marketData("BI,LA,CL"), "BI/0 LA CL")).isEqualTo("missing null null");
        trade(CALL, 10, "5");
        advanceTo("2026-02-03 12:00:00");
        trade(CALL, 2, "6");
        assertThat(pick(marketData("LA,CL,HI,TV,OI,EV,NV,TC"), "LA/price LA/size CL/price HI TV OI/size EV NV TC"))
                .isEqualTo("6 2 5 6 2 12 1200 200 1");
        JsonNode trades = as("alfa")
                .get("/rest/data/getTrades?marketId=ROFX&symbol=" + CALL + "&dateFrom=2026-02-01&dateTo=2026-02-03")
                .ok();
        assertThat(each(trades.get("trades"), "size price datetime"))
                .containsExactly("10 5 2026-02-02 15:00:00.000", "2 6 2026-02-03 15:00:00.000");

        assertThat(each(
                        as("alfa")
                                .get("/rest/risk/position/getPositions/A1")
                                .ok()
                                .get("positions"),
                        "symbol buySize sellSize sellPrice totalDailyDiff"))
                .containsExactly(CALL + " 0 12 5.166667 -1000");
        JsonNode detailed =
                as("beta").get("/rest/risk/detailedPosition/B1").ok().get("detailedPosition");
        assertThat(pick(detailed, "totalMarketValue totalDailyDiffPlain")).isEqualTo("7200 1000");
        assertThat(pick(
                        detailed.at("/report/OPTION_CALL/" + CALL),
                        "instrumentInitialSize instrumentFilledSize detailedPositions/0/buyFilledPrice"))
                .isEqualTo("10 2 6");
        as("oper").command("deposit account=A1 asset=ARS amount=10000").ok();
        // 12 lots of 100, each at 6 x (1 + 3 x 10%).
        assertThat(pick(
                        as("alfa").get("/rest/risk/accountReport/A1").ok().get("accountData"),
                        "margin collateral availableToCollateral uncoveredMargin"))
                .isEqualTo("9360 10000 640 0");
        assertThat(as("alfa")
                        .get("/rest/risk/position/getPositions/Pe%C3%B1a")
                        .ok()
                        .get("positions"))
                .isEmpty();
    }

    @Test
    void aWebSocketTradesAndHearsOnlyOfItsOwnAccounts() throws Exception {
        String old = order("alfa", "A1", "buy", "1&price=1");
        WebListener reports = listen("alfa", "/").send("{'type':'os','snapshotOnlyActive':true}");
        assertThat(pick(reports.next(), "type orderReport/clOrdId")).isEqualTo("or " + old);
        WebListener data = listen("beta", "/")
                .send("{'type':'smd','level':1,'depth':2,'entries':['OF','LA'],'products':[{'symbol':'" + CALL
                        + "','marketId':'ROFX'}]}");
        assertThat(pick(data.next(), "type instrumentId/symbol marketData/OF/0 marketData/LA"))
                .isEqualTo("md " + CALL + " missing null");

        String order =
                "{'type':'no','product':{'marketId':'ROFX','symbol':'" + CALL + "'},'account':'A1','side':'SELL',";
        reports.send(order + "'quantity':'10','ordType':'limit','allOrNone':'False','timeInForce':'DAY',"
                + "'wsClOrdId':'mine','price':'5.5'}");
        assertThat(report(reports)).isEqualTo("PENDING_NEW mine A1 0");
        JsonNode accepted = reports.next().get("orderReport");
        assertThat(pick(accepted, "status wsClOrdId")).isEqualTo("NEW missing");
        assertThat(pick(data.next(), "marketData/OF/0/price marketData/OF/0/size"))
                .isEqualTo("5.5 10");
        order("beta", "B1", "buy", "4&price=5.5");
        assertThat(report(reports)).isEqualTo("PARTIALLY_FILLED missing A1 4");
        assertThat(pick(data.next(), "marketData/OF/0/size marketData/LA/size")).isEqualTo("6 4");
        reports.send("{'type':'co','proprietary':'PBCP','clientId':'"
                + accepted.get("clOrdId").asText() + "'}");
        assertThat(List.of(report(reports), report(reports))).containsOnly("CANCELLED missing A1 4");
        reports.send(order + "'quantity':0,'price':5.5,'iceberg':false,'wsClOrdId':'bad'}");
        assertThat(report(reports)).isEqualTo("REJECTED bad A1 0");

        assertThat(pick(reports.send("{'type':'os','account':{'id':'B1'}}").next(), "status description"))
                .isEqualTo("ERROR No tiene acceso a la cuenta B1");
        assertThat(pick(reports.send("[").next(), "description")).startsWith("That is not JSON");
        assertThat(pick(
                        listen("audit", "/")
                                .send(order + "'quantity':1,'price':5}")
                                .next(),
                        "code"))
                .isEqualTo("forbidden");
    }

    @Test
    void aClientThatReadsLateLosesNoOrderReport() throws Exception {
        WebListener late = listen("alfa", "/").send("{'type':'os'}");
        String order = "{'type':'no','product':{'symbol':'" + CALL
                + "'},'account':'A1','side':'BUY','quantity':1,'price':1,'wsClOrdId':'%d'}";
        IntStream.range(0, 1000).forEach(i -> late.send(order.formatted(i)));
        for (int i = 0; i < 1000; i++) {
            assertThat(report(late)).isEqualTo("PENDING_NEW " + i + " A1 0");
            assertThat(pick(late.next(), "orderReport/orderId")).isEqualTo(Integer.toString(i + 1));
        }
    }

    private static String report(WebListener socket) throws InterruptedException {
        return pick(socket.next().get("orderReport"), "status wsClOrdId accountId/id cumQty");
    }

    private String order(String user, String account, String side, String quantityAndPrice) {
        return request(
                user,
                "newSingleOrder?marketId=ROFX&symbol=" + CALL + "&ordType=limit&timeInForce=Day&cancelPrevious=False"
                        + "&account=" + account + "&side=" + side + "&orderQty=" + quantityAndPrice);
    }

    private String request(String user, String call) {
        return pick(as(user).get("/rest/order/" + call).ok(), "order/clientId");
    }

    private String state(String id) {
        return pick(
                as("alfa")
                        .get("/rest/order/id?proprietary=PBCP&clOrdId=" + id)
                        .ok()
                        .get("order"),
                STATE);
    }

    private List<String> orders(String call, String members) {
        return each(as("alfa").get("/rest/order/" + call).ok().get("orders"), members);
    }

    private JsonNode marketData(String entries) {
        return as("beta")
                .get("/rest/marketdata/get?marketId=ROFX&depth=1&symbol=" + CALL + "&entries=" + entries)
                .ok()
                .get("marketData");
    }
}
