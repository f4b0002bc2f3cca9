package org.rueda.cli.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rueda.cli.server.TestMarket.CALL;
import static org.rueda.cli.server.TestMarket.NEAR;
import static org.rueda.cli.server.TestMarket.PUT;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rueda.cli.server.RawClient.Received;
import org.rueda.venue.login.Role;

/** Mass cancels, feeds of trades, positions, allocations and drop copies. */
class FixRequestsTests extends QuickFixFixture {
    private static final String UNDISTRIBUTED = "ALFA:UNDISTRIBUTED";

    private QuickFixClient copy;

    @ParameterizedTest
    @ValueSource(strings = {RawClient.PRIMARY, RawClient.FIX44})
    void eachIsServedOrRefused(String version) throws Exception {
        logOn(version);
        massCancelsAndStatusGoByUnderlying();
        tradesKeepComing();
        positionsAreListed();
        aFillIsAllocated();
        market.add("copy", Role.DROP_COPY, "ALFA");
        copy = client("copy", version).awaitLogon();
        aDropCopyGetsItsAgentsReportsAndNoOthers();
        aDropCopyOnlyReads();
    }

    @Test
    void aRefreshHasItsTimeForAClientThatNamesAnExtensionPack() throws Exception {
        QuickFixClient later = market.closeLater(new QuickFixClient(market.address(), "alfa", RawClient.PRIMARY, true));
        later.awaitLogon()
                .send("V", "262=m|263=0|264=1|267=1|269=B|146=1|55=" + CALL)
                .expect("35=W|779=20260202-15:00:00.000");
    }

    private void massCancelsAndStatusGoByUnderlying() throws Exception {
        alfa.send("D", bid("call", 1, "5")).expect("150=0");
        alfa.send("D", bid("put", 1, "5").replace(CALL, PUT)).expect("150=0");
        alfa.send("D", bid("future", 1, "1000").replace(CALL, NEAR)).expect("150=0");
        alfa.send("AF", "584=u|585=2|311=RFX").expect("150=I|11=future|911=1");
        alfa.send("AF", "584=c|585=4|461=OPASPS").expect("150=I|11=put|911=1");
        alfa.send("AF", "584=t|585=6").expect("35=j|372=AF");

        alfa.send("q", "11=q1|530=2|311=GGAL" + TIME).expect("150=4|11=call");
        alfa.expect("150=4|11=put");
        underFix44("35=r|11=q1|530=2|531=2|533=2|311=GGAL");
        alfa.send("q", "11=q2|530=2|311=GGAL" + TIME);
        underFix44("35=r|11=q2|531=2|533=0");
        alfa.send("q", "11=q3|530=2|311=NOPE" + TIME).expect("35=9|11=q3");
        underFix44("35=r|11=q3|531=0|532=2");
        alfa.send("q", "11=q4|530=6" + TIME).expect("35=9|11=q4");
        underFix44("35=r|11=q4|531=0|532=0");
        alfa.send("q", "11=q5|530=7" + TIME).expect("150=4|11=future");
        underFix44("35=r|11=q5|531=7|533=1");
    }

    private void underFix44(String fields) throws Exception {
        if (!isPrimary) {
            alfa.expect(fields);
        }
    }

    private void tradesKeepComing() throws Exception {
        alfa.send("AD", "568=puts|569=1|263=1|55=" + PUT).expect("35=AQ|568=puts|748=0|750=0");
        trade(CALL, 2, "5");
        alfa.await("150=F");
        alfa.send("AD", "568=own|569=1|263=1").expect("35=AE|568=own|32=2|570=Y|748=1|912=Y");
        // Through colleagues' logins, so that this session hears of them by its feeds alone.
        cross(CALL, 3);
        assertThat(alfa.expect("35=AE|568=own|32=3|570=N|325=Y").all(1)).containsExactly("A1", "*");
        alfa.send("AD", "568=own|569=1|263=1").expect("35=AQ|750=2");
        alfa.send("AD", "568=own|569=1|263=2").expect("35=AQ|568=own|750=1");
        cross(CALL, 4);
        cross(PUT, 5);
        alfa.expect("35=AE|568=puts|32=5");
        alfa.send("AD", "568=puts|569=1|263=2").expect("35=AQ|750=1");
        alfa.send("AD", "568=sold|569=1|54=2").expect("35=AE|568=sold|32=2|748=1");
        alfa.send("AD", "568=x|569=2").expect("35=AQ|749=8|750=2");
        alfa.send("AD", "568=x|569=1|580=1|75=20260130").expect("35=AQ|749=99|750=2");
    }

    private void cross(String symbol, int lots) {
        String terms = " id=x" + lots + " price=6 symbol=" + symbol + " lots=" + lots;
        as("alfa2").command("order account=A1 side=buy" + terms).ok();
        as("oper").command("order account=B2 side=sell" + terms).ok();
    }

    private void positionsAreListed() throws Exception {
        String request = "710=p|724=0|453=1|448=ALFA|447=D|452=4|581=1|715=20260202" + TIME + "|1=";
        alfa.send("AN", request + "A1").expect("35=AO|710=p|727=2|728=0|729=0");
        Received call = alfa.expect("35=AP|710=p|727=2|1=A1|715=20260202|55=" + CALL);
        assertThat(call.all(703)).containsExactly("TOT", "TQ");
        assertThat(call.all(704)).containsExactly("5", "7");
        assertThat(call.all(705)).containsExactly("0", "2");
        alfa.expect("35=AP|55=" + PUT);
        alfa.send("AN", request + "B1").expect("35=AO|727=0|728=2");
        alfa.send("AN", request + "A1|263=1").expect("35=AO|728=1|729=2");
        alfa.send("AN", request.replace("20260202|", "20260130|") + "A1").expect("35=AO|728=1|729=2");
    }

    private void aFillIsAllocated() throws Exception {
        alfa.send("D", bid("block", 10, "5").replace("1=A1", "1=" + UNDISTRIBUTED))
                .expect("150=0");
        sell(10, "5");
        String fill = "70=j|71=0|626=1|857=0|124=1|32=10|17="
                + alfa.expect("150=F").get(17) + "|54=1|55=" + CALL + "|53=10|6=5|75=20260202|78=2|";
        String shares = "79=A2|80=6|79=Peña|80=4";

        beta.send("J", fill + shares).await("35=P|70=j|87=1");
        alfa.send("J", fill.replace("6=5", "6=5.5") + shares)
                .expect("35=P|87=1|58=That fill is of 10 " + CALL + " bought at 5");
        alfa.send("J", fill.replace("71=0", "71=2") + shares).expect("35=P|87=1");
        alfa.send("J", fill + "79=A2|80=6|79=A1|80=3").expect("35=P|87=1|88=8");
        alfa.send("J", fill + "79=A2|80=6|79=B1|80=4").expect("35=P|87=1|88=0");
        alfa.send("J", fill + shares).expect("35=P|70=j|87=0|60=20260202-15:00:00.000");
        alfa.send("J", fill + shares).expect("35=P|87=1|88=10");
        assertThat(WebClient.each(as("alfa").get("/api/reports/positions").ok().get("rows"), "account lots"))
                .contains("A2 6", "Peña 4")
                .noneMatch(row -> row.startsWith(UNDISTRIBUTED));
    }

    private void aDropCopyGetsItsAgentsReportsAndNoOthers() throws Exception {
        beta.send("D", RawClient.order("theirs", "B1", 2, 1, "0.001") + TIME).await("150=8");
        alfa.send("D", bid("fix", 2, "5")).expect("150=0");
        copy.expect("150=0|11=fix|448=alfa");
        sell(1, "5");
        copy.expect("150=F|11=fix|17=" + alfa.expect("150=F").get(17));
        as("alfa2")
                .command("order id=http account=A2 side=buy lots=1 price=4 symbol=" + CALL)
                .ok();
        copy.expect("150=0|11=http|448=alfa2");
        as("oper")
                .command("order id=phoned account=A2 side=buy lots=1 price=3 symbol=" + CALL)
                .ok();
        copy.expect("150=0|11=phoned");
        as("alfa2").command("replace id=http price=4.001");
        copy.expect("35=9|41=http|39=0");
        alfa.send("D", bid("odd", 1, "5") + "|110=1").expect("150=8");
        copy.expect("150=8|11=odd");
    }

    private void aDropCopyOnlyReads() throws Exception {
        copy.send("F", cancel("c", "fix")).expect("35=j|380=6");
        copy.send("AF", "584=all|585=7").expect("150=I|11=fix|911=3");
        assertThat(as("copy").command("cancel_all").status()).isEqualTo(403);
        assertThat(as("copy").get("/api/audit/state").status()).isEqualTo(403);
        for (String route : List.of("accounts", "reports/trades", "reports/positions", "reports/cash")) {
            assertThat(as("copy").get("/api/" + route).ok().toString())
                    .contains("ALFA")
                    .doesNotContain("B1", "BETA");
        }
    }
}
