package org.rueda.cli.server;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.SplittableRandom;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;
import org.rueda.engine.pipeline.CommandPath;
import org.rueda.engine.pipeline.Pipeline;
import org.rueda.journal.Frame;
import org.rueda.journal.RecordHandler;

/**
 * A real pipeline behind delays that chance picks. At a crash some commands have therefore not reached the journal, and
 * others are in it though nobody was told.
 */
final class SimulatedDisk implements CommandPath {
    private static final int ROOM = 24;

    private record Entry(long number, UnsafeBuffer bytes) {}

    private final Pipeline pipeline;
    private final SplittableRandom random;
    private final Queue<UnsafeBuffer> unwritten = new ArrayDeque<>();
    private final Queue<List<Entry>> unreported = new ArrayDeque<>();
    private Runnable wake = () -> {};

    SimulatedDisk(Pipeline pipeline, SplittableRandom random) {
        this.pipeline = pipeline;
        this.random = random;
    }

    boolean hasUnwritten() {
        return !unwritten.isEmpty();
    }

    boolean hasUnreported() {
        return !unreported.isEmpty();
    }

    /** Keeps the venue from sleeping through its next turn. */
    void wake() {
        wake.run();
    }

    @Override
    public boolean offer(DirectBuffer command, int offset) {
        return unwritten.size() < ROOM && unwritten.add(copy(command, offset));
    }

    @Override
    public int poll(RecordHandler durable) {
        if (hasUnwritten() && random.nextInt(4) == 0) {
            for (int left = 1 + random.nextInt(unwritten.size()); left > 0; left--) {
                if (!pipeline.offer(unwritten.remove(), 0)) {
                    throw new AssertionError("the ring is full");
                }
            }
            List<Entry> batch = new ArrayList<>();
            pipeline.drain((number, buffer, offset) -> batch.add(new Entry(number, copy(buffer, offset))));
            unreported.add(batch);
        }
        while (hasUnreported() && random.nextInt(4) == 0) {
            unreported.remove().forEach(entry -> durable.onRecord(entry.number(), entry.bytes(), 0));
        }
        return isIdle() ? 0 : 1;
    }

    @Override
    public boolean isIdle() {
        return !hasUnwritten() && !hasUnreported();
    }

    @Override
    public long nextDueNanos() {
        return pipeline.nextDueNanos();
    }

    @Override
    public void wakeWith(Runnable wakeVenue) {
        wake = wakeVenue;
    }

    private static UnsafeBuffer copy(DirectBuffer buffer, int offset) {
        byte[] bytes = new byte[Frame.length(buffer, offset)];
        buffer.getBytes(offset, bytes);
        return new UnsafeBuffer(bytes);
    }
}
