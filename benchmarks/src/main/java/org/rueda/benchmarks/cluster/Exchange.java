package org.rueda.benchmarks.cluster;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.rueda.benchmarks.harness.Setup;
import org.rueda.cli.server.ScratchMarket;
import org.rueda.cli.server.Server;
import org.rueda.cli.server.ServerOptions;
import org.rueda.cluster.Members;
import org.rueda.cluster.NodeOptions;
import org.rueda.cluster.NodeStatus;
import org.rueda.fix.client.FixClient;

/** One server or a cluster of three on loopback, each in a JVM of its own, syncing as they do by default. */
final class Exchange implements AutoCloseable {
    private static final int FIRST_PORT = 29_100;
    private static final long PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(60);
    private static final long RETRY_NANOS = TimeUnit.MILLISECONDS.toNanos(10);
    private static final Members MEMBERS = Members.parse(IntStream.range(0, 3)
            .mapToObj(node -> "127.0.0.1:" + (FIRST_PORT + node * Members.PORTS))
            .collect(Collectors.joining(",")));

    private record Node(Process process, InetSocketAddress address, String password) {}

    private final Path folder = Files.createTempDirectory(Path.of(System.getProperty("rueda.scratch")), "cluster");
    private final boolean isReplicated;
    private final List<Node> nodes = new ArrayList<>();
    private int leader;

    Exchange(boolean isReplicated) throws IOException {
        this.isReplicated = isReplicated;
        for (int node = 0; node < (isReplicated ? MEMBERS.all().size() : 1); node++) {
            nodes.add(start(node));
        }
    }

    /** Takes a folder, and a node's number if it is one. Prints its port and password, and ends when its input does. */
    public static void main(String[] arguments) throws IOException {
        ScratchMarket market = new ScratchMarket(Path.of(arguments[0]));
        ServerOptions options = market.options();
        if (arguments.length > 1) {
            options.node(new NodeOptions(MEMBERS, Integer.parseInt(arguments[1])));
        }
        try (Server server = market.start(options)) {
            System.out.println(server.fixAddress().getPort() + " " + market.password());
            System.in.read();
        }
    }

    private Node start(int node) throws IOException {
        Path home = Files.createDirectories(folder.resolve(String.valueOf(node)));
        Files.deleteIfExists(home.resolve("logins.tsv"));
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "@" + Path.of(System.getProperty("rueda.root"), "config", "jvm.options"),
                "-Xmx1g",
                "-XX:+UseSerialGC",
                "-cp",
                System.getProperty("java.class.path"),
                Exchange.class.getName(),
                home.toString()));
        if (isReplicated) {
            command.add(String.valueOf(node));
        }
        Process process = new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        String line = process.inputReader().readLine();
        if (line == null) {
            throw new IOException("node " + node + " stopped");
        }
        String[] ready = line.split(" ", -1);
        return new Node(
                process, new InetSocketAddress(InetAddress.getLoopbackAddress(), Integer.parseInt(ready[0])), ready[1]);
    }

    /** Tries each node in turn until one takes the logon. */
    FixClient logOn() throws IOException {
        long deadline = System.nanoTime() + PATIENCE_NANOS;
        while (true) {
            Node node = nodes.get(leader);
            try {
                return new FixClient(node.address(), "ROFX", ScratchMarket.OPERATOR, node.password());
            } catch (IOException e) {
                if (System.nanoTime() - deadline > 0) {
                    throw e;
                }
            }
            leader = (leader + 1) % nodes.size();
            LockSupport.parkNanos(RETRY_NANOS);
        }
    }

    /** Kills the node that took the last logon, and returns its number. */
    int killLeader() {
        nodes.get(leader).process().destroyForcibly().onExit().join();
        return leader;
    }

    /** Returns once it has caught up. */
    void restart(int node) throws IOException {
        nodes.set(node, start(node));
        long deadline = System.nanoTime() + PATIENCE_NANOS;
        while (!NodeStatus.of(List.of(MEMBERS.member(node))).get(0).is(NodeStatus.FOLLOWER)) {
            if (System.nanoTime() - deadline > 0) {
                throw new IOException("node " + node + " did not catch up");
            }
            LockSupport.parkNanos(10 * RETRY_NANOS);
        }
    }

    /** Of the average node, since it started. */
    Duration cpuTime() {
        return nodes.stream()
                .map(node -> node.process().info().totalCpuDuration().orElseThrow())
                .reduce(Duration.ZERO, Duration::plus)
                .dividedBy(nodes.size());
    }

    @Override
    public void close() throws IOException {
        nodes.forEach(node -> node.process().destroyForcibly().onExit().join());
        Setup.delete(folder);
    }
}
