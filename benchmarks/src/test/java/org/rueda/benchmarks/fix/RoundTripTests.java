package org.rueda.benchmarks.fix;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rueda.benchmarks.harness.Setup;
import org.rueda.journal.Frame;
import org.rueda.journal.record.MatchedDecoder;
import org.rueda.journal.store.Durability;
import org.rueda.journal.store.JournalReader;

@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class RoundTripTests {
    @TempDir
    Path scratch;

    @ParameterizedTest
    @CsvSource({"rueda,SYNC", "echo,SYNC", "quickfixj,OS"})
    void everySideAnswersEveryRequest(String acceptor, String durability) throws IOException {
        try (Acceptor opened =
                        Acceptor.open(new Setup(Map.of("acceptor", acceptor, "durability", durability), scratch));
                LoadClient client = new LoadClient(opened)) {
            assertThat(client.run(10_000, 100).nanos().getTotalCount()).isEqualTo(100);
        }
    }

    @Test
    void oneRequestInTenTradesAndARefusalEndsTheRun() throws IOException {
        try (Acceptor rueda = new RuedaAcceptor(new Setup(Map.of(), scratch), Durability.OS)) {
            try (LoadClient client = new LoadClient(rueda)) {
                client.run(10_000, 200);
            }
            Acceptor stranger = new Acceptor() {
                @Override
                public InetSocketAddress address() {
                    return rueda.address();
                }

                @Override
                public void close() {}
            };
            assertThatThrownBy(() -> new LoadClient(stranger).close()).hasMessageContaining("Wrong user or password");
        }

        int[] matches = {0};
        try (JournalReader reader = JournalReader.open(scratch.resolve("journal"))) {
            reader.drain((number, buffer, offset) ->
                    matches[0] += Frame.templateId(buffer, offset) == MatchedDecoder.TEMPLATE_ID ? 1 : 0);
        }
        assertThat(matches[0]).isEqualTo(20);
    }
}
