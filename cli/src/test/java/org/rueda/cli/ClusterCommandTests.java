package org.rueda.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rueda.cli.Outcome.rueda;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rueda.cli.market.SampleMarket;

@Timeout(60)
class ClusterCommandTests {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --cluster 127.0.0.1:9100                             | Missing required argument(s): --node
            --node 0                                             | Missing required argument(s): --cluster
            --cluster 127.0.0.1:9100,127.0.0.1 --node 0          | node 1 must be HOST:PORT
            --cluster 127.0.0.1:65500 --node 0                   | with a port from 1 to 65436
            --cluster 127.0.0.1:9100,127.0.0.1:9199 --node 0     | at least 100 apart
            --cluster 0.0.0.0:9100 --node 0                      | not the address of one machine
            --cluster 127.0.0.1:9100,127.0.0.1:9200 --node 2     | --node must be from 0 to 1
            --cluster 127.0.0.1:9100 --node 0 --cluster-secret absent.secret | absent.secret
            --cluster 127.0.0.1:9100 --node 0 --read-only        | joins no cluster
            """)
    void aWrongPlaceInAClusterIsRefusedBeforeAnythingIsWritten(String options, String cause) throws IOException {
        Path market = folder.resolve("market");
        new SampleMarket("byma-2017", Map.of(), LocalDate.of(2026, 2, 2)).write(market);
        Stream<Object> serve = Stream.of("serve", market, "--journal", folder.resolve("journal"));
        Outcome outcome =
                rueda(Stream.concat(serve, Stream.of(options.split(" "))).toArray());
        assertThat(outcome.exitCode()).isEqualTo(2);
        assertThat(outcome.err()).contains(cause);
        assertThat(folder.resolve("journal")).doesNotExist();
    }

    @Test
    void aSecretIsWrittenOnce() throws IOException {
        Path file = folder.resolve("cluster.secret");
        assertThat(rueda("cluster", "secret", file).exitCode()).isZero();
        String secret = Files.readString(file);
        assertThat(secret).matches("[0-9a-f]{64}\n");

        Outcome again = rueda("cluster", "secret", file);
        assertThat(again.exitCode()).isEqualTo(2);
        assertThat(again.err()).contains("exists already");
        assertThat(file).hasContent(secret);
    }

    @Test
    void statusFailsWhileNoNodeAnswers() throws IOException {
        try (Socket notListening = new Socket()) {
            notListening.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
            String address = "127.0.0.1:" + notListening.getLocalPort();
            Outcome outcome = rueda("cluster", "status", "--cluster", address, "--format", "csv");
            assertThat(outcome.exitCode()).isEqualTo(1);
            assertThat(outcome.out()).contains("0," + address + ",unreachable,,,,,");
            assertThat(outcome.err()).contains("no node answers");
        }
    }
}
