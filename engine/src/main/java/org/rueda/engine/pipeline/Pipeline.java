package org.rueda.engine.pipeline;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntSupplier;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.BackoffIdleStrategy;
import org.agrona.concurrent.IdleStrategy;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.core.Engine;
import org.rueda.engine.core.Scheduler;
import org.rueda.engine.market.Calendar;
import org.rueda.engine.market.Logins;
import org.rueda.engine.market.Market;
import org.rueda.engine.market.Timetable;
import org.rueda.journal.Frame;
import org.rueda.journal.RecordHandler;
import org.rueda.journal.record.CommitDecoder;
import org.rueda.journal.record.DisconnectDecoder;
import org.rueda.journal.record.NoteDecoder;
import org.rueda.journal.record.RevealDecoder;
import org.rueda.journal.store.JournalException;
import org.rueda.journal.store.JournalWriter;

/**
 * A running exchange: commands go in through a ring, one thread decides them, and their records come out once they are
 * durable. Any thread may {@link #offer}. One thread must keep calling {@link #poll}, and the rest is that thread's
 * too.
 */
public final class Pipeline implements CommandPath, AutoCloseable {
    /** A batch's memory is let go if an end of day has grown it past this. */
    private static final int KEPT_BATCH_BYTES = 1 << 22;

    private final PipelineOptions options;
    private final Engine engine;
    private final JournalWriter journal;
    private final Batches batches = new Batches();
    private final Sequencer sequencer;
    private final Recorder recorder;
    private final EngineSnapshots engineSnapshots;
    private final IdleStrategy draining = idleStrategy();
    private final List<Thread> threads = new ArrayList<>();
    /** What the market's definition gave cause to warn of. */
    private final List<String> warnings;
    /** The journal's last time when it was opened. A command with an earlier one is given this instead. */
    private final long openedAtNanos;
    /** How many records have been handed over, those recovered included. */
    private long records;

    private volatile @Nullable Throwable failure;
    private volatile boolean closed;
    private volatile Runnable wake = () -> {};

    private Pipeline(PipelineOptions options, Recovery recovery, MarketDefinition market, long startNanos)
            throws IOException {
        this.options = options;
        this.engine = recovery.engine();
        this.journal = recovery.journal();
        this.records = journal.records();
        this.warnings = new Opening(engine, startNanos).declare(market);
        this.openedAtNanos = engine.timetable().nowNanos();
        DrawKey key = DrawKey.find(options.directory(), options.seed());
        key.store(options.directory());
        Scheduler scheduler = new Scheduler(engine, key::secret);
        scheduler.commit();
        this.engineSnapshots = new EngineSnapshots(options.directory(), engine, journal, recovery.savedRecords());
        this.sequencer = new Sequencer(engine, scheduler, batches, engineSnapshots);
        this.recorder = new Recorder(journal, batches, engineSnapshots);
    }

    /**
     * Opens a journal, new or not, from its latest snapshot, and declares the market to it.
     *
     * @param startNanos when a new journal begins
     */
    public static Pipeline open(PipelineOptions options, MarketDefinition market, long startNanos) {
        return open(options, market, startNanos, Long.MAX_VALUE, (number, buffer, offset) -> {});
    }

    /** Also hands {@code recovered} every record that the journal holds, and then those that declare the market. */
    public static Pipeline open(
            PipelineOptions options, MarketDefinition market, long startNanos, RecordHandler recovered) {
        return open(options, market, startNanos, 0, recovered);
    }

    /** The same, for a caller that has the first {@code knownRecords} from a snapshot of its own. */
    public static Pipeline open(
            PipelineOptions options,
            MarketDefinition market,
            long startNanos,
            long knownRecords,
            RecordHandler recovered) {
        requireTime(startNanos);
        Path cluster = options.directory().resolve(Replica.CLUSTER_FOLDER);
        if (Files.isDirectory(cluster)) {
            throw new JournalException(options.directory() + " is the journal of a cluster's node, and only the cluster"
                    + " may add to it. To go on from it alone, stop every node and remove " + cluster);
        }
        Recovery recovery = Recovery.of(options, knownRecords, recovered);
        JournalWriter journal = recovery.journal();
        try {
            Pipeline pipeline = new Pipeline(options, recovery, market, startNanos);
            pipeline.start(recovered);
            return pipeline;
        } catch (IOException e) {
            journal.close();
            throw new UncheckedIOException(e);
        } catch (RuntimeException e) {
            journal.close();
            throw e;
        }
    }

    public List<String> warnings() {
        return warnings;
    }

    /** For the polling thread, under {@link Layout#INLINE} alone. */
    public Market market() {
        return engine.market();
    }

    /** Likewise, to be read only. Throws after a halt, when the engine may be ahead of the journal. */
    public Engine engine() {
        requireRunning();
        return engine;
    }

    public long openedAtNanos() {
        return openedAtNanos;
    }

    public long records() {
        return records;
    }

    @Override
    public boolean offer(DirectBuffer command, int offset) {
        requireRunning();
        admit(engine, journal, command, offset);
        return sequencer.offer(command, offset);
    }

    static void admit(Engine engine, JournalWriter journal, DirectBuffer command, int offset) {
        int templateId = Frame.templateId(command, offset);
        if (!engine.decides(templateId)
                || templateId == CommitDecoder.TEMPLATE_ID
                || templateId == RevealDecoder.TEMPLATE_ID
                || Engine.login(command, offset) == Logins.FOLDER
                || offset + Frame.length(command, offset) > command.capacity()) {
            throw new IllegalArgumentException("record type " + templateId + " is not a command that may be offered");
        }
        requireTime(Engine.timeNanos(command, offset));
        // The reserve is there for a gateway to end its sessions properly.
        if (!journal.hasRoom()
                && templateId != NoteDecoder.TEMPLATE_ID
                && templateId != DisconnectDecoder.TEMPLATE_ID) {
            throw new JournalFullException();
        }
    }

    /** Does this thread's share of the work, and hands over the records that are durable. Returns 0 if it was idle. */
    @Override
    public int poll(RecordHandler durable) {
        requireRunning();
        int work = 0;
        try {
            work += options.layout() == Layout.THREADED ? 0 : sequencer.work();
            work += options.layout() == Layout.INLINE ? recorder.work() : 0;
            work += options.layout() == Layout.ADAPTIVE ? recordOrRelease() : 0;
        } catch (RuntimeException | Error e) {
            failure = e;
            throw new HaltedException(e);
        }
        return work + deliver(durable);
    }

    @Override
    public void drain(RecordHandler durable) {
        draining.reset();
        while (!isIdle()) {
            draining.idle(poll(durable));
        }
    }

    @Override
    public boolean isIdle() {
        return sequencer.backlog() == 0 && batches.delivered.get() == batches.decided.get();
    }

    @Override
    public long nextDueNanos() {
        return sequencer.nextDueNanos();
    }

    @Override
    public void wakeWith(Runnable wakePoller) {
        wake = wakePoller;
    }

    /** The digest of the whole journal. The pipeline must be idle, with nobody offering. */
    public String digest() {
        if (!isIdle()) {
            throw new IllegalStateException("drain the pipeline before asking for its digest");
        }
        return journal.digest();
    }

    /** Stops, and lets go of the journal. Drain it first, or commands that were never acknowledged may be dropped. */
    @Override
    public void close() {
        if (closed) {
            return;
        }
        closed = true;
        boolean interrupted = false;
        for (Thread thread : threads) {
            LockSupport.unpark(thread);
            while (thread.isAlive()) {
                try {
                    thread.join();
                } catch (InterruptedException e) {
                    interrupted = true;
                }
            }
        }
        // An interrupt would close the files under the snapshot.
        interrupted |= Thread.interrupted();
        try (journal) {
            if (failure == null && engine.log().length() == 0 && batches.durable.get() == batches.decided.get()) {
                engineSnapshots.saveNow();
            }
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    private void start(RecordHandler declared) {
        sequencer.handOver();
        recorder.work();
        deliver(declared);
        if (options.layout() == Layout.ADAPTIVE) {
            spawn("rueda-journal", this::recordReleased);
        } else if (options.layout() != Layout.INLINE) {
            spawn("rueda-journal", () -> wakeAfter(recorder.work()));
            spawn("rueda-write-back", () -> journal.writeBack() ? 1 : 0);
        }
        if (options.layout() == Layout.THREADED) {
            spawn("rueda-matching", sequencer::work);
        }
    }

    /** The recorder is the poller's only while the journal's thread has finished all that it was left. */
    private int recordOrRelease() {
        long decided = batches.decided.get();
        long durable = batches.durable.get();
        long released = batches.released.get();
        if (decided == Math.max(durable, released)) {
            return 0;
        } else if (durable >= released && recorder.isQuickJob()) {
            return recorder.work();
        }
        batches.released.setVolatile(decided);
        LockSupport.unpark(threads.get(0));
        return 1;
    }

    private int recordReleased() {
        if (wakeAfter(recorder.workUpTo(batches.released.get())) == 0) {
            LockSupport.park();
        }
        return 1;
    }

    private int wakeAfter(int work) {
        if (work > 0) {
            wake.run();
        }
        return work;
    }

    /** The third stage. */
    private int deliver(RecordHandler handler) {
        long before = records;
        for (long number = batches.delivered.get(); number < batches.durable.get(); number++) {
            Batches.Batch batch = batches.get(number);
            try {
                for (int offset = 0; offset < batch.length; offset += Frame.length(batch.records, offset)) {
                    handler.onRecord(++records, batch.records, offset);
                }
                if (batch.endedDay != Scheduler.NO_DAY) {
                    options.onDayEnded().accept(LocalDate.ofEpochDay(batch.endedDay), batch.digest);
                }
            } catch (RuntimeException | Error e) {
                failure = e; // Going on would hand part of the batch over twice.
                throw e;
            }
            if (batch.records.capacity() > KEPT_BATCH_BYTES) {
                batch.records.wrap(new byte[0]);
            }
            batches.delivered.set(number + 1);
        }
        return (int) (records - before);
    }

    private void spawn(String name, IntSupplier stage) {
        Thread thread = new Thread(
                () -> {
                    IdleStrategy idle = idleStrategy();
                    while (!closed && failure == null) {
                        idle.idle(stage.getAsInt());
                    }
                },
                name);
        thread.setUncaughtExceptionHandler((stopped, cause) -> {
            failure = cause;
            wake.run();
        });
        thread.setDaemon(true);
        threads.add(thread);
        thread.start();
    }

    private void requireRunning() {
        Throwable cause = failure;
        if (cause != null) {
            throw new HaltedException(cause);
        }
        if (closed) {
            throw new IllegalStateException("the pipeline is closed");
        }
    }

    public static void requireTime(long timeNanos) {
        if (!Calendar.isDate(Timetable.dayOf(timeNanos))) {
            throw new IllegalArgumentException("a command's time must be from 1970 to 2199");
        }
    }

    private static IdleStrategy idleStrategy() {
        return new BackoffIdleStrategy(200, 200, TimeUnit.MICROSECONDS.toNanos(10), TimeUnit.MILLISECONDS.toNanos(1));
    }
}
