package org.rueda.cli.server;

import static org.rueda.cli.server.TestMarket.CALL;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The order state change matrices of the FIX specification, by their letters. Rueda has no pending states. */
class OrderStatesTests extends QuickFixFixture {
    @ParameterizedTest
    @ValueSource(strings = {RawClient.PRIMARY, RawClient.FIX44})
    void theMatricesHold(String version) throws Exception {
        logOn(version);
        filled();
        cancelled();
        increased();
        reduced();
        chained();
        repeated();
        asked();
        immediate();
        unsolicitedAndExpired();
    }

    /** A.1.a */
    private void filled() throws Exception {
        alfa.send("D", bid("a", 10, "5")).expect("150=0|39=0|38=10|14=0|151=10");
        sell(2, "5");
        alfa.expect("150=F|39=1|38=10|14=2|151=8|32=2");
        sell(8, "5");
        alfa.expect("150=F|39=2|38=10|14=10|151=0|32=8");
    }

    /** B.1.a, b, c and f */
    private void cancelled() throws Exception {
        alfa.send("D", bid("b1", 10, "5")).expect("150=0");
        alfa.send("F", cancel("b2", "b1")).expect("150=4|39=4|11=b2|41=b1|38=10|14=0|151=0");
        alfa.send("D", bid("b3", 10, "5")).expect("150=0");
        sell(6, "5");
        alfa.expect("150=F|39=1");
        alfa.send("F", cancel("b4", "b3")).expect("150=4|39=4|11=b4|41=b3|14=6|151=0");
        alfa.send("F", cancel("b5", "a")).expect("35=9|11=b5|41=a|39=2|102=0|434=1");
        alfa.send("F", cancel("b6", "never")).expect("35=9|37=NONE|39=8|102=1");
    }

    /** C.1.a, b and c, and C.2.a */
    private void increased() throws Exception {
        String number = alfa.send("D", bid("c1", 10, "5")).expect("150=0").get(37);
        alfa.send("G", "41=c1|" + bid("c2", 11, "5")).expect("150=5|39=0|11=c2|41=c1|38=11|151=11|37=" + number);
        sell(1, "5");
        alfa.expect("150=F|11=c2|14=1|151=10");
        alfa.send("G", "41=c2|" + bid("c3", 12, "5.5")).expect("150=5|39=1|11=c3|41=c2|38=12|14=1|151=11|44=5.5");
        // One that the rules refuse, and one that no command can say.
        alfa.send("G", "41=c3|" + bid("c4", 12, "5.001")).expect("35=9|11=c4|41=c3|39=1|434=2|102=99|37=" + number);
        alfa.send("G", "41=c3|" + bid("c5", 12, "5.0000001")).expect("35=9|11=c5|41=c3|39=1|434=2|37=" + number);
        sell(11, "5");
        alfa.expect("150=F|11=c3|39=2|14=12");
        alfa.send("G", "41=c3|" + bid("c6", 20, "5")).expect("35=9|39=2|102=0|434=2");
    }

    /** C.3.a, b and c */
    private void reduced() throws Exception {
        alfa.send("D", bid("r1", 10, "5")).expect("150=0");
        sell(7, "5");
        alfa.expect("150=F");
        alfa.send("G", "41=r1|" + bid("r2", 8, "5")).expect("150=5|39=1|38=8|14=7|151=1");
        alfa.send("G", "41=r2|" + bid("r3", 7, "5")).expect("150=5|39=2|11=r3|41=r2|38=7|14=7|151=0");
        alfa.send("H", "11=r3|54=1|55=" + CALL).expect("150=I|39=2|38=7|14=7|151=0");
        alfa.send("D", bid("r4", 10, "5")).expect("150=0");
        sell(8, "5");
        alfa.expect("150=F");
        alfa.send("G", "41=r4|" + bid("r5", 7, "5")).expect("150=5|39=2|11=r5|41=r4|38=8|14=8|151=0");
        alfa.send("F", cancel("r6", "r5")).expect("35=9|39=2|102=0");
    }

    /** D.2.a, b and c: each replace is sent before the one before it is answered. */
    private void chained() throws Exception {
        alfa.send("D", bid("d1", 10, "5"))
                .send("G", "41=d1|" + bid("d2", 8, "5"))
                .send("G", "41=d2|" + bid("d3", 7, "5"));
        alfa.send("G", "41=d3|" + bid("d4", 7, "5.001")).send("G", "41=d3|" + bid("d5", 6, "5"));
        alfa.expect("150=0|11=d1");
        alfa.expect("150=5|11=d2|41=d1|151=8");
        alfa.expect("150=5|11=d3|41=d2|151=7");
        alfa.expect("35=9|11=d4|41=d3|39=0");
        alfa.expect("150=5|11=d5|41=d3|151=6");
        alfa.send("G", "41=d5|" + bid("d1", 5, "5")).expect("35=9|39=0|102=6");
        alfa.send("F", cancel("d6", "d5")).expect("150=4");
    }

    /** F.1.a and b */
    private void repeated() throws Exception {
        String number = alfa.send("D", bid("f1", 10, "5")).expect("150=0").get(37);
        sell(1, "5");
        alfa.expect("150=F");
        String standing = "|11=f1|39=1|38=10|14=1|151=9|6=5|44=5|37=" + number;
        alfa.send("D", bid("f1", 3, "4")).expect("150=8|103=6" + standing);
        alfa.send("D", bid("f1", 3, "4").replace("1=A1", "1=B1")).expect("150=8|103=15" + standing);
        alfa.send("D", bid("f1", 3, "4") + "|110=2").expect("150=8|103=99" + standing);
        alfa.send("D", bid("a", 3, "4")).expect("150=8|103=6|39=2|14=10");
        alfa.sendAsPossResend("D", bid("f1", 10, "5")).expect("150=I" + standing);

        String replace = "41=f1|" + bid("f2", 9, "5");
        alfa.send("G", replace).sendAsPossResend("G", replace).expect("150=5|11=f2");
        alfa.expect("150=I|11=f2|39=1|151=8");
        alfa.sendAsPossResend("D", bid("f3", 1, "4"))
                .sendAsPossResend("D", bid("f3", 1, "4"))
                .expect("150=0|11=f3");
        alfa.expect("150=I|11=f3|39=0");
        alfa.send("F", cancel("f4", "f3")).expect("150=4");
    }

    /** G.1.a, b and c */
    private void asked() throws Exception {
        alfa.send("H", "11=never|54=1|55=" + CALL).expect("150=I|39=8|103=5");
        alfa.send("H", "11=f2|54=1|55=" + CALL).expect("150=I|39=1|38=9|14=1|151=8");
        alfa.send("F", cancel("g1", "f2")).expect("150=4");
        alfa.send("H", "11=f2|54=1|55=" + CALL).expect("150=I|39=4|14=1|151=0");
    }

    /** I.1.a and b */
    private void immediate() throws Exception {
        beta.send("D", RawClient.order("offer", "B1", 2, 1, "5") + TIME).await("150=0|11=offer");
        alfa.send("D", bid("i1", 10, "5") + "|59=4").expect("150=0");
        alfa.expect("150=4|39=4|14=0|151=0");
        alfa.send("D", bid("i2", 10, "5") + "|59=3").expect("150=0");
        alfa.expect("150=F|39=1|14=1|151=9");
        alfa.expect("150=4|39=4|14=1|151=0");
    }

    /** E.1.b, A.1.b and H.1.a */
    private void unsolicitedAndExpired() throws Exception {
        String number = alfa.send("D", bid("e1", 10, "5")).expect("150=0").get(37);
        as("oper").command("cancel order=" + number).ok();
        alfa.expect("150=4|39=4|11=e1|151=0");
        alfa.send("D", bid("day", 10, "4")).expect("150=0");
        alfa.send("D", bid("gtc", 10, "5") + "|59=1").expect("150=0");
        sell(2, "5");
        alfa.expect("150=F");
        advanceTo("2026-02-03 12:00:00");
        alfa.await("150=4|39=4|11=day|151=0|58=Expired");
        sell(1, "5");
        alfa.await("150=F|11=gtc|39=1|14=3|151=7|60=20260203-15:00:00.000");
    }
}
