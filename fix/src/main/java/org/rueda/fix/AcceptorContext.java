package org.rueda.fix;

import java.nio.channels.Selector;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.rueda.fix.codec.Inbound;
import org.rueda.fix.codec.Outbound;

/** What all connections share: the settings, the cycle's time, scratch messages, and the lists of work to do. */
final class AcceptorContext {
    final FixSettings settings;
    final Sequencer sequencer;

    final Inbound message = new Inbound();
    final Outbound header = new Outbound();
    final Outbound body = new Outbound();

    final List<Connection> connections = new ArrayList<>();

    /** The connections that may have work. */
    final List<Connection> awake = new ArrayList<>();

    /** Sessions whose connection has ended, until that is journaled. */
    final Queue<Session> departures = new ArrayDeque<>();

    long nowNanos;

    private final Selector selector;
    private final Queue<Runnable> posted = new ConcurrentLinkedQueue<>();

    AcceptorContext(FixSettings settings, Sequencer sequencer, Selector selector) {
        this.settings = settings;
        this.sequencer = sequencer;
        this.selector = selector;
        nowNanos = settings.elapsedNanos().getAsLong();
    }

    void wake(Connection connection) {
        if (!connection.isAwake) {
            connection.isAwake = true;
            awake.add(connection);
        }
    }

    /** From any thread: has the duty cycle run {@code task}. */
    void post(Runnable task) {
        posted.add(task);
        selector.wakeup();
    }

    void runPosted() {
        for (Runnable task = posted.poll(); task != null; task = posted.poll()) {
            task.run();
        }
    }

    void log(Connection connection, String what) {
        String who = connection.compId.isEmpty() ? "a client" : connection.compId;
        String line = "FIX " + who + " at " + connection.address + ": " + what;
        settings.log().accept(line.replaceAll("\\p{Cc}", "?"));
    }
}
