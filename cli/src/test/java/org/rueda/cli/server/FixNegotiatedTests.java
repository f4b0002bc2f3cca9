package org.rueda.cli.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rueda.cli.server.TestMarket.CALL;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.agrona.IoUtil;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rueda.cli.server.RawClient.Received;
import org.rueda.venue.login.Role;

/** Negotiated trades and transfers between two agents. */
class FixNegotiatedTests extends QuickFixFixture {
    @Override
    void configure(ServerOptions options) throws Exception {
        super.configure(options);
        market.settings.put("negotiated.min_lots", "10");
    }

    @ParameterizedTest
    @ValueSource(strings = {RawClient.PRIMARY, RawClient.FIX44})
    void eachSideIsToldOfItsOwnPart(String version) throws Exception {
        logOn(version);
        aHalfIsAllegedAndAccepted();
        aHalfIsCancelled();
        flawedHalvesAreRefused();
        aHalfThatFailsItsLimitsLeavesTheOtherWaiting();
        aTransferIsAccepted();
        aTransferIsCancelled();
        theOperatorsTransferNeedsNoAcceptance();
        whatStillWaitsLapses();
    }

    private void aHalfIsAllegedAndAccepted() throws Exception {
        market.add("copy", Role.DROP_COPY, "BETA");
        QuickFixClient copy =
                client("copy", isPrimary ? RawClient.PRIMARY : RawClient.FIX44).awaitLogon();
        String id = alfa.send("AE", sale("A1-secret", 10))
                .expect("35=AR|571=A1-secret|856=0|150=0|939=0")
                .get(880);
        Received alleged = beta.expect("35=AE|856=1|487=0|828=1|571=" + id + "|448=ALFA|452=17|31=5|32=10|55=" + CALL);
        assertThat(alleged.get(54)).isEqualTo("1");
        assertThat(alleged.fields()).noneMatch(field -> field.contains("A1"));
        copy.expect("35=AE|856=1|571=" + id);

        beta.send("AE", answer("no", 3, id, 10)).expect("35=AR|571=no|856=3|150=8|939=1");
        beta.send("AE", answer("more", 2, id, 11)).expect("35=AR|571=more|856=2|150=8");
        alfa.send("AE", answer("mine", 2, id, 10)).expect("150=8|58=No half waits for you under the id " + id);
        beta.send("AE", answer("B1-secret", 2, id, 10)).expect("35=AR|571=B1-secret|856=2|150=0");
        String trade = "35=AE|856=2|150=F|31=5|32=10|880=" + id + (isPrimary ? "|1003=1" : "|818=1");
        Received bought = beta.expect(trade + "|572=B1-secret|1=B1|448=ALFA");
        Received sold = alfa.expect(trade + "|572=A1-secret|1=A1|448=BETA");
        assertThat(bought.fields()).noneMatch(field -> field.contains("A1"));
        assertThat(sold.fields()).noneMatch(field -> field.contains("B1"));
        copy.await("35=AE|150=F|17=" + bought.get(17));
        beta.send("AE", answer("again", 2, id, 10)).expect("35=AR|150=8");

        assertThat(alfa.send("AD", "568=t|569=1|828=1")
                        .expect("35=AE|828=1|571=1|748=1")
                        .all(1))
                .containsExactly("*", "A1");
        alfa.send("AD", "568=t|569=1|828=0").expect("35=AQ|748=0");
        as("oper").command("bust trade=1 price=6").ok();
        alfa.expect("35=8|150=G|19=" + sold.get(17) + "|31=6|32=10|54=2|1=A1|37=NONE");
        beta.expect("35=8|150=G|19=" + bought.get(17) + "|54=1|1=B1");
        copy.await("35=8|150=G|19=" + bought.get(17));
    }

    private void aHalfIsCancelled() throws Exception {
        alfa.send("AE", sale("h", 12)).send("AE", sale("c", 12).replace("856=0", "487=1|856=6|572=h"));
        String id = alfa.expect("35=AR|571=h|150=0").get(880);
        alfa.expect("35=AR|571=c|572=h|856=6|150=4|939=0|880=" + id);
        beta.expect("35=AE|856=1|487=0|571=" + id);
        beta.expect("35=AE|856=1|487=1|150=4|572=" + id);

        alfa.send("D", bid("order", 1, "1")).expect("150=0");
        alfa.send("AE", sale("c2", 12).replace("856=0", "856=6|572=order"))
                .expect("35=AR|571=c2|150=8|58=no half of yours waits under the id order");
        alfa.send("F", cancel("c3", "order")).expect("150=4");
    }

    private void flawedHalvesAreRefused() throws Exception {
        Map<String, String> refusals = Map.of(
                sale("x", 9), "751=99",
                sale("x", 10).replace("32=10", "32=10.5"), "751=99",
                sale("x", 10).replace("828=1", "828=0"), "751=4",
                sale("x", 10).replace("BETA", "NOBODY"), "751=1",
                sale("x", 10).replace("1=A1", "1=B1"), "751=1",
                sale("x", 10).replace(CALL, "NOPE"), "751=2",
                sale("x", 10).replace("452=17", "452=11"), "58=Name the other side's agent as a party in role 17",
                sale("x", 10).replace("75=20260202", "75=20260130"), "751=99",
                sale("x", 10).replace("1=*", "1=B1"), "751=99",
                sale("h", 10), "58=the id h was used today or is still live");
        for (Map.Entry<String, String> refusal : refusals.entrySet()) {
            alfa.send("AE", refusal.getKey()).expect("35=AR|150=8|939=1|" + refusal.getValue());
        }
    }

    private void aHalfThatFailsItsLimitsLeavesTheOtherWaiting() throws Exception {
        String id = alfa.send("AE", sale("big", 20).replace("1=A1", "1=A2"))
                .expect("150=0")
                .get(880);
        beta.expect("856=1|571=" + id);
        as("oper").command("limit account=A2 amount=1000").ok();

        String left =
                beta.send("AE", answer("left", 2, id, 20)).expect("35=AR|150=0").get(880);
        alfa.expect("35=AE|856=6|572=big|150=4|58=It no longer passed its account's limits when the other half came");
        beta.expect("35=AE|856=1|487=1|572=" + id + "|58=It no longer waits");
        alfa.expect("35=AE|856=1|487=0|32=20|571=" + left);
    }

    private void aTransferIsAccepted() throws Exception {
        alfa.send("AL", transfer("t", 11)).expect("35=AM|709=3|710=t|722=2");
        alfa.send("AL", transfer("t", 4).replace("452=38", "452=11")).expect("35=AM|709=3|722=2");
        alfa.send("AL", transfer("t", 4)).expect("35=AM|710=t|722=0|1=A1|448=B2|703=TRF|705=4");
        Received asked = beta.expect("35=AM|709=3|710=t|722=0|1=B2|448=ALFA|452=17|705=4|55=" + CALL);
        assertThat(asked.fields()).noneMatch(field -> field.contains("A1"));

        alfa.send("AL", acceptance("t", "705=4")).expect("35=AM|709=4|722=2");
        beta.send("AL", acceptance("t", "705=3")).expect("35=AM|709=4|722=2");
        beta.send("AL", acceptance("t", "704=4")).expect("35=AM|709=4|722=2");
        beta.send("AL", acceptance("t", "705=4")).expect("35=AM|710=t|712=1|722=3|1=B2|705=4");
        alfa.expect("35=AM|710=t|712=1|722=3|1=A1|705=4");
        beta.send("AL", acceptance("t", "705=4")).expect("35=AM|709=4|722=2");
        beta.send("AN", "710=p|724=0|453=1|448=BETA|447=D|452=4|1=B2|581=1|715=20260202" + TIME)
                .await("35=AP|705=4");
    }

    private void aTransferIsCancelled() throws Exception {
        alfa.send("AL", everything(transfer("all", 1))).expect("35=AM|710=all|722=0|705=6");
        beta.expect("35=AM|710=all|722=0|705=6");
        String cancel = transfer("stop", 1).replace("712=1", "712=3|713=all");
        alfa.send("AL", cancel).expect("35=AM|710=stop|713=all|712=3|722=0");
        beta.expect("35=AM|710=all|713=all|712=3|722=0|58=Cancelled by its sender");
        alfa.send("AL", cancel).expect("35=AM|710=stop|712=3|722=2");
    }

    private void theOperatorsTransferNeedsNoAcceptance() throws Exception {
        as("oper")
                .command("transfer id=o account=B1 to=A1 lots=1 symbol=" + CALL)
                .ok();
        beta.expect("35=AM|710=o|722=3|1=B1|704=1");
        alfa.expect("35=AM|710=o|722=3|1=A1|704=1");
    }

    private void whatStillWaitsLapses() throws Exception {
        alfa.send("AL", transfer("late", 1)).expect("722=0");
        advanceTo("2026-02-02 21:00:00");
        beta.await("35=AE|856=6|150=C|572=left|58=It lapsed at the close");
        alfa.await("35=AE|856=1|487=1|150=C");
        alfa.await("35=AM|710=late|712=3|722=0");
        beta.await("35=AM|710=late|712=3|58=It was not accepted by the end of the day");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void whatWaitsOutlivesARestartAndEachReportIsResentAsItWas(boolean keepsSnapshots) throws Exception {
        RawClient seller = market.logOn("alfa");
        RawClient buyer = market.logOn("beta");
        List<Received> first = new ArrayList<>();
        first.add(buyer.enter(RawClient.order("b", "B1", 1, 9, "5")));
        seller.enter(RawClient.order("s", "A1", 2, 8, "5"));
        first.add(buyer.expect("150=F"));
        as("oper").command("bust trade=1 price=6").ok();
        first.add(buyer.expect("150=G|39=1"));
        first.add(buyer.send("F", "11=c|41=b").expect("150=4"));
        seller.send("AE", sale("h", 10));
        Received alleged = buyer.expect("856=1");
        first.add(alleged);
        first.add(buyer.send("AE", answer("no", 3, alleged.get(571), 10)).expect("35=AR|150=8"));
        seller.send("AL", transfer("t", 4));
        first.add(buyer.expect("35=AM|722=0"));

        buyer = afterRestart(buyer, keepsSnapshots);
        as("oper").command("bust trade=1 price=7").ok();
        first.add(buyer.expect("150=G|39=4|19=" + first.get(1).get(17)));
        first.add(buyer.send("AE", answer("yes", 2, alleged.get(571), 10)).expect("35=AR|150=0"));
        Received trade = buyer.expect("35=AE|150=F");
        first.add(trade);
        as("oper").command("bust trade=2").ok();
        first.add(buyer.expect("150=H|19=" + trade.get(17)));
        first.add(buyer.send("AL", everything(acceptance("t", "705=1"))).expect("35=AM|722=3|705=4"));

        buyer = afterRestart(buyer, keepsSnapshots);
        buyer.send("2", "7=2|16=0");
        for (Received report : first) {
            assertThat(buyer.await("43=Y|34=" + report.get(34)).content()).isEqualTo(report.content());
        }
        market.resume(seller).sendLogon(false).await("35=AE|150=F|572=h");
    }

    private RawClient afterRestart(RawClient client, boolean keepsSnapshots) throws IOException {
        client.logout();
        market.stop();
        if (!keepsSnapshots) {
            IoUtil.delete(market.journal.resolve("snapshots").toFile(), false);
        }
        market.start();
        forgetClients();
        RawClient again = market.resume(client);
        again.logon(false);
        return again;
    }

    /** A1 sells to BETA. */
    private static String sale(String id, int lots) {
        return "571=" + id + "|856=0" + terms(lots)
                + "|552=2|54=2|37=NONE|453=1|448=BETA|447=D|452=17|1=A1|54=1|37=*|453=1|448=x|447=D|452=11|1=*";
    }

    /** B1's answer to an alleged sale. */
    private static String answer(String id, int type, String alleged, int lots) {
        return "571=" + id + "|856=" + type + "|572=" + alleged + terms(lots) + "|552=1|54=1|37=NONE|1=B1";
    }

    private static String terms(int lots) {
        return "|828=1|570=N|55=" + CALL + "|32=" + lots + "|31=5|75=20260202" + TIME;
    }

    /** A1's written lots go to B2. */
    private static String transfer(String id, int lots) {
        return "710=" + id + "|709=3|712=1|453=1|448=B2|447=D|452=38|1=A1" + position("705=" + lots);
    }

    private static String acceptance(String id, String lots) {
        return "710=" + id + "|709=4|712=1|1=B2" + position(lots);
    }

    private static String position(String lots) {
        return "|581=1|715=20260202|55=" + CALL + TIME + "|702=1|703=TRF|" + lots;
    }

    private static String everything(String request) {
        return request.replace(CALL, "[N/A]").replace("703=TRF|705=1", "703=TOT");
    }
}
