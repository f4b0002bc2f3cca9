package org.rueda.cli.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rueda.cli.server.TestMarket.CALL;
import static org.rueda.cli.server.TestMarket.FAR;
import static org.rueda.cli.server.TestMarket.NEAR;
import static org.rueda.cli.server.TestMarket.SPREAD;
import static org.rueda.cli.server.WebClient.each;
import static org.rueda.cli.server.WebClient.pick;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.rueda.venue.login.Role;

/** Calls, bands, busts, negotiated trades and transfers, as HTTP and its WebSockets show them. */
final class HttpTradingDayTests extends WebFixture {
    private static final String PHASE = "phase trading call/auction call/until call/price call/lots call/surplus";
    private static final String FIGURES = "LA/price OP HI LO TV EV TC ACP";
    private static final String HALF = "id user agent account symbol side lots price counterparty";
    private static final String TRANSFER = "id user agent account to_agent to positions/0/symbol positions/0/lots";

    @Test
    void aCallIsPublishedAsItChangesAndUncrossesAtOnePrice() throws Exception {
        assertThat(pick(series(NEAR), "quote/phase quote/call quote/band")).isEqualTo("open null null");
        closeAt100();
        as("oper").command("configure settings=auction.open_minutes=10").ok();
        as("oper").command("underlying symbol=RFX band_pct=10.005").ok();
        advanceTo("2026-02-03 10:55:00");
        WebListener primary = listen("beta", "/")
                .send("{'type':'smd','entries':['ACP','LA'],'products':[{'symbol':'" + NEAR + "','marketId':'ROFX'}]}");
        WebListener live = listen("beta", "/api/live").send("{'watch':['/api/series?symbol=" + NEAR + "']}");
        assertThat(pick(primary.next(), "marketData/ACP")).isEqualTo("null");
        assertThat(pick(live.next().at("/body/quote"), PHASE + " band/low band/high"))
                .isEqualTo("call false opening 2026-02-03 11:00:00 null 0 0 90 110");
        assertThat(pick(as("alfa").get("/api/status").ok(), "phase")).isEqualTo("call");
        assertThat(pick(series(SPREAD), "quote/phase quote/call/until quote/band"))
                .isEqualTo("call 2026-02-03 11:00:00 null");
        assertThat(pick(
                        as("alfa")
                                .get("/rest/instruments/detail?symbol=" + NEAR)
                                .ok(),
                        "instrument/lowLimitPrice instrument/highLimitPrice"))
                .isEqualTo("90 110");

        order("alfa", "id=s account=A1 side=sell lots=3 price=102").ok();
        order("beta", "id=m account=B1 side=buy lots=5 type=market").ok();
        assertThat(pick(primary.next(), "marketData/ACP marketData/LA")).isEqualTo("102 null");
        assertThat(pick(
                        live.next(sent -> sent.at("/body/quote/call/lots").asInt() > 0)
                                .at("/body/quote"),
                        PHASE))
                .isEqualTo("call false opening 2026-02-03 11:00:00 102 3 2");
        assertThat(each(orders("B1").get("working"), "id type price status")).containsExactly("m market null working");
        assertThat(each(as("beta").get("/rest/order/actives?accountId=B1").ok().get("orders"), "price status"))
                .containsExactly("null NEW");
        assertThat(order("beta", "id=i account=B1 side=buy lots=1 price=102 tif=ioc")
                        .error())
                .startsWith("422 in_call");

        advanceTo("2026-02-03 11:00:00");
        primary.next(sent -> pick(sent, "marketData/ACP marketData/LA/size").equals("102 3"));
        live.next(sent -> pick(sent, "body/quote/phase body/quote/call").equals("open null"));
        assertThat(each(series(NEAR).get("trades"), "trade price lots aggressor origin"))
                .containsExactly("2 102 3 null auction");
        assertThat(pick(orders("B1"), "recent/0/status recent/0/reason recent/0/filled recent/0/average"))
                .isEqualTo("cancelled unfilled 3 102");

        order("alfa", "id=near account=A1 side=sell lots=1 price=110").ok();
        assertThat(order("alfa", "id=far account=A1 side=sell lots=1 price=111").error())
                .startsWith("422 above_band");
        assertThat(order("beta", "id=p account=B1 side=buy lots=1 price=110 instructions=post_only")
                        .error())
                .startsWith("422 would_trade");
        as("beta")
                .get("/rest/order/newSingleOrder?account=B1&side=buy&orderQty=1&price=110&postOnly=True&symbol=" + NEAR)
                .ok();
        assertThat(pick(orders("B1"), "recent/0/reason")).isEqualTo("a post_only order would trade at once");
        as("oper").command("underlying symbol=RFX band_pct=5").ok();
        order("beta", "id=edge account=B1 side=buy lots=1 type=market").ok();
        assertThat(pick(orders("B1"), "recent/0/reason")).isEqualTo("outside_band");
        assertThat(pick(as("beta").get("/rest/order/id?clOrdId=edge").ok(), "order/status order/text"))
                .isEqualTo("CANCELLED Cancelada: fuera de banda");

        as("oper").command("bust trade=2").ok();
        assertThat(figures(NEAR)).isEqualTo("missing null null null 0 0 0 null");
    }

    @Test
    void afterBustsEveryFigureIsThatOfTheTradesThatStand() throws Exception {
        trade(NEAR, 1, "90");
        trade(NEAR, 2, "100");
        trade(NEAR, 3, "105");
        trade(NEAR, 4, "1000");
        as("oper").command("correct trade=4 account=B1 to=B2").ok();
        WebListener reports = listen("alfa", "/").send("{'type':'os','snapshotOnlyActive':true}");
        WebListener data = listen("alfa", "/")
                .send("{'type':'smd','entries':['LA'],'products':[{'symbol':'" + NEAR + "','marketId':'ROFX'}]}");
        assertThat(pick(data.next(), "marketData/LA/price")).isEqualTo("1000");
        assertThat(pick(as("audit").get("/api/trade?trade=4").ok(), "symbol lots price buy_account sell_account leg"))
                .isEqualTo(NEAR + " 4 1000 B1 A1 false");

        assertThat(result("oper", "bust trade=4")).isEqualTo("busted 4");
        assertThat(pick(data.next(), "marketData/LA/price")).isEqualTo("105");
        assertThat(result("oper", "bust trade=1")).isEqualTo("busted 1");
        assertThat(result("oper", "bust trade=3 price=95")).isEqualTo("repriced 3");
        assertThat(as("audit").get("/api/trade?trade=4").error()).isEqualTo("404 not_found: Trade 4 has been busted");
        JsonNode told = reports.next(sent -> pick(sent, "orderReport/text").contains("corregida"));
        assertThat(pick(told.get("orderReport"), "clOrdId status lastQty text"))
                .isEqualTo("alfa-3 FILLED 0 Operación 3 corregida a 95");

        for (int start = 0; start < 2; start++) {
            assertThat(figures(NEAR)).isEqualTo("95 100 100 95 5 485 2 null");
            assertThat(each(series(NEAR).get("trades"), "trade price")).containsExactly("3 95", "2 100");
            assertThat(history(NEAR)).containsExactly("2 100", "3 95");
            assertThat(positions("B1")).containsExactly("5 97 0 0");
            assertThat(positions("B2")).isEmpty();
            assertThat(each(orders("B1").get("recent"), "id bust/trade bust/new_price"))
                    .startsWith("beta-3 3 95", "beta-1 1 null", "beta-4 4 null");
            restart();
        }

        trade(FAR, 1, "110");
        trade(SPREAD, 2, "12");
        assertThat(result("oper", "bust trade=7")).isEqualTo("busted 6 7");
        assertThat(figures(SPREAD)).isEqualTo("missing null null null 0 0 0 null");
        assertThat(history(SPREAD)).isEmpty();
        assertThat(figures(NEAR)).isEqualTo("95 100 100 95 5 485 2 null");
        assertThat(figures(FAR)).isEqualTo("110 110 110 110 1 110 1 null");
    }

    @Test
    void aNegotiatedTradeCountsInTheVolumeAndItsHalfShowsTheOtherAgentNoAccount() throws IOException {
        admitAThirdAgent();
        as("oper").command("configure settings=negotiated.min_lots=10").ok();
        trade(NEAR, 1, "100");
        String terms = " lots=20 price=120 symbol=" + NEAR;
        assertThat(result("alfa", "negotiate id=slip account=A2 side=buy counterparty=BETA" + terms))
                .isEqualTo("waiting");
        assertThat(result("alfa", "cancel id=slip")).isEqualTo("half_cancelled");
        result("alfa", "negotiate id=h account=A1 side=sell counterparty=BETA" + terms);
        assertThat(waiting("alfa2", "halves", HALF)).containsExactly("h alfa ALFA A1 " + NEAR + " sell 20 120 BETA");
        assertThat(waiting("audit", "halves", HALF)).isEqualTo(waiting("alfa", "halves", HALF));
        assertThat(waiting("beta", "halves", HALF))
                .containsExactly("null null ALFA null " + NEAR + " sell 20 120 BETA");
        assertThat(waiting("gamma", "halves", HALF)).isEmpty();

        String mirror = "negotiate id=h account=B1 side=buy counterparty=ALFA" + terms;
        JsonNode answer = as("beta").withKey("k").command(mirror).ok();
        assertThat(pick(answer, "result trades/0")).isEqualTo("traded 2");
        assertThat(waiting("alfa", "halves", HALF)).isEmpty();
        assertThat(figures(NEAR)).isEqualTo("100 100 100 100 21 2500 2 null");
        assertThat(pick(series(NEAR), "last trades/0/origin trades/0/aggressor trades/1/origin trades/1/aggressor"))
                .isEqualTo("100 negotiated null continuous buy");
        assertThat(history(NEAR)).containsExactly("1 100", "20 120");

        restart();
        assertThat(as("beta").withKey("k").command(mirror).ok()).isEqualTo(answer);
        result("oper", "bust trade=2 price=101");
        assertThat(figures(NEAR)).isEqualTo("100 100 100 100 21 2120 2 null");
        assertThat(order("alfa", "id=o account=A1 side=sell lots=1 price=200")
                        .ok()
                        .fieldNames())
                .toIterable()
                .containsExactly("status", "record", "order", "warnings");
    }

    @Test
    void transferredLotsTakeTheirPricesWithThem() {
        admitAThirdAgent();
        trade(NEAR, 4, "90");
        trade(CALL, 2, "5");
        as("oper").command("settle price=100 symbol=" + NEAR).ok();
        advanceTo("2026-02-03 12:00:00");
        trade(NEAR, 2, "106");
        trade(NEAR, 2, "110");
        trade(CALL, 2, "7");

        assertThat(result("beta", "transfer id=slip account=B1 to=A2")).isEqualTo("waiting");
        assertThat(result("beta", "cancel id=slip")).isEqualTo("transfer_cancelled");
        result("beta", "transfer id=t account=B1 to=A2 lots=6 symbol=" + NEAR);
        assertThat(waiting("beta", "transfers", TRANSFER)).containsExactly("t beta BETA B1 null A2 " + NEAR + " 6");
        assertThat(waiting("alfa", "transfers", TRANSFER)).containsExactly("t null BETA null ALFA A2 " + NEAR + " 6");
        assertThat(waiting("gamma", "transfers", TRANSFER)).isEmpty();
        assertThat(as("gamma").command("accept id=t").error()).contains("no transfer waits");
        assertThat(result("alfa", "accept id=t")).isEqualTo("transferred");
        assertThat(result("oper", "transfer id=u account=B1 to=A2 lots=3 symbol=" + CALL))
                .isEqualTo("transferred");

        // The future: 4 lots opened at 90 and closed at 100, and today's oldest 2, at 106.
        assertThat(each(position("A2"), "symbol buySize originalBuyPrice"))
                .containsExactly(CALL + " 3 5.666667", NEAR + " 6 95.333333");
        assertThat(pick(position("A2").get(1), "buyPrice totalDailyDiff")).isEqualTo("102 48");
        assertThat(positions("B1")).containsExactly("1 7 0 0", "2 110 0 0");
    }

    private void admitAThirdAgent() {
        as("oper").command("agent agent=GAMMA").ok();
        market.add("gamma", Role.AGENT, "GAMMA");
        market.elapse(Duration.ofSeconds(2));
    }

    private void closeAt100() {
        trade(NEAR, 1, "100");
        advanceTo("2026-02-03 09:00:00");
    }

    private WebClient.Answer order(String user, String terms) {
        return as(user).command("order symbol=" + NEAR + " " + terms);
    }

    private String result(String user, String command) {
        JsonNode answer = as(user).command(command).ok();
        return answer.path("trades")
                .valueStream()
                .map(trade -> " " + trade)
                .reduce(answer.get("result").asText(), String::concat);
    }

    private JsonNode series(String symbol) {
        return as("alfa").get("/api/series?symbol=" + symbol).ok();
    }

    private JsonNode orders(String account) {
        return as("audit").get("/api/orders?account=" + account).ok();
    }

    private String figures(String symbol) {
        return pick(as("alfa").get("/rest/marketdata/get?symbol=" + symbol).ok().get("marketData"), FIGURES);
    }

    private List<String> history(String symbol) {
        return each(
                as("alfa")
                        .get("/rest/data/getTrades?date=2026-02-02&symbol=" + symbol)
                        .ok()
                        .get("trades"),
                "size price");
    }

    private JsonNode position(String account) {
        return as("audit")
                .get("/rest/risk/position/getPositions/" + account)
                .ok()
                .get("positions");
    }

    private List<String> positions(String account) {
        return each(position(account), "buySize buyPrice sellSize sellPrice");
    }

    private List<String> waiting(String user, String list, String pointers) {
        return each(as(user).get("/api/waiting").ok().get(list), pointers);
    }
}
