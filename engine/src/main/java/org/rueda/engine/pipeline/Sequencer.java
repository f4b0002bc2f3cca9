package org.rueda.engine.pipeline;

import com.lmax.disruptor.BusySpinWaitStrategy;
import com.lmax.disruptor.InsufficientCapacityException;
import com.lmax.disruptor.RingBuffer;
import com.lmax.disruptor.Sequence;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;
import org.rueda.engine.core.Engine;
import org.rueda.engine.core.Scheduler;
import org.rueda.engine.log.EventLog;
import org.rueda.journal.Buffers;
import org.rueda.journal.Frame;

/** The first stage: takes commands off the Disruptor's ring in order, and has the engine decide them. */
final class Sequencer {
    /** Few enough for the ring to stay in the cache. */
    private static final int RING_SLOTS = 1 << 12;

    /** A longer command, such as a mass quote, takes several slots in a row. */
    private static final int SLOT_BYTES = 128;

    /** Large enough to share the cost of a sync, and small enough to stay in the cache. */
    private static final int BATCH_BYTES = 1 << 19;

    private final Engine engine;
    private final Scheduler scheduler;
    private final Batches batches;
    private final EngineSnapshots engineSnapshots;
    private final RingBuffer<UnsafeBuffer> ring =
            RingBuffer.createMultiProducer(() -> Buffers.allocate(SLOT_BYTES), RING_SLOTS, new BusySpinWaitStrategy());
    private final UnsafeBuffer joined = Buffers.allocate(slots(Frame.MAX_LENGTH) * SLOT_BYTES);
    private final Sequence taken = new Sequence();
    /** The last command that is in a batch. */
    private final Sequence batched = new Sequence();

    private final Sequence nextDueNanos = new Sequence();

    Sequencer(Engine engine, Scheduler scheduler, Batches batches, EngineSnapshots engineSnapshots) {
        this.engineSnapshots = engineSnapshots;
        this.engine = engine;
        this.scheduler = scheduler;
        this.batches = batches;
        ring.addGatingSequences(taken);
        nextDueNanos.set(engine.timetable().nextDueNanos());
    }

    /** For any thread. */
    boolean offer(DirectBuffer command, int offset) {
        int length = Frame.length(command, offset);
        int slots = slots(length);
        long first;
        try {
            first = ring.tryNext(slots) - (slots - 1);
        } catch (InsufficientCapacityException full) {
            return false;
        }
        // The first is published last, and so vouches for the others.
        for (int i = slots - 1; i >= 0; i--) {
            int from = i * SLOT_BYTES;
            ring.get(first + i).putBytes(0, command, offset + from, Math.min(SLOT_BYTES, length - from));
            ring.publish(first + i);
        }
        return true;
    }

    /** For any thread: the slots of the commands offered and not yet in a batch. */
    long backlog() {
        return ring.getCursor() - batched.get();
    }

    /** For any thread. */
    long nextDueNanos() {
        return nextDueNanos.get();
    }

    /**
     * Decides what is waiting, up to a batch, and hands that on if there is room. Returns 0 if it had nothing to do.
     */
    int work() {
        int logged = engine.log().length();
        long next = taken.get() + 1;
        while (ring.isAvailable(next)) {
            int slots = slots(Frame.length(ring.get(next), 0));
            if (!scheduler.decideInBatch(slots == 1 ? ring.get(next) : join(next, slots), 0, BATCH_BYTES)) {
                break;
            }
            next += slots;
        }
        int work = engine.log().length() == logged ? 0 : 1;
        if (work > 0) {
            taken.set(next - 1);
            nextDueNanos.set(engine.timetable().nextDueNanos());
        }
        return work + handOver();
    }

    private static int slots(int length) {
        return (length + SLOT_BYTES - 1) / SLOT_BYTES;
    }

    private UnsafeBuffer join(long first, int slots) {
        for (int i = 0; i < slots; i++) {
            joined.putBytes(i * SLOT_BYTES, ring.get(first + i), 0, SLOT_BYTES);
        }
        return joined;
    }

    int handOver() {
        EventLog log = engine.log();
        if (log.length() == 0 || !batches.hasRoom()) {
            return 0;
        }
        long number = batches.decided.get();
        Batches.Batch batch = batches.get(number);
        batch.length = log.length();
        batch.endedDay = scheduler.endBatch();
        batch.snapshot = engineSnapshots.afterDeciding(batch.length, batch.endedDay != Scheduler.NO_DAY);
        log.handOver(batch.records);
        batches.decided.set(number + 1);
        batched.set(taken.get());
        return 1;
    }
}
