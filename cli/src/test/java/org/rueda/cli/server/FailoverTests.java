package org.rueda.cli.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rueda.cli.server.ClusterWatch.await;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Scanner;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.agrona.IoUtil;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;
import org.rueda.cluster.ClusterPorts;
import org.rueda.cluster.Members;
import org.rueda.cluster.NodeOptions;
import org.rueda.cluster.Secret;
import org.rueda.journal.Frame;
import org.rueda.journal.record.NewOrderDecoder;
import org.rueda.journal.schema.Canonical;
import org.rueda.journal.store.Durability;
import org.rueda.journal.store.JournalReader;
import org.rueda.venue.MarketClock;

/** Three processes under two brokers' orders, while nodes die and stall. A failure leaves their folders and logs. */
@DisabledOnOs(OS.WINDOWS)
class FailoverTests {
    private static final Integer[] ALL = {0, 1, 2};
    private static final long SNAPSHOT_BYTES = 64 << 10;

    @TempDir(cleanup = CleanupMode.ON_SUCCESS)
    Path folder;

    private final Members members = ClusterPorts.free();
    private final ClusterWatch watch = new ClusterWatch(members);
    private final Process[] processes = new Process[ALL.length];
    private final List<SteadyBroker> brokers = new ArrayList<>();

    /** A node. It stops when its standard input closes, so also if the test's JVM dies. */
    public static void main(String[] arguments) throws IOException {
        Members members = Members.parse(arguments[1]);
        int node = Integer.parseInt(arguments[2]);
        TestMarket market = new TestMarket(Path.of(arguments[0]));
        market.options
                .node(new NodeOptions(members, node)
                        .withSnapshotBytes(SNAPSHOT_BYTES)
                        .with(Secret.read(Path.of(arguments[0]).resolveSibling("secret"))))
                .fixAddress(new InetSocketAddress(InetAddress.getLoopbackAddress(), ClusterPorts.fix(members, node)))
                .durability(Durability.SYNC)
                .marketClock(MarketClock.from(Canonical.parseTime("start", TestMarket.START)))
                .elapsedClock(System::nanoTime)
                .log(line -> System.err.println(LocalTime.now() + " " + line));
        market.settings.put("limits.enabled", "false");
        Server server = Server.start(market.options, market.definition());
        Thread stopper = new Thread(() -> {
            new Scanner(System.in).hasNext();
            server.stop();
        });
        stopper.setDaemon(true);
        stopper.start();
        server.await();
    }

    @AfterEach
    void stopEverything() throws InterruptedException {
        brokers.forEach(SteadyBroker::close);
        for (Process process : Stream.of(processes).filter(Objects::nonNull).toList()) {
            process.destroyForcibly().waitFor();
        }
    }

    @Test
    @Tag("long")
    @Timeout(7200)
    void noAcknowledgedOrderIsLostOrDoubledInFiftyRounds() throws Exception {
        survive(Integer.getInteger("rueda.rounds", 50));
        for (int node : ALL) {
            // A file is named for its recording and position. Only the log has more than one, and its number varies.
            List<String> files = List.of(
                    folder.resolve(node + "/journal/cluster/archive").toFile().list());
            String later = files.stream()
                    .filter(name -> name.matches("\\d+-[1-9]\\d*\\.rec"))
                    .findAny()
                    .orElseThrow();
            assertThat(files)
                    .as("the log's first segment has been trimmed, with its snapshots")
                    .doesNotContain(later.replaceFirst("-\\d+", "-0"))
                    .hasSizeLessThan(30);
        }
    }

    private void survive(int rounds) throws Exception {
        Secret.create(folder.resolve("secret"));
        for (int node : ALL) {
            start(node);
        }
        watch.leaderOf(ALL);
        brokers.add(new SteadyBroker(ports(0, 1, 2), "alfa", "A1", '1'));
        brokers.add(new SteadyBroker(ports(2, 1, 0), "beta", "B1", '2'));
        awaitTrading();
        for (int round = 1; round <= rounds; round++) {
            killAndRestart(watch.leaderOf(ALL), round % 10 == 0);
            killAndRestart((watch.leaderOf(ALL) + 1 + round % 2) % ALL.length, round % 10 == 5);
            int paused = watch.leaderOf(ALL);
            signal("STOP", paused);
            // A stalled node's kernel still takes connections, so only the broker that tries it later gets past it.
            awaitTrading(brokers.get(watch.leaderOf(others(paused)) < paused ? 0 : 1));
            signal("CONT", paused);
            awaitTrading();
            System.out.println("Round " + round + " ends with " + acknowledged() + " orders acknowledged");
        }
        brokers.forEach(SteadyBroker::stopSending);
        await("an answer to every order", () -> brokers.stream().allMatch(b -> b.acknowledged.size() == b.sent()));
        int trades = brokers.stream().mapToInt(SteadyBroker::sent).min().orElseThrow();
        await("every fill", () -> brokers.stream().allMatch(broker -> broker.filled.size() == trades));
        requireOneHistory();
    }

    private void requireOneHistory() throws Exception {
        brokers.forEach(SteadyBroker::close);
        List<String> acknowledged = new ArrayList<>();
        for (SteadyBroker broker : brokers) {
            assertThat(broker.surprises).isEmpty();
            acknowledged.addAll(broker.acknowledged.keySet());
        }
        watch.digestOf(ALL);
        for (Process process : processes) {
            process.getOutputStream().close();
        }
        List<String> digests = new ArrayList<>();
        for (int node : ALL) {
            assertThat(processes[node].waitFor()).isZero();
            List<String> entered = new ArrayList<>();
            try (JournalReader reader = JournalReader.openHashing(folder.resolve(node + "/journal"))) {
                reader.drain((number, buffer, offset) -> {
                    if (Frame.templateId(buffer, offset) == NewOrderDecoder.TEMPLATE_ID) {
                        entered.add(Frame.read(new NewOrderDecoder(), buffer, offset)
                                .id());
                    }
                });
                digests.add(reader.digest());
            }
            assertThat(entered.stream().sorted().toList())
                    .isEqualTo(acknowledged.stream().sorted().toList());
        }
        assertThat(digests).containsOnly(digests.get(0));
    }

    private void killAndRestart(int node, boolean losesDisk) throws Exception {
        processes[node].destroyForcibly().waitFor();
        if (losesDisk) {
            IoUtil.delete(folder.resolve(node + "/journal").toFile(), false);
        }
        watch.leaderOf(others(node));
        awaitTrading();
        start(node);
    }

    private void awaitTrading() {
        brokers.forEach(FailoverTests::awaitTrading);
    }

    /** Waits for more answers than could have been on their way already. */
    private static void awaitTrading(SteadyBroker broker) {
        int wanted = broker.sent() + 20;
        await("trading", () -> broker.acknowledged.size() >= wanted || !broker.surprises.isEmpty());
        assertThat(broker.surprises).isEmpty();
    }

    private List<Integer> ports(Integer... nodes) {
        return Stream.of(nodes).map(node -> ClusterPorts.fix(members, node)).toList();
    }

    private int acknowledged() {
        return brokers.stream().mapToInt(broker -> broker.acknowledged.size()).sum();
    }

    private void start(int node) throws IOException {
        Path home = Files.createDirectories(folder.resolve(String.valueOf(node)));
        processes[node] = ServerProcess.java(
                        "-Xmx512m", FailoverTests.class.getName(), home.toString(), members.toString(), "" + node)
                .redirectError(
                        ProcessBuilder.Redirect.appendTo(home.resolve("log").toFile()))
                .start();
    }

    private void signal(String name, int node) throws Exception {
        String command = "kill -" + name + " " + processes[node].pid();
        assertThat(new ProcessBuilder("sh", "-c", command).start().waitFor()).isZero();
    }

    private static Integer[] others(int node) {
        return IntStream.range(0, ALL.length)
                .filter(other -> other != node)
                .boxed()
                .toArray(Integer[]::new);
    }
}
