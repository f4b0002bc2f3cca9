package org.rueda.fix;

import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.agrona.concurrent.UnsafeBuffer;
import org.rueda.venue.login.Login;
import org.rueda.venue.view.FixSession;
import org.rueda.venue.view.Timings;

/**
 * Where other threads meet the duty cycle. Their commands join its batches, since the sessions' marks must lead every
 * batch and their reports may go to FIX clients.
 */
public final class SideDoor {
    private static final int MAX_WAITING = 8192;

    /** What only the duty cycle may look at. */
    public record Reading(long backlog, List<FixSession> sessions) {}

    private final AcceptorContext context;
    private final FixState state;

    /** Only the duty cycle touches it: commands come by {@link AcceptorContext#post}, which takes no lock. */
    private final Queue<byte[]> commands = new ArrayDeque<>();

    private final AtomicInteger waiting = new AtomicInteger();
    private final UnsafeBuffer command = new UnsafeBuffer(0, 0);

    SideDoor(AcceptorContext context, FixState state) {
        this.context = context;
        this.state = state;
    }

    /** Takes a framed command whose reference is negative, or returns false if too many are waiting. */
    public boolean offer(byte[] framed) {
        if (waiting.incrementAndGet() > MAX_WAITING) {
            waiting.decrementAndGet();
            return false;
        }
        context.post(() -> commands.add(framed));
        return true;
    }

    public long durableRecords() {
        return context.sequencer.durableRecords();
    }

    public Timings batches() {
        return context.sequencer.batches;
    }

    /** The commands that wait here, and those that the ring held for a batch of the last second. */
    private long backlog() {
        return waiting.longValue() + context.sequencer.recentDepth();
    }

    public CompletableFuture<Reading> read() {
        return CompletableFuture.supplyAsync(
                () -> new Reading(
                        backlog(),
                        state.sessions.current().stream()
                                .map(SideDoor::describe)
                                .toList()),
                context::post);
    }

    private static FixSession describe(Session session) {
        Login login = session.login;
        Connection connection = session.connection;
        return new FixSession(
                login.user(),
                login.role().label(),
                login.agent(),
                connection != null,
                connection == null ? "" : connection.address,
                session.nextIn,
                session.nextOut);
    }

    boolean hasCommands() {
        return !commands.isEmpty();
    }

    /** Offers up to so many, and returns whether there was any. */
    boolean admit(int most) {
        int count = Math.min(most, commands.size());
        for (int i = 0; i < count; i++) {
            command.wrap(commands.remove());
            context.sequencer.offer(command);
            waiting.decrementAndGet();
        }
        return count > 0;
    }
}
