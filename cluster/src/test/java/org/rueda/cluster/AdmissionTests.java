package org.rueda.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.agrona.CloseHelper;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Node 0 at the door, with the others' first ports answering as each test says. */
@Timeout(60)
class AdmissionTests {
    @TempDir
    Path folder;

    private final Members members = ClusterPorts.free();
    private final SharedConfig config = new SharedConfig(SharedConfig.FORMAT, members.toString(), "market", "");
    private final List<AutoCloseable> parts = new ArrayList<>();

    @AfterEach
    void close() {
        CloseHelper.closeAll(parts);
    }

    @Test
    void aRunningNodeOfAnotherFormatRulesItOut() throws IOException {
        answer(1, NodeStatus.FOLLOWER, Map.of(NodeStatus.FORMAT, "log 9"));
        assertThatThrownBy(() -> attempt(true))
                .isInstanceOf(ClusterException.class)
                .hasMessageContainingAll("node 1", "other format versions (log 9)", SharedConfig.FORMAT);
    }

    @Test
    void aRunningNodeWithAnotherListRulesItOut() throws IOException {
        answer(2, NodeStatus.ELECTING, Map.of(NodeStatus.MEMBERS, "127.0.0.1:1"));
        assertThatThrownBy(() -> attempt(true)).hasMessageContaining("was started with --cluster 127.0.0.1:1");
    }

    @Test
    void aRunningNodeWithAnotherSecretRulesItOut() throws IOException {
        answer(1, NodeStatus.LEADER, Map.of(NodeStatus.SECRET, "0123456789ab"));
        assertThatThrownBy(() -> attempt(false))
                .hasMessageContainingAll("0123456789ab, and this node has no secret", "--cluster-secret");
    }

    @Test
    void anAddressOnNoInterfaceIsNamedBeforeAnySocketIsOpened() {
        Members.Member elsewhere = new Members.Member(1, "192.0.2.1", 9100);
        assertThatThrownBy(() -> PeerServer.open(elsewhere, Secret.NONE, folder, new StatusOnly(null)))
                .hasMessageContaining("node 1 is 192.0.2.1 in --cluster, and no network interface of this machine");
    }

    @Test
    void ofNodesThatStartTogetherOnlyTheOddOneGivesUp() throws IOException {
        answer(1, NodeStatus.JOINING, Map.of(NodeStatus.MARKET, "another"));
        assertThat(attempt(true)).contains("not joining", "different market");
        answer(2, NodeStatus.JOINING, Map.of());
        assertThat(attempt(true)).isNull();
    }

    @Test
    void aNodeThatCanHaveNoMajorityGivesUp() throws IOException {
        answer(1, NodeStatus.JOINING, Map.of(NodeStatus.MARKET, "another"));
        answer(2, NodeStatus.STARTING, Map.of(NodeStatus.MARKET, "another"));
        assertThatThrownBy(() -> attempt(true)).hasMessageContaining("different market");
    }

    @Test
    void aNodeThatLostItsLogHasNoVote() throws IOException {
        assertThat(attempt(false)).contains("waiting for a majority");
        answer(1, NodeStatus.ELECTING, Map.of(NodeStatus.HAS_LOG, "true"));
        assertThat(attempt(false)).contains("waits until the others have a leader");
        assertThat(attempt(true)).isNull();
    }

    @Test
    void aPortThatIsTakenIsNamed() throws IOException {
        answer(0, NodeStatus.JOINING, Map.of());
        assertThatThrownBy(() -> answer(0, NodeStatus.JOINING, Map.of()))
                .hasMessageContaining("cannot listen on " + members.member(0));
    }

    private String attempt(boolean hasLog) {
        NodeStatus own = new NodeStatus(members.member(0), Map.of(NodeStatus.HAS_LOG, String.valueOf(hasLog)));
        try (TestNode node = new TestNode(folder, Secret.NONE, List.of())) {
            return new Admission(new NodeOptions(members, 0), config).attempt(own, node.journal, () -> false);
        }
    }

    private void answer(int node, String role, Map<String, String> differences) throws IOException {
        Map<String, String> facts = new HashMap<>(Map.of(
                NodeStatus.ROLE, role,
                NodeStatus.FORMAT, config.format(),
                NodeStatus.MEMBERS, config.members(),
                NodeStatus.MARKET, config.market()));
        facts.putAll(differences);
        parts.add(PeerServer.open(
                members.member(node),
                Secret.NONE,
                folder,
                new StatusOnly(new NodeStatus(members.member(node), facts))));
    }

    private record StatusOnly(NodeStatus status) implements PeerServer.Node {
        @Override
        public LogIndex logIndex() throws IOException {
            throw new IOException("no log");
        }

        @Override
        public void propose(List<SharedLogins.Change> changes) {}
    }
}
