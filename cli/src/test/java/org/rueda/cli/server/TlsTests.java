package org.rueda.cli.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rueda.cli.server.RawClient.order;

import java.net.Socket;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.ArrayList;
import java.util.List;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rueda.fix.net.Tls;

class TlsTests extends MarketFixture {
    private static final String STORE_PASSWORD = "for a test";

    @TempDir
    static Path keys;

    @BeforeAll
    static void makeACertificate() throws Exception {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "keytool").toString(),
                "-storepass",
                STORE_PASSWORD,
                "-keystore",
                keys.resolve("keys.p12").toString()));
        command.addAll(
                List.of("-J-XX:TieredStopAtLevel=1 -genkeypair -keyalg EC -dname CN=localhost -ext san=ip:127.0.0.1"
                        .split(" ")));
        assertThat(new ProcessBuilder(command).start().waitFor()).isZero();
    }

    @Override
    void configure(ServerOptions options) throws Exception {
        options.httpAddress(WebFixture.ANY_PORT).tls(Tls.context(keys.resolve("keys.p12"), STORE_PASSWORD));
    }

    @ParameterizedTest
    @ValueSource(strings = {"TLSv1.3", "TLSv1.2"})
    void aClientTradesOverTlsAndOneWithoutItGetsNoLogon(String protocol) throws Exception {
        assertThat(market.connect("beta")
                        .sendLogon(true)
                        .socket
                        .getInputStream()
                        .readAllBytes())
                .hasSizeLessThan(20);

        Socket socket = trusting(protocol)
                .getSocketFactory()
                .createSocket(market.address().getAddress(), market.address().getPort());
        RawClient client = market.closeLater(new RawClient(socket, "alfa"));
        client.logon(true);
        client.enter(order("long", "A1", 1, 1, "5") + "|58=" + "x".repeat(100_000));
        for (int i = 0; i < 500; i++) {
            client.send("D", order("o" + i, "A1", 1, 1, "5"));
        }
        client.await("11=o499");
        client.send("2", "7=1|16=0").await("11=o499|43=Y");
        client.logout();
    }

    @Test
    void httpHasTheSameCertificate() throws Exception {
        HttpClient client = HttpClient.newBuilder()
                .proxy(HttpClient.Builder.NO_PROXY)
                .sslContext(trusting("TLS"))
                .build();
        HttpResponse<String> page =
                client.send(HttpRequest.newBuilder(market.url()).build(), HttpResponse.BodyHandlers.ofString());
        assertThat(page.sslSession()).isPresent();
        assertThat(page.body()).contains("<title>Rueda</title>");
    }

    private static SSLContext trusting(String protocol) throws Exception {
        TrustManagerFactory trust = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
        trust.init(KeyStore.getInstance(keys.resolve("keys.p12").toFile(), STORE_PASSWORD.toCharArray()));
        SSLContext context = SSLContext.getInstance(protocol);
        context.init(null, trust.getTrustManagers(), null);
        return context;
    }
}
