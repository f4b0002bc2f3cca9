package org.rueda.benchmarks.cluster;

import java.io.IOException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rueda.benchmarks.fix.ForkedAcceptor;
import org.rueda.benchmarks.harness.Setup;
import org.rueda.cli.server.ScratchMarket;
import org.rueda.cli.server.ServerOptions;
import org.rueda.cluster.Members;
import org.rueda.cluster.NodeOptions;
import org.rueda.cluster.NodeStatus;
import org.rueda.cluster.Secret;
import org.rueda.fix.client.FixClient;
import org.rueda.venue.login.LoginFile;

/**
 * One server, or a cluster of three with a secret, on loopback. Each has a JVM of its own, and runs as {@code rueda
 * serve} does, with syncs and HTTP on.
 */
final class Exchange implements AutoCloseable {
    private static final int NODES = 3;
    private static final int FIRST_PORT = 9100;
    private static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();
    private static final String SECRET = "cluster.secret";
    private static final long PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(60);
    private static final long RETRY_NANOS = TimeUnit.MILLISECONDS.toNanos(10);
    private static final Duration REST = Duration.ofMillis(300);

    private record Node(Process process, InetSocketAddress address) {}

    private final Path folder;
    private final String password;
    private final @Nullable Members members;
    private final List<Node> nodes = new ArrayList<>();
    private int leader;

    Exchange(Path scratch, boolean isReplicated) throws IOException {
        folder = Files.createTempDirectory(scratch, "cluster");
        password = new ScratchMarket(folder).password();
        members = isReplicated ? freeMembers() : null;
        Secret.create(folder.resolve(SECRET));
        for (int node = 0; node < (isReplicated ? NODES : 1); node++) {
            nodes.add(start(node));
        }
    }

    /** Takes a folder, a node's number, and the list of nodes if any. Prints its port, and ends when its input does. */
    public static void main(String[] arguments) throws IOException {
        Path shared = Path.of(arguments[0]);
        Path home = Files.createDirectories(shared.resolve(arguments[1]));
        Path logins = new LoginFile(home).path();
        Files.deleteIfExists(logins);
        ScratchMarket market = new ScratchMarket(home);
        Files.copy(new LoginFile(shared).path(), logins, StandardCopyOption.REPLACE_EXISTING);
        ServerOptions options = market.options().httpAddress(new InetSocketAddress(LOOPBACK, 0));
        if (arguments.length > 2) {
            options.node(new NodeOptions(Members.parse(arguments[2]), Integer.parseInt(arguments[1]))
                    .with(Secret.read(shared.resolve(SECRET))));
        }
        System.out.println(market.start(options).fixAddress().getPort());
        System.in.read();
        // Its files are thrown away, so it need not stop cleanly.
        Runtime.getRuntime().halt(0);
    }

    private static Members freeMembers() {
        int first = FIRST_PORT;
        while (!IntStream.range(first, first + NODES * Members.PORTS).allMatch(Exchange::isFree)) {
            first += Members.PORTS;
        }
        return Members.parse(IntStream.iterate(first, port -> port + Members.PORTS)
                .limit(NODES)
                .mapToObj(port -> "127.0.0.1:" + port)
                .collect(Collectors.joining(",")));
    }

    private static boolean isFree(int port) {
        try {
            new ServerSocket(port, 1, LOOPBACK).close();
            new DatagramSocket(port, LOOPBACK).close();
            return true;
        } catch (IOException taken) {
            return false;
        }
    }

    private Node start(int node) throws IOException {
        List<String> command = ForkedAcceptor.java(Exchange.class);
        command.addAll(List.of(folder.toString(), String.valueOf(node)));
        if (members != null) {
            command.add(members.toString());
        }
        Process process = new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        String line = process.inputReader().readLine();
        if (line == null) {
            throw new IOException("node " + node + " stopped");
        }
        return new Node(process, new InetSocketAddress(LOOPBACK, Integer.parseInt(line)));
    }

    String password() {
        return password;
    }

    /** Waits until a cluster's nodes all lead or follow, and returns where the leader takes logons. */
    InetSocketAddress awaitLeader() throws IOException {
        if (members == null) {
            return nodes.get(0).address();
        }
        long deadline = System.nanoTime() + PATIENCE_NANOS;
        for (; System.nanoTime() - deadline < 0; LockSupport.parkNanos(10 * RETRY_NANOS)) {
            List<String> roles =
                    NodeStatus.of(members.all()).stream().map(NodeStatus::role).toList();
            if (roles.contains(NodeStatus.LEADER) && Collections.frequency(roles, NodeStatus.FOLLOWER) == NODES - 1) {
                return nodes.get(roles.indexOf(NodeStatus.LEADER)).address();
            }
        }
        throw new IOException("the nodes did not settle on a leader");
    }

    /** Waits until the nodes' JVMs are nearly idle, as followers and read models finish after the last answer. */
    void awaitRest() throws InterruptedException {
        Duration before;
        do {
            before = cpuTime();
            Thread.sleep(REST.toMillis());
        } while (cpuTime().minus(before).compareTo(REST.dividedBy(5)) > 0);
    }

    /** Tries each node in turn until one takes the logon. */
    FixClient logOn() throws IOException {
        long deadline = System.nanoTime() + PATIENCE_NANOS;
        while (true) {
            Node node = nodes.get(leader);
            try {
                return new FixClient(node.address(), "ROFX", ScratchMarket.OPERATOR, password);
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
        awaitLeader();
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
