package org.rueda.cli.server;

import java.io.IOException;
import java.nio.channels.ServerSocketChannel;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.rueda.engine.pipeline.CommandPath;
import org.rueda.fix.FixAcceptor;
import org.rueda.fix.FixSettings;
import org.rueda.fix.FixSnapshots;
import org.rueda.venue.CheckpointSigner;
import org.rueda.venue.ClockGuard;
import org.rueda.venue.NodeRole;
import org.rueda.venue.Venue;
import org.rueda.venue.login.Authenticator;
import org.rueda.venue.readmodel.ReadModel;
import org.rueda.venue.state.VenueState;

/** A venue with its FIX acceptor. A single server has one; a cluster's node has one for each term as leader. */
final class ServedVenue implements AutoCloseable {
    /** What a server keeps open whether it trades or not. */
    record Services(
            ServerOptions options,
            LongSupplier marketNanos,
            ReadModel readModel,
            Authenticator authenticator,
            Consumer<String> log) {}

    private final ReadModel readModel;
    private final Venue venue;
    private final FixAcceptor acceptor;
    private final CheckpointSigner signer;

    /** Ends the sessions that a crash left, and does what has fallen due. The snapshots' state must be up to date. */
    ServedVenue(Services services, ServerSocketChannel listener, FixSnapshots snapshots, CommandPath path)
            throws IOException {
        ServerOptions options = services.options();
        VenueState state = snapshots.venueState();
        if (options.isSystemClock && !options.isClockAccepted) {
            ClockGuard.requireSafeStart(
                    options.journal, state.nowNanos(), services.marketNanos().getAsLong());
        }
        readModel = services.readModel();
        venue = new Venue(path, state, services.marketNanos(), options.elapsedNanos, options.syncs, services.log());
        FixSettings settings = new FixSettings(options.compId, options.rateLimit, options.tls, services.log());
        acceptor = new FixAcceptor(settings, listener, snapshots, venue, readModel, services.authenticator());
        try {
            venue.open(acceptor);
        } catch (RuntimeException e) {
            acceptor.close();
            throw e;
        }
        readModel.assume(NodeRole.leading(venue, state.requests().tokens()));
        signer = new CheckpointSigner(options.signing, venue, readModel, options.elapsedNanos, services.log());
    }

    /** Serves while {@code goesOn} says so, and then logs the clients out. */
    void serve(BooleanSupplier goesOn) throws IOException {
        venue.run(goesOn);
    }

    @Override
    public void close() {
        signer.close();
        readModel.assume(NodeRole.following(null, readModel.role().tokens()));
        venue.close();
        acceptor.close();
    }
}
