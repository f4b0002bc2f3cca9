package org.rueda.cli.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rueda.cli.server.TestMarket.CALL;
import static org.rueda.cli.server.TestMarket.NEAR;
import static org.rueda.cli.server.WebClient.each;
import static org.rueda.cli.server.WebClient.pick;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.rueda.engine.market.Market;
import org.rueda.venue.NodeRole;
import org.rueda.venue.readmodel.ReadModel;

/** What keeps an operator's slip over HTTP from doing harm. */
final class HttpSlipsTests extends WebFixture {
    @Test
    void anAnswerCarriesItsOwnWarningsAndAStrictCommandIsRefusedForThem() {
        assertThat(warnings("spot symbol=GGAL price=1450")).isEmpty();
        assertThat(as("oper").command("spot symbol=GGAL price=14500 strict=yes").error())
                .startsWith("422 unconfirmed: 14500 for GGAL is far");
        assertThat(warnings("spot symbol=GGAL price=14500"))
                .containsExactly("far_price 14500 for GGAL is far from its last price, 1450");
        assertThat(warnings("agent agent=Alfa")).singleElement().asString().startsWith("similar_name");
        as("oper").command("halt").ok();
        as("oper").command("halt symbol=GGAL").ok();
        assertThat(warnings("resume")).singleElement().asString().startsWith("still_halted");
        assertThat(warnings("resume symbol=GGAL")).isEmpty();
    }

    @Test
    void aFinalPriceShowsAsAwaitedUntilItsSeriesHasSettled() {
        as("oper")
                .command("list symbol=F kind=future underlying=RFX lot=1 expiry=2026-02-03")
                .ok();
        trade("F", 1, "1000");
        market.setTime("2026-02-04 12:00:00");
        // The days end on the way to this command, and what they warn of is not the agent's to see.
        assertThat(as("alfa").command("cancel_all").ok().get("warnings")).isEmpty();
        assertThat(awaited()).containsExactly("RFX 2026-02-03 null F");

        as("oper").command("spot symbol=RFX price=1010").ok();
        assertThat(awaited()).containsExactly("RFX 2026-02-03 null F");
        as("oper").command("spot symbol=RFX price=1005 date=2026-02-03").ok();
        assertThat(awaited()).containsExactly("RFX 2026-02-03 1005 missing");
        advanceTo("2026-02-05 12:00:00");
        assertThat(awaited()).isEmpty();
    }

    @Test
    void aChangeToOneFieldKeepsTheOthers() {
        as("oper")
                .command("list margin=120000 tick=0.5 max_lots=9 symbol=" + NEAR)
                .ok();
        post("list", "{'symbol':'" + NEAR + "','low_limit':900,'margin':null,'tick':'','max_lots':'clear'}");
        as("oper").command("underlying symbol=GGAL haircut_pct=20").ok();
        as("oper").command("agent agent=ALFA shares=3").ok();
        post("agent", "{'agent':'ALFA','segment':'A1','shares':''}");
        as("oper").command("account account=A1 group=G").ok();
        as("oper").command("account account=A1 agent=ALFA").ok();

        assertThat(pick(detail(NEAR), "lowLimitPrice minPriceIncrement")).isEqualTo("900 0.5");
        assertThat(detail(NEAR).get("maxTradeVol").asLong()).isGreaterThan(9);
        trade(NEAR, 1, "1000");
        assertThat(pick(as("alfa").get("/api/account?account=A1").ok(), "standing/0/required"))
                .isEqualTo("120000");
        assertThat(declared(all -> all.underlying("GGAL").rates().marginPct().toPlainString() + " "
                        + all.agent("ALFA").shares() + " " + all.account("A1").group()))
                .isEqualTo("10 3 G");
    }

    @Test
    void namesAreTrimmed() {
        post("account", "{'account':' Muñoz\u00A0','agent':'ALFA '}");
        post("order", "{'id':'a','account':'Muñoz ','symbol':' " + CALL + "','side':'buy','lots':1,'price':5}");

        assertThat(each(as("alfa").get("/api/accounts").ok().get("accounts"), "account"))
                .contains("Muñoz");
        assertThat(each(as("alfa").get("/api/orders?account=%20Mu%C3%B1oz").ok().get("working"), "id"))
                .containsExactly("a");
        assertThat(each(
                        as("alfa")
                                .get("/rest/order/actives?accountId=Mu%C3%B1oz%20")
                                .ok()
                                .get("orders"),
                        "clOrdId"))
                .containsExactly("a");
    }

    @Test
    void aLotThatASplitLeftWithAFractionShowsWhole() {
        trade(CALL, 2, "5");
        advanceTo("2026-02-02 22:00:00");
        as("oper").command("split symbol=GGAL old_shares=1000 new_shares=1129").ok();
        advanceTo("2026-02-03 12:00:00");
        String symbol = pick(as("beta").get("/api/account?account=B1").ok(), "positions/0/symbol");
        trade(symbol, 3, "5");

        assertThat(pick(detail(symbol), "contractMultiplier")).isEqualTo("112.9");
        assertThat(pick(as("beta").get("/api/series?symbol=" + symbol).ok(), "units"))
                .isEqualTo("112.9");
        assertThat(pick(
                        as("beta")
                                .get("/rest/marketdata/get?entries=NV&symbol=" + symbol)
                                .ok(),
                        "marketData/NV"))
                .isEqualTo("338.7");
        assertThat(as("beta")
                        .get("/rest/risk/detailedPosition/B1")
                        .ok()
                        .findValue("contractSize")
                        .asText())
                .isEqualTo("112.9");
    }

    private List<String> warnings(String command) {
        return each(as("oper").command(command).ok().get("warnings"), "code message");
    }

    private List<String> awaited() {
        return each(as("audit").get("/api/operations").ok().get("awaited"), "symbol date price series/0");
    }

    private void post(String action, String body) {
        as("oper").post("/api/commands/" + action, body.replace('\'', '"')).ok();
    }

    private JsonNode detail(String symbol) {
        return as("oper").get("/rest/instruments/detail?symbol=" + symbol).ok().get("instrument");
    }

    /** Reads the journal, for what no route shows. */
    private String declared(Function<Market, String> query) {
        try (ReadModel copy = new ReadModel(market.journal, market.options.marketNanos, line -> {})) {
            copy.assume(NodeRole.READ_ONLY);
            return copy.read(live -> query.apply(live.market()));
        }
    }
}
