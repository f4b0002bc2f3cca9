package org.rueda.cli.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rueda.cli.server.RawClient.order;
import static org.rueda.cli.server.TestMarket.CALL;
import static org.rueda.cli.server.TestMarket.NEAR;
import static org.rueda.cli.server.TestMarket.PUT;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.rueda.venue.login.Role;

class TradingTests extends MarketFixture {
    @Test
    void anAgentCannotSeeCancelOrTradeWhatIsAnothers() throws IOException {
        RawClient alfa = market.logOn("alfa");
        RawClient beta = market.logOn("beta");
        String number = alfa.enter(order("a", "A1", 1, 5, "5")).get(37);
        market.logOn("alfa2").enter(order("a", "A2", 2, 1, "5"));
        alfa.expect("150=F");

        beta.send("F", "11=c|37=" + number).expect("35=9|37=NONE|39=8|102=1");
        beta.send("F", "11=c|41=a").expect("35=9|37=NONE|39=8|102=1");
        beta.send("G", "11=c|38=1|44=1|54=2|37=" + number).expect("35=9|37=NONE|39=8|102=1");
        beta.send("H", "37=" + number).expect("150=I|103=5");
        beta.send("AF", "584=q|585=7|965=0|1=A1").expect("911=0");
        beta.send("AD", "568=t|569=1|1=A1").expect("35=AQ|748=0");
        assertThat(beta.send("AD", "568=t|569=1|55=" + CALL).read().all(1)).containsExactly("*", "*");
        String known =
                beta.send("D", order("b", "A1", 2, 1, "5")).expect("150=8").get(58);
        String unknown =
                beta.send("D", order("b", "Z9", 2, 1, "5")).expect("150=8").get(58);
        assertThat(known).isEqualTo(unknown.replace("Z9", "A1"));
        beta.send("AL", "710=x|709=1|712=1|1=A1|702=1|703=TOT|55=" + CALL).expect("35=AM|722=2");
        beta.send("q", "11=all|530=7|1=A1").expect("35=9");
        beta.send("q", "11=all|530=7").expectNothing();
        alfa.send("H", "11=a").expect("150=I|39=1|151=4");
    }

    @Test
    void aColleagueOrTheOperatorCancelsByNumberAndBothAreTold() throws IOException {
        RawClient alfa = market.logOn("alfa");
        for (String user : List.of("alfa2", "oper")) {
            String number = alfa.enter(order(user, "A1", 1, 5, "5")).get(37);
            market.logOn(user).send("F", "11=c|37=" + number).expect("150=4|11=c|41=" + user);
            alfa.expect("150=4|37=" + number);
        }
    }

    @Test
    void anAuditorGetsACopyOfEachReportAndChangesNothing() throws IOException {
        RawClient audit = market.logOn("audit");
        String id = market.logOn("alfa").enter(order("a", "A1", 1, 5, "5")).get(17);
        market.logOn("beta").enter(order("b", "B1", 2, 2, "5"));
        audit.expect("150=0|11=a|448=alfa|17=" + id);
        audit.expect("150=0|11=b|448=beta");
        audit.expect("150=F|1=B1");
        audit.expect("150=F|1=A1");
        audit.send("D", order("x", "A1", 1, 1, "5")).expect("35=j|380=6");
        audit.send("q", "11=x|530=7").expect("35=j|380=6");
        audit.send("AF", "584=q|585=7|965=0").expect("11=a|39=1|911=2|912=N");
        audit.expect("11=b|39=2|912=Y");
        assertThat(audit.send("AD", "568=t|569=1").read().all(1)).containsExactly("A1", "B1");
    }

    @Test
    void execInstLettersRunTogether() throws IOException {
        RawClient alfa = market.logOn("alfa");
        alfa.enter(order("old", "A1", 1, 1, "4"));
        market.logOn("beta").enter(order("b", "B1", 2, 2, "5"));
        alfa.enter(order("all", "A1", 1, 3, "5") + "|18=G").has("59=4");
        alfa.expect("150=4|11=all|14=0");
        alfa.send("D", order("now", "A1", 1, 3, "5") + "|18=xZ").await("150=4|11=old");
        alfa.await("150=4|11=now|14=2|59=3");
        alfa.send("D", order("odd", "A1", 1, 3, "5") + "|18=E").expect("150=8");
    }

    @Test
    void marketOrdersStopsAndBandsWorkAsTheirFieldsSay() throws IOException {
        RawClient alfa = market.logOn("alfa");
        RawClient beta = market.logOn("beta");
        for (int price = 5; price <= 8; price++) {
            beta.enter(order("b" + price, "B1", 2, 1, "" + price));
        }
        alfa.enter(order("unused", "A1", 1, 1, "0").replace("40=2", "40=3|99=9"));
        alfa.send("F", "11=c|41=unused").expect("150=4|40=3");
        alfa.enter(order("second", "A1", 1, 1, "0").replace("40=2", "40=3|99=6"));
        alfa.enter(order("first", "A1", 1, 1, "0").replace("40=2", "40=3|99=5"));
        alfa.enter(order("market", "A1", 1, 1, "0").replace("40=2", "40=1"));
        alfa.expect("150=F|11=market|31=5");
        alfa.expect("150=L|11=first");
        alfa.expect("150=F|11=first|31=6");
        alfa.expect("150=L|11=second");
        alfa.expect("150=F|11=second|31=7");
        alfa.enter(order("to limit", "A1", 1, 2, "0").replace("40=2", "40=K"));
        alfa.expect("150=F|39=1|31=8|44=8");
        alfa.send("D", order("high", "A1", 1, 1, "51").replace(CALL, PUT)).expect("150=8");
        alfa.send("D", order("large", "A1", 1, 501, "5").replace(CALL, PUT)).expect("150=8");
    }

    @Test
    void aMassCancelTakesOnlyWhatItNames() throws IOException {
        RawClient alfa = market.logOn("alfa");
        for (String symbol : List.of(CALL, PUT, NEAR)) {
            alfa.enter(order(symbol, "A1", 1, 1, "5").replace("55=" + CALL, "55=" + symbol));
        }
        alfa.enter(order("other", "A2", 1, 1, "5"));
        alfa.send("q", "11=q|530=7|54=2").expect("35=9");
        alfa.send("q", "11=q|530=7|1300=DDA").expect("35=9");
        alfa.send("q", "11=q|530=4|461=OPASPS|1300=DDF").expect("150=4|11=" + PUT);
        alfa.send("q", "11=q|530=1|55=" + NEAR).expect("150=4|11=" + NEAR);
        alfa.send("q", "11=q|530=7|453=1|448=A2|447=D|452=24").expect("150=4|11=other");
        alfa.send("AF", "584=q|585=7").expect("911=1|11=" + CALL);
    }

    @Test
    void whatNoCommandCanSayIsRefusedAndNeverRounded() throws IOException {
        RawClient alfa = market.logOn("alfa");
        String good = order("a", "A1", 1, 1, "5");
        for (String bad : List.of(
                good.replace("38=1", "38=1.5"),
                good.replace("38=1", "38=99999999999999999999"),
                good.replace("44=5", "44=18446744073714.551616"),
                good.replace("11=a", "11=" + "a".repeat(65)),
                good.replace("|1=A1", ""),
                good + "|59=2",
                good + "|110=1")) {
            alfa.send("D", bad).expect("150=8|39=8");
        }
        alfa.enter(good.replace("38=1", "38=1.000").replace("44=5", "44=05.500000000"))
                .has("38=1|44=5.5");
        alfa.send("G", "11=b|41=a|38=1|44=5|54=2").expect("35=9|434=2");
    }

    @Test
    void textIsIso88591BothWays() throws IOException {
        RawClient alfa = market.logOn("alfa");
        alfa.enter(order("año=ÿ", "Peña", 1, 1, "5")).has("11=año=ÿ|1=Peña");
        alfa.send("H", "11=año=ÿ").expect("39=0|1=Peña");
    }

    @Test
    void aSubscriberHearsOnlyOfChangesThatItsDepthShows() throws IOException {
        RawClient alfa = market.logOn("alfa");
        RawClient beta = market.logOn("beta");
        String request = "262=m|263=1|264=1|267=1|269=0|146=1|55=" + CALL;
        beta.send("V", request).expect("35=W|268=0");
        beta.send("V", request).expect("35=Y|281=1");
        alfa.enter(order("best", "A1", 1, 9, "5") + "|1138=2");
        beta.expect("35=W|268=1|270=5|271=2");
        alfa.enter(order("behind", "A1", 1, 1, "4"));
        beta.expectNothing();
        beta.send("e", "324=s|263=1|55=" + CALL).expect("35=f|326=3");
        beta.expect("35=h|340=2");
        market.setTime("2026-02-02 17:00:00");
        market.elapse(Duration.ofSeconds(1));
        assertThat(List.of(beta.read().get(35), beta.read().get(35), beta.read().get(35)))
                .containsExactlyInAnyOrder("h", "f", "W");
    }

    @Test
    void aHundredClientsTradeAtOnce() throws Exception {
        int lotsEach = 10;
        List<RawClient> clients = new ArrayList<>();
        for (int i = 0; i < 100; i++) {
            market.add("trader" + i, Role.AGENT, i % 2 == 0 ? "ALFA" : "BETA");
            clients.add(market.logOn("trader" + i));
        }
        for (int lot = 0; lot < lotsEach; lot++) {
            for (int i = 0; i < clients.size(); i++) {
                clients.get(i).send("D", order("o" + lot, i % 2 == 0 ? "A1" : "B1", 1 + i % 2, 1, "5"));
            }
        }
        for (RawClient client : clients) {
            Set<String> reports = new HashSet<>();
            for (int number = 2; number < 2 + 2 * lotsEach; number++) {
                RawClient.Received report = client.expect("35=8|34=" + number);
                assertThat(report.get(150)).as(report.get(58)).isIn("0", "F");
                reports.add(report.get(11) + " " + report.get(39));
            }
            assertThat(reports).hasSize(2 * lotsEach).allMatch(report -> report.matches("o\\d+ [02]"));
        }
    }
}
