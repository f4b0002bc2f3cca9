package org.rueda.cli.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rueda.cli.server.RawClient.order;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rueda.cli.server.RawClient.Received;

class ResendTests extends MarketFixture {
    @Test
    void reportsComeAgainAsTheyWereAndTheRestIsSkipped() throws IOException {
        RawClient alfa = market.logOn("alfa");
        List<Received> first = new ArrayList<>();
        first.add(alfa.enter(order("a", "A1", 1, 5, "5")));
        alfa.expectNothing();
        alfa.expectNothing();
        market.logOn("beta").enter(order("b", "B1", 2, 2, "5"));
        first.add(alfa.expect("150=F|34=5"));
        first.add(alfa.send("F", "11=c|41=a").expect("150=4"));
        first.add(alfa.send("F", "11=d|41=a").expect("35=9|102=0|39=4"));
        first.add(alfa.send("D", order("e", "A1", 1, 1, "5.001")).expect("150=8"));
        first.add(alfa.send("D", order("f", "A1", 1, 1, "5.0000001")).expect("150=8"));

        for (int restarts = 0; restarts < 2; restarts++) {
            alfa.send("2", "7=1|16=9").expect("35=4|34=1|36=2|123=Y|43=Y");
            assertThat(alfa.expect("43=Y").content()).isEqualTo(first.get(0).content());
            alfa.expect("35=4|34=3|36=5");
            for (Received report : first.subList(1, first.size())) {
                assertThat(alfa.expect("43=Y").content()).isEqualTo(report.content());
            }
            market.stop();
            int logout = alfa.expect("35=5|58=The exchange is stopping").number(34);
            alfa = market.start().resume(alfa);
            alfa.logon(false).has("34=" + (logout + 1));
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void reportsForAUserWhoIsAwayWaitForTheNextLogon(boolean reset) throws IOException {
        RawClient alfa = market.logOn("alfa");
        alfa.enter(order("a", "A1", 1, 5, "5"));
        alfa.logout();
        market.logOn("beta").enter(order("b", "B1", 2, 2, "5"));
        market.stop();
        market.start();

        alfa = reset ? market.connect("alfa") : market.resume(alfa);
        int logon = alfa.logon(reset).number(34);
        Received fill = alfa.expect("150=F|11=a|32=2|34=" + (logon + 1));
        assertThat(logon).isEqualTo(reset ? 1 : 4);
        assertThat(fill.get(43)).isNull();
        assertThat(fill.get(97)).isNull();
        alfa.logout();
        market.logOn("alfa").expectNothing();
    }

    @Test
    void ordersMarkedForItAreCancelledOnDisconnect() throws IOException {
        RawClient alfa = market.logOn("alfa");
        RawClient audit = market.logOn("audit");
        alfa.enter(order("goes", "A1", 1, 1, "5") + "|18=o");
        alfa.enter(order("stays", "A1", 1, 1, "4"));
        alfa.close();
        audit.await("150=4|11=goes");
        alfa = market.logOn("alfa");
        alfa.expect("150=4|11=goes|58=Cancelled on disconnect");
        alfa.send("AF", "584=q|585=7").expect("150=I|11=stays|911=1");
    }

    @Test
    void aServerThatWasDownAcrossTheCloseCatchesUp() throws IOException {
        RawClient alfa = market.logOn("alfa");
        alfa.enter(order("day", "A1", 1, 1, "5"));
        alfa.enter(order("dated", "A1", 1, 1, "5") + "|59=6|432=20260203");
        alfa.enter(order("open", "A1", 1, 1, "5") + "|59=1");
        market.stop();
        market.setTime("2026-02-05 12:00:00");
        alfa = market.start().logOn("alfa");
        alfa.expect("150=4|11=day|60=20260202-20:00:00.000");
        alfa.expect("150=4|11=dated|60=20260203-20:00:00.000");
        alfa.send("AF", "584=q|585=7").expect("150=I|11=open|911=1");
    }

    @Test
    void theClockClosesTheMarketAndSaysSo() throws IOException {
        RawClient alfa = market.logOn("alfa");
        alfa.enter(order("day", "A1", 1, 1, "5"));
        alfa.expectNothing();
        market.setTime("2026-02-02 17:00:00");
        market.elapse(Duration.ofSeconds(1));
        Received expiry = alfa.expect("150=4|11=day|34=4");
        alfa.expect("35=h|340=3");
        alfa.send("D", order("late", "A1", 1, 1, "5")).expect("150=8|103=2");
        market.stop();
        alfa = market.start().resume(alfa);
        alfa.logon(false);
        assertThat(alfa.send("2", "7=4|16=4").read().content()).isEqualTo(expiry.content());
    }
}
