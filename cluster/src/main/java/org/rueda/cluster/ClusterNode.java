package org.rueda.cluster;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;

import io.aeron.exceptions.AeronException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.agrona.CloseHelper;
import org.agrona.DirectBuffer;
import org.jspecify.annotations.Nullable;
import org.rueda.cluster.Entry.Terms;
import org.rueda.engine.pipeline.MarketDefinition;
import org.rueda.engine.pipeline.PipelineOptions;
import org.rueda.engine.pipeline.Replica;
import org.rueda.journal.RecordHandler;

/**
 * One node of a cluster. It joins, votes and keeps its journal on threads of its own. The gateways' thread follows its
 * records with {@link #follow}, and asks whether it may {@link #lead}.
 */
public final class ClusterNode implements AutoCloseable {
    private static final long WATCH_NANOS = MILLISECONDS.toNanos(100);
    private static final long MIN_NANOS_BETWEEN_SNAPSHOTS = SECONDS.toNanos(5);

    /** A node that is told to stop stays while entries still come, so that nodes stopped together end level. */
    private static final long QUIET_NANOS = MILLISECONDS.toNanos(250);

    private static final int MAX_QUIET_WAITS = 4;

    private final NodeOptions options;
    private final Path directory;
    private final MarketDefinition market;
    private final LongSupplier marketNanos;
    private final Consumer<String> log;
    private final SharedConfig config;
    private final Faults faults;
    private final NodeFolder folder;
    private final AeronSettings settings;
    private final RecordFeed feed;
    private final Map<String, String> addresses = new ConcurrentHashMap<>();
    private final ArrayDeque<AutoCloseable> parts = new ArrayDeque<>();
    private final Thread watcher = new Thread(this::watch, "rueda-cluster");
    private final Admission admission;
    private final Replica replica;
    private final LoggedJournal journal;
    private final ReplicaService service;
    private final LeaderWatch leaderWatch;

    private volatile boolean isRecovered;
    private volatile @Nullable Consensus consensus;
    private volatile @Nullable LeaderTerm leaderTerm;
    private volatile boolean mayBeLeading;
    private volatile boolean hasDayEnded;
    private volatile boolean isClosing;

    /** Recovers the journal and starts to join. Throws if the nodes that are up already rule this one out. */
    public ClusterNode(
            NodeOptions options,
            PipelineOptions journalOptions,
            MarketDefinition market,
            LongSupplier marketNanos,
            Consumer<String> log)
            throws IOException {
        this.options = options;
        this.market = market;
        this.marketNanos = marketNanos;
        this.log = log;
        directory = journalOptions.directory();
        config = SharedConfig.of(options.members(), market);
        folder = new NodeFolder(directory, options);
        faults = new Faults(folder.path(), log);
        settings = new AeronSettings(folder, options.members(), options.self(), journalOptions.durability(), faults);
        feed = new RecordFeed(directory);
        try {
            parts.push(Inquiries.open(options.self(), directory, this::status));
            admission = new Admission(options.members(), options.self(), config, directory);
            admission.requireWelcome();
            replica = new Replica(journalOptions);
            parts.push(replica);
            folder.requireOwn();
            journal = new LoggedJournal(directory, replica, this::onBatch);
            parts.push(journal);
        } catch (IOException | RuntimeException e) {
            parts.forEach(CloseHelper::quietClose);
            throw e;
        }
        service = new ReplicaService(journal, faults);
        leaderWatch = new LeaderWatch(options.members(), service, journal, faults);
        isRecovered = true;
        watcher.setDaemon(true);
        watcher.start();
    }

    /** Says where clients reach this node, for the others to point them to. Both are bound to one address. */
    public void advertise(InetSocketAddress fix, @Nullable URI http) {
        addresses.put(NodeStatus.FIX, reachable(fix));
        if (http != null) {
            InetSocketAddress address = new InetSocketAddress(fix.getAddress(), http.getPort());
            addresses.put(NodeStatus.HTTP, http.getScheme() + "://" + reachable(address) + "/");
        }
    }

    private String reachable(InetSocketAddress bound) {
        String literal = bound.getAddress().getHostAddress();
        String host = literal.contains(":") ? "[" + literal + "]" : literal;
        return (bound.getAddress().isAnyLocalAddress() ? options.self().host() : host) + ":" + bound.getPort();
    }

    /** The HTTP address of the node that this one follows, if there is one. */
    public @Nullable String leaderUrl() {
        return leaderWatch.leaderUrl();
    }

    public String digest() {
        return journal.head().digest();
    }

    /** Has {@link #follow} start again, for a handler that has so many records. */
    public void rewind(long knownRecords) {
        feed.rewind(knownRecords);
    }

    /** While it follows: hands over the journal's next records, or throws whatever has stopped the node. */
    public void follow(RecordHandler handler) {
        mayBeLeading = false;
        faults.check();
        feed.poll(journal.head().records(), handler);
    }

    public boolean isElected() {
        Consensus joined = consensus;
        return joined != null && joined.ledTerm() != Consensus.NO_TERM;
    }

    /**
     * Takes office. By then the handler has every record of earlier leaders, and the market is declared.
     *
     * @throws LeadershipLostException unless the node is elected, and stays so meanwhile
     */
    public LeaderTerm lead(RecordHandler handler) throws IOException {
        mayBeLeading = true;
        Consensus joined = consensus;
        long term = joined == null ? Consensus.NO_TERM : joined.ledTerm();
        if (joined == null || term == Consensus.NO_TERM) {
            throw new LeadershipLostException("there is another election");
        }
        LeaderTerm begun = new LeaderTerm(
                new LeaderTerm.Office(joined, service, journal, replica, feed, faults, marketNanos), term);
        try {
            begun.begin();
            begun.poll(handler);
            declareMarket(begun, handler);
            begun.drain(handler);
        } catch (IOException | RuntimeException e) {
            begun.close();
            throw e;
        }
        leaderTerm = begun;
        log.accept("Cluster: this node is the leader, in term " + term);
        return begun;
    }

    /** The key goes first, as it must be safe before anything commits to it. The edition goes last. */
    private void declareMarket(LeaderTerm begun, RecordHandler handler) throws IOException {
        Terms terms = journal.terms();
        String edition = config.edition(market);
        if (terms.edition().equals(edition)) {
            return;
        }
        String key = terms.key().isEmpty() ? Replica.proposeKey(directory) : terms.key();
        Replica.Declarations declarations = Replica.declarations(directory, market, marketNanos.getAsLong(), key);
        declarations.warnings().forEach(log);
        begun.announce(new Terms(key, ""));
        declarations.commands().forEach(begun::declare);
        begun.drain(handler);
        begun.announce(new Terms(key, edition));
    }

    private void onBatch(long firstRecord, DirectBuffer records, int length, boolean endsDay) {
        feed.add(firstRecord, records, length);
        if (endsDay) {
            hasDayEnded = true;
        }
    }

    private void watch() {
        try {
            String wait;
            while (!isClosing && (wait = admission.attempt(status(), journal, () -> isClosing)) != null) {
                faults.note(wait);
                LockSupport.parkNanos(WATCH_NANOS);
            }
            if (!isClosing && admission.isFounding()) {
                // A market that the rules refuse should stop each founder now, and not one by one as they are elected.
                Replica.declarations(directory, market, marketNanos.getAsLong(), Replica.proposeKey(directory));
            }
            while (!isClosing) {
                folder.create();
                try (Consensus started = new Consensus(settings)) {
                    started.start(service);
                    consensus = started;
                    watch(started);
                    // A leader's term must not outlive the buffers that it writes to.
                    while (mayBeLeading && !isClosing) {
                        LockSupport.parkNanos(WATCH_NANOS);
                    }
                }
            }
        } catch (AeronException e) {
            faults.failInAeron(e);
        } catch (IOException e) {
            faults.fail(new UncheckedIOException(e));
        } catch (RuntimeException | Error e) {
            faults.fail(e);
        }
    }

    /** Keeps track of who leads, and asks for snapshots. */
    private void watch(Consensus joined) {
        long nextSnapshotNanos = System.nanoTime();
        for (; !isClosing && !joined.isStranded(); LockSupport.parkNanos(WATCH_NANOS)) {
            leaderWatch.look(joined.ledTerm() == Consensus.NO_TERM ? joined.settledTerm() : Consensus.NO_TERM);
            if ((hasDayEnded || service.bytesSinceSnapshot() > options.snapshotBytes())
                    && System.nanoTime() - nextSnapshotNanos >= 0) {
                hasDayEnded = false;
                nextSnapshotNanos = System.nanoTime() + MIN_NANOS_BETWEEN_SNAPSHOTS;
                joined.snapshot();
            }
        }
        if (joined.isStranded()) {
            faults.note("the lead was lost during a snapshot, so this node joins again");
        }
    }

    private boolean isLeading() {
        LeaderTerm last = leaderTerm;
        return last != null && last.isCurrent();
    }

    private NodeStatus status() {
        Map<String, String> facts = new HashMap<>(addresses);
        facts.put(NodeStatus.FORMAT, config.format());
        facts.put(NodeStatus.MEMBERS, config.members());
        facts.put(NodeStatus.MARKET, config.market());
        facts.put(NodeStatus.HAS_LOG, String.valueOf(folder.hasLog()));
        facts.put(NodeStatus.HAS_KEY, String.valueOf(Replica.hasKey(directory)));
        facts.put(NodeStatus.ROLE, role());
        if (isRecovered) {
            LoggedJournal.Head head = journal.head();
            facts.put(NodeStatus.RECORDS, String.valueOf(head.records()));
            facts.put(NodeStatus.DIGEST, head.digest());
            facts.put(NodeStatus.TERM, String.valueOf(service.term()));
            facts.put(NodeStatus.POSITION, String.valueOf(service.position()));
        }
        return new NodeStatus(options.self(), facts);
    }

    private String role() {
        Consensus joined = consensus;
        if (joined == null) {
            return isRecovered ? NodeStatus.JOINING : NodeStatus.STARTING;
        } else if (isLeading()) {
            return NodeStatus.LEADER;
        }
        return joined.settledTerm() == joined.ledTerm() ? NodeStatus.ELECTING : NodeStatus.FOLLOWER;
    }

    @Override
    public void close() {
        if (isClosing) {
            return;
        }
        long entries = -1;
        for (int i = 0; i < MAX_QUIET_WAITS && consensus != null && entries != service.entries(); i++) {
            entries = service.entries();
            LockSupport.parkNanos(QUIET_NANOS);
        }
        isClosing = true;
        while (watcher.isAlive()) {
            LockSupport.unpark(watcher);
            LockSupport.parkNanos(MILLISECONDS.toNanos(1));
        }
        CloseHelper.closeAll(parts);
    }
}
