package org.rueda.cluster;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.agrona.CloseHelper;
import org.agrona.DirectBuffer;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.pipeline.MarketDefinition;
import org.rueda.engine.pipeline.PipelineOptions;
import org.rueda.engine.pipeline.Replica;
import org.rueda.journal.RecordHandler;
import org.rueda.venue.login.LoginFile;

/**
 * One node of a cluster. It joins, votes and keeps its journal on threads of its own. The venue's thread follows its
 * records with {@link #follow}, and asks whether it may {@link #lead}.
 */
public final class ClusterNode implements AutoCloseable {
    /** A node that is told to stop stays while entries still come, so that nodes stopped together end level. */
    private static final long QUIET_NANOS = MILLISECONDS.toNanos(250);

    private static final int MAX_QUIET_WAITS = 4;

    private static final String NO_SECRET = "there is no secret, so whoever reaches the cluster's ports can read the"
            + " journal and the draw's key, and logins are not replicated. Make one with `rueda cluster secret FILE`,"
            + " and give it to every node with --cluster-secret FILE";

    private final NodeOptions options;
    private final Path directory;
    private final MarketDefinition market;
    private final LongSupplier marketNanos;
    private final Consumer<String> log;
    private final SharedConfig config;
    private final NodeFolder folder;
    private final RecordFeed feed;
    private final Map<String, String> addresses = new ConcurrentHashMap<>();
    private final ArrayDeque<AutoCloseable> opened = new ArrayDeque<>();
    private final AtomicBoolean hasDayEnded = new AtomicBoolean();
    private final Callbacks callbacks = new Callbacks();
    private final NodeParts parts;
    private final LeaderWatch leaderWatch;
    private final LoginSync logins;
    private final Membership membership;
    private final Thread thread;

    private volatile boolean isRecovered;
    private volatile @Nullable LeaderTerm leaderTerm;
    private volatile boolean mayBeLeading;
    private volatile boolean isClosing;

    /** Recovers the journal and starts to join. Throws if the nodes that are up already rule this one out. */
    public ClusterNode(
            NodeOptions options,
            PipelineOptions journalOptions,
            MarketDefinition market,
            LoginFile loginFile,
            LongSupplier marketNanos,
            Consumer<String> log)
            throws IOException {
        this.options = options;
        this.market = market;
        this.marketNanos = marketNanos;
        this.log = log;
        directory = journalOptions.directory();
        config = SharedConfig.of(options, market);
        folder = new NodeFolder(directory, options);
        feed = new RecordFeed(directory);
        Admission admission = new Admission(options, config);
        try {
            opened.push(PeerServer.open(options.self(), options.secret(), directory, callbacks));
            admission.requireWelcome();
            parts = recover(journalOptions);
        } catch (IOException | RuntimeException e) {
            opened.forEach(CloseHelper::quietClose);
            throw e;
        }
        if (options.secret().isNone()) {
            parts.faults().note(NO_SECRET);
        }
        leaderWatch = new LeaderWatch(options.members(), parts.service(), parts.journal(), parts.faults());
        logins = new LoginSync(loginFile, folder.logins(), parts.faults()::note);
        membership = new Membership(parts, admission, callbacks);
        isRecovered = true;
        thread = new Thread(membership::run, "rueda-cluster");
        thread.setDaemon(true);
        thread.start();
    }

    private NodeParts recover(PipelineOptions journalOptions) throws IOException {
        Faults faults = new Faults(folder.path(), log);
        Replica replica = new Replica(journalOptions);
        opened.push(replica);
        folder.recover();
        LoggedJournal journal = new LoggedJournal(
                directory, replica, this::onBatch, new PeerJournals(options, faults, () -> isClosing));
        opened.push(journal);
        AeronSettings settings = new AeronSettings(
                folder, options, journalOptions.durability(), new AeronAccess(options.secret()), faults);
        ReplicaService service = new ReplicaService(options.secret(), journal, faults);
        return new NodeParts(options, settings, replica, journal, service, feed, faults);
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
        return parts.journal().head().digest();
    }

    /** Has {@link #follow} start again, for a handler that has so many records. */
    public void rewind(long knownRecords) {
        feed.rewind(knownRecords);
    }

    /** While it follows: hands over the journal's next records, or throws whatever has stopped the node. */
    public void follow(RecordHandler handler) {
        mayBeLeading = false;
        parts.faults().check();
        feed.poll(parts.journal().head().records(), handler);
    }

    public boolean isElected() {
        Consensus joined = membership.consensus();
        return joined != null && joined.ledTerm() != Consensus.NO_TERM;
    }

    /**
     * Begins to lead. By then the handler has every record of earlier leaders, the market is declared, and the logins
     * are the cluster's.
     *
     * @throws LeadershipLostException unless the node is elected, and stays so meanwhile
     */
    public LeaderTerm lead(RecordHandler handler) throws IOException {
        mayBeLeading = true;
        Consensus joined = membership.consensus();
        long term = joined == null ? Consensus.NO_TERM : joined.ledTerm();
        if (joined == null || term == Consensus.NO_TERM) {
            throw new LeadershipLostException("there is another election");
        }
        LeaderTerm begun = new LeaderTerm(parts, joined, term);
        try {
            begun.begin();
            declareMarket(begun, handler);
            begun.propose(syncLogins());
            begun.settle(handler);
        } catch (IOException | RuntimeException e) {
            begun.close();
            throw e;
        }
        leaderTerm = begun;
        log.accept("Cluster: this node is the leader, in term " + term);
        return begun;
    }

    /** The key goes first, as it must be safe before anything commits to it. The market's version goes last. */
    private void declareMarket(LeaderTerm begun, RecordHandler handler) throws IOException {
        MarketTerms terms = parts.journal().terms();
        String version = config.marketVersion(market);
        if (terms.marketVersion().equals(version)) {
            return;
        }
        String key = terms.drawKey().isEmpty() ? Replica.proposeKey(directory) : terms.drawKey();
        Replica.Declarations declarations = Replica.declarations(directory, market, marketNanos.getAsLong(), key);
        declarations.warnings().forEach(log);
        begun.announce(new MarketTerms(key, ""));
        declarations.commands().forEach(begun::declare);
        begun.settle(handler);
        begun.announce(new MarketTerms(key, version));
    }

    /** Without a secret, a stranger could read the logins or add one, so each node keeps its own. */
    private List<SharedLogins.Change> syncLogins() {
        return options.secret().isNone() ? List.of() : logins.sync(parts.journal()::logins);
    }

    private void onBatch(long firstRecord, DirectBuffer records, int length, boolean endsDay) {
        feed.add(firstRecord, records, length);
        if (endsDay) {
            hasDayEnded.set(true);
        }
    }

    private @Nullable LeaderTerm currentTerm() {
        LeaderTerm last = leaderTerm;
        return last != null && last.isCurrent() ? last : null;
    }

    private String role() {
        Consensus joined = membership.consensus();
        if (joined == null) {
            return NodeStatus.JOINING;
        } else if (currentTerm() != null) {
            return NodeStatus.LEADER;
        }
        return joined.settledTerm() == joined.ledTerm() ? NodeStatus.ELECTING : NodeStatus.FOLLOWER;
    }

    @Override
    public void close() {
        if (isClosing) {
            return;
        }
        ReplicaService service = parts.service();
        long entries = -1;
        for (int i = 0; i < MAX_QUIET_WAITS && membership.consensus() != null && entries != service.entries(); i++) {
            entries = service.entries();
            LockSupport.parkNanos(QUIET_NANOS);
        }
        isClosing = true;
        while (thread.isAlive()) {
            LockSupport.unpark(thread);
            LockSupport.parkNanos(MILLISECONDS.toNanos(1));
        }
        CloseHelper.closeAll(opened);
    }

    /** What the node's own threads ask of it. */
    private final class Callbacks implements PeerServer.Node, Membership.Node {
        @Override
        public NodeStatus status() {
            Map<String, String> facts = new HashMap<>(addresses);
            facts.put(NodeStatus.FORMAT, config.format());
            facts.put(NodeStatus.MEMBERS, config.members());
            facts.put(NodeStatus.MARKET, config.market());
            facts.put(NodeStatus.SECRET, config.secret());
            facts.put(NodeStatus.HAS_LOG, String.valueOf(folder.hasLog()));
            facts.put(NodeStatus.HAS_KEY, String.valueOf(Replica.hasKey(directory)));
            facts.put(NodeStatus.ROLE, NodeStatus.STARTING);
            if (isRecovered) {
                facts.put(NodeStatus.ROLE, role());
                LoggedJournal.Head head = parts.journal().head();
                facts.put(NodeStatus.RECORDS, String.valueOf(head.records()));
                facts.put(NodeStatus.DIGEST, head.digest());
                facts.put(NodeStatus.TERM, String.valueOf(parts.service().term()));
                facts.put(NodeStatus.POSITION, String.valueOf(parts.service().position()));
                facts.put(NodeStatus.LOG_START, String.valueOf(membership.logStart()));
            }
            return new NodeStatus(options.self(), facts);
        }

        @Override
        public LogIndex logIndex() throws IOException {
            if (!isRecovered || membership.consensus() == null) {
                throw new IOException("this node has yet to join");
            }
            return LogIndex.of(folder, parts.service().position());
        }

        @Override
        public void propose(List<SharedLogins.Change> changes) {
            LeaderTerm current = currentTerm();
            if (current != null && !options.secret().isNone()) {
                current.propose(changes);
            }
        }

        @Override
        public void onTurn(long followedTerm) {
            leaderWatch.look(followedTerm);
            Members.Member leader = leaderWatch.leaderIfCaughtUp();
            if (currentTerm() != null) {
                propose(syncLogins());
            } else if (leader != null) {
                proposeTo(leader, syncLogins());
            }
        }

        private void proposeTo(Members.Member leader, List<SharedLogins.Change> changes) {
            try {
                if (!changes.isEmpty()) {
                    new PeerClient(leader, options.secret()).propose(changes);
                }
            } catch (IOException e) {
                parts.faults().note("a change to the logins has yet to reach the leader: " + e.getMessage());
            }
        }

        @Override
        public boolean isClosing() {
            return isClosing;
        }

        @Override
        public boolean mayBeLeading() {
            return mayBeLeading;
        }

        @Override
        public boolean takeDayEnded() {
            return hasDayEnded.getAndSet(false);
        }

        @Override
        public void tryMarket() throws IOException {
            Replica.declarations(directory, market, marketNanos.getAsLong(), Replica.proposeKey(directory));
        }
    }
}
