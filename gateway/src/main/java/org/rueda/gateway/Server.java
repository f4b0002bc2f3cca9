package org.rueda.gateway;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.net.StandardSocketOptions;
import java.nio.channels.ServerSocketChannel;
import java.util.ArrayDeque;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import org.agrona.CloseHelper;
import org.rueda.engine.pipeline.JournalFullException;
import org.rueda.engine.pipeline.MarketDefinition;
import org.rueda.engine.pipeline.Pipeline;
import org.rueda.engine.pipeline.PipelineOptions;
import org.rueda.gateway.fix.FixAcceptor;
import org.rueda.gateway.fix.FixSettings;
import org.rueda.gateway.fix.FixSnapshots;
import org.rueda.gateway.fix.FixState;
import org.rueda.gateway.login.Authenticator;

/** A running exchange. One thread polls the sockets, decides, journals and answers. */
public final class Server implements AutoCloseable {
    public static final String THREAD_NAME = "rueda-exchange";

    /** After a command the thread polls for this long before it sleeps, since waking costs more than a round trip. */
    private static final long SPIN_NANOS = TimeUnit.MILLISECONDS.toNanos(2);

    private static final int BACKLOG = 1024;

    private final ArrayDeque<AutoCloseable> parts = new ArrayDeque<>();
    private final CompletableFuture<String> ended = new CompletableFuture<>();
    private final InetSocketAddress fixAddress;
    private final Pipeline pipeline;
    private final FixAcceptor acceptor;
    private final FixSnapshots snapshots;
    private volatile boolean isStopping;

    private Server(ServerOptions options, MarketDefinition market) throws IOException {
        try {
            // The port comes first, so that a server that can't have it leaves the journal as it was.
            ServerSocketChannel listener = own(ServerSocketChannel.open());
            listener.setOption(StandardSocketOptions.SO_REUSEADDR, true).bind(options.fixAddress, BACKLOG);
            fixAddress = (InetSocketAddress) listener.getLocalAddress();
            OperatorLog log = own(new OperatorLog(options.log));
            LongSupplier elapsedNanos = options.elapsedNanos;
            Authenticator authenticator =
                    own(new Authenticator(options.logins, () -> elapsedNanos.getAsLong() / 1_000_000, log));
            snapshots = new FixSnapshots(options.journal, log);
            FixState state = snapshots.state();
            PipelineOptions journal = PipelineOptions.in(options.journal)
                    .with(options.durability)
                    .with(options.disk)
                    .onDayEnded((day, digest) -> log.accept("The day " + day + " ended with the digest " + digest));
            pipeline = own(Pipeline.open(journal, market, options.marketNanos.getAsLong(), state.records(), state));
            pipeline.warnings().forEach(log);
            FixSettings settings = new FixSettings(options.compId, options.rateLimit, options.tls, elapsedNanos, log);
            acceptor = own(new FixAcceptor(
                    settings, listener, state, pipeline, options.journal, options.marketNanos, authenticator));
        } catch (IOException | RuntimeException e) {
            parts.forEach(CloseHelper::quietClose);
            throw e;
        }
    }

    /** Recovers the journal, does what fell due meanwhile, and returns once clients can log on. */
    public static Server start(ServerOptions options, MarketDefinition market) throws IOException {
        Server server = new Server(options, market);
        new Thread(server::run, THREAD_NAME).start();
        return server;
    }

    public InetSocketAddress fixAddress() {
        return fixAddress;
    }

    private <T extends AutoCloseable> T own(T part) {
        parts.push(part);
        return part;
    }

    private void run() {
        try {
            serve();
            String digest = pipeline.digest();
            CloseHelper.closeAll(parts);
            ended.complete(digest);
        } catch (IOException | RuntimeException | Error failure) {
            // Nothing more is acknowledged: the sockets close with whatever they had not yet taken.
            parts.forEach(CloseHelper::quietClose);
            ended.completeExceptionally(failure);
        }
    }

    private void serve() throws IOException {
        try {
            long spinUntilNanos = System.nanoTime();
            while (!isStopping) {
                if (acceptor.poll(System.nanoTime() - spinUntilNanos > 0)) {
                    spinUntilNanos = System.nanoTime() + SPIN_NANOS;
                }
                if (snapshots.isDue()) {
                    snapshots.save(acceptor);
                }
            }
            acceptor.stop("The exchange is stopping");
            snapshots.save(acceptor);
        } catch (JournalFullException full) {
            acceptor.stop("The exchange is stopping, as its journal's disk is nearly full");
            throw full;
        }
    }

    /** Asks it to log its clients out and stop. For any thread. */
    public void stop() {
        isStopping = true;
        acceptor.wake();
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
