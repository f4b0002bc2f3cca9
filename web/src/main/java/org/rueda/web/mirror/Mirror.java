package org.rueda.web.mirror;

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
import org.rueda.journal.Frame;
import org.rueda.journal.store.JournalReader;
import org.rueda.replay.Days;
import org.rueda.replay.LatestDays;
import org.rueda.replay.Moment;
import org.rueda.replay.Replay;
import org.rueda.web.route.HttpError;

/**
 * A second copy of the market, folded from the journal's files on a thread of its own. Queries share a lock with that
 * thread and nothing with the one that trades, so the slowest query delays only other queries.
 */
public final class Mirror implements AutoCloseable {
    private static final long IDLE_NANOS = TimeUnit.MILLISECONDS.toNanos(20);
    private static final long EAGER_NANOS = TimeUnit.MICROSECONDS.toNanos(200);
    private static final int PATIENCE_SECONDS = 10;

    /** Where this node stands. Only a leader has a venue. */
    public record Post(
            Duty duty, @Nullable Venue venue, @Nullable String leader) {}

    /** What a node does. */
    public enum Duty {
        STARTING,
        LEADER,
        FOLLOWER,
        READ_ONLY
    }

    final Outcomes outcomes = new Outcomes();

    private final Path journal;
    private final LongSupplier marketNanos;
    private final Consumer<String> log;
    private final ReentrantLock lock = new ReentrantLock(true);
    private final CountDownLatch caughtUp = new CountDownLatch(1);
    private final Object changes = new Object();
    private final Thread thread = new Thread(this::run, "rueda-mirror");
    private volatile Post post = new Post(Duty.STARTING, null, null);
    private volatile @Nullable LiveMarket market;
    private volatile @Nullable String failure;
    private volatile long records;
    private volatile boolean isClosed;

    /** It leaves the journal alone until it is given a post. */
    public Mirror(Path journal, LongSupplier marketNanos, Consumer<String> log) {
        this.journal = journal;
        this.marketNanos = marketNanos;
        this.log = log;
        thread.setDaemon(true);
    }

    public synchronized void take(Post next) {
        boolean isFirst = post.duty == Duty.STARTING;
        post = next;
        if (isFirst) {
            thread.start();
        }
    }

    public Post post() {
        return post;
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

    /** The market's time. For a journal that is only being read, that is where it ends. */
    public long nowNanos(LiveMarket live) {
        long journaled = live.engine().timetable().nowNanos();
        return post.duty == Duty.READ_ONLY ? journaled : Math.max(journaled, marketNanos.getAsLong());
    }

    long clockNanos() {
        return marketNanos.getAsLong();
    }

    /** Runs a query between two transactions. Nothing that changes may be kept past its end. */
    public <T> T read(Function<LiveMarket, T> query) {
        try {
            if (!caughtUp.await(PATIENCE_SECONDS, TimeUnit.SECONDS)
                    || !lock.tryLock(PATIENCE_SECONDS, TimeUnit.SECONDS)) {
                throw HttpError.unavailable(requireNonNullElse(trouble(), "Queries are falling behind; try again"));
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw HttpError.unavailable("The exchange is stopping");
        }
        try {
            if (failure != null) {
                throw HttpError.unavailable(failure);
            }
            return query.apply(requireNonNull(market));
        } finally {
            lock.unlock();
        }
    }

    /** Returns once it has more records than that, or the time is up. */
    @SuppressWarnings("WaitNotInLoop") // An early return costs its caller one look.
    public void awaitMoreThan(long seen, long millis) throws InterruptedException {
        synchronized (changes) {
            if (records == seen) {
                changes.wait(millis);
            }
        }
    }

    void wake() {
        LockSupport.unpark(thread);
    }

    private void run() {
        try {
            while (!isClosed && !JournalReader.exists(journal)) {
                LockSupport.parkNanos(IDLE_NANOS);
            }
            // From the eve of the latest day, so that its trades and orders are here again after a restart.
            Days latest = Days.from(LatestDays.of(journal, Moment.END).opened());
            try (Replay replay = latest.replay(journal, Moment.END, false)) {
                follow(replay);
            }
        } catch (RuntimeException | Error e) {
            fail(e);
        } finally {
            caughtUp.countDown();
        }
    }

    private void follow(Replay replay) {
        LiveMarket live = new LiveMarket(replay);
        outcomes.listen(replay, live);
        advance(replay, live);
        live.restartCounts();
        market = live;
        caughtUp.countDown();
        while (!isClosed && failure == null) {
            LockSupport.parkNanos(outcomes.isAnyAwaited() ? EAGER_NANOS : IDLE_NANOS);
            advance(replay, live);
        }
    }

    private void advance(Replay replay, LiveMarket live) {
        // A leader says how far to read, which spares the files a look when idle and a second sync when busy.
        Venue venue = post.venue;
        long end = venue == null ? Long.MAX_VALUE : venue.durableRecords();
        long pauseNanos = System.nanoTime() + IDLE_NANOS;
        lock.lock();
        try {
            while (replay.record() < end && !isClosed && replay.step()) {
                if (Frame.isCommand(replay.buffer(), replay.offset())) {
                    outcomes.beginTransaction(replay.record(), replay.buffer(), replay.offset());
                    pauseNanos = letQueriesIn(pauseNanos);
                }
                live.follow(replay.buffer(), replay.offset());
            }
            outcomes.endTransaction();
        } catch (RuntimeException e) {
            fail(e); // Before the lock goes, as the state may be half changed.
        } finally {
            lock.unlock();
        }
        if (records != replay.record()) {
            records = replay.record();
            synchronized (changes) {
                changes.notifyAll();
            }
        }
    }

    /** For a long run of records. A command that has been followed without its events has changed only the time. */
    @SuppressWarnings("LockNotBeforeTry")
    private long letQueriesIn(long dueNanos) {
        if (!lock.hasQueuedThreads() || System.nanoTime() - dueNanos < 0) {
            return dueNanos;
        }
        lock.unlock();
        lock.lock();
        return System.nanoTime() + IDLE_NANOS;
    }

    private void fail(Throwable cause) {
        failure = "The journal cannot be followed; the exchange's log has the cause";
        if (!isClosed) {
            log.accept("HTTP can no longer follow the journal: " + cause);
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
