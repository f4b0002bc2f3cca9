package org.rueda.cli.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rueda.cli.server.RawClient.order;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rueda.venue.login.Role;

class SessionTests extends MarketFixture {
    @Test
    void aLogonIsAnsweredInItsOwnVersionAndSpelling() throws IOException {
        market.connect("ALFA").logon(true).has("8=FIXT.1.1|34=1|49=ROFX|56=ALFA|108=30|141=Y|1137=9");
        RawClient older = market.connect("beta");
        older.version = RawClient.FIX44;
        assertThat(older.logon(false).has("8=FIX.4.4|34=1").get(1137)).isNull();
    }

    @Test
    void aWrongPasswordAndAnUnknownUserGetTheSameAnswer() throws IOException {
        for (String user : List.of("alfa", "nobody")) {
            RawClient client = market.connect(user).send("A", "98=0|108=30|554=guesswork|1137=9");
            client.expect("35=5|58=Wrong user or password");
            client.expectEnd();
        }
        market.stop();
        assertThat(market.log).isNotEmpty().noneMatch(line -> line.contains("guesswork"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"98=0|108=30|1137=9", "98=0|108=30|554=x", "98=0|108=30|553=beta|554=x|1137=9", "98=0|554=x"})
    void aMalformedLogonIsNotAnswered(String fields) throws IOException {
        market.connect("alfa").send("A", fields).expectEnd();
    }

    @Test
    void aSecondConnectionOfOneUserIsRefusedAndTheFirstGoesOn() throws IOException {
        RawClient first = market.logOn("alfa");
        market.connect("Alfa").sendLogon(true).expectEnd();
        first.expectNothing();
    }

    @Test
    void aLoginForAnAgentThatTheMarketLacksIsToldSo() throws IOException {
        market.add("gamma", Role.AGENT, "GAMMA");
        assertThat(market.connect("gamma").sendLogon(true).expect("35=5").get(58))
                .contains("no agent GAMMA");
    }

    @Test
    void aRemovedUserIsLoggedOut() throws IOException {
        RawClient alfa = market.logOn("alfa");
        RawClient beta = market.logOn("beta");
        market.logins.remove("alfa");
        market.elapse(Duration.ofSeconds(2));
        assertThat(alfa.expect("35=5").get(58)).contains("removed");
        beta.expectNothing();
    }

    @Test
    void aRemovedUserCannotStayOnByLoggingOnWithinItsSession() throws IOException {
        RawClient alfa = market.logOn("alfa");
        ByteArrayOutputStream logons = new ByteArrayOutputStream();
        for (int i = 0; i < 50; i++) {
            logons.write(alfa.message(1, "A", "98=0|108=30|141=Y|1137=9"));
        }
        alfa.write(logons.toByteArray()).expect("35=A");

        market.logins.remove("alfa");
        market.elapse(Duration.ofSeconds(2));

        // A Logon is always waiting, so the connection is between two of them whenever the server looks.
        RawClient.Received next = alfa.read();
        for (int answers = 0; next.get(35).equals("A") && answers < 15_000; answers++) {
            next = alfa.write(alfa.message(1, "A", "98=0|108=30|141=Y|1137=9")).read();
        }
        assertThat(next.has("35=5").get(58)).contains("removed");
    }

    @Test
    void silenceBringsAHeartbeatThenATestRequestThenTheEnd() throws IOException {
        RawClient client = market.logOn("alfa");
        client.expectNothing();
        market.elapse(Duration.ofSeconds(30));
        client.expect("35=0|34=3");
        market.elapse(Duration.ofSeconds(7));
        client.expect("35=1|34=4");
        market.elapse(Duration.ofSeconds(36));
        client.expectEnd();
    }

    @Test
    void ordersBeyondAGapWaitForItAndAreEnteredOnceInOrder() throws IOException {
        RawClient client = market.logOn("alfa");
        String again = "43=Y|122=" + RawClient.now() + "|";
        client.write(client.message(4, "D", order("second", "A1", 1, 1, "5")));
        client.expect("35=2|7=2|16=0");
        client.write(client.message(2, "4", again + "36=3|123=Y"));
        client.write(client.message(3, "D", again + order("first", "A1", 1, 1, "5")));
        client.write(client.message(4, "D", again + order("second", "A1", 1, 1, "5")));
        client.expect("150=0|11=first");
        client.expect("150=0|11=second");
        client.nextNumber = 5;
        client.expectNothing();
    }

    @Test
    void aNumberThatIsTooLowEndsTheSessionAndIsRefusedAtLogonToo() throws IOException {
        RawClient client = market.logOn("alfa");
        client.write(client.message(1, "0", "")).expect("35=5|34=2|58=MsgSeqNum too low, expecting 2 but received 1");
        client.expectEnd();
        market.connect("alfa").sendLogon(false).expect("35=5|34=3");
        market.resume(client).logon(false).has("34=4");
    }

    @Test
    void aSequenceResetMovesForwardOnly() throws IOException {
        RawClient client = market.logOn("alfa");
        client.write(client.message(0, "4", "36=50")).write(client.message(0, "4", "36=10"));
        client.expect("35=3|371=36|373=5");
        client.nextNumber = 50;
        client.expectNothing();
    }

    @Test
    void aLogonWithinASessionStartsTheNumbersAgain() throws IOException {
        RawClient client = market.logOn("alfa");
        client.enter(order("a", "A1", 1, 1, "5"));
        client.nextNumber = 1;
        client.logon(true).has("34=1|141=Y");
        client.enter(order("b", "A1", 1, 1, "5")).has("34=2");
    }

    @Test
    void aFlawedMessageIsRejectedAndCounted() throws IOException {
        RawClient client = market.logOn("alfa");
        String good = order("a", "A1", 1, 1, "5");
        client.send("D", good.replace("|54=1", "")).expect("35=3|45=2|371=54|372=D|373=1");
        client.send("D", good.replace("38=1", "38=+1")).expect("35=3|371=38|373=6");
        client.send("D", good + "|40=1").expect("35=3|371=40|373=13");
        client.send("D", good + "|453=2|448=x").expect("35=3|371=453|373=16");
        client.send("D", "115=desk|" + good + "|59=w").expect("35=3|371=59|373=5|128=desk");
        client.send("D", good + "|432=20260230").expect("35=3|371=432|373=6");
        client.send("D", "43=Y|" + good).expect("35=3|371=122|373=1");
        client.send("0", "58=x").expect("35=3|371=58|373=2");
        client.send("0", "0=x").expect("35=3|371=0|373=0");
        client.send("1", "112=").expect("35=3|371=112|373=4");
        client.send("*", "").expect("35=3|373=11");
        client.send("6", "23=interest").expect("35=j|372=6|380=3");
        client.enter(good + "|9999=ignored|354=3|355=a|b");
    }

    @Test
    void anotherCompIdOrAStaleClockEndsTheSession() throws IOException {
        RawClient client = market.logOn("alfa");
        client.user = "beta";
        client.send("D", order("a", "B1", 1, 1, "5")).expect("35=3|373=9");
        client.expect("35=5");
        client = market.logOn("alfa");
        client.write(RawClient.frame(RawClient.PRIMARY, "35=0|34=2|49=alfa|52=20010101-00:00:00|56=ROFX"));
        client.expect("35=3|373=10");
        client.expect("35=5");
    }
}
