package org.rueda.cli.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rueda.cli.server.TestMarket.CALL;
import static org.rueda.cli.server.TestMarket.NEAR;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rueda.cli.server.RawClient.Received;
import org.rueda.journal.store.Durability;

/** A day with calls and bands, as a broker sees it. It starts in the opening call. */
class FixPhasesTests extends QuickFixFixture {
    private QuickFixClient watcher;

    @Override
    void configure(ServerOptions options) throws Exception {
        super.configure(options);
        market.settings.put("limits.enabled", "false");
        market.settings.put("session.open", "12:10");
        market.settings.put("auction.open_minutes", "15");
        market.settings.put("auction.close_minutes", "5");
        market.settings.put("auction.reopen_minutes", "2");
    }

    @ParameterizedTest
    @ValueSource(strings = {RawClient.PRIMARY, RawClient.FIX44})
    void aWholeDay(String version) throws Exception {
        logOn(version);
        watcher = client("alfa2", version).awaitLogon();
        for (QuickFixClient each : List.of(alfa, beta, watcher)) {
            each.expect("35=h|340=4|325=Y");
        }
        as("oper")
                .command("underlying symbol=RFX band_pct=10 interrupt_pct=4 closes_at=15:00")
                .ok();
        watcher.send("e", "324=s|263=1|55=" + NEAR)
                .expect("35=f|326=21|625=2|58=Opening call until 2026-02-02 12:10:00");
        watcher.expect("35=h|340=4");

        ordersGatherAndTheIndicativePriceFollows();
        theCallUncrosses();
        postOnlyRestsOrIsRefused();
        aHaltEndsInACall();
        eachProductClosesAtItsOwnHour();
        theBandFollowsTheClose();
    }

    private void ordersGatherAndTheIndicativePriceFollows() throws Exception {
        String entries = isPrimary ? "267=2|269=Q|269=A" : "267=1|269=A";
        watcher.send("V", "262=m|263=1|264=1|265=0|" + entries + "|146=1|55=" + NEAR)
                .expect("35=W|268=0");
        alfa.send("D", future("b", "A1", 1, 5, "1000")).expect("150=0");
        beta.send("D", future("s", "B1", 2, 3, "1000")).expect("150=0");
        Received first = watcher.expect("35=W|270=1000|277=P|" + (isPrimary ? "269=Q" : "269=4|286=5"));
        assertThat(first.all(271)).containsExactlyInAnyOrder("3", "2");

        beta.send("D", future("m", "B2", 2, 6, "0").replace("40=2|44=0", "40=1"))
                .expect("150=0|40=1|151=6");
        assertThat(watcher.expect("35=W|270=1000|277=Q").all(271)).containsExactlyInAnyOrder("5", "4");

        alfa.send("D", future("i", "A1", 1, 1, "1000") + "|59=3").expect("150=8|103=11");
        alfa.send("D", future("own", "A1", 2, 1, "1000"))
                .expect("150=8|103=99|58=in a call an order must not cross one of its own account");
    }

    private void theCallUncrosses() throws Exception {
        advanceTo("2026-02-02 12:10:00");
        alfa.expect("150=F|11=b|31=1000|32=5|39=2");
        beta.expect("150=F|11=m|31=1000|32=5|39=1");
        beta.expect("150=4|11=m|14=5|58=A market order's rest is cancelled when the call ends");
        for (QuickFixClient each : List.of(alfa, beta, watcher)) {
            each.expect("35=h|340=2|625=1");
        }
        assertThat(watcher.expect("35=f|326=3").get(625)).isNull();
        watcher.expect("35=W|268=0");
        watcher.send("V", "262=m|263=2|264=1|267=1|269=A|146=1|55=" + NEAR);
        watcher.send("V", "262=l|263=0|264=1|267=1|269=2|146=1|55=" + NEAR);
        assertThat(watcher.expect("35=W|269=2|270=1000").get(7201)).isNull();
    }

    private void postOnlyRestsOrIsRefused() throws Exception {
        String refusal = "58=a post_only order would trade at once";
        alfa.send("D", future("p1", "A1", 1, 1, "1000") + "|18=6").expect("150=8|" + refusal);
        alfa.send("D", future("p2", "A1", 1, 1, "990") + "|18=6").expect("150=0");
        alfa.send("G", future("p3", "A1", 1, 1, "1000") + "|41=p2").expect("35=9|39=0|" + refusal);
        alfa.send("G", future("p4", "A1", 1, 1, "995") + "|41=p2|18=6").expect("150=5");
    }

    private void aHaltEndsInACall() throws Exception {
        as("oper").command("halt symbol=" + NEAR).ok();
        watcher.expect("35=f|326=2");
        as("oper").command("resume symbol=" + NEAR).ok();
        watcher.expect("35=f|326=21|625=6|58=Reopening call until 2026-02-02 12:12:00");
        advanceTo("2026-02-02 12:12:00");
        watcher.expect("35=f|326=3");
    }

    private void eachProductClosesAtItsOwnHour() throws Exception {
        advanceTo("2026-02-02 14:55:00");
        watcher.expect("35=f|326=21|625=4|58=Closing call until 2026-02-02 15:00:00");
        advanceTo("2026-02-02 15:00:00");
        watcher.expect("35=f|326=18");
        alfa.expect("150=4|11=p4|58=Expired");
        alfa.send("D", future("late", "A1", 1, 1, "1000")).expect("150=8|103=2");
        advanceTo("2026-02-02 16:55:00");
        watcher.expect("35=h|340=5");
        advanceTo("2026-02-02 17:00:00");
        watcher.expect("35=h|340=3");
    }

    private void theBandFollowsTheClose() throws Exception {
        advanceTo("2026-02-03 12:30:00");
        watcher.await("35=f|326=3");
        watcher.send("x", "320=x|559=0|55=" + NEAR)
                .await("35=y")
                .has(isPrimary ? "1148=900|1149=1100" : "58=tick 1, band 900 to 1100");
        alfa.send("D", future("far", "A1", 1, 1, "1101")).await("11=far").has("150=8|103=" + (isPrimary ? 16 : 99));
        alfa.send("D", future("in", "A1", 1, 1, "950")).await("11=in|150=0");
        alfa.send("G", future("out", "A1", 1, 1, "899") + "|41=in")
                .await("35=9")
                .has("102=" + (isPrimary ? 8 : 99));

        beta.send("D", future("ioc", "B1", 2, 1, "950") + "|59=3")
                .await("11=ioc|150=4")
                .has("58=Its next fill would have been outside the band, or too far from the official price");
        beta.send("D", future("day", "B1", 2, 1, "950")).await("11=day|150=0");
        watcher.expect("35=f|326=21|625=6|58=Interrupted: in a call until 2026-02-03 12:32:00");
        advanceTo("2026-02-03 12:32:00");
        watcher.expect("35=f|326=21|625=6|58=Call extended until 2026-02-03 12:34:00");
    }

    @Test
    void aKillInTheMiddleOfACallLosesNothing() throws Exception {
        market.stop();
        Received accepted;
        RawClient buyer;
        try (ServerProcess victim =
                        new ServerProcess(ServerProcess.command(folder, Durability.SYNC, TestMarket.START));
                RawClient first = new RawClient(victim.address(), "alfa");
                RawClient seller = new RawClient(victim.address(), "beta")) {
            buyer = first;
            buyer.logon(true);
            seller.logon(true);
            accepted = buyer.send("D", future("m", "A1", 1, 5, "0").replace("40=2|44=0", "40=1"))
                    .await("150=0");
            seller.send("D", future("s", "B1", 2, 3, "1000")).await("150=0");
            victim.kill();
        }
        market.setTime("2026-02-02 12:05:00");
        market.start();

        RawClient back = market.resume(buyer);
        back.logon(false);
        back.send("V", "262=m|263=0|264=1|267=1|269=Q|146=1|55=" + NEAR).await("35=W|269=Q|270=1000|271=3");
        advanceTo("2026-02-02 12:10:00");
        back.await("150=F|11=m|32=3|31=1000|37=" + accepted.get(37));
        back.await("150=4|11=m|14=3");
    }

    private static String future(String id, String account, int side, int lots, String price) {
        return RawClient.order(id, account, side, lots, price).replace(CALL, NEAR) + TIME;
    }
}
