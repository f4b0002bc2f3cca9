package org.rueda.journal.store;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.zip.CRC32C;
import net.openhft.chronicle.bytes.Bytes;
import net.openhft.chronicle.bytes.SyncMode;
import net.openhft.chronicle.queue.ChronicleQueue;
import net.openhft.chronicle.queue.ExcerptAppender;
import net.openhft.chronicle.queue.RollCycles;
import net.openhft.chronicle.queue.impl.single.SingleChronicleQueueBuilder;
import org.agrona.IoUtil;

/**
 * Writes one segment through a Chronicle appender. The queue lives in a directory of its own, from which the file is
 * moved once its opening is durable. So Chronicle never sees an older segment, which it would mend or wait on, and a
 * reader never sees a half-made one.
 */
final class SegmentWriter implements AutoCloseable {
    private static final String WORKSHOP = ".chronicle";
    private static final int CHUNK_BYTES = 16 << 20;
    private static final int PAGE_BYTES = 4096;
    private static final int AHEAD_BYTES = 128 << 10;
    private static final ByteBuffer ZEROS = ByteBuffer.allocateDirect(Document.MAX_LENGTH + PAGE_BYTES);

    static {
        System.setProperty("chronicle.analytics.disable", "true");
        System.setProperty("chronicle.announcer.disable", "true");
        System.setProperty("chronicle.disk.monitor.disable", "true");
    }

    private final Disk disk;
    private final Path workshop;
    private final ChronicleQueue queue;
    private final ExcerptAppender appender;
    private final FileChannel channel;
    private final ByteBuffer zeros = ZEROS.duplicate();
    private final int number;
    private final int preambleLength;
    private long position;
    private long reserved;

    /** Starts the segment that follows {@code previous}. */
    SegmentWriter(Path directory, Mark previous, Disk disk) throws IOException {
        this.disk = disk;
        number = previous.segment() + 1;
        workshop = directory.resolve(WORKSHOP);
        IoUtil.delete(workshop.toFile(), false);
        queue = queue(workshop, number);
        FileChannel opened = null;
        try {
            appender = queue.createAppender();
            appender.singleThreadedCheckDisabled(true);
            appender.writeBytes(Bytes.wrapForRead(previous.encode()));
            position = appender.wire().bytes().writePosition();
            reserved = position;
            preambleLength = (int) position - Mark.LENGTH - Document.PREFIX_LENGTH;
            Path draft = Segments.file(workshop, number);
            opened = FileChannel.open(draft, READ, WRITE);
            channel = opened;
            disk.sync(channel);
            Disk.publish(draft, Segments.file(directory, number));
        } catch (IOException | RuntimeException e) {
            queue.close();
            if (opened != null) {
                opened.close();
            }
            throw e;
        }
    }

    private static ChronicleQueue queue(Path workshop, int segment) {
        long cycleMillis = TimeUnit.DAYS.toMillis(segment - 1L);
        return SingleChronicleQueueBuilder.binary(workshop)
                .rollCycle(RollCycles.FAST_DAILY)
                .timeProvider(() -> cycleMillis)
                .blockSize(CHUNK_BYTES)
                // So sparse that the index at the head of the file lasts, and documents lie end to end.
                .indexCount(16)
                .indexSpacing(1 << 20)
                .syncMode(SyncMode.NONE)
                .build();
    }

    int number() {
        return number;
    }

    long position() {
        return position;
    }

    void write(Bytes<?> document) throws IOException {
        int length = Document.PREFIX_LENGTH + (int) document.readRemaining();
        reserve(length);
        appender.writeBytes(document);
        position += length;
        if (appender.wire().bytes().writePosition() != position) {
            throw new IllegalStateException("Chronicle did not end the document at byte " + position);
        }
    }

    /**
     * Writes zeros where the mapping is about to be written. A full disk is then an error here, not a SIGBUS there, and
     * most small syncs find their blocks allocated. Small documents get single pages, as the kernel writes back
     * whatever it cached as one piece.
     */
    private void reserve(int length) throws IOException {
        long needed = position + length + 2 * Long.BYTES;
        if (needed <= reserved) {
            return;
        }
        boolean small = length < AHEAD_BYTES / 8;
        long target = small ? needed + AHEAD_BYTES : needed;
        while (reserved < target) {
            long end = ((small ? reserved : target) + PAGE_BYTES) & -PAGE_BYTES;
            zeros.clear().limit((int) Math.min(end - reserved, zeros.capacity()));
            reserved += channel.write(zeros, reserved);
        }
    }

    /** One call covers the whole file, whichever of Chronicle's chunks were written. */
    void sync() throws IOException {
        disk.sync(channel);
    }

    /** Ends the file where its documents do, durably, and returns that place. */
    Mark seal(long records, int lastCrc) throws IOException {
        queue.close();
        ByteBuffer end = ByteBuffer.allocate(Document.PREFIX_LENGTH).order(LITTLE_ENDIAN);
        channel.write(end.putInt(0, Document.END_OF_FILE), position);
        channel.truncate(position + Document.PREFIX_LENGTH);
        sync();
        ByteBuffer preamble = ByteBuffer.allocate(preambleLength);
        channel.read(preamble, 0);
        CRC32C crc = new CRC32C();
        crc.update(preamble.flip());
        return new Mark(number, position, records, lastCrc, Mark.FINAL | Mark.SEALED, (int) crc.getValue());
    }

    @Override
    public void close() throws IOException {
        try (channel) {
            queue.close();
            IoUtil.delete(workshop.toFile(), true);
        }
    }
}
