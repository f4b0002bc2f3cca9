package org.rueda.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.rueda.journal.store.Durability;

class AeronSettingsTests {
    private final NodeOptions options = new NodeOptions(Members.parse("127.0.0.1:9100"), 0);
    private final Path journal = Path.of("journal");
    private final AeronSettings settings = new AeronSettings(
            new NodeFolder(journal, options),
            options,
            Durability.SYNC,
            new AeronAccess(Secret.NONE),
            new Faults(journal, line -> {}));

    @Test
    void noPartOfAeronGoesByTheSystemsClock() {
        assertThat(settings.consensus(null, false).clusterClock()).isSameAs(SteadyClock.INSTANCE);
        assertThat(List.of(
                        settings.driver().epochClock(),
                        settings.client().epochClock(),
                        settings.archive().epochClock(),
                        settings.consensus(null, false).epochClock(),
                        settings.service(null).epochClock()))
                .containsOnly(SteadyClock.MILLIS);
    }

    @Test
    void noLeaderListensWhereAnEarlierOneIsAnswered() {
        assertThat(LongStream.range(0, 200)
                        .mapToInt(term -> settings.ingress(null, term).egressStreamId()))
                .doesNotHaveDuplicates()
                .doesNotContain(settings.ingress(null, 0).ingressStreamId());
    }
}
