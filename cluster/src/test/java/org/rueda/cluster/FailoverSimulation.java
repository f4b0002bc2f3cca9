package org.rueda.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.agrona.CloseHelper;
import org.agrona.DirectBuffer;
import org.agrona.IoUtil;
import org.agrona.concurrent.UnsafeBuffer;
import org.rueda.cluster.TestNode.Logged;
import org.rueda.engine.RandomMarket;
import org.rueda.engine.SampleMarket;
import org.rueda.engine.clearing.exercise.Draw;
import org.rueda.engine.core.Engine;
import org.rueda.engine.core.Scheduler;
import org.rueda.engine.pipeline.Replica;
import org.rueda.journal.Frame;

/**
 * Three replicas under a random market, with a list for the log. A seed decides when entries are sent, committed and
 * applied, and when a node crashes, loses its disk or takes the lead; so a failing seed replays exactly.
 */
final class FailoverSimulation implements AutoCloseable {
    private static final int NODES = 3;

    /** A node's last snapshot, and how much of the log it stands for. */
    private record Saved(DirectBuffer snapshot, int position) {}

    /** What happened, for a test to see that the run had the faults that it is there for. */
    final Map<String, Integer> counts = new TreeMap<>();

    private final Path folder;
    private final long seed;
    private final Random random;
    private final Secret secret;
    private final RandomMarket market;
    private final TestNode[] nodes = new TestNode[NODES];
    private final Saved[] saved = new Saved[NODES];
    private final int[] applied = new int[NODES];
    private final List<Logged> log = new ArrayList<>();
    /** The records that leaders have handed over, which no failure may take back. */
    private final List<String> acknowledged = new ArrayList<>();
    /** Follows those records, for the random market to pick its commands by. */
    private final Engine view = new Engine();

    private int committed;
    private int leader;
    private long session;
    private EntryWriter writer;

    FailoverSimulation(Path folder, long seed) throws IOException {
        this.folder = Files.createDirectories(folder);
        this.seed = seed;
        random = new Random(seed);
        secret = Secret.create(folder.resolve("secret"));
        market = new RandomMarket(seed, 10);
        for (int node = 0; node < NODES; node++) {
            start(node);
        }
        elect();
        writer.submit(Entry.MARKET, new MarketTerms(TestNode.DRAW_KEY, "")::write);
        Replica.declarations(directory(leader), RandomMarket.definition(seed), SampleMarket.START, TestNode.DRAW_KEY)
                .commands()
                .forEach(command -> writer.add(new UnsafeBuffer(command), 0));
        settle();
    }

    void run(int steps) throws IOException {
        for (int step = 0; step < steps; step++) {
            int node = random.nextInt(NODES);
            int choice = random.nextInt(1000);
            if (choice < 400) {
                writer.add(market.next(view), 0);
            } else if (choice < 600) {
                poll();
            } else if (choice < 700) {
                committed += random.nextInt(log.size() - committed + 1);
            } else if (choice < 970) {
                apply(node, applied[node] + random.nextInt(committed - applied[node] + 1));
            } else if (choice < 980) {
                saved[node] = new Saved(nodes[node].snapshot(), applied[node]);
            } else if (choice < 990) {
                elect();
            } else {
                restart(node, choice >= 997);
            }
        }
        settle();
        writer.submitCheck();
        settle();
        for (int node = 0; node < NODES; node++) {
            apply(node, committed);
            nodes[node].journal.requireLevel();
            assertThat(TestNode.records(directory(node)))
                    .as("node %d under seed %d", node, seed)
                    .isEqualTo(acknowledged);
        }
        requireEachCommittedCommandOnce();
    }

    /** One engine that is given the committed commands, with no batches and no faults, must write the same. */
    private void requireEachCommittedCommandOnce() {
        Engine engine = new Engine();
        Scheduler scheduler =
                new Scheduler(engine, number -> Draw.commitment(Draw.commitment(TestNode.DRAW_KEY + "," + number)));
        Entry entry = new Entry(secret);
        long open = 0;
        for (Logged logged : log) {
            if (logged.entry() == null) {
                open = logged.session();
            } else if (logged.session() == open
                    && entry.read(new UnsafeBuffer(logged.entry()), 0, logged.entry().length, 0)
                                    .kind()
                            == Entry.COMMANDS) {
                for (int at = Entry.BODY; at < entry.length(); at += Frame.length(entry.buffer(), at)) {
                    scheduler.decide(entry.buffer(), at);
                }
            }
        }
        List<String> records = new ArrayList<>();
        for (int at = 0;
                at < engine.log().length();
                at += Frame.length(engine.log().buffer(), at)) {
            records.add(TestNode.hex(engine.log().buffer(), at));
        }
        assertThat(acknowledged).as("seed %d", seed).isEqualTo(records);
    }

    /** The leader's turn: it sends what it may, and hands over what its replica has decided. */
    private void poll() {
        TestNode node = nodes[leader];
        writer.send(node.service.sequence());
        if (log.size() - committed > 1) {
            count("several entries on their way");
        }
        node.feed.poll(node.journal.head().records(), (number, buffer, offset) -> {
            assertThat(number).isEqualTo(acknowledged.size() + 1);
            acknowledged.add(TestNode.hex(buffer, offset));
            view.follow(buffer, offset);
        });
    }

    private void settle() throws IOException {
        do {
            poll();
            committed = log.size();
            apply(leader, committed);
        } while (!writer.hasAppliedAll(nodes[leader].service.sequence()));
        poll();
    }

    /** Some of the entries that were on their way survive. One may even come after the new leader's session opens. */
    private void elect() throws IOException {
        List<Logged> lost = log.subList(committed + random.nextInt(log.size() - committed + 1), log.size());
        List<Logged> late = List.copyOf(lost.subList(0, Math.min(lost.size(), random.nextInt(2))));
        if (!lost.isEmpty()) {
            count("entries lost with a leader");
        }
        lost.clear();
        log.add(new Logged(++session, null));
        log.addAll(late);
        committed = log.size();
        leader = random.nextInt(NODES);
        apply(leader, committed);
        nodes[leader].journal.requireLevel();
        nodes[leader].feed.rewind(acknowledged.size());
        writer = new EntryWriter(
                secret,
                session,
                nodes[leader].journal,
                entry -> random.nextInt(10) > 0 && log.add(Logged.of(session, entry)));
    }

    private void restart(int node, boolean losesDisk) throws IOException {
        nodes[node].close();
        if (losesDisk) {
            count("disks lost");
            int source = (node + 1 + random.nextInt(NODES - 1)) % NODES;
            IoUtil.delete(directory(node).toFile(), false);
            saved[node] = saved[source];
        }
        start(node);
        if (!nodes[node].journal.isLevel()) {
            count("journals ahead of their snapshot");
        }
        if (node == leader) {
            elect();
        }
    }

    private void start(int node) throws IOException {
        nodes[node] = new TestNode(
                directory(node),
                secret,
                IntStream.range(0, NODES).mapToObj(this::directory).toList());
        nodes[node].service.restart(saved[node] == null ? null : saved[node].snapshot);
        applied[node] = saved[node] == null ? 0 : saved[node].position;
    }

    private void apply(int node, int position) throws IOException {
        while (applied[node] < position) {
            nodes[node].apply(log.get(applied[node]++));
        }
    }

    private void count(String event) {
        counts.merge(event, 1, Integer::sum);
    }

    private Path directory(int node) {
        return folder.resolve(String.valueOf(node));
    }

    @Override
    public void close() {
        CloseHelper.closeAll(nodes);
    }
}
