package org.rueda.engine.pipeline;

import java.nio.file.Path;
import java.util.List;
import org.agrona.MutableDirectBuffer;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.clearing.ledger.NetFlows;
import org.rueda.engine.core.Engine;
import org.rueda.engine.core.Scheduler;
import org.rueda.engine.log.Bytes;
import org.rueda.engine.log.EventLog;
import org.rueda.engine.market.Correction;
import org.rueda.journal.RecordHandler;
import org.rueda.journal.store.Digest;

/** An engine whose records are hashed, as a journal's would be, and then dropped. */
public final class InMemory implements Embedded {
    /** Little enough for the log to stay in the nearest cache. */
    private static final int BATCH_BYTES = 1 << 14;

    private final Engine engine;
    private final EventLog log;
    private final Scheduler scheduler;
    private final BackgroundDigest digest;
    private final List<String> warnings;
    private long records;
    private @Nullable Throwable failure;
    private boolean closed;

    private InMemory(Engine engine, List<String> warnings, long records, Digest soFar, @Nullable String seed) {
        this.engine = engine;
        this.warnings = warnings;
        this.records = records;
        log = engine.log();
        digest = new BackgroundDigest(soFar);
        scheduler = new Scheduler(engine, DrawKey.of(seed)::secret);
        scheduler.commit();
        deliver(0, (number, buffer, offset) -> {});
    }

    public static InMemory open(MarketDefinition market, long startNanos, @Nullable String seed) {
        Pipeline.requireTime(startNanos);
        Engine engine = new Engine();
        engine.flows().keep();
        return new InMemory(engine, new Opening(engine, startNanos).declare(market), 0, new Digest(), seed);
    }

    /**
     * Goes on from the end of the transaction that holds a journal's record, as a restart there would. The journal's
     * own key is not read, since it would tell of the real market's future draws.
     */
    public static InMemory fork(Path journal, long record, @Nullable String seed) {
        History history = History.read(journal, record);
        if (history.records() < record && record != Long.MAX_VALUE) {
            throw new IllegalArgumentException(
                    "the journal in " + journal + " ends at record " + history.records() + ", before " + record);
        }
        Engine engine = history.engine();
        new Opening(engine, engine.timetable().nowNanos()).revise(Correction.LATEST_REVISION);
        return new InMemory(engine, List.of(), history.records(), history.digest(), seed);
    }

    @Override
    public Engine engine() {
        if (failure != null) {
            throw new HaltedException(failure);
        } else if (closed) {
            throw new IllegalStateException("the exchange is closed");
        }
        return engine;
    }

    @Override
    public List<String> warnings() {
        return warnings;
    }

    @Override
    public void offer(MutableDirectBuffer command, RecordHandler handler) {
        try {
            for (boolean isDecided = false; !isDecided; ) {
                int from = log.length();
                isDecided = scheduler.decideInBatch(command, 0, BATCH_BYTES);
                scheduler.endBatch();
                deliver(from, handler);
            }
        } catch (RuntimeException | Error e) {
            failure = e;
            throw new HaltedException(e);
        }
    }

    @Override
    public void drain(RecordHandler handler) {
        // Each offer has handed its own records over.
    }

    @Override
    public long records() {
        return records;
    }

    @Override
    public String digest() {
        return digest.hex(log);
    }

    @Override
    public NetFlows flows() {
        return engine().flows();
    }

    @Override
    public void close() {
        closed = true;
    }

    private void deliver(int from, RecordHandler handler) {
        byte[] bytes = log.array();
        int end = log.length();
        for (int at = from; at < end; at += Bytes.getUnsignedShort(bytes, at)) {
            handler.onRecord(++records, log.buffer(), at);
        }
        if (end >= BATCH_BYTES) {
            digest.take(log);
        }
    }
}
