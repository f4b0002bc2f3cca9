package org.rueda.cli.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rueda.cli.server.CheckpointTests.done;
import static org.rueda.cli.server.ClusterWatch.await;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.rueda.journal.checkpoint.Checkpoint;
import org.rueda.venue.CheckpointSigner;

class ClusterCheckpointTests extends ClusterFixture {
    @Test
    void aNewLeaderGoesOnWithTheChainAndAFollowerServesIt() throws IOException {
        Path key = folder.resolve("signing.key");
        Path kept = folder.resolve("checkpoints.csv");
        done("signing-key", key);
        servesHttp = true;
        signing = new CheckpointSigner.Options(key, false);
        start(0, 1, 2);
        int first = watch.leaderOf(0, 1, 2);
        Integer[] rest = {(first + 1) % 3, (first + 2) % 3};
        witness(rest[0], 1, kept);
        RawClient alfa = connect(first, "alfa");
        alfa.logon(true);
        alfa.enter(RawClient.order("o1", "A1", 1, 1, "5"));

        stop(first);
        int second = watch.leaderOf(rest);
        int follower = rest[0] == second ? rest[1] : rest[0];
        witness(follower, 2, kept);

        assertThat(done("verify", "--journal", journal(second), "--checkpoints", kept)
                        .out())
                .contains("it agrees with all 2 checkpoints");
    }

    private void witness(int node, long sequence, Path kept) {
        URI url = servers[node].httpUrl();
        await("checkpoint " + sequence, () -> {
            Checkpoint latest = CheckpointTests.latest(url);
            return latest != null && latest.sequence() == sequence;
        });
        done("witness", "--url", url, "--to", kept, "--once");
    }
}
