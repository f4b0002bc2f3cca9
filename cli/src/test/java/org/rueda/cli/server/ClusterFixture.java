package org.rueda.cli.server;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.agrona.CloseHelper;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.rueda.cluster.ClusterPorts;
import org.rueda.cluster.Members;
import org.rueda.cluster.NodeOptions;
import org.rueda.venue.CheckpointSigner;

/** Three nodes in this JVM, stopped in good order. */
@Timeout(300)
abstract class ClusterFixture {
    @TempDir
    Path folder;

    final Members members = ClusterPorts.free();
    final ClusterWatch watch = new ClusterWatch(members);
    final TestMarket[] markets = new TestMarket[3];
    final Server[] servers = new Server[3];
    private final List<RawClient> clients = new ArrayList<>();
    boolean servesHttp;
    CheckpointSigner.Options signing;
    UnaryOperator<NodeOptions> nodeOptions = options -> options;

    @AfterEach
    void stopEverything() {
        CloseHelper.quietCloseAll(clients);
        Stream.of(servers).filter(Objects::nonNull).forEach(Server::stop);
        CloseHelper.quietCloseAll(servers);
    }

    void start(int... nodes) throws IOException {
        for (int node : nodes) {
            start(node, Map.of());
        }
    }

    void start(int node, Map<String, String> settings) throws IOException {
        markets[node] = new TestMarket(home(node));
        markets[node].settings.putAll(settings);
        markets[node]
                .options
                .node(nodeOptions.apply(new NodeOptions(members, node)))
                .rateLimit(1_000_000)
                .signing(signing)
                .httpAddress(servesHttp ? WebFixture.ANY_PORT : null);
        servers[node] = Server.start(markets[node].options, markets[node].definition());
    }

    void stop(int node) {
        servers[node].close();
    }

    RawClient connect(int node, String user) throws IOException {
        RawClient client = new RawClient(servers[node].fixAddress(), user);
        clients.add(client);
        return client;
    }

    Path home(int node) throws IOException {
        return Files.createDirectories(journal(node).getParent());
    }

    Path journal(int node) {
        return folder.resolve(node + "/journal");
    }
}
