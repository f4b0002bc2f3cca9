package org.rueda.cli.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rueda.cli.server.TestMarket.CALL;
import static org.rueda.cli.server.TestMarket.FAR;
import static org.rueda.cli.server.TestMarket.NEAR;
import static org.rueda.cli.server.TestMarket.PUT;
import static org.rueda.cli.server.TestMarket.SPREAD;

import java.time.Duration;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rueda.cli.server.RawClient.Received;

/** Two days of two brokers, in which every kind of message that Rueda sends passes QuickFIX/J's validation. */
class QuickFixTests extends MarketFixture {
    private static final String TIME = "|60=20260202-15:00:00";

    private QuickFixClient alfa;
    private QuickFixClient beta;
    private boolean isPrimary;

    @ParameterizedTest
    @ValueSource(strings = {RawClient.PRIMARY, RawClient.FIX44})
    void brokersListSubscribeTradeAndExercise(String version) throws Exception {
        isPrimary = version.equals(RawClient.PRIMARY);
        alfa = market.closeLater(new QuickFixClient(market.address(), "alfa", version));
        beta = market.closeLater(new QuickFixClient(market.address(), "beta", version));
        alfa.awaitLogon();
        beta.awaitLogon();
        list();
        subscribeAndTrade();
        refuse();
        ask();
        stopAndIceberg();
        tradeASpread();
        exercise();
    }

    private static String order(String id, String account, int side, int lots, String price) {
        return RawClient.order(id, account, side, lots, price) + TIME;
    }

    private void list() throws Exception {
        Received list = alfa.send("x", "320=all|559=4").expect("35=y|320=all|560=0|393=5|893=Y|146=5");
        assertThat(list.all(55)).containsExactly(CALL, PUT, NEAR, FAR, SPREAD);
        assertThat(list.all(461)).containsExactly("OCASPS", "OPASPS", "FXXXSX", "FXXXSX", "FXXXXX");
        assertThat(list.all(600)).containsExactly(NEAR, FAR);
        assertThat(list.all(624)).containsExactly("2", "1");
        list = alfa.send("x", "320=one|559=0|55=" + PUT).expect("146=1|202=100|541=20260417|231=100|311=GGAL");
        list.has(isPrimary ? "969=0.01|5514=2|1148=1|1149=50|1140=500" : "58=tick 0.01");
        alfa.send("x", "320=none|559=0|55=NOPE").expect("35=y|560=2");
        alfa.send("e", "324=s|263=0|55=" + CALL).expect("35=f|324=s|326=3");
        alfa.expect("35=h|340=2");
        alfa.send("g", "335=t|263=0").expect("35=h|335=t|340=2");
    }

    private void subscribeAndTrade() throws Exception {
        String types = "267=9|269=0|269=1|269=2|269=4|269=5|269=7|269=8|269=B|269=C";
        beta.send("V", "262=m|263=1|264=5|265=0|" + types + "|146=1|55=" + CALL).expect("35=W|262=m|268=2");
        alfa.send("D", order("a1", "A1", 1, 10, "5")).expect("35=8|150=0|39=0|11=a1|1=A1|151=10|14=0|6=0|448=alfa");
        beta.expect("35=W|269=0|270=5|271=10|290=1");
        alfa.send("G", "41=a1|" + order("a2", "A1", 1, 8, "5.25")).expect("150=5|11=a2|41=a1|44=5.25|151=8");
        beta.expect("35=W|270=5.25|271=8");

        beta.send("D", order("b1", "B1", 2, 3, "5")).expect("150=0|11=b1");
        Received sold = beta.expect("150=F|39=2|31=5.25|32=3|6=5.25|151=0");
        Received bought = alfa.expect("150=F|39=1|11=a2|31=5.25|32=3|14=3|151=5");
        assertThat(bought.get(17)).isNotEqualTo(sold.get(17));
        assertThat(bought.fields()).noneMatch(field -> field.matches("\\d+=(B1|b1|beta|BETA)"));
        Received book = beta.expect("35=W");
        assertThat(book.all(269)).containsExactly("0", "2", "4", "7", "8", "B", "C");
        assertThat(book.all(271)).containsExactly("5", "3", "3", "3");

        beta.send("V", "262=m|263=2|264=5|267=1|269=0|146=1|55=" + CALL);
        beta.send("V", "262=n|263=1|264=5|265=0|267=1|269=0|146=1|55=NOPE").expect("35=Y|262=n|281=0");
        alfa.send("F", "11=a3|41=a2|54=1|55=" + CALL + TIME).expect("150=4|39=4|11=a3|41=a2|14=3|151=0");
    }

    private void refuse() throws Exception {
        alfa.send("F", "11=a4|41=a2|54=1|55=" + CALL + TIME).expect("35=9|11=a4|41=a2|39=4|102=0|434=1");
        alfa.send("G", "41=never|" + order("a5", "A1", 1, 1, "5")).expect("35=9|37=NONE|102=1|434=2");
        alfa.send("D", order("a6", "B1", 1, 1, "5")).expect("150=8|39=8|37=NONE|103=15");
        alfa.send("D", order("a1", "A1", 1, 1, "5")).expect("150=8|103=6");
        alfa.send("D", order("a7", "A1", 5, 1, "5")).expect("150=8|54=5");
        alfa.send("q", "11=a8|530=1|55=NOPE" + TIME).expect("35=9|11=a8");
        if (!isPrimary) {
            alfa.expect("35=r|11=a8|531=0|532=1");
        }
        alfa.send("R", "131=r|146=1|55=" + CALL).expect("35=AG|131=r|658=8");
        alfa.send("6", "23=i|28=N|55=" + CALL + "|54=1|27=1").expect("35=j|372=6|380=3");
    }

    private void ask() throws Exception {
        alfa.send("AF", "584=live|585=7").expect("150=I|39=4|37=0|55=[N/A]|911=0|912=Y");
        alfa.send("H", "11=a2|790=h|54=1|55=" + CALL).expect("150=I|39=4|14=3|790=h|17=0");
        alfa.send("H", "11=b1|54=2|55=" + CALL).expect("150=I|39=8|103=5");
        Received trade = beta.send("AD", "568=t|569=1").expect("35=AE|568=t|31=5.25|32=3|748=1|912=Y");
        assertThat(trade.all(1)).containsExactly("*", "B1");
        beta.send("AD", "568=u|569=1|55=" + PUT).expect("35=AQ|568=u|748=0");
    }

    private void stopAndIceberg() throws Exception {
        String shown = isPrimary ? "1138=2" : "111=2";
        alfa.send("D", order("ice", "A1", 1, 5, "6") + "|" + shown).expect("150=0|" + shown);
        alfa.send("D", order("stop", "A2", 1, 1, "4").replace("40=2", "40=4|99=6"))
                .expect("150=0|40=4|99=6");
        beta.send("D", order("fok", "B1", 2, 5, "6") + "|59=4").await("150=F|39=2|14=5");
        alfa.await("11=stop|150=" + (isPrimary ? "L" : "D"));
        alfa.send("q", "11=all|530=7" + TIME).expect("150=4|11=stop");
        if (!isPrimary) {
            alfa.expect("35=r|11=all|531=7|533=1");
        }
    }

    private void tradeASpread() throws Exception {
        alfa.send("D", order("n1", "A1", 1, 1, "1000").replace(CALL, NEAR));
        alfa.expect("150=0");
        beta.send("D", order("n2", "B1", 2, 1, "1000").replace(CALL, NEAR)).await("150=F");
        alfa.expect("150=F");
        for (int price : new int[] {0, -15}) {
            alfa.send("D", order("s" + price, "A1", 1, 2, "" + price).replace(CALL, SPREAD));
            alfa.expect("150=0|44=" + price);
            beta.send("D", order("s" + price, "B1", 2, 2, "" + price).replace(CALL, SPREAD));
            alfa.expect("150=F|442=3|39=2|32=2|55=" + SPREAD + "|31=" + price + "|6=" + price);
            alfa.expect("150=F|442=2|54=2|32=2|31=1000|55=" + NEAR);
            alfa.expect("150=F|442=2|54=1|32=2|55=" + FAR + "|31=" + (1000 + price));
            beta.await("442=2|54=2|55=" + FAR);
        }
        beta.send("V", "262=s|263=0|264=1|267=3|269=2|269=7|269=8|146=1|55=" + SPREAD);
        assertThat(beta.expect("35=W").all(270)).containsExactly("-15", "0", "-15");
    }

    private static String position(String id, int type, String account, String quantity) {
        return "710=" + id + "|709=" + type + "|712=1|715=20260203|453=1|448=x|447=D|452=3|1=" + account + "|581=1|55="
                + CALL + TIME + "|702=1|" + quantity;
    }

    private void exercise() throws Exception {
        market.setTime("2026-02-03 13:00:00");
        beta.send("AL", position("c", 5, "B1", "703=PA|704=2")).await("35=AM|710=c|709=5|722=0|704=2");
        alfa.send("AL", position("x", 1, "A1", "703=EX|704=99")).await("35=AM|710=x|722=2");
        alfa.send("AL", position("y", 2, "A1", "703=EX|704=1")).await("35=AM|710=y|722=2");
        alfa.send("AL", position("z", 1, "A1", "703=TOT")).await("35=AM|710=z|722=0");
        market.setTime("2026-02-03 15:00:00");
        market.elapse(Duration.ofSeconds(1));
        alfa.await("35=AM|722=3|1=A1|704=8");
        beta.await("35=AW").has("1=B1|55=" + CALL + "|703=AS|705=8|202=100|746=8|715=20260203");
    }
}
