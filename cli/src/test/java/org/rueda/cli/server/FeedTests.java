package org.rueda.cli.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rueda.cli.server.TestMarket.CALL;
import static org.rueda.cli.server.TestMarket.FAR;
import static org.rueda.cli.server.TestMarket.NEAR;
import static org.rueda.cli.server.TestMarket.SPREAD;
import static org.rueda.cli.server.WebClient.each;
import static org.rueda.cli.server.WebClient.pick;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayOutputStream;
import java.net.Socket;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.RepetitionInfo;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.rueda.venue.readmodel.FeedSubscriber;

/** Incremental market data, over FIX and WebSocket. The market starts in its opening call. */
class FeedTests extends QuickFixFixture {
    private static final List<String> SERIES = List.of(CALL, NEAR, FAR, SPREAD);
    private static final List<String> ACCOUNTS = List.of("A1", "A2", "B1", "B2");
    private static final int BACKLOG = 5000;

    private final Random random = new Random(20);
    private final List<FeedReader> readers = new ArrayList<>();
    private int ids;

    @Override
    void configure(ServerOptions options) throws Exception {
        super.configure(options);
        options.feedBacklog = BACKLOG;
        options.rateLimit(10_000_000);
        market.settings.put("limits.enabled", "false");
        market.settings.put("session.open", "12:10");
        market.settings.put("auction.open_minutes", "15");
        market.settings.put("auction.close_minutes", "5");
        market.settings.put("combinations.implied", "true");
        market.settings.put("negotiated.min_lots", "10");
    }

    @Tag("long")
    @RepeatedTest(8)
    void theyHaveItWithOtherSeedsToo(RepetitionInfo run) throws Exception {
        random.setSeed(run.getCurrentRepetition());
        followADay();
    }

    @Test
    void whoeverAppliesTheUpdatesHasTheExchangesBookAndTrades() throws Exception {
        for (FeedReader reader : followADay()) {
            assertThat(reader.heard)
                    .contains("trade new buyer", "trade new seller", "trade new auction", "trade new negotiated")
                    .contains("trade new leg", "trade change", "trade delete", "bid change", "auction delete");
        }
        assertThat(readers.get(0).heard).contains("implied_bid new", "implied_offer change", "implied_bid delete");
        assertThat(each(as("oper").get("/api/reports/trades?date=all").ok().get("rows"), "origin"))
                .contains("implied");
    }

    /** Returns those who listened from the start. */
    private List<FeedReader> followADay() throws Exception {
        readers.add(new FeedReader.Fix(client("alfa", RawClient.PRIMARY).awaitLogon(), true, SERIES, 400));
        readers.add(new FeedReader.Fix(client("alfa2", RawClient.FIX44).awaitLogon(), false, SERIES, 2));
        readers.add(new FeedReader.Web(listen("beta", "/api/feed"), SERIES, 400));
        List<FeedReader> fromTheStart = List.copyOf(readers);
        trade(60);
        advanceTo("2026-02-02 12:10:00");
        trade(80);
        readers.add(new FeedReader.Web(listen("audit", "/api/feed"), SERIES, 3));
        negotiate();
        trade(160);
        advanceTo("2026-02-02 16:55:00");
        trade(40);
        advanceTo("2026-02-02 17:00:00");
        compare();

        for (FeedReader reader : fromTheStart) {
            assertThat(reader.trades).isEqualTo(standingTrades());
        }
        advanceTo("2026-02-03 12:00:00");
        compare();
        return fromTheStart;
    }

    private void trade(int commands) throws Exception {
        for (int i = 1; i <= commands; i++) {
            as("oper").command(randomCommand());
            if (i % 20 == 0) {
                compare();
            }
        }
    }

    /** Some are refused, which must change nothing. */
    private String randomCommand() {
        String symbol = SERIES.get(random.nextInt(SERIES.size()));
        int price = (symbol.equals(SPREAD) ? -4 : symbol.equals(CALL) ? 5 : 1000) + random.nextInt(8);
        String account = ACCOUNTS.get(random.nextInt(ACCOUNTS.size()));
        String recent = " id=o" + (ids - random.nextInt(12));
        int kind = random.nextInt(20);
        if (kind < 2) {
            return "bust trade=" + (1 + random.nextInt(1 + ids / 3)) + (kind == 0 ? "" : " price=" + price);
        } else if (kind > 16) {
            return "quote id=q account=" + account + " symbol=" + symbol + " bid=" + (price - 1) + " offer="
                    + (price + 1) + " bid_lots=" + random.nextInt(5) + " offer_lots=" + random.nextInt(5);
        } else if (kind < 5) {
            return kind == 2 ? "cancel" + recent : "replace" + recent + " lots=" + (1 + random.nextInt(9));
        }
        return "order id=o" + ++ids + " account=" + account + " symbol=" + symbol + " price=" + price
                + (random.nextBoolean() ? " side=buy" : " side=sell")
                + (kind < 9 ? " lots=12 display=2" : " lots=" + (1 + random.nextInt(6)))
                + (kind == 9 ? " tif=ioc" : kind == 10 ? " tif=gtc" : "");
    }

    private void negotiate() {
        String terms = "negotiate id=n lots=10 price=1003 symbol=" + NEAR;
        as("alfa").command(terms + " account=A1 side=buy counterparty=BETA").ok();
        as("beta").command(terms + " account=B1 side=sell counterparty=ALFA").ok();
    }

    private void compare() throws Exception {
        for (FeedReader reader : readers) {
            reader.catchUp();
        }
        for (String symbol : SERIES) {
            JsonNode truth = as("oper").get("/api/series?symbol=" + symbol).ok();
            for (FeedReader reader : readers) {
                FeedReader.Picture picture = reader.pictures.get(symbol);
                assertThat(picture.bids.values()).containsExactlyElementsOf(levels(truth.get("bids"), reader));
                assertThat(picture.offers.values()).containsExactlyElementsOf(levels(truth.get("offers"), reader));
                assertThat(picture.figures.get("volume")).isEqualTo(pick(truth, "quote/volume"));
                assertThat(picture.figures.getOrDefault("high", "null")).isEqualTo(pick(truth, "high"));
                for (String type : reader.hasImplied() ? List.of("implied_bid", "implied_offer") : List.<String>of()) {
                    JsonNode best = truth.get("quote").get(type);
                    assertThat(picture.figures.get(type)).isEqualTo(best.isNull() ? null : pick(best, "price lots"));
                }
                if (truth.at("/quote/call/lots").asInt() > 0) {
                    assertThat(picture.figures.get("auction") + " " + picture.figures.get("surplus"))
                            .isEqualTo(pick(truth.at("/quote/call"), "price lots surplus"));
                } else {
                    assertThat(picture.figures).doesNotContainKeys("auction", "surplus");
                }
            }
        }
    }

    private static List<String> levels(JsonNode side, FeedReader reader) {
        return each(side, "price lots").stream().limit(reader.depth).toList();
    }

    /** The report has the legs, and only the combination's own page has its trades. */
    private Map<String, String> standingTrades() {
        Map<String, String> trades = new TreeMap<>();
        for (JsonNode row : as("oper").get("/api/reports/trades?date=all").ok().get("rows")) {
            trades.put(pick(row, "symbol trade"), pick(row, "price lots"));
        }
        for (JsonNode row : as("oper").get("/api/series?symbol=" + SPREAD).ok().get("trades")) {
            trades.put(SPREAD + " " + pick(row, "trade"), pick(row, "price lots"));
        }
        return trades;
    }

    @Test
    void aLegsOrdersMoveTheSpreadsImpliedPricesAndTheUnderlyingHasItsOwn() throws Exception {
        advanceTo("2026-02-02 12:10:00");
        QuickFixClient fix = client("alfa", RawClient.PRIMARY).awaitLogon();
        QuickFixClient old = client("alfa2", RawClient.FIX44).awaitLogon();
        String terms = "|263=1|264=1|267=3|269=3|269=E|269=F|146=2|55=GGAL|55=" + SPREAD;
        fix.send("V", "262=full" + terms).await("55=" + SPREAD + "|268=0");
        old.sendUnchecked("V", "262=feed|265=1" + terms).await("55=" + SPREAD);
        old.sendUnchecked("V", "262=full" + terms).await("55=" + SPREAD + "|268=0");

        as("beta")
                .command("order id=1 account=B1 side=sell lots=3 price=1000 symbol=" + NEAR)
                .ok();
        as("beta")
                .command("order id=2 account=B2 side=buy lots=5 price=1004 symbol=" + FAR)
                .ok();
        fix.expect("35=W|55=" + SPREAD + "|268=1|269=E|270=4|271=3|276=K");
        assertThat(List.of(
                        old.await("269=0|270=4|271=3|282=I").get(35),
                        old.await("269=0|270=4|271=3|282=I").get(35)))
                .containsExactlyInAnyOrder("W", "X");
        fix.send("V", "262=feed|265=1" + terms).await("262=feed|55=" + SPREAD + "|269=E|270=4|276=K");
        fix.send("V", "262=full" + terms.replace("263=1", "263=2"));
        fix.send("V", "262=once" + terms.replace("263=1", "263=0")).await("262=once|55=" + SPREAD);

        as("oper").command("underlying_price symbol=GGAL price=101.5").ok();
        fix.expect("35=X|279=0|269=3|55=GGAL|270=101.5|83=1");
        fix.send("V", "262=once" + terms.replace("263=1", "263=0")).expect("35=W|55=GGAL|269=3|270=101.5");
        assertThat(each(as("beta").get("/api/market").ok().get("series"), "symbol underlying_price implied_bid/price"))
                .anyMatch(row -> row.startsWith(CALL + " 101.5"))
                .contains(SPREAD + " null 4");
    }

    @Test
    void aFloodLosesNoTradeAndWhoeverDoesNotReadIsDropped() throws Exception {
        advanceTo("2026-02-02 12:10:00");
        FeedReader steady = new FeedReader.Web(listen("beta", "/api/feed"), List.of(CALL), 400);
        WebListener idle = listen("beta", "/api/feed").send("{'subscribe':['" + CALL + "']}");
        idle.next();
        Socket narrow = new Socket();
        narrow.setReceiveBufferSize(4096);
        narrow.connect(market.address());
        RawClient stuck = market.closeLater(new RawClient(narrow, "audit"));
        stuck.logon(true);
        stuck.send("V", "262=m|263=1|264=0|265=1|267=1|269=2|146=1|55=" + CALL).await("35=W|269=J|83=0");
        RawClient trader = market.logOn("oper");

        // The sockets hold some megabytes of what is not read.
        int round = 0;
        for (; round < 20 || !market.log.contains("WebSocket of beta: " + FeedSubscriber.TOO_SLOW); round++) {
            ByteArrayOutputStream burst = new ByteArrayOutputStream();
            String iceberg = RawClient.order("s" + round, "B1", 2, 1000, "5") + "|1138=1";
            burst.write(trader.message(trader.nextNumber++, "D", iceberg));
            for (int i = 0; i < 100; i++) {
                burst.write(trader.message(trader.nextNumber++, "D", RawClient.order("b" + ++ids, "A1", 1, 10, "5")));
            }
            trader.write(burst.toByteArray()).await("11=b" + ids + "|39=2");
            steady.catchUp();
        }
        assertThat(steady.trades).hasSize(1000 * round);

        market.elapse(Duration.ofSeconds(1));
        stuck.await("35=5").has("58=" + FeedSubscriber.TOO_SLOW);
        JsonNode last = idle.next();
        while (!last.has("closed")) {
            last = idle.next();
        }
    }

    @Test
    void aRequestWithAFaultIsRefusedWholeAndAnEndedOneIsSilent() throws Exception {
        RawClient fix = market.logOn("beta");
        String terms = "|264=1|265=1|267=1|269=0|146=1|55=";
        fix.send("V", "262=a|263=1" + terms + CALL).await("35=W|262=a|83=0");
        fix.send("V", "262=a|263=1" + terms + NEAR).expect("35=Y|281=1");
        fix.send("V", "262=b|263=1" + terms + CALL).expect("35=Y|281=2");
        fix.send("V", "262=a|263=0" + terms + NEAR).expect("35=Y|281=0");
        fix.send("V", "262=b|263=1" + terms.replace("265=1", "265=2") + NEAR).expect("35=Y|281=6");
        WebListener web = listen("beta", "/api/feed");
        for (String fault : List.of(
                "{}",
                "{'subscribe':'" + CALL + "'}",
                "{'subscribe':['" + CALL + "','NONE']}",
                "{'subscribe':['" + CALL + "'],'types':['bids']}",
                "{'subscribe':['" + CALL + "'],'depht':1}",
                "{'snapshot':['" + CALL + "']}")) {
            assertThat(pick(web.send(fault).next(), "code")).as(fault).isEqualTo("bad_request");
        }
        web.send("{'subscribe':['" + CALL + "'],'types':['bid'],'depth':1}").next();

        as("alfa")
                .command("order id=1 account=A1 side=buy lots=3 price=5 symbol=" + CALL)
                .ok();
        fix.expect("35=X|262=a|268=1|279=0|269=0|55=" + CALL + "|270=5|271=3|83=1");
        assertThat(pick(web.next(), "seq entries/0/action entries/0/price")).isEqualTo("1 new 5");
        fix.send("V", "262=a|263=2" + terms + CALL);
        fix.send("V", "262=a|263=2" + terms + CALL).expect("35=Y");
        web.send("{'unsubscribe':['" + CALL + "']}")
                .send("{'subscribe':['" + NEAR + "']}")
                .next();
        as("alfa").command("cancel id=1").ok();
        fix.send("V", "262=c|263=1" + terms + NEAR).expect("35=W|262=c");
        assertThat(pick(web.send("{'snapshot':['" + NEAR + "']}").next(), "symbol"))
                .isEqualTo(NEAR);
    }
}
