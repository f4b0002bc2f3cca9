package org.rueda.cli.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rueda.cli.server.TestMarket.CALL;
import static org.rueda.cli.server.TestMarket.FAR;
import static org.rueda.cli.server.TestMarket.NEAR;
import static org.rueda.cli.server.TestMarket.SPREAD;

import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rueda.cli.server.RawClient.Received;
import org.rueda.venue.login.Role;

/** Trades that the operator undoes or reprices. */
class FixBustsTests extends QuickFixFixture {
    private QuickFixClient copy;

    @ParameterizedTest
    @ValueSource(strings = {RawClient.PRIMARY, RawClient.FIX44})
    void bothSidesAreToldAndQueriesShowWhatStands(String version) throws Exception {
        logOn(version);
        market.add("copy", Role.DROP_COPY, "ALFA");
        copy = client("copy", version).awaitLogon();
        aFillIsRepricedAndThenUndone(client("alfa2", version).awaitLogon());
        aCombinationGoesWithItsLegs();
        anAllocationFollowsItsFill();
        aForcedTradeHasNoFillToName();
    }

    private void aFillIsRepricedAndThenUndone(QuickFixClient watcher) throws Exception {
        alfa.send("D", bid("first", 1, "5")).expect("150=0");
        sell(1, "5");
        alfa.send("D", bid("fat", 5, "50")).await("11=fat|150=0");
        String sold = beta.send("D", RawClient.order("s", "B1", 2, 2, "50") + TIME)
                .await("150=F")
                .get(17);
        String bought = alfa.expect("150=F").get(17);
        alfa.send("G", bid("less", 5, "4") + "|41=fat").expect("150=5");
        watcher.send("AD", "568=feed|569=1|263=1").await("35=AE|571=2|31=50|912=Y");

        as("oper").command("bust trade=2 price=6").ok();
        Received repriced = alfa.expect("150=G|19=" + bought + "|11=less|31=6|32=2|39=1|14=2|151=3|54=1|1=A1");
        copy.await("150=G|19=" + bought + "|31=6|17=" + repriced.get(17));
        beta.expect("150=G|19=" + sold + "|11=s|31=6|32=2|39=2|54=2|58=Trade 2 was repriced from 50");
        watcher.expect("35=AE|568=feed|150=G|487=2|572=2|31=6");
        watcher.send("AD", "568=now|569=1|571=2").expect("35=AE|571=2|31=6|748=1");

        as("oper").command("bust trade=2").ok();
        assertThat(alfa.expect("150=H|19=" + bought + "|31=6|32=2|151=3").get(17))
                .isNotIn(bought, repriced.get(17));
        copy.expect("150=H|19=" + bought);
        beta.expect("150=H|19=" + sold + "|58=Trade 2 was busted");
        watcher.expect("35=AE|568=feed|150=H|487=1|572=2");
        watcher.send("AD", "568=now|569=1").expect("35=AE|571=1|748=1|912=Y");
        Received figures = watcher.send("V", "262=m|263=0|264=1|267=3|269=2|269=7|269=B|146=1|55=" + CALL)
                .expect("35=W");
        assertThat(figures.all(270)).containsExactly("5", "5");
        assertThat(figures.all(271)).containsExactly("1", "1");
    }

    private void aCombinationGoesWithItsLegs() throws Exception {
        trade(NEAR, 100, "1000");
        trade(FAR, 100, "1010");
        alfa.send("D", bid("spread", 2, "10").replace(CALL, SPREAD)).await("11=spread|150=0");
        beta.send("D", RawClient.order("other", "B1", 2, 2, "10").replace(CALL, SPREAD) + TIME)
                .await("11=other|150=0");
        List<Received> bought = List.of(alfa.expect("442=3"), alfa.expect("442=2"), alfa.expect("442=2"));
        List<Received> sold = List.of(beta.expect("442=3"), beta.expect("442=2"), beta.expect("442=2"));

        as("oper").command("bust trade=6").ok();
        Set<String> execIds = new HashSet<>();
        for (int i = 0; i < 3; i++) {
            execIds.add(alfa.expect(undoing(bought.get(i))).get(17));
            execIds.add(beta.expect(undoing(sold.get(i))).get(17));
        }
        assertThat(execIds).hasSize(6);
    }

    static String undoing(Received fill) {
        return Stream.of(11, 37, 55, 54, 32, 442)
                .map(tag -> tag + "=" + fill.get(tag))
                .collect(Collectors.joining("|", "150=H|19=" + fill.get(17) + "|", ""));
    }

    private void anAllocationFollowsItsFill() throws Exception {
        alfa.send("D", RawClient.order("u", "ALFA:UNDISTRIBUTED", 1, 2, "7") + TIME)
                .expect("150=0");
        sell(2, "7");
        String fill = alfa.expect("150=F").get(17);
        String allocation = "70=j|71=0|626=1|857=0|124=1|32=2|17=" + fill + "|54=1|55=" + CALL
                + "|53=2|6=7|75=20260202|78=1|79=A2|80=2";
        as("oper").command("bust trade=7 price=8").ok();
        alfa.send("J", allocation).await("35=P").has("87=1|58=That fill is of 2 " + CALL + " bought at 8");
        as("oper").command("bust trade=7").ok();
        alfa.send("J", allocation).await("35=P").has("87=1|58=That is no recent fill of your undistributed account");
    }

    private void aForcedTradeHasNoFillToName() throws Exception {
        as("oper").command("force_close lots=3 symbol=" + NEAR).ok();
        as("oper").command("bust trade=8").ok();
        assertThat(alfa.await("58=Trade 8 was busted")
                        .has("150=H|37=NONE|1=A1|54=1|32=3")
                        .get(19))
                .isNull();
        beta.await("58=Trade 8 was busted").has("150=H|1=B1|54=2");
    }

    @Test
    void theLastTradeIsOneThatStandsAcrossRestarts() throws Exception {
        trade(CALL, 1, "4");
        advanceTo("2026-02-03 12:00:00");
        trade(CALL, 1, "5");
        restart();
        as("oper").command("bust trade=2").ok();
        assertThat(lastPrice()).isEqualTo("4");

        trade(CALL, 1, "6");
        trade(CALL, 1, "7");
        trade(CALL, 1, "80");
        as("oper").command("bust trade=3 price=6.5").ok();
        as("oper").command("bust trade=4").ok();
        as("oper").command("bust trade=5").ok();
        advanceTo("2026-02-05 12:00:00");
        restart();
        assertThat(lastPrice()).isEqualTo("6.5");
    }

    private String lastPrice() throws IOException {
        RawClient watcher = market.logOn("alfa2");
        String price = watcher.send("V", "262=m|263=0|264=1|267=1|269=2|146=1|55=" + CALL)
                .expect("35=W")
                .get(270);
        watcher.logout();
        return price;
    }
}
