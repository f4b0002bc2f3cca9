package org.rueda.cli.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rueda.cli.server.TestMarket.CALL;
import static org.rueda.cli.server.TestMarket.PUT;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rueda.cli.server.RawClient.Received;

/** Each field of an order or a replace is honoured or refused. */
class OrderTermsTests extends QuickFixFixture {
    @ParameterizedTest
    @ValueSource(strings = {RawClient.PRIMARY, RawClient.FIX44})
    void aTermIsHonouredOrRefused(String version) throws Exception {
        logOn(version);
        aMovedStopFiresAtItsNewPrice();
        timeInForceAndLotsShownChange();
        whatCannotChangeIsRefused();
        whatNoOrderCanSayIsRefused();
    }

    private static String stop(String id, String stop) {
        return RawClient.order(id, "A2", 1, 3, "1").replace("40=2", "40=4|99=" + stop) + TIME;
    }

    private void aMovedStopFiresAtItsNewPrice() throws Exception {
        String terms = "|99=20|59=6|432=20260210";
        alfa.send("D", stop("s1", "8") + "|59=6|432=20260210").expect("150=0|99=8|432=20260210");
        alfa.send("G", "41=s1|" + stop("s2", "20")).expect("150=5" + terms);
        alfa.send("D", bid("low", 100, "8.5")).expect("150=0");
        sell(100, "8.5");
        alfa.expect("150=F|11=low");
        alfa.send("H", "11=s2|54=1|55=" + CALL).expect("150=I|39=0" + terms);
        alfa.send("D", bid("high", 100, "20")).expect("150=0");
        sell(100, "20");
        alfa.expect("150=F|11=high");
        alfa.expect("11=s2|150=" + (isPrimary ? "L" : "D") + terms);
        sell(1, "1");
        alfa.expect("150=F|11=s2" + terms);
        alfa.send("G", "41=s2|" + stop("s3", "21")).expect("35=9|39=1");
        alfa.send("G", "41=s2|" + stop("s4", "20") + "|432=20260211").expect("150=5|99=20|432=20260211");
        alfa.send("F", cancel("s5", "s4")).expect("150=4|99=20|432=20260211");
        alfa.send("H", "11=s4|54=1|55=" + CALL).expect("150=I|39=4|99=20|432=20260211");
        alfa.send("D", stop("s6", "30.001") + "|59=6|432=20260210").expect("150=8|99=30.001|432=20260210");
    }

    private void timeInForceAndLotsShownChange() throws Exception {
        String shown = isPrimary ? "|1138=" : "|111=";
        String onDisconnect = isPrimary ? "|18=o" : "";
        alfa.send("D", bid("t1", 10, "5") + onDisconnect).expect("150=0|59=0");
        alfa.send("G", "41=t1|" + bid("t2", 10, "5") + onDisconnect + "|59=6|432=20260205" + shown + 4)
                .expect("150=5|59=6|432=20260205" + shown + 4);
        beta.send("V", "262=m|263=0|264=1|267=1|269=0|146=1|55=" + CALL)
                .await("35=W")
                .has("270=5|271=4");
        alfa.send("G", "41=t2|" + bid("t3", 9, "5")).expect("150=5|59=6|432=20260205");
        Received lasting = alfa.send("G", "41=t3|" + bid("t4", 9, "5") + "|59=1" + shown + 0)
                .expect("150=5|59=1");
        assertThat(lasting.all(432)).isEmpty();
        beta.send("V", "262=m|263=0|264=1|267=1|269=0|146=1|55=" + CALL)
                .await("35=W")
                .has("270=5|271=9");
    }

    private void whatCannotChangeIsRefused() throws Exception {
        String same = "41=t4|" + bid("no", 8, "5");
        for (String change : List.of(
                same.replace("1=A1", "1=A2"),
                same.replace("54=1", "54=2"),
                same.replace(CALL, PUT),
                same.replace("40=2|44=5", "40=1"),
                same.replace("40=2", "40=4|99=6"),
                same + "|99=6",
                same + "|59=3",
                same + "|59=2",
                same + "|59=6",
                same + "|432=20260205",
                same + "|18=1",
                same + "|18=G",
                same + "|110=2")) {
            alfa.send("G", change).expect("35=9|11=no|41=t4|39=0|434=2|60=20260202-15:00:00.000");
        }
        alfa.send("H", "11=t4|54=1|55=" + CALL).expect("150=I|1=A1|38=9|40=2|59=1");
        if (isPrimary) {
            alfa.send("D", bid("stays", 1, "4")).expect("150=0");
            alfa.send("G", "41=stays|" + bid("goes", 1, "4") + "|18=o").expect("35=9|39=0");
        }
    }

    private void whatNoOrderCanSayIsRefused() throws Exception {
        String order = bid("no", 1, "5");
        List<String> refused = new ArrayList<>(List.of(
                order.replace("40=2", "40=1"),
                order + "|99=6",
                order + "|432=20260205",
                order + "|126=20260202-16:00:00",
                order + "|168=20260202-16:00:00",
                order + "|210=1",
                order + "|211=1",
                order + "|388=0|389=0.5",
                order + "|15=USD",
                order + "|854=0",
                order + "|63=3",
                order + "|78=1|79=A2|80=1",
                order + "|453=1|448=A2|447=D|452=24"));
        refused.addAll(isPrimary ? List.of(order + "|1138=1|1084=3", order + "|1138=1|111=2") : List.of());
        for (String each : refused) {
            alfa.send("D", each).expect("150=8|39=8|37=NONE|11=no|60=20260202-15:00:00.000");
        }
        alfa.send("D", bid("yes", 1, "0").replace("40=2", "40=1") + "|99=0|110=0|15=ARS|63=0|453=1|448=A1|447=D|452=24")
                .expect("150=0|40=1");
    }
}
