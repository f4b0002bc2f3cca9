package org.rueda.cli.server;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.rueda.cli.server.RawClient.order;

import java.io.IOException;
import java.net.Socket;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rueda.cli.server.RawClient.Received;

/** In each, one client misbehaves while another trades. */
class BadInputTests extends MarketFixture {
    private static final int MORE_THAN_THE_BUFFERS_HOLD = 16_000;

    private RawClient bystander;
    private int orders;

    @Override
    void configure(ServerOptions options) {
        options.rateLimit(50_000);
    }

    @BeforeEach
    void logOnABystander() throws IOException {
        bystander = market.logOn("beta");
    }

    @AfterEach
    void theBystanderStillTrades() throws IOException {
        bystander.enter(order("by" + orders++, "B1", 2, 1, "900"));
    }

    private static byte[] bytes(String text) {
        return text.replace('|', '\u0001').getBytes(ISO_8859_1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"GET / HTTP/1.1\r\n\r\n", "8=FIXT.1.1|9=999999999999999999|", "8=FIX.4.4|9=5000|35=A|"})
    void aStrangerThatSendsNoLogonIsDropped(String text) throws IOException {
        market.connect("alfa").write(bytes(text)).expectEnd();
    }

    @Test
    void aLogonThatNeverComesOrNeverEndsIsNotWaitedFor() throws IOException {
        RawClient silent = market.connect("alfa");
        RawClient half = market.connect("alfa").write(bytes("8=FIXT.1.1|9=70|35=A|34=1|"));
        market.logOn("alfa2");
        market.elapse(Duration.ofSeconds(11));
        silent.expectEnd();
        half.expectEnd();
    }

    @Test
    void garbledInputInASessionIsIgnoredAndUsesNoNumber() throws IOException {
        RawClient client = market.logOn("alfa");
        byte[] noise = new byte[100_000];
        new Random(1).nextBytes(noise);
        byte[] whole = client.message(2, "D", order("lost", "A1", 1, 1, "5"));
        byte[] badSum = whole.clone();
        badSum[whole.length - 2] ^= 1;
        client.write(noise).write(badSum).write(Arrays.copyOf(whole, whole.length / 2));
        client.enter(order("found", "A1", 1, 1, "5")).has("11=found|34=2");
    }

    @Test
    void aMessageMayComeAByteAtATimeOrBeVeryLong() throws IOException {
        RawClient client = market.logOn("alfa");
        for (byte each : client.message(client.nextNumber++, "1", "112=slow")) {
            client.write(new byte[] {each});
        }
        client.expect("112=slow");
        client.enter(order("long", "A1", 1, 1, "5") + "|58=" + "x".repeat(400_000));
        client.send("D", order("wide", "A1", 1, 1, "5") + "|9999=x".repeat(20_000))
                .expect("35=3|373=99");
    }

    @Test
    void aHugeBodyLengthEndsTheSession() throws IOException {
        RawClient client = market.logOn("alfa").write(bytes("8=FIXT.1.1|9=4294967301|35=0|"));
        client.expect("35=5|58=A message is over the limit of 512000 bytes");
        client.expectEnd();
    }

    @Test
    void aClientThatStopsReadingIsLoggedOutAndLosesNoReport() throws IOException {
        int count = MORE_THAN_THE_BUFFERS_HOLD;
        RawClient slow = neverReading(count);
        market.elapse(Duration.ofSeconds(11));
        bystander.expectNothing();
        bystander.expectNothing();

        Set<String> reported = new HashSet<>();
        Received next = slow.read();
        for (; next.get(35).equals("8"); next = slow.read()) {
            reported.add(next.get(11));
        }
        next.has("35=5|58=Slow consumer: nothing was read for 10 seconds");
        assertThat(reported).hasSizeLessThan(count);
        RawClient again = market.logOn("alfa");
        while (reported.size() < count) {
            reported.add(again.expect("150=0|97=Y").get(11));
        }
    }

    @Test
    void aClientThatReadsLateIsCaughtUpFromTheJournalInOrder() throws IOException {
        int count = MORE_THAN_THE_BUFFERS_HOLD;
        RawClient late = neverReading(count);
        for (int i = 0; i < count; i++) {
            Received report = late.read();
            assertThat(report.get(34) + " " + report.get(11) + " " + report.get(43))
                    .isEqualTo((i + 2) + " o" + i + " null");
        }
        late.expectNothing();
    }

    /** A client that has had so many orders entered, and has read none of their reports. */
    private RawClient neverReading(int count) throws IOException {
        Socket socket = new Socket();
        socket.setReceiveBufferSize(4096);
        socket.connect(market.address());
        RawClient client = market.closeLater(new RawClient(socket, "alfa"));
        client.logon(true);
        for (int i = 0; i < count; i++) {
            client.send("D", order("o" + i, "A1", 1, 1, "5"));
        }
        String request = "262=m|263=0|264=1|267=1|269=0|146=1|55=" + TestMarket.CALL;
        while (!String.valueOf(count)
                .equals(bystander.send("V", request).expect("35=W").get(271))) {
            market.elapse(Duration.ofMillis(1));
        }
        return client;
    }
}
