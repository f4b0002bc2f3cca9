package org.rueda.cli.server;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.net.StandardSocketOptions;
import java.net.URI;
import java.nio.channels.ServerSocketChannel;
import java.util.ArrayDeque;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.agrona.CloseHelper;
import org.jspecify.annotations.Nullable;
import org.rueda.cluster.ClusterNode;
import org.rueda.cluster.NodeOptions;
import org.rueda.engine.pipeline.MarketDefinition;
import org.rueda.engine.pipeline.Pipeline;
import org.rueda.engine.pipeline.PipelineOptions;
import org.rueda.fix.FixSnapshots;
import org.rueda.venue.ClockGuard;
import org.rueda.venue.OperatorLog;
import org.rueda.venue.login.Authenticator;
import org.rueda.venue.readmodel.ReadModel;
import org.rueda.web.WebServer;

/** A running exchange: its ports, its journal or its place in a cluster, and the thread that turns its venue. */
public final class Server implements AutoCloseable {
    public static final String THREAD_NAME = "rueda-exchange";

    private static final int BACKLOG = 1024;

    /** What the thread does until it is asked to stop. */
    private interface Work {
        /** Returns how to get the journal's digest once all is closed. */
        Supplier<String> run() throws IOException;
    }

    private final ArrayDeque<AutoCloseable> parts = new ArrayDeque<>();
    private final CompletableFuture<String> ended = new CompletableFuture<>();
    private final InetSocketAddress fixAddress;
    private final @Nullable WebServer web;
    private final ReadModel readModel;
    private final Work work;
    private volatile boolean isStopping;

    private Server(ServerOptions options, MarketDefinition market) throws IOException {
        try {
            // The ports come first, so that a server that can't have them leaves the journal as it was.
            ServerSocketChannel listener = own(listen(options.fixAddress));
            fixAddress = (InetSocketAddress) listener.getLocalAddress();
            OperatorLog log = own(new OperatorLog(options.log));
            LongSupplier elapsedNanos = options.elapsedNanos;
            Authenticator authenticator =
                    own(new Authenticator(options.logins, () -> elapsedNanos.getAsLong() / 1_000_000, log));
            readModel = new ReadModel(options.journal, options.marketNanos, log, options.feedBacklog);
            web = options.httpAddress == null ? null : own(new WebServer(options.web(log), readModel, authenticator));
            own(readModel); // It closes first, as a query's thread that is interrupted would close its files.
            LongSupplier marketNanos =
                    options.isSystemClock ? new ClockGuard(options.marketNanos) : options.marketNanos;
            ServedVenue.Services services =
                    new ServedVenue.Services(options, marketNanos, readModel, authenticator, log);
            PipelineOptions journal = PipelineOptions.in(options.journal)
                    .with(options.durability)
                    .with(options.layout)
                    .with(options.disk)
                    .onDayEnded((day, digest) -> log.accept("The day " + day + " ended with the digest " + digest));
            work = options.node == null
                    ? alone(services, listener, journal, market)
                    : inCluster(services, listener, options.node, journal, market);
        } catch (IOException | RuntimeException e) {
            parts.forEach(CloseHelper::quietClose);
            throw e;
        }
    }

    static ServerSocketChannel listen(InetSocketAddress address) throws IOException {
        ServerSocketChannel listener = ServerSocketChannel.open();
        try {
            return listener.setOption(StandardSocketOptions.SO_REUSEADDR, true).bind(address, BACKLOG);
        } catch (IOException e) {
            listener.close();
            throw e;
        }
    }

    private Work alone(
            ServedVenue.Services services,
            ServerSocketChannel listener,
            PipelineOptions journal,
            MarketDefinition market)
            throws IOException {
        FixSnapshots snapshots = new FixSnapshots(journal.directory(), services.log());

        long nowNanos = services.marketNanos().getAsLong();
        Pipeline pipeline = own(Pipeline.open(journal, market, nowNanos, snapshots.records(), snapshots));
        pipeline.warnings().forEach(services.log());
        ServedVenue venue = own(new ServedVenue(services, listener, snapshots, pipeline));
        return () -> {
            venue.serve(() -> !isStopping);
            String digest = pipeline.digest();
            return () -> digest;
        };
    }

    private Work inCluster(
            ServedVenue.Services services,
            ServerSocketChannel listener,
            NodeOptions place,
            PipelineOptions journal,
            MarketDefinition market)
            throws IOException {
        listener.close(); // A node listens only while it leads.
        ClusterNode node = own(new ClusterNode(
                place, journal, market, services.options().logins, services.marketNanos(), services.log()));
        node.advertise(fixAddress, httpUrl());
        return () -> {
            new NodeCycle(services, fixAddress, node, () -> !isStopping).run();
            return node::digest;
        };
    }

    /**
     * Recovers the journal, does what fell due meanwhile, and returns once clients can log on. A cluster's node returns
     * once it has its ports, and takes logons whenever it leads.
     */
    public static Server start(ServerOptions options, MarketDefinition market) throws IOException {
        Server server = new Server(options, market);
        new Thread(server::run, THREAD_NAME).start();
        return server;
    }

    public InetSocketAddress fixAddress() {
        return fixAddress;
    }

    /** Where the console is; null without HTTP. */
    public @Nullable URI httpUrl() {
        return web == null ? null : web.url();
    }

    /** For a program in this process. Its role has the venue, which takes commands. */
    public ReadModel readModel() {
        return readModel;
    }

    private <T extends AutoCloseable> T own(T part) {
        parts.push(part);
        return part;
    }

    private void run() {
        try {
            Supplier<String> digest = work.run();
            CloseHelper.closeAll(parts);
            ended.complete(digest.get());
        } catch (IOException | RuntimeException | Error failure) {
            // Nothing more is acknowledged: the sockets close with whatever they had not yet taken.
            parts.forEach(CloseHelper::quietClose);
            ended.completeExceptionally(failure);
        }
    }

    /** Asks it to log its clients out and stop. For any thread. */
    public void stop() {
        isStopping = true;
    }

    /** Waits until it has stopped, and returns the journal's digest; or throws whatever halted it. */
    public String await() {
        try {
            return ended.join();
        } catch (CompletionException e) {
            if (e.getCause() instanceof IOException io) {
                throw new UncheckedIOException(io);
            }
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }

    @Override
    public void close() {
        stop();
        await();
    }
}
