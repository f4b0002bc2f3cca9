package org.rueda.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rueda.journal.store.Durability;

class AeronSettingsTests {
    @Test
    void noLeaderListensWhereAnEarlierOneIsAnswered(@TempDir Path journal) {
        Members members = ClusterPorts.free();
        NodeFolder folder = new NodeFolder(journal, new NodeOptions(members, 0));
        AeronSettings settings =
                new AeronSettings(folder, members, members.member(0), Durability.SYNC, new Faults(journal, line -> {}));

        assertThat(LongStream.range(0, 200)
                        .mapToInt(term -> settings.ingress(null, term).egressStreamId()))
                .doesNotHaveDuplicates()
                .doesNotContain(settings.ingress(null, 0).ingressStreamId());
    }
}
