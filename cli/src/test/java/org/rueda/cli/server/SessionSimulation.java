package org.rueda.cli.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.SocketAddress;
import java.nio.channels.ServerSocketChannel;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.agrona.DirectBuffer;
import org.rueda.engine.pipeline.Layout;
import org.rueda.engine.pipeline.Pipeline;
import org.rueda.engine.pipeline.PipelineOptions;
import org.rueda.fix.FixSnapshots;
import org.rueda.journal.Frame;
import org.rueda.journal.record.CancelDecoder;
import org.rueda.journal.record.MatchedDecoder;
import org.rueda.journal.record.NewOrderDecoder;
import org.rueda.journal.record.OrderAcceptedDecoder;
import org.rueda.journal.record.OrderEndedDecoder;
import org.rueda.journal.store.Durability;
import org.rueda.journal.store.JournalReader;
import org.rueda.replay.Verification;
import org.rueda.venue.login.Authenticator;
import org.rueda.venue.readmodel.ReadModel;

/**
 * Brokers trade over real sockets with a real venue, between whose turns they act on its own thread. Connections break,
 * the server crashes and a day ends. At the end each request must have been journaled once and answered once, and each
 * report that the journal calls for must have arrived.
 *
 * <p>The seed makes every choice. Only the turn in which a password's check or a read of the journal ends is up to
 * another thread, so two runs of a seed can drift apart.
 */
final class SessionSimulation {
    enum Fault {
        BROKEN_CONNECTION,
        LOGOUT,
        NEEDLESS_RESEND,
        CLEAN_STOP,
        CRASH_BEFORE_THE_SYNC,
        CRASH_BEFORE_THE_ANSWER,
        RESEND_BY_THE_EXCHANGE,
        RESEND_BY_A_BROKER
    }

    private static final int LIVES = 6;
    private static final int REQUESTS_A_LIFE = 150;
    private static final Duration PATIENCE = Duration.ofSeconds(60);

    private static final class Crash extends RuntimeException {
        private static final long serialVersionUID = 1;
    }

    /** One action between two turns. Returns whether the server goes on. */
    private interface Step {
        boolean take() throws IOException;
    }

    private final SplittableRandom random;
    private final TestMarket market;
    private final List<SimulatedBroker> brokers = List.of(
            new SimulatedBroker("alfa", "A1"), new SimulatedBroker("alfa2", "A2"), new SimulatedBroker("beta", "B1"));
    private final Set<Fault> faults = EnumSet.noneOf(Fault.class);

    /** The ids of the requests that the engine must see. */
    private final List<String> commands = new ArrayList<>();

    private SocketAddress address;
    private SimulatedDisk disk;
    private int ids;

    private SessionSimulation(long seed, Path folder) {
        random = new SplittableRandom(seed);
        market = new TestMarket(folder);
        market.settings.put("limits.enabled", "false");
    }

    /** Returns the faults that it went through. {@code afterCrash} is given the journal, to plant a bug in. */
    static Set<Fault> run(long seed, Path folder, Consumer<Path> afterCrash) throws IOException {
        SessionSimulation simulation = new SessionSimulation(seed, folder);
        try {
            return simulation.run(afterCrash);
        } catch (AssertionError | RuntimeException e) {
            throw new AssertionError("seed " + seed + ": " + e.getMessage(), e);
        } finally {
            simulation.brokers.forEach(SimulatedBroker::close);
        }
    }

    private Set<Fault> run(Consumer<Path> afterCrash) throws IOException {
        int closingId = random.nextInt(LIVES * REQUESTS_A_LIFE);
        for (int life = 0; life < LIVES; life++) {
            int lastId = ids + 1 + random.nextInt(2 * REQUESTS_A_LIFE);
            try {
                serve(() -> {
                    market.setTime(ids < closingId ? TestMarket.START : "2026-02-03 12:00:00");
                    act(brokers.get(random.nextInt(brokers.size())));
                    return ids < lastId || crashOrStop();
                });
            } catch (Crash crash) {
                afterCrash.accept(market.journal);
            }
        }
        settle();
        assertThat(Verification.of(market.journal, null, records -> {}).records())
                .isGreaterThan(commands.size());
        brokers.stream().filter(each -> each.resentToIt > 0).forEach(any -> faults.add(Fault.RESEND_BY_THE_EXCHANGE));
        brokers.stream().filter(each -> each.resentByIt > 0).forEach(any -> faults.add(Fault.RESEND_BY_A_BROKER));
        return faults;
    }

    /** One life of the server, wired as {@link Server} does it. */
    private void serve(Step step) throws IOException {
        ServerOptions options = market.options;
        PipelineOptions journal =
                PipelineOptions.in(market.journal).with(Durability.OS).with(Layout.INLINE);
        FixSnapshots snapshots = new FixSnapshots(market.journal, options.log);
        long startNanos = options.marketNanos.getAsLong();
        long deadlineNanos = System.nanoTime() + PATIENCE.toNanos();
        try (ServerSocketChannel listener = Server.listen(options.fixAddress);
                Authenticator logins = new Authenticator(market.logins, () -> 0, options.log);
                Pipeline pipeline =
                        Pipeline.open(journal, market.definition(), startNanos, snapshots.records(), snapshots);
                ReadModel readModel = new ReadModel(market.journal, options.marketNanos, options.log)) {
            address = listener.getLocalAddress();
            disk = new SimulatedDisk(pipeline, random.split());
            ServedVenue.Services services =
                    new ServedVenue.Services(options, options.marketNanos, readModel, logins, options.log);
            try (ServedVenue venue = new ServedVenue(services, listener, snapshots, disk)) {
                venue.serve(() -> {
                    assertThat(System.nanoTime() - deadlineNanos)
                            .withFailMessage(() -> "stuck, with no answer to "
                                    + brokers.stream()
                                            .map(each -> each.unanswered)
                                            .toList())
                            .isNegative();
                    disk.wake();
                    try {
                        return step.take();
                    } catch (IOException e) {
                        throw new UncheckedIOException(e);
                    }
                });
            }
        }
    }

    private boolean crashOrStop() {
        if (random.nextInt(4) == 0) {
            faults.add(Fault.CLEAN_STOP);
            return false;
        }
        if (disk.hasUnwritten()) {
            faults.add(Fault.CRASH_BEFORE_THE_SYNC);
        }
        if (disk.hasUnreported()) {
            faults.add(Fault.CRASH_BEFORE_THE_ANSWER);
        }
        throw new Crash();
    }

    private void act(SimulatedBroker broker) throws IOException {
        int roll = random.nextInt(200);
        if (!broker.isConnected()) {
            if (roll < 20) {
                broker.connect(address);
            }
        } else if (roll == 0) {
            faults.add(Fault.BROKEN_CONNECTION);
            broker.close();
        } else if (roll >= 120 || !broker.isLoggedOn()) {
            broker.read();
        } else if (roll == 1) {
            faults.add(Fault.LOGOUT);
            broker.send("5", "58=bye");
        } else if (roll < 4 && broker.received() > 0) {
            faults.add(Fault.NEEDLESS_RESEND);
            broker.send("2", "7=" + (1 + random.nextInt(broker.received())) + "|16=0");
        } else if (roll < 10) {
            broker.send("1", "112=ping");
        } else if (roll < 16) {
            broker.send("H", "11=o" + (ids - random.nextInt(20)));
        } else if (roll < 70) {
            market.elapse(Duration.ofMillis(random.nextInt(10)));
            request(broker, "o" + ++ids);
        }
    }

    private void request(SimulatedBroker broker, String id) {
        int roll = random.nextInt(10);
        String order = RawClient.order(id, broker.account, random.nextInt(1, 3), 2, "5.0" + random.nextInt(5));
        if (roll == 0) {
            broker.request(id, "D", order.replace("38=2", "38=1.5")); // The gateway refuses this one itself.
            return;
        }
        commands.add(id);
        if (roll < 3) {
            broker.request(id, "F", "11=" + id + "|41=o" + (ids - 1 - random.nextInt(10)));
        } else {
            broker.request(id, "D", order.replace("38=2", "38=" + random.nextInt(1, 4)) + (roll < 5 ? "|18=o" : ""));
        }
    }

    /** A last life with no faults. Once all is answered, a Heartbeat shows that no report is still on its way. */
    private void settle() throws IOException {
        brokers.forEach(SimulatedBroker::close);
        serve(() -> {
            for (SimulatedBroker broker : brokers) {
                if (broker.isConnected()) {
                    broker.read();
                } else {
                    broker.connect(address);
                }
            }
            boolean isAnswered = brokers.stream().allMatch(each -> each.isLoggedOn() && each.unanswered.isEmpty());
            if (isAnswered) {
                // One that a gap fill covers is never answered, so each is asked until it has heard.
                brokers.stream()
                        .filter(each -> !each.lastEcho().equals("last") && random.nextInt(20) == 0)
                        .forEach(each -> each.send("1", "112=last"));
            }
            if (!brokers.stream().allMatch(each -> each.lastEcho().equals("last"))) {
                return true;
            }
            holdAgainstTheJournal(); // Now, since the stop will cancel more orders.
            return false;
        });
    }

    private void holdAgainstTheJournal() {
        List<String> journaled = new ArrayList<>();
        List<String> owed = new ArrayList<>();
        try (JournalReader reader = JournalReader.open(market.journal)) {
            reader.drain((number, buffer, offset) -> {
                switch (Frame.templateId(buffer, offset)) {
                    case NewOrderDecoder.TEMPLATE_ID ->
                        journaled.add(Frame.read(new NewOrderDecoder(), buffer, offset)
                                .id());
                    case CancelDecoder.TEMPLATE_ID -> journaled.add(cancelsOwnId(buffer, offset));
                    case OrderAcceptedDecoder.TEMPLATE_ID, OrderEndedDecoder.TEMPLATE_ID -> owed.add("E" + number);
                    case MatchedDecoder.TEMPLATE_ID -> owed.addAll(List.of("B" + number, "S" + number));
                    default -> {}
                }
            });
        }
        Set<String> reported = new HashSet<>();
        brokers.forEach(broker -> reported.addAll(broker.execIds));
        assertThat(journaled.stream().sorted().toList())
                .isEqualTo(commands.stream().sorted().toList());
        assertThat(owed).anyMatch(execId -> execId.startsWith("B"));
        assertThat(owed.stream().filter(execId -> !reported.contains(execId)))
                .as("reports that never came")
                .isEmpty();
    }

    private static String cancelsOwnId(DirectBuffer buffer, int offset) {
        CancelDecoder cancel = Frame.read(new CancelDecoder(), buffer, offset);
        cancel.skipId();
        return cancel.requestId();
    }
}
