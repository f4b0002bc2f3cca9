package org.rueda.cli.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rueda.cli.server.TestMarket.CALL;
import static org.rueda.cli.server.TestMarket.NEAR;
import static org.rueda.cli.server.TestMarket.PUT;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.agrona.IoUtil;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rueda.cli.server.RawClient.Received;

/**
 * Reports that tell of more than their own records are resent as they first were, however the order has changed since.
 */
class SameWhenResentTests extends MarketFixture {
    /** With no snapshot, a server folds the whole journal, as one that takes over from another does. */
    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void afterARestart(boolean keepsSnapshots) throws IOException {
        RawClient alfa = market.connect("alfa");
        alfa.version = RawClient.FIX44;
        alfa.logon(true);
        RawClient beta = market.logOn("beta");
        List<Received> first = new ArrayList<>();
        String stop = RawClient.order("s1", "A1", 1, 3, "4").replace("40=2", "40=4|99=8");
        String block = RawClient.order("b1", "ALFA:UNDISTRIBUTED", 1, 5, "5") + "|59=6|432=20260210";

        first.add(alfa.enter(stop));
        first.add(alfa.send("G", "41=s1|11=s2|99=9").expect("150=5|99=9"));
        first.add(alfa.send("G", "41=s2|11=s3|99=10").expect("150=5|99=10"));
        first.add(alfa.enter(block));
        first.add(alfa.send("G", "41=b1|11=b2|111=4|432=20260211").expect("150=5|111=4|432=20260211"));
        beta.enter(RawClient.order("x", "B1", 2, 2, "5"));
        Received fill = alfa.expect("150=F|432=20260211");
        first.add(fill);
        first.add(alfa.send("D", block.replace("b1", "b2")).expect("150=8|39=1|14=2|432=20260211"));
        first.add(alfa.send("D", "97=Y|" + block.replace("b1", "b2")).expect("150=I|39=1"));
        first.add(alfa.send("G", "41=b2|11=b3|38=1.5").expect("35=9|39=1"));
        first.add(alfa.send("G", "41=b2|11=b4|38=2").expect("150=5|39=2|432=20260211"));
        first.add(alfa.send("q", "11=q|530=1|55=" + PUT).expect("35=r|533=0"));
        alfa.logout();
        market.stop();
        if (!keepsSnapshots) {
            IoUtil.delete(market.journal.resolve("snapshots").toFile(), false);
        }
        market.start();

        RawClient again = market.resume(alfa);
        again.version = RawClient.FIX44;
        again.logon(false);
        again.send("q", "11=q2|530=7").expect("150=4|11=s3|99=10");
        again.expect("35=r|533=1");
        again.send("H", "11=b4").expect("150=I|39=2|432=20260211");
        again.send("J", "70=j|71=0|17=" + fill.get(17) + "|78=1|79=A2|80=2").expect("35=P|87=0");
        again.send("2", "7=2|16=" + (first.size() + 1));
        for (Received report : first) {
            assertThat(again.expect("43=Y").content()).isEqualTo(report.content());
        }
    }

    @Test
    void aReportThatWaitedWhileItsSeriesWasForgottenStillNamesIt() throws IOException {
        RawClient alfa = market.logOn("alfa");
        alfa.enter(RawClient.order("a", "A1", 1, 2, "1000").replace(CALL, NEAR));
        alfa.logout();
        RawClient beta = market.logOn("beta");
        beta.enter(RawClient.order("b", "B1", 2, 2, "1000").replace(CALL, NEAR));
        beta.send("D", RawClient.order("b2", "B1", 1, 2, "1000").replace(CALL, NEAR))
                .await("150=0|11=b2");
        RawClient alfa2 = market.logOn("alfa2");
        alfa2.send("D", RawClient.order("a2", "A1", 2, 2, "1000").replace(CALL, NEAR))
                .await("150=F");
        market.setTime("2026-05-11 12:00:00");
        beta.send("D", RawClient.order("late", "B1", 2, 2, "1000").replace(CALL, NEAR))
                .await("150=8|103=1");

        RawClient back = market.resume(alfa);
        back.logon(false);

        back.expect("150=F|11=a|55=" + NEAR);
    }
}
