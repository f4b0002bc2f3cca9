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

    private static final int SLOT_BYTES = 128;

    /** Large enough to share the cost of a sync, and small enough to stay in the cache. */
    private static final int BATCH_BYTES = 1 << 19;

    private final Engine engine;
    private final Scheduler scheduler;
    private final Batches batches;
    private final EngineSnapshots engineSnapshots;
    private final RingBuffer<UnsafeBuffer> ring =
            RingBuffer.createMultiProducer(() -> Buffers.allocate(SLOT_BYTES), RING_SLOTS, new BusySpinWaitStrategy());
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
        long sequence;
        try {
            sequence = ring.tryNext();
        } catch (InsufficientCapacityException full) {
            return false;
        }
        UnsafeBuffer slot = ring.get(sequence);
        int length = Frame.length(command, offset);
        if (length > slot.capacity()) {
            slot.wrap(new byte[length]);
        }
        slot.putBytes(0, command, offset, length);
        ring.publish(sequence);
        return true;
    }

    /** For any thread: the commands offered and not yet in a batch. */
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
        while (ring.isAvailable(next) && scheduler.decideInBatch(ring.get(next), 0, BATCH_BYTES)) {
            next++;
        }
        int work = engine.log().length() == logged ? 0 : 1;
        if (work > 0) {
            taken.set(next - 1);
            nextDueNanos.set(engine.timetable().nextDueNanos());
        }
        return work + handOver();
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
