package org.rueda.cli.server;

import java.io.IOException;
import java.nio.channels.ServerSocketChannel;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.pipeline.CommandPath;
import org.rueda.engine.pipeline.JournalFullException;
import org.rueda.fix.FixAcceptor;
import org.rueda.fix.FixSettings;
import org.rueda.fix.FixSnapshots;
import org.rueda.fix.SideDoor;
import org.rueda.venue.login.Authenticator;
import org.rueda.venue.view.Timings;
import org.rueda.web.WebServer;
import org.rueda.web.mirror.Venue;

/** The gateways while they take commands: all the life of a server on its own, or a node's time as leader. */
final class Trading implements AutoCloseable {
    /** After a command the thread polls for this long before it sleeps, since waking costs more than a round trip. */
    private static final long SPIN_NANOS = TimeUnit.MILLISECONDS.toNanos(2);

    /** What a server keeps open whether it trades or not. */
    record Premises(
            ServerOptions options,
            ServerSocketChannel listener,
            @Nullable WebServer web,
            Authenticator authenticator,
            Consumer<String> log) {
        Premises with(ServerSocketChannel another) {
            return new Premises(options, another, web, authenticator, log);
        }
    }

    private record Door(SideDoor door, Timings syncs) implements Venue {
        @Override
        public boolean offer(byte[] command) {
            return door.offer(command);
        }

        @Override
        public long durableRecords() {
            return door.durableRecords();
        }

        @Override
        public CompletableFuture<Vitals> vitals() {
            return door.read().thenApply(now -> new Vitals(now.backlog(), door.batches(), syncs, now.sessions()));
        }
    }

    private final @Nullable WebServer web;
    private final FixSnapshots snapshots;
    private final FixAcceptor acceptor;

    /** Ends the sessions that a crash left, and does what has fallen due. The snapshots' state must be up to date. */
    Trading(Premises premises, FixSnapshots snapshots, CommandPath commands) throws IOException {
        ServerOptions options = premises.options();
        this.snapshots = snapshots;
        acceptor = new FixAcceptor(
                new FixSettings(options.compId, options.rateLimit, options.tls, options.elapsedNanos, premises.log()),
                premises.listener(),
                snapshots.state(),
                commands,
                options.journal,
                options.marketNanos,
                premises.authenticator());
        web = premises.web();
        if (web != null) {
            web.lead(new Door(acceptor.sideDoor(), options.syncs));
        }
    }

    /** Serves while {@code goesOn} says so, and then logs the clients out. */
    void serve(BooleanSupplier goesOn) throws IOException {
        try {
            long spinUntilNanos = System.nanoTime();
            while (goesOn.getAsBoolean()) {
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

    @Override
    public void close() {
        if (web != null) {
            web.follow(null);
        }
        acceptor.close();
    }
}
