package org.rueda.cli.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rueda.cli.server.TestMarket.CALL;
import static org.rueda.cli.server.TestMarket.FAR;
import static org.rueda.cli.server.TestMarket.NEAR;
import static org.rueda.cli.server.TestMarket.PUT;
import static org.rueda.cli.server.TestMarket.SPREAD;
import static org.rueda.cli.server.WebClient.each;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rueda.cli.server.RawClient.Received;
import org.rueda.venue.login.Role;

/** A market maker's day over FIX. Alfa quotes for A1. */
class FixQuotesTests extends QuickFixFixture {
    private static final String GOOD = entry("c", CALL, "5", "6", 10);
    private static final String CROSSED = entry("x", PUT, "4", "3", 10);

    private QuickFixClient copy;

    @Override
    void configure(ServerOptions options) throws Exception {
        super.configure(options);
        market.settings.put("limits.enabled", "false");
        market.settings.put("combinations.implied", "true");
    }

    static String entry(String id, String symbol, String bid, String offer, int lots) {
        return "|299=" + id + "|55=" + symbol + "|132=" + bid + "|133=" + offer + "|134=" + lots + "|135=" + lots;
    }

    static String massQuote(String id, int level, String... entries) {
        return "117=" + id + "|301=" + level + "|1=A1|296=1" + set("s", entries);
    }

    private static String set(String id, String... entries) {
        return "|302=" + id + "|304=" + entries.length + "|295=" + entries.length + String.join("", entries);
    }

    @ParameterizedTest
    @ValueSource(strings = {RawClient.PRIMARY, RawClient.FIX44})
    void aMarketMakersDay(String version) throws Exception {
        logOn(version);
        market.add("copy", Role.DROP_COPY, "ALFA");
        copy = client("copy", version).awaitLogon();
        beta.send("R", "131=early|146=1|55=" + CALL).expect("35=AG|131=early|658=8");
        eachLevelHasItsAcknowledgement();
        aRequestReachesWhoQuotesThatUnderlying();
        fillsBearTheLatestId();
        protectionTripsAndIsSetAgain();
        quotesAreCancelledBySymbolUnderlyingOrAll();
        anImpliedFillIsToldAndBustedAsACombinationsIs();
        alfa.close();
        copy.await("150=4|11=near|54=2");
        assertThat(book(NEAR)).isEqualTo("[] []");
    }

    private void eachLevelHasItsAcknowledgement() throws Exception {
        alfa.send("i", massQuote("silent", 0, GOOD, CROSSED)).send("i", massQuote("fine", 1, GOOD));
        alfa.send("i", massQuote("each", 2, GOOD)).expect("35=b|117=each|297=0|301=2|1=A1");
        copy.expect("35=b|117=silent|299=x");

        String sets = set("a", entry("u", "NONE", "1", "2", 1), GOOD)
                + set("b", GOOD)
                + set("c", CROSSED, entry("t", PUT, "3.001", "4", 1), entry("l", PUT, "3", "4", 501));
        Received ack = alfa.send("i", "117=some|1=A1|296=3" + sets).expect("35=b|117=some|297=0|301=1|296=2");
        assertThat(ack.all(302)).containsExactly("a", "c");
        assertThat(ack.group(299))
                .extracting(each -> each.get(299) + " " + each.get(55) + " " + each.get(368))
                .containsExactly("u NONE 1", "x " + PUT + " 7", "t " + PUT + " 8", "l " + PUT + " 3");
        assertThat(ack.get(58)).startsWith("4 of 6 entries refused. u: unknown series NONE; x: the bid, 4, must be");

        alfa.send("i", massQuote("none", 2, CROSSED)).expect("35=b|117=none|297=5|368=7");
        alfa.send("i", massQuote("other", 0, GOOD).replace("A1", "B1")).expect("35=b|117=other|297=5|300=9");
        if (isPrimary) {
            assertThat(alfa.send("i", massQuote("sum", 3, GOOD, CROSSED))
                            .expect("117=sum|297=0")
                            .all(299))
                    .isEmpty();
        }
        assertThat(book(CALL)).isEqualTo("[5 10] [6 10]");
    }

    private void aRequestReachesWhoQuotesThatUnderlying() throws Exception {
        beta.send("R", "131=mine|146=1|55=" + PUT + "|54=1|38=50|1=B1");
        Received passed = alfa.expect("35=R|55=" + PUT + "|54=1|38=50");
        assertThat(passed.fields()).noneMatch(field -> field.contains("mine") || field.contains("B1"));
        beta.send("R", "131=far|146=1|55=" + NEAR).expect("35=AG|131=far|658=8");
        beta.send("R", "131=odd|146=1|55=NONE").expect("35=AG|131=odd|658=1");
        for (int i = 0; i < 9; i++) {
            beta.send("R", "131=more|146=1|55=" + CALL);
        }
        beta.expect("35=AG|131=more|658=3");
        copy.send("R", "131=copy|146=1|55=" + CALL).await("35=AG|658=6");
    }

    private void fillsBearTheLatestId() throws Exception {
        alfa.send("i", massQuote("q", 2, entry("latest", CALL, "5", "6", 10))).await("117=q");
        sell(4, "5");
        Received fill = alfa.expect("150=F|11=latest|54=1|31=5|32=4|151=6|39=1|1=A1|55=" + CALL);
        copy.await("150=F|17=" + fill.get(17));
        as("oper").command("bust trade=1").ok();
        alfa.expect("150=H|19=" + fill.get(17) + "|54=1|32=4");

        alfa.send("i", massQuote("moved", 2, entry("next", CALL, "4", "7", 10))).expect("117=moved");
        assertThat(each(as("alfa").get("/rest/order/all?accountId=A1").ok().get("orders"), "price status"))
                .containsExactlyInAnyOrder("5 CANCELLED", "4 NEW", "7 NEW");
        alfa.send("AF", "584=all|585=7").expect("150=I|911=0");
    }

    private void protectionTripsAndIsSetAgain() throws Exception {
        RawClient risk = market.logOn("alfa2");
        risk.send("i", protect("p", "9001=5000|9002=8")).expect("35=b|117=p|297=5|58=seconds must be from 1 to 3600");
        risk.send("i", protect("p", "9001=5|9002=8")).expect("35=b|117=p|297=0|311=GGAL|58=Protection set");
        copy.await("35=b|117=p|297=0");
        sell(8, "4");
        alfa.expect("150=F|11=next|32=8");
        alfa.expect("35=b|297=6|1=A1|311=GGAL|58=Protection tripped at lots 8, delta 8, vega 8");
        alfa.expect("150=4|11=next|54=1|14=8");
        alfa.expect("150=4|11=next|54=2");
        copy.await("35=b|297=6");
        alfa.send("i", massQuote("late", 1, GOOD)).expect("35=b|117=late|297=5|368=9");
        risk.send("i", protect("off", "9001=0")).await("35=b|117=off|297=0|58=Protection lifted");
    }

    private static String protect(String id, String limits) {
        return "117=" + id + "|1=A1|" + limits + "|296=1|302=s|311=GGAL|304=0|295=0";
    }

    private void quotesAreCancelledBySymbolUnderlyingOrAll() throws Exception {
        String all = massQuote("q", 2, GOOD, entry("p", PUT, "3", "4", 1), entry("f", NEAR, "990", "1010", 1));
        alfa.send("i", all).expect("117=q|297=0").has("301=2");
        alfa.send("D", bid("order", 1, "1")).expect("150=0");
        alfa.send("Z", "117=z1|298=1|295=2|55=NONE|55=" + CALL).expect("150=4|11=c");
        alfa.await("35=b").has("117=z1|297=5|300=1|58=A symbol is unknown. Sides cancelled: 2");
        alfa.send("Z", "117=z2|298=3|295=1|55=[N/A]|711=1|311=GGAL").expect("150=4|11=p");
        alfa.await("35=b").has("117=z2|297=3|58=Sides cancelled: 2");
        beta.send("Z", "117=z3|298=4").await("35=b|297=4|58=Sides cancelled: 0");
        alfa.send("Z", "117=z4|298=4").await("35=b|117=z4|297=4|58=Sides cancelled: 2");
        alfa.send("Z", "117=z5|298=2").expect("35=b|117=z5|297=5|300=99");
        assertThat(book(CALL)).isEqualTo("[1 1] []");
    }

    private void anImpliedFillIsToldAndBustedAsACombinationsIs() throws Exception {
        priceTheLegs();
        alfa.send("i", massQuote("q", 2, entry("near", NEAR, "990", "1010", 5))).expect("117=q|297=0");
        beta.send("D", spread(3) + TIME).await("11=spread|150=0");
        alfa.send("D", RawClient.order("far", "A2", 2, 2, "999").replace(CALL, FAR) + TIME)
                .expect("150=0");
        Received whole = beta.expect("150=F|442=3|55=" + SPREAD + "|54=1|31=10|32=2|14=2|151=1|39=1");
        String leg = "150=F|442=2|11=spread|32=2|527=" + whole.get(17) + "|55=";
        List<Received> spreads =
                List.of(whole, beta.expect(leg + NEAR + "|54=2|31=990"), beta.expect(leg + FAR + "|54=1|31=1000"));
        Received quoted = alfa.expect("150=F|11=near|54=1|31=990|32=2|151=3");
        Received ordered = alfa.expect("150=F|11=far|54=2|31=1000|32=2|39=2");
        assertThat(each(as("beta").get("/rest/order/actives?accountId=B1").ok().get("orders"), "cumQty avgPx"))
                .containsExactly("2 10");

        as("oper").command("bust trade=6").ok();
        for (Received fill : spreads) {
            beta.expect(FixBustsTests.undoing(fill));
        }
        alfa.expect("150=H|19=" + quoted.get(17));
        alfa.expect("150=H|19=" + ordered.get(17));
    }

    private void priceTheLegs() {
        for (String leg : List.of(NEAR, FAR)) {
            String terms = leg + " lots=100 price=1000 symbol=" + leg;
            as("oper").command("order account=B1 side=buy id=b" + terms).ok();
            as("oper").command("order account=B2 side=sell id=s" + terms).ok();
        }
    }

    private static String spread(int lots) {
        return RawClient.order("spread", "B1", 1, lots, "10").replace(CALL, SPREAD);
    }

    @Test
    void whatNoCommandCanSayIsRefusedWhole() throws Exception {
        RawClient maker = market.logOn("alfa");
        String good = massQuote("q", 0, GOOD, GOOD.replace("299=c", "299=d"));
        for (String fault : List.of(
                good.replace("|1=A1", ""),
                good.replace("301=0", "537=0"),
                good + "|62=20260202-15:00:00",
                good + "|15=USD",
                good + "|132=4",
                good.replace("|134=10", ""),
                good.replace("134=10", "134=1.5"),
                good.replace("|55=" + CALL, ""),
                good.replace("299=d", "299=" + "d".repeat(65)),
                good.replace("|295=", "|132=1|295="),
                good.replace("301=0", "9002=5"),
                "97=Y|" + good,
                massQuote("q", 0, entries(1001, 1)),
                massQuote("q", 0, entries(1000, 30)))) {
            maker.send("i", fault).expect("35=b|117=q|297=5|300=99");
        }
        maker.send("i", good.replace("295=2", "295=3")).expect("35=3|371=295");
        assertThat(book(CALL)).isEqualTo("[] []");
        maker.send("i", good.replace("|134=10", "").replace("301=0", "301=2|293=3"))
                .expect("35=b|297=0");
        assertThat(book(CALL)).isEqualTo("[5 3] [6 10]");
    }

    /** All but the last are refused. */
    static String[] entries(int count, int idLength) {
        return IntStream.rangeClosed(1, count)
                .mapToObj(i -> entry(String.format("%0" + idLength + "d", i), CALL, i == count ? "5" : "7", "6", 10))
                .toArray(String[]::new);
    }

    @Test
    void reportsAreResentAfterARestartAndQuotesOutlastItOnlyIfAsked() throws Exception {
        RawClient maker = market.connect("alfa");
        maker.send("A", "98=0|108=30|141=Y|1137=9|9000=Y|554=" + TestMarket.PASSWORD)
                .expect("35=A");
        RawClient other = market.logOn("alfa2");
        other.send("i", massQuote("gone", 2, entry("p", PUT, "3", "4", 1)).replace("A1", "A2"))
                .expect("297=0");
        List<Received> first = new ArrayList<>();
        first.add(maker.send("i", protect("p", "9001=5|9003=2")).expect("35=b"));
        first.add(maker.send("i", massQuote("q", 2, GOOD)).expect("35=b"));
        market.logOn("beta").enter(RawClient.order("s", "B1", 2, 2, "5"));
        for (String next : List.of("150=F", "297=6", "150=4", "150=4")) {
            first.add(maker.expect(next));
        }
        first.add(maker.send("i", protect("p", "9001=0")).expect("35=b"));
        first.add(maker.send("Z", "117=z|298=1|295=1|55=" + NEAR).expect("35=b"));
        first.add(maker.send("i", massQuote("no", 2, GOOD).replace("A1", "A9")).expect("297=5"));
        first.add(maker.send("i", massQuote("most", 1, entries(1000, 28))).expect("295=999"));
        first.add(maker.send("i", massQuote("some", 1, CROSSED, GOOD)).expect("295=1"));
        priceTheLegs();
        first.add(maker.send("i", massQuote("legs", 2, entry("f", FAR, "990", "1000", 1)))
                .expect("297=0"));
        first.add(maker.send("D", RawClient.order("n", "A1", 1, 1, "990").replace(CALL, NEAR))
                .expect("150=0"));
        maker.send("D", spread(1).replace("B1", "A2"));
        for (String next : List.of("150=0", "442=3", "55=" + NEAR, "55=" + NEAR, "55=" + FAR, "55=" + FAR)) {
            first.add(maker.expect(next));
        }
        restart();

        assertThat(book(CALL) + book(PUT)).isEqualTo("[5 10] [6 10][] []");
        RawClient back = market.resume(maker);
        back.logon(false);
        back.send("2", "7=2|16=0");
        for (Received sent : first) {
            assertThat(back.await("43=Y|34=" + sent.get(34)).content()).isEqualTo(sent.content());
        }
        market.logOn("beta").send("R", "131=r|146=1|55=" + PUT);
        back.await("35=R");
    }

    private String book(String symbol) {
        var series = as("oper").get("/api/series?symbol=" + symbol).ok();
        return List.of("bids", "offers").stream()
                .map(side -> each(series.get(side), "price lots").toString())
                .collect(Collectors.joining(" "));
    }
}
