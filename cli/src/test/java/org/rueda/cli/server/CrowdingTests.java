package org.rueda.cli.server;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

/** One address can't take every place. Only Linux has all of 127.0.0.0/8 on loopback. */
@EnabledOnOs(OS.LINUX)
final class CrowdingTests extends WebFixture {
    private static final String CROWD = "127.0.0.2";
    private static final String BROKER = "127.0.0.3";
    private static final String HEALTH = "GET /health HTTP/1.1\r\nHost: here\r\n\r\n";
    private static final String LOGIN = "{\"user\":\"alfa\",\"password\":\"" + TestMarket.PASSWORD + "\"}";

    /** Well under the 30 s after which a silent connection would be closed anyway. */
    private static final int PATIENCE_MILLIS = 20_000;

    @Test
    void silentHttpConnectionsMakeWayAndThoseOfOthersStay() throws Exception {
        Socket early = http(BROKER);
        WebListener feed = listen("alfa", "/");
        List<Socket> silent = new ArrayList<>();
        for (int i = 0; i < 2200; i++) {
            silent.add(http(CROWD));
        }

        assertThat(ask(http(CROWD), HEALTH)).startsWith("HTTP/1.1 200");
        assertThat(ask(http(BROKER), HEALTH)).startsWith("HTTP/1.1 200");
        assertThat(ask(early, HEALTH)).startsWith("HTTP/1.1 200");
        assertThat(WebClient.pick(feed.send("{}").next(), "code")).isEqualTo("bad_request");
        assertThat(silent.get(0).getInputStream().read()).isEqualTo(-1);
        market.stop();
        assertThat(market.log)
                .filteredOn(line -> line.contains("limit of 2000"))
                .singleElement()
                .asString()
                .contains(CROWD);
    }

    @Test
    void aWebSocketOrARequestInProgressNeverMakesWay() throws Exception {
        String local = InetAddress.getLoopbackAddress().getHostAddress();
        WebListener feed = listen("alfa", "/");
        Socket posting = startLogin(local);
        Socket first = http(local);
        for (int i = 0; i < 2200; i++) {
            http(local);
        }

        assertThat(first.getInputStream().read()).isEqualTo(-1);
        assertThat(ask(posting, LOGIN)).startsWith("HTTP/1.1 200");
        assertThat(WebClient.pick(feed.send("{}").next(), "code")).isEqualTo("bad_request");
    }

    @Test
    void bodiesThatOneAddressHoldsBackKeepNobodyElseFromLoggingIn() throws IOException {
        for (int i = 0; i < 32; i++) {
            startLogin(CROWD);
        }

        assertThat(ask(http(CROWD), loginHead())).startsWith("HTTP/1.1 429").contains("still arriving");
        assertThat(ask(startLogin(BROKER), LOGIN)).startsWith("HTTP/1.1 200");
    }

    @Test
    void aBodyThatTricklesIsRefused() throws IOException {
        Socket slow = startLogin(BROKER);
        market.elapse(Duration.ofSeconds(11));

        assertThat(ask(slow, "{")).startsWith("HTTP/1.1 400").contains("in time");
    }

    @Test
    void silentFixConnectionsMakeWayAndAnOlderOneOfAnotherAddressStays() throws IOException {
        RawClient trading = market.logOn("beta");
        RawClient early = new RawClient(connect(BROKER, market.address().getPort()), "alfa");
        Socket first = connect(CROWD, market.address().getPort());
        for (int i = 0; i < 1100; i++) {
            connect(CROWD, market.address().getPort());
        }

        assertThat(first.getInputStream().read()).isEqualTo(-1);
        early.logon(true);
        early.enter(RawClient.order("a", "A1", 1, 1, "5")).has("150=0");
        trading.enter(RawClient.order("b", "B1", 1, 1, "5")).has("150=0");
    }

    /** Returns once the server is waiting for the body. */
    private Socket startLogin(String from) throws IOException {
        Socket socket = http(from);
        assertThat(ask(socket, loginHead())).startsWith("HTTP/1.1 100");
        return socket;
    }

    private static String loginHead() {
        return "POST /api/login HTTP/1.1\r\nHost: here\r\nExpect: 100-continue\r\nContent-Length: " + LOGIN.length()
                + "\r\n\r\n";
    }

    private Socket http(String from) throws IOException {
        return connect(from, market.url().getPort());
    }

    private Socket connect(String from, int port) throws IOException {
        Socket socket = market.closeLater(new Socket());
        socket.bind(new InetSocketAddress(from, 0));
        socket.connect(new InetSocketAddress(InetAddress.getLoopbackAddress(), port), PATIENCE_MILLIS);
        socket.setSoTimeout(PATIENCE_MILLIS);
        return socket;
    }

    /** The answer's head, with as much of its body as came with it. */
    private static String ask(Socket socket, String text) throws IOException {
        socket.getOutputStream().write(text.getBytes(ISO_8859_1));
        InputStream in = socket.getInputStream();
        byte[] answer = new byte[8192];
        return new String(answer, 0, Math.max(0, in.read(answer)), ISO_8859_1);
    }
}
