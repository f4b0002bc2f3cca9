package org.rueda.fix;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import org.rueda.fix.codec.Inbound;
import org.rueda.fix.codec.Outbound;
import org.rueda.venue.Venue;
import org.rueda.venue.state.VenueState;

/** What all connections share: the settings, the cycle's time, scratch messages, and the lists of work to do. */
final class AcceptorContext {
    final FixSettings settings;
    final Venue venue;
    final SessionJournal journal;
    final OrderStatus orderStatus;

    final Inbound message = new Inbound();
    final Outbound header = new Outbound();
    final Outbound body = new Outbound();

    /** For a message that is taken from a queue. */
    final Outbound queued = new Outbound();

    final List<Connection> connections = new ArrayList<>();

    /** The connections that may have work. */
    final List<Connection> awake = new ArrayList<>();

    /** Sessions whose connection has ended, until that is journaled. */
    final Queue<Session> logoffs = new ArrayDeque<>();

    /** The system's time when the sockets were last read: one reading serves all of a turn's messages. */
    long utcMillis = System.currentTimeMillis();

    AcceptorContext(FixSettings settings, Venue venue, VenueState state) {
        this.settings = settings;
        this.venue = venue;
        journal = new SessionJournal(venue);
        orderStatus = new OrderStatus(venue, state);
    }

    /** The time of this turn, on the clock that never goes back. */
    long nowNanos() {
        return venue.elapsedNanos();
    }

    void wake(Connection connection) {
        if (!connection.isAwake) {
            connection.isAwake = true;
            awake.add(connection);
        }
    }

    void log(Connection connection, String what) {
        String who = connection.compId.isEmpty() ? "a client" : connection.compId;
        String line = "FIX " + who + " at " + connection.address + ": " + what;
        settings.log().accept(line.replaceAll("\\p{Cc}", "?"));
    }
}
