package org.rueda.engine.pipeline;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import org.agrona.DirectBuffer;
import org.agrona.MutableDirectBuffer;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.core.Engine;
import org.rueda.engine.core.Scheduler;
import org.rueda.engine.log.EventLog;
import org.rueda.engine.market.Correction;
import org.rueda.journal.Buffers;
import org.rueda.journal.Frame;
import org.rueda.journal.record.MessageHeaderEncoder;
import org.rueda.journal.store.JournalReader;
import org.rueda.journal.store.JournalWriter;
import org.rueda.journal.store.Snapshots;

/**
 * An engine and its journal, for commands that something else has put in order and made durable. Replicas that are
 * given the same commands and key, and are of one {@link Release}, write the same records. One thread at a time may use
 * it, and after any exception it can only be closed.
 */
public final class Replica implements AutoCloseable {
    /** Where, under a journal, its cluster's files are. While it is there, nothing else may extend the journal. */
    public static final String CLUSTER_FOLDER = "cluster";

    public static final Release RELEASE = new Release(MessageHeaderEncoder.SCHEMA_VERSION, Correction.LATEST_REVISION);

    /** The first format of the cluster's log relies on this value. */
    private static final int BATCH_BYTES = 1 << 19;

    /** All that the bytes of a command's records depend on, besides the state. */
    public record Release(int schemaVersion, int revision) {}

    /** Hears of each batch once it is in the journal. */
    @FunctionalInterface
    public interface Listener {
        void onBatch(long firstRecord, DirectBuffer records, int length, boolean endsDay);
    }

    /** The commands that would bring a journal's market up to a definition, and what the user should be warned of. */
    public record Declarations(List<byte[]> commands, List<String> warnings) {}

    private final PipelineOptions options;
    private final Engine engine;
    private final JournalWriter journal;
    private final EngineSnapshots engineSnapshots;
    private final Scheduler scheduler;
    private @Nullable DrawKey key;
    private boolean isSound = true;

    /** Locks a journal, new or not, and recovers it from its latest snapshot. */
    public Replica(PipelineOptions options) {
        this.options = options;
        Recovery recovery = Recovery.of(options, Long.MAX_VALUE, (number, buffer, offset) -> {});
        engine = recovery.engine();
        journal = recovery.journal();
        engineSnapshots = new EngineSnapshots(options.directory(), engine, journal, recovery.savedRecords());
        scheduler = new Scheduler(engine, number -> requireNonNull(key).secret(number));
    }

    public static boolean hasKey(Path directory) {
        return Files.exists(directory.resolve(DrawKey.FILE));
    }

    /** The draw's key that is stored beside a journal, or an empty text. */
    public static String storedKey(Path directory) throws IOException {
        return hasKey(directory) ? DrawKey.find(directory, null).text() : "";
    }

    /** The stored key, or else a new one. */
    public static String proposeKey(Path directory) throws IOException {
        return DrawKey.find(directory, null).text();
    }

    /**
     * Tries a definition on a copy of the state, so that one which the rules refuse reaches no replica.
     *
     * @param startNanos when a new journal begins
     */
    public static Declarations declarations(Path directory, MarketDefinition market, long startNanos, String key) {
        Snapshots.Loaded<Engine> snapshot = EngineSnapshots.in(directory).nearest(any -> true, Engine::load);
        Engine copy = snapshot == null ? new Engine() : snapshot.state();
        if (JournalReader.exists(directory)) {
            try (JournalReader reader = JournalReader.open(directory)) {
                reader.seek(snapshot == null ? 1 : snapshot.records() + 1);
                reader.drain((number, buffer, offset) -> copy.follow(buffer, offset));
            }
        }
        List<String> warnings = new Opening(copy, startNanos).declare(market);
        new Scheduler(copy, new DrawKey(key)::secret).commit();
        List<byte[]> commands = new ArrayList<>();
        DirectBuffer log = copy.log().buffer();
        for (int offset = 0; offset < copy.log().length(); offset += Frame.length(log, offset)) {
            if (Frame.isCommand(log, offset)) {
                byte[] bytes = new byte[Frame.length(log, offset)];
                log.getBytes(offset, bytes);
                commands.add(bytes);
            }
        }
        return new Declarations(commands, warnings);
    }

    public long records() {
        return journal.records();
    }

    public String digest() {
        return journal.digest();
    }

    public long nextDueNanos() {
        return engine.timetable().nextDueNanos();
    }

    /** For any thread: throws what {@link Pipeline#offer} would for this command. */
    public void admit(DirectBuffer offered, int offset) {
        Pipeline.admit(engine, journal, offered, offset);
    }

    /** Stores the key that the draws' secrets are to come from. */
    public void useKey(String text) {
        key = new DrawKey(text);
        try {
            key.store(options.directory());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /**
     * Decides commands into one batch, which a crash keeps whole or not at all. It stops early at an end of day, or if
     * the batch grows large.
     *
     * @return how many bytes of the commands it took
     */
    public int decide(MutableDirectBuffer commands, int offset, int length, Listener listener) {
        isSound = false;
        int taken = 0;
        while (taken < length && scheduler.decideInBatch(commands, offset + taken, BATCH_BYTES)) {
            taken += Frame.length(commands, offset + taken);
        }
        record(engine.log(), scheduler.endBatch(), listener);
        isSound = true;
        return taken;
    }

    private void record(EventLog log, int endedDay, Listener listener) {
        boolean endsDay = endedDay != Scheduler.NO_DAY;
        long first = journal.records() + 1;
        journal.append(log.buffer(), 0, log.length());
        Snapshots.Draft draft = engineSnapshots.afterDeciding(log.length(), endsDay);
        if (draft != null) {
            journal.sync();
            engineSnapshots.publish(draft, journal.records(), journal.digest(), true);
        }
        listener.onBatch(first, log.buffer(), log.length(), endsDay);
        log.clear();
        if (endsDay) {
            log.handOver(Buffers.allocate(0)); // Lets go of the memory that the day's end took.
            options.onDayEnded().accept(LocalDate.ofEpochDay(endedDay), journal.digest());
        }
    }

    /** Takes a batch of another replica's journal as it is. */
    public void follow(DirectBuffer batch, int length) {
        isSound = false;
        for (int offset = 0; offset < length; offset += Frame.length(batch, offset)) {
            engine.follow(batch, offset);
        }
        journal.append(batch, 0, length);
        isSound = true;
    }

    public void sync() {
        journal.sync();
    }

    /** Syncs the journal, and writes a snapshot of the engine beside it. */
    public void save() {
        journal.sync();
        engineSnapshots.saveNow();
    }

    @Override
    public void close() {
        try (journal) {
            if (isSound) {
                save();
            }
        }
    }
}
