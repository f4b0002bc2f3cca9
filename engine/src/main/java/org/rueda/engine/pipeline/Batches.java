package org.rueda.engine.pipeline;

import com.lmax.disruptor.Sequence;
import java.util.List;
import java.util.stream.Stream;
import org.agrona.concurrent.UnsafeBuffer;
import org.jspecify.annotations.Nullable;
import org.rueda.journal.Buffers;
import org.rueda.journal.store.Snapshots;

/** The batches on their way from the engine to the disk and on to the listener. Each stage moves one cursor. */
final class Batches {

    private static final int SLOTS = 32;

    /** Whole transactions. An end of day is the last of its batch, so that its digest can be taken. */
    static final class Batch {
        final UnsafeBuffer records = Buffers.allocate(0);
        int length;
        int endedDay;
        String digest = "";
        long lastRecord;
        Snapshots.@Nullable Draft snapshot;
    }

    // Each counts the batches that have passed its stage.
    final Sequence decided = new Sequence(0);
    /** Under {@link Layout#ADAPTIVE}, the end of those that were left to the journal's thread. */
    final Sequence released = new Sequence(0);

    final Sequence durable = new Sequence(0);
    final Sequence delivered = new Sequence(0);

    private final List<Batch> slots = Stream.generate(Batch::new).limit(SLOTS).toList();

    Batch get(long number) {
        return slots.get((int) number & (SLOTS - 1));
    }

    boolean hasRoom() {
        return decided.get() - delivered.get() < SLOTS;
    }
}
