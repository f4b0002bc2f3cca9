package org.rueda.cluster;

import static java.util.Objects.requireNonNull;
import static java.util.concurrent.TimeUnit.MICROSECONDS;
import static java.util.concurrent.TimeUnit.MILLISECONDS;

import io.aeron.Aeron;
import io.aeron.RethrowingErrorHandler;
import io.aeron.archive.Archive;
import io.aeron.archive.client.AeronArchive;
import io.aeron.cluster.ClusterControl;
import io.aeron.cluster.ConsensusModule;
import io.aeron.cluster.ElectionState;
import io.aeron.cluster.client.AeronCluster;
import io.aeron.cluster.service.Cluster;
import io.aeron.cluster.service.ClusteredServiceContainer;
import io.aeron.driver.MediaDriver;
import io.aeron.driver.status.SystemCounterDescriptor;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntSupplier;
import org.agrona.CloseHelper;
import org.agrona.IoUtil;
import org.agrona.concurrent.AgentInvoker;
import org.agrona.concurrent.AgentTerminationException;
import org.agrona.concurrent.IdleStrategy;
import org.agrona.concurrent.NoOpLock;
import org.agrona.concurrent.SleepingIdleStrategy;
import org.agrona.concurrent.status.AtomicCounter;
import org.jspecify.annotations.Nullable;

/**
 * Aeron, embedded. Its media driver, archive and consensus module take turns on one thread, since on few cores each
 * hand-over costs a sleep; the replica has another. The first must poll the network, and does so briskly only while
 * the log is moving.
 */
final class Consensus implements AutoCloseable {
    static final long NO_TERM = -1;

    private static final long BUSY_SLEEP_NANOS = MICROSECONDS.toNanos(20);

    /** Once commits are this large, a brisk poll gains little and takes the cores from the replica and the venue. */
    private static final long LARGE_COMMIT_BYTES = 4 << 10;

    private static final long LOADED_SLEEP_NANOS = MICROSECONDS.toNanos(300);
    private static final long IDLE_SLEEP_NANOS = MILLISECONDS.toNanos(4);
    private static final long BUSY_FOR_NANOS = MILLISECONDS.toNanos(200);
    private static final long REPLICA_SLEEP_NANOS = MILLISECONDS.toNanos(10);
    private static final long DEVICE_WAIT_NANOS = MICROSECONDS.toNanos(200);

    /** Time for the driver to tell the followers that the log has ended, so that they need not wait for a silence. */
    private static final long FAREWELL_NANOS = MILLISECONDS.toNanos(400);

    private final AeronSettings settings;
    private final Faults faults;
    private final boolean hasSlowBallots;
    private final MediaDriver driver;
    private final Archive archive;
    private final Thread thread = new Thread(this::run, "rueda-consensus");
    private @Nullable ClusteredServiceContainer container;
    private volatile @Nullable Aeron client;
    private volatile @Nullable Thread replicaThread;

    private volatile long busyUntilNanos = System.nanoTime();
    private volatile long settledTerm = NO_TERM;
    private volatile long ledTerm = NO_TERM;
    private volatile boolean isStranded;
    private volatile boolean wantsSnapshot;
    private volatile boolean isLeaving;
    private volatile boolean hasLeft;
    private volatile boolean isStopping;

    Consensus(AeronSettings settings, boolean hasSlowBallots) {
        this.hasSlowBallots = hasSlowBallots;
        this.settings = settings;
        faults = settings.faults();
        faults.closing(false);
        IoUtil.delete(settings.folder().scratch(), false);
        MediaDriver.Context driverContext = settings.driver();
        driver = MediaDriver.launch(driverContext);
        try {
            archive = Archive.launch(settings.archive()
                    .aeron(invokedClient(settings.client().errorHandler(RethrowingErrorHandler.INSTANCE)))
                    .ownsAeronClient(true)
                    .errorCounter(errorCounter())
                    .mediaDriverAgentInvoker(driver.sharedAgentInvoker()));
        } catch (RuntimeException e) {
            CloseHelper.quietClose(driver);
            throw e;
        }
    }

    /** Joins the election. Close it even if this throws. */
    void start(ReplicaService service) {
        thread.setDaemon(true);
        thread.start();
        Aeron aeron = Aeron.connect(settings.client());
        client = aeron;
        container = ClusteredServiceContainer.launch(settings.service(new Waiting(() -> 0, REPLICA_SLEEP_NANOS))
                .aeron(aeron)
                .clusteredService(service)
                .threadFactory(task -> {
                    Thread replica = new Thread(() -> {
                        task.run();
                        faults.onError(new AgentTerminationException("the replica's thread has ended"));
                    });
                    replica.setDaemon(true);
                    replicaThread = replica;
                    return replica;
                }));
    }

    /** The term that this node is part of, or {@link #NO_TERM} during an election or while it catches up. */
    long settledTerm() {
        return settledTerm;
    }

    /** The same, if this node leads it. */
    long ledTerm() {
        return ledTerm;
    }

    /**
     * Whether it lost the lead between asking for a snapshot and taking it. Aeron then waits for that snapshot for
     * ever, and reads no more of the log, so it has to be started again.
     */
    boolean isStranded() {
        return isStranded;
    }

    AeronCluster.AsyncConnect connect(long term) {
        return AeronCluster.asyncConnect(settings.ingress(requireNonNull(client), term));
    }

    AeronArchive connectToArchive() {
        return AeronArchive.connect(settings.archiveClient(requireNonNull(client)));
    }

    /** Says that there is something to send. */
    void nudge() {
        busyUntilNanos = System.nanoTime() + BUSY_FOR_NANOS;
        LockSupport.unpark(thread);
    }

    /** Has every node take a snapshot, if this one leads. */
    void snapshot() {
        wantsSnapshot = true;
    }

    private Aeron invokedClient(Aeron.Context context) {
        return Aeron.connect(context.useConductorAgentInvoker(true)
                .driverAgentInvoker(driver.sharedAgentInvoker())
                .awaitingIdleStrategy(new SleepingIdleStrategy(BUSY_SLEEP_NANOS))
                .clientLock(NoOpLock.INSTANCE));
    }

    private AtomicCounter errorCounter() {
        return new AtomicCounter(driver.context().countersValuesBuffer(), SystemCounterDescriptor.ERRORS.id());
    }

    private void run() {
        try (ConsensusModule module = ConsensusModule.launch(
                settings.consensus(new Waiting(this::runDevices, DEVICE_WAIT_NANOS), hasSlowBallots)
                        .aeron(invokedClient(settings.client()))
                        .ownsAeronClient(true)
                        .errorCounter(errorCounter()))) {
            takePart(module);
        } catch (RuntimeException | Error e) {
            faults.onError(new AgentTerminationException(String.valueOf(e.getMessage()), e));
        }
        settledTerm = NO_TERM;
        ledTerm = NO_TERM;
        hasLeft = true;
        // The other clients need the driver in order to close.
        while (!isStopping) {
            if (runDevices() == 0) {
                LockSupport.parkNanos(DEVICE_WAIT_NANOS);
            }
        }
    }

    private void takePart(ConsensusModule module) {
        ConsensusModule.Context context = module.context();
        AgentInvoker consensus = module.conductorAgentInvoker();
        long committed = 0;
        long sleepNanos = BUSY_SLEEP_NANOS;
        while (!isLeaving && !faults.hasFailed()) {
            int work = consensus.invoke();
            if (!consensus.isRunning() || !archive.invoker().isRunning()) {
                throw new AgentTerminationException("Aeron has stopped");
            }
            boolean isSettled = context.electionStateCounter().get() == ElectionState.CLOSED.code();
            boolean leads = context.clusterNodeRoleCounter().get() == Cluster.Role.LEADER.code();
            settledTerm = isSettled ? context.leadershipTermIdCounter().get() : NO_TERM;
            boolean awaitsSnapshot = context.moduleStateCounter().get() == ConsensusModule.State.SNAPSHOT.code();
            if (ledTerm != NO_TERM && !isSettled && awaitsSnapshot) {
                faults.closing(true);
                ledTerm = NO_TERM;
                isStranded = true;
                return;
            }
            ledTerm = leads ? settledTerm : NO_TERM;
            long commitBytes = context.commitPositionCounter().get() - committed;
            if (commitBytes != 0) {
                committed += commitBytes;
                sleepNanos = commitBytes < LARGE_COMMIT_BYTES ? BUSY_SLEEP_NANOS : LOADED_SLEEP_NANOS;
                busyUntilNanos = System.nanoTime() + BUSY_FOR_NANOS;
                LockSupport.unpark(replicaThread);
            }
            if (wantsSnapshot) {
                wantsSnapshot = false;
                ClusterControl.ToggleState.SNAPSHOT.toggle(context.controlToggleCounter());
            }
            if (work + runDevices() == 0) {
                LockSupport.parkNanos(System.nanoTime() - busyUntilNanos < 0 ? sleepNanos : IDLE_SLEEP_NANOS);
            }
        }
    }

    /** The driver goes first, so that the followers are syncing an entry while the leader is. */
    private int runDevices() {
        return driver.sharedAgentInvoker().invoke() + archive.invoker().invoke();
    }

    @Override
    public void close() {
        faults.closing(true);
        boolean led = ledTerm != NO_TERM;
        isLeaving = true;
        while (thread.isAlive() && !hasLeft) {
            LockSupport.parkNanos(DEVICE_WAIT_NANOS);
        }
        CloseHelper.quietCloseAll(container, client);
        long goneNanos = System.nanoTime() + (led ? FAREWELL_NANOS : 0);
        while (System.nanoTime() - goneNanos < 0) {
            LockSupport.parkNanos(IDLE_SLEEP_NANOS);
        }
        isStopping = true;
        while (thread.isAlive()) {
            LockSupport.parkNanos(DEVICE_WAIT_NANOS);
        }
        CloseHelper.quietCloseAll(archive, driver);
    }

    /** For Aeron's own waits: does what the waiter may depend on, and gives up on a part that is closing. */
    private final class Waiting implements IdleStrategy {
        private static final long GRACE_NANOS = 1_000_000_000;

        private final IntSupplier meanwhile;
        private final long sleepNanos;
        private long waitedWhileLeavingNanos;

        Waiting(IntSupplier meanwhile, long sleepNanos) {
            this.meanwhile = meanwhile;
            this.sleepNanos = sleepNanos;
        }

        @Override
        public void idle(int work) {
            if (work <= 0) {
                idle();
            }
        }

        @Override
        public void idle() {
            if (isLeaving && (waitedWhileLeavingNanos += sleepNanos) > GRACE_NANOS) {
                throw new AgentTerminationException("the node is stopping");
            }
            if (meanwhile.getAsInt() == 0) {
                LockSupport.parkNanos(sleepNanos);
            }
        }

        @Override
        public void reset() {}
    }
}
