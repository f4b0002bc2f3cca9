package org.rueda.venue.readmodel;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.nio.file.Path;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.market.Timetable;
import org.rueda.journal.store.JournalException;
import org.rueda.journal.store.JournalReader;
import org.rueda.journal.store.Snapshots;
import org.rueda.replay.Days;
import org.rueda.replay.LatestDays;
import org.rueda.replay.Moment;
import org.rueda.replay.Replay;
import org.rueda.venue.NodeRole;
import org.rueda.venue.SimulatedClock;
import org.rueda.venue.UnavailableException;
import org.rueda.venue.Venue;

/**
 * A second engine, which follows the journal's files. Queries share a lock with its thread and nothing with the
 * venue's, and the files are its only queue. So the slowest query delays only other queries.
 */
public final class ReadModel implements AutoCloseable {
    private static final long PAUSE_NANOS = TimeUnit.MILLISECONDS.toNanos(20);
    private static final int PATIENCE_SECONDS = 10;

    /** Each holds a thread, and a server must have threads left for commands. */
    private static final int MAX_WAITING = 128;

    private final Path journal;
    private final Snapshots openingPrices;
    private final LongSupplier marketNanos;
    private final Consumer<String> log;
    private final int feedBacklog;
    private final ReentrantLock lock = new ReentrantLock(true);
    private final CountDownLatch caughtUp = new CountDownLatch(1);
    private final Object changes = new Object();
    private final Thread thread = new Thread(this::run, "rueda-read-model");
    private volatile NodeRole role = NodeRole.STARTING;
    private volatile @Nullable LiveMarket market;
    private volatile @Nullable String failure;
    private volatile @Nullable String damage;
    private volatile long records;
    private volatile boolean isClosed;
    private long recordsAtStart;
    private OpeningPrices.Saved saved = OpeningPrices.Saved.NONE;

    public ReadModel(Path journal, LongSupplier marketNanos, Consumer<String> log) {
        this(journal, marketNanos, log, Feed.DEFAULT_MAX_BACKLOG);
    }

    /** It leaves the journal alone until it is given a role. */
    public ReadModel(Path journal, LongSupplier marketNanos, Consumer<String> log, int feedBacklog) {
        this.feedBacklog = feedBacklog;
        this.journal = journal;
        this.marketNanos = marketNanos;
        this.log = log;
        openingPrices = new Snapshots(journal, "opening");
        thread.setDaemon(true);
    }

    /** Called once the journal has been recovered, and again whenever the server's role changes. */
    public synchronized void assume(NodeRole next) {
        boolean isFirst = role.duty() == NodeRole.Duty.STARTING;
        role = next;
        if (isFirst) {
            recordsAtStart = durableRecords();
            thread.start();
        }
    }

    public NodeRole role() {
        return role;
    }

    public Path journal() {
        return journal;
    }

    /** How many records it has followed. */
    public long records() {
        return records;
    }

    /** Why it can't answer, or null if it can. */
    public @Nullable String trouble() {
        return failure == null && market == null ? "The journal is still being read; try again shortly" : failure;
    }

    /** What was last found wrong with the journal, here or by a replay. It names files, so it is for the staff. */
    public @Nullable String damage() {
        return damage;
    }

    public void noteDamage(JournalException cause) {
        damage = cause.getMessage();
    }

    /** The market's time. For a journal that is only being read, that is where it ends. */
    public long nowNanos(LiveMarket live) {
        long journaled = live.engine().timetable().nowNanos();
        return role.duty() == NodeRole.Duty.READ_ONLY ? journaled : Math.max(journaled, marketNanos.getAsLong());
    }

    /** The clock of a test venue whose operator may move it, or else null. */
    public @Nullable SimulatedClock simulatedClock() {
        return marketNanos instanceof SimulatedClock clock ? clock : null;
    }

    /**
     * Runs a query between two transactions. On a leader it sees all that had been acknowledged when it was called.
     * Nothing that changes may be used outside a query.
     *
     * @throws UnavailableException if it can't be run in time
     */
    public <T> T read(Function<LiveMarket, T> query) {
        Venue venue = role.venue();
        long acknowledged = venue == null ? 0 : venue.durableRecords();
        acquire();
        try {
            if (failure == null && !isClosed) {
                advance(requireNonNull(market), acknowledged, false);
            }
            if (failure != null || isClosed) {
                throw new UnavailableException(requireNonNullElse(failure, "The exchange is stopping"));
            }
            return query.apply(requireNonNull(market));
        } finally {
            lock.unlock();
        }
    }

    private void acquire() {
        if (lock.getQueueLength() >= MAX_WAITING) {
            throw UnavailableException.overload("Too many queries are waiting; try again shortly");
        }
        try {
            if (!caughtUp.await(PATIENCE_SECONDS, TimeUnit.SECONDS)
                    || !lock.tryLock(PATIENCE_SECONDS, TimeUnit.SECONDS)) {
                throw new UnavailableException(requireNonNullElse(trouble(), "Queries are falling behind; try again"));
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new UnavailableException("The exchange is stopping");
        }
    }

    /** Returns once it has more records than that, or the time is up. */
    @SuppressWarnings("WaitNotInLoop") // An early return only makes the caller look again.
    public void awaitMoreThan(long seen, long millis) throws InterruptedException {
        synchronized (changes) {
            if (records == seen) {
                changes.wait(millis);
            }
        }
    }

    /** Has it look for new records now, and not after its pause. */
    public void wake() {
        LockSupport.unpark(thread);
    }

    private void run() {
        try {
            while (!isClosed && !JournalReader.exists(journal)) {
                LockSupport.parkNanos(PAUSE_NANOS);
            }
            // From the eve of the latest day, so that its trades, orders and draws are here again after a restart.
            int latest = LatestDays.of(journal, new Moment(recordsAtStart, Long.MAX_VALUE))
                    .opened();
            loadOpeningPrices();
            Days days =
                    saved.record == 0 ? Days.ALL : Days.from(Math.min(latest, Timetable.dayOf(saved.timeNanos) + 1));
            try (Replay replay = days.replay(journal, Moment.END, true)) {
                follow(new LiveMarket(replay, saved, feedBacklog));
            }
        } catch (RuntimeException | Error e) {
            fail(e);
        } finally {
            caughtUp.countDown();
        }
    }

    private void follow(LiveMarket live) {
        advance(live, recordsAtStart, false);
        live.restartCounts();
        market = live;
        caughtUp.countDown();
        while (!isClosed && failure == null) {
            LockSupport.parkNanos(PAUSE_NANOS);
            OpeningPrices.Saved lastDayEnd;
            lock.lock();
            try {
                advance(live, durableRecords(), true);
                lastDayEnd = live.positions().lastDayEnd();
            } finally {
                lock.unlock();
            }
            save(lastDayEnd);
        }
    }

    private void loadOpeningPrices() {
        Snapshots.Loaded<OpeningPrices.Saved> loaded = role.duty() == NodeRole.Duty.READ_ONLY
                ? openingPrices.nearest(any -> true, OpeningPrices.Saved::read)
                : openingPrices.latest(OpeningPrices.Saved::read);
        saved = loaded == null ? saved : loaded.state();
    }

    private void save(OpeningPrices.Saved dayEnd) {
        if (dayEnd.record > saved.record && role.duty() != NodeRole.Duty.READ_ONLY) {
            saved = dayEnd;
            try {
                openingPrices.write(dayEnd.record, dayEnd.timeNanos, dayEnd::write);
            } catch (JournalException e) {
                log.accept(e.getMessage() + "; the journal is whole");
            }
        }
    }

    /** On a leader, the venue knows how much is durable, so the files need not be polled or synced again. */
    private long durableRecords() {
        Venue venue = role.venue();
        return venue == null ? Long.MAX_VALUE : venue.durableRecords();
    }

    private void advance(LiveMarket live, long end, boolean letsQueriesIn) {
        long pauseNanos = System.nanoTime() + PAUSE_NANOS;
        try {
            while (live.records() < end && !isClosed && failure == null && live.step()) {
                if (letsQueriesIn && live.isAtCommand() && lock.hasQueuedThreads()) {
                    pauseNanos = letQueriesIn(pauseNanos);
                }
            }
        } catch (RuntimeException e) {
            fail(e); // Before the lock goes, as the state may be half changed.
        }
        if (records != live.records()) {
            records = live.records();
            synchronized (changes) {
                changes.notifyAll();
            }
        }
    }

    /** Lets queries run during a long catch-up. It is safe here, since a command changes only the time. */
    @SuppressWarnings("LockNotBeforeTry")
    private long letQueriesIn(long dueNanos) {
        if (System.nanoTime() - dueNanos < 0) {
            return dueNanos;
        }
        lock.unlock();
        lock.lock();
        return System.nanoTime() + PAUSE_NANOS;
    }

    private void fail(Throwable cause) {
        if (cause instanceof JournalException unreadable) {
            noteDamage(unreadable);
        }
        failure = "The journal cannot be followed; the exchange's log has the cause";
        if (!isClosed) {
            log.accept("Queries can no longer follow the journal: " + cause);
        }
    }

    @Override
    public void close() {
        isClosed = true;
        wake();
        try {
            thread.join(TimeUnit.SECONDS.toMillis(PATIENCE_SECONDS));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
