package org.rueda.venue;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.LongSupplier;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.BackoffIdleStrategy;
import org.agrona.concurrent.IdleStrategy;
import org.agrona.concurrent.UnsafeBuffer;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.market.Logins;
import org.rueda.engine.pipeline.CommandPath;
import org.rueda.engine.pipeline.JournalFullException;
import org.rueda.journal.Frame;
import org.rueda.journal.RecordHandler;
import org.rueda.journal.record.ClockEncoder;
import org.rueda.journal.record.OriginDecoder;
import org.rueda.journal.record.WarnedDecoder;
import org.rueda.venue.state.VenueState;

/**
 * A running exchange: the duty cycle, the clock, and the one way in for commands. Each turn reads the gateway's
 * sockets, offers the commands that have come, and hands out the records that have become durable, whichever turn
 * offered them.
 *
 * <p>A command names its source in its Origin's reference: a session's own message number if positive, {@link #OWN},
 * or below that a number from {@link CommandIngress}. Only the timetable's steps have 0.
 *
 * <p>A method is for the venue's thread unless it says otherwise.
 */
public final class Venue implements AutoCloseable {
    /** The reference of a command that the venue or its gateway sends by itself. */
    public static final int OWN = -1;

    private static final long TICK_MILLIS = 20;
    /** After a command the thread polls for this long before it sleeps, since waking costs more than a round trip. */
    private static final long SPIN_NANOS = TimeUnit.MILLISECONDS.toNanos(2);

    /**
     * The figures that the journal does not hold.
     *
     * @param ringDepth commands that wait to be decided or to become durable
     * @param batches from the offer of a command until its reports are written, sampled about once a batch
     */
    public record Vitals(long ringDepth, Timings batches, Timings syncs, List<SessionStatus> sessions) {}

    private final CommandPath path;
    private final VenueState state;
    private final LongSupplier marketClock;
    private final LongSupplier elapsedClock;
    private final Timings syncs;
    private final Consumer<String> log;
    private final Timings batches = new Timings();
    private final CommandIngress ingress;
    private final Queue<Runnable> posted = new ConcurrentLinkedQueue<>();

    /** Commands that the path had no room for, in order. While there is one, no client's command is taken. */
    private final Queue<UnsafeBuffer> overflow = new ArrayDeque<>();

    private final RecordHandler onDurable = this::onDurable;
    private final OriginDecoder origin = new OriginDecoder();
    private final ClockEncoder clock = new ClockEncoder();
    private final UnsafeBuffer clockCommand = new UnsafeBuffer(new byte[64]);

    private @Nullable Gateway gateway;
    private volatile long durableRecords;
    private long marketNanos;
    private long elapsedNanos;
    private long nextTickNanos;
    private boolean isDelivering;

    // Commands are counted as they are offered, and again as they come back durable.
    private long offered;
    private long returned;
    private long lastClockCommand;
    private long sampledCommand;
    private long sampledNanos;

    /**
     * @param state has seen every record that {@code path} has handed over
     * @param elapsedClock never goes back, and drives the timers
     * @param log takes the engine's warnings for the operator, and must not block
     */
    public Venue(
            CommandPath path,
            VenueState state,
            LongSupplier marketClock,
            LongSupplier elapsedClock,
            Timings syncs,
            Consumer<String> log) {
        this.path = path;
        this.state = state;
        this.marketClock = marketClock;
        this.elapsedClock = elapsedClock;
        this.syncs = syncs;
        this.log = log;
        ingress = new CommandIngress(this, state);
        readClocks();
        nextTickNanos = elapsedNanos;
    }

    /** Ends the sessions that a crash left open, and takes the timetable's steps that fell due meanwhile. */
    public void open(Gateway served) {
        gateway = served;
        path.wakeWith(served::wake);
        path.drain(onDurable);
        returned = 0;
        served.open();
        followTimetable();
        drain();
    }

    /** Turns while {@code goesOn} says so, and then logs the clients out. */
    @SuppressWarnings("ThreadPriorityCheck") // Nothing depends on the yield but speed.
    public void run(BooleanSupplier goesOn) throws IOException {
        try {
            long spinUntilNanos = System.nanoTime();
            for (boolean wasBusy = true; goesOn.getAsBoolean(); ) {
                long returnedBefore = returned;
                wasBusy = turn(wasBusy ? 0 : waitMillis(spinUntilNanos));
                if (returned != returnedBefore) {
                    spinUntilNanos = System.nanoTime() + SPIN_NANOS;
                } else if (!wasBusy) {
                    // Polling must not keep a client or a compiler off a core that it shares.
                    Thread.yield();
                }
            }
            gateway().stop("The exchange is stopping");
        } catch (JournalFullException full) {
            // A clean stop journals each session's next number, which would mark the unsent commands as received.
            if (overflow.isEmpty()) {
                gateway().stop("The exchange is stopping, as its journal's disk is nearly full");
            }
            throw full;
        } catch (ClockJumpException jump) {
            gateway().stop("The exchange has halted, as its clock is wrong");
            throw jump;
        }
    }

    /** While commands are in flight the journal's thread needs the core more, and wakes this one. */
    private long waitMillis(long spinUntilNanos) {
        return offered != returned ? 1 : System.nanoTime() - spinUntilNanos > 0 ? TICK_MILLIS : 0;
    }

    /**
     * One turn of the duty cycle.
     *
     * @param waitMillis how long it may sleep if there is nothing to do
     * @return whether there was anything to do
     */
    public boolean turn(long waitMillis) throws IOException {
        Gateway served = gateway();
        served.read(served.isIdle() ? waitMillis : 0);
        readClocks();
        boolean isBusy = !served.isIdle() || !posted.isEmpty();
        for (Runnable task = posted.poll(); task != null; task = posted.poll()) {
            task.run();
        }
        if (elapsedNanos - nextTickNanos >= 0) {
            nextTickNanos = elapsedNanos + TimeUnit.MILLISECONDS.toNanos(TICK_MILLIS);
            served.tick();
            followTimetable();
        }
        long offeredBefore = offered;
        ingress.offerCommands();
        served.offerCommands();
        isBusy |= poll() > 0 || offered != offeredBefore;
        served.respond();
        if (sampledCommand != 0 && returned >= sampledCommand) {
            sampledCommand = 0;
            batches.add(System.nanoTime() - sampledNanos);
        }
        return isBusy;
    }

    private void readClocks() {
        marketNanos = marketClock.getAsLong();
        elapsedNanos = elapsedClock.getAsLong();
    }

    /** The market's time at the start of this turn, which its commands are stamped with. */
    public long marketNanos() {
        return marketNanos;
    }

    public long elapsedNanos() {
        return elapsedNanos;
    }

    /** Whether a client's command may be offered now. */
    public boolean hasRoom() {
        return overflow.isEmpty();
    }

    /** Whether no command is in flight, so that the next one offered will be the next to come back. */
    public boolean isIdle() {
        return offered == returned && !isDelivering;
    }

    /** Takes the framed command at the start of the buffer. It never waits. */
    public void offer(DirectBuffer command) {
        gateway().beforeCommand();
        if (!overflow.isEmpty() || !path.offer(command, 0)) {
            byte[] copy = new byte[Frame.length(command, 0)];
            command.getBytes(0, copy);
            overflow.add(new UnsafeBuffer(copy));
        }
        offered++;
        if (sampledCommand == 0) {
            sampledCommand = offered;
            sampledNanos = System.nanoTime();
        }
    }

    /** Returns once all that was offered is durable, and the gateway has seen it. For a start, a stop or a snapshot. */
    public void drain() {
        IdleStrategy idle = new BackoffIdleStrategy();
        do {
            idle.idle(poll());
        } while (offered != returned || !path.isIdle());
    }

    private int poll() {
        while (!overflow.isEmpty() && path.offer(overflow.element(), 0)) {
            overflow.remove();
        }
        isDelivering = true;
        int work = path.poll(onDurable);
        isDelivering = false;
        if (durableRecords != state.records()) {
            // First, so that whoever hears an outcome and then asks the read model finds it there.
            durableRecords = state.records();
            ingress.completeOutcomes();
        }
        return work;
    }

    private void onDurable(long number, DirectBuffer buffer, int offset) {
        gateway().onRecord(number, buffer, offset);
        state.onRecord(number, buffer, offset);
        if (Frame.isCommand(buffer, offset)) {
            int reference = origin.wrap(buffer, offset + Frame.BODY_OFFSET).reference();
            returned += reference == 0 ? 0 : 1;
            ingress.onCommand(number, reference);
        } else {
            ingress.onEvent(buffer, offset);
            if (Frame.templateId(buffer, offset) == WarnedDecoder.TEMPLATE_ID) {
                String warning = Frame.read(new WarnedDecoder(), buffer, offset).message();
                log.accept("Warning: " + warning.replaceAll("\\p{Cc}", "?"));
            }
        }
    }

    /** Moves the market's time if a step has fallen due, unless a command to do so is in flight. */
    private void followTimetable() {
        if (returned >= lastClockCommand && marketNanos >= path.nextDueNanos()) {
            Frame.begin(clock, clockCommand, 0)
                    .origin()
                    .time(marketNanos)
                    .login(Logins.OPERATOR)
                    .reference(OWN);
            Frame.end(clock.id(""));
            offer(clockCommand);
            lastClockCommand = offered;
        }
    }

    /** For any thread: the way in for commands that don't come through the gateway. */
    public CommandIngress ingress() {
        return ingress;
    }

    /** For any thread. */
    public long durableRecords() {
        return durableRecords;
    }

    /** For any thread: has the venue's thread run a short task at the start of its next turn. */
    public void post(Runnable task) {
        posted.add(task);
        gateway().wake();
    }

    /** For any thread: looks something up on the venue's thread. It must take no longer than an order does. */
    public <T> CompletableFuture<T> lookUp(Function<VenueState, T> lookUp) {
        return CompletableFuture.supplyAsync(() -> lookUp.apply(state), this::post);
    }

    /** For any thread. */
    public CompletableFuture<Vitals> vitals() {
        return lookUp(any -> new Vitals(
                ingress.waiting() + offered - returned,
                batches,
                syncs,
                gateway().sessions()));
    }

    /** For any thread: logs a user out of the gateway, and tells whether it was connected. */
    public CompletableFuture<Boolean> endSession(String user, String reason) {
        return lookUp(any -> gateway().endSession(user, reason));
    }

    private Gateway gateway() {
        return requireNonNull(gateway);
    }

    /** Fails the commands that still wait for their outcomes. */
    @Override
    public void close() {
        ingress.close();
    }
}
