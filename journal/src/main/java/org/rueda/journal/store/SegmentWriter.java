package org.rueda.journal.store;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.MappedByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.FileChannel.MapMode;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.zip.CRC32C;
import net.openhft.chronicle.bytes.Bytes;
import net.openhft.chronicle.bytes.SyncMode;
import net.openhft.chronicle.queue.ChronicleQueue;
import net.openhft.chronicle.queue.ExcerptAppender;
import net.openhft.chronicle.queue.RollCycles;
import net.openhft.chronicle.queue.impl.single.SingleChronicleQueueBuilder;
import net.openhft.chronicle.wire.DocumentContext;
import org.agrona.BufferUtil;
import org.agrona.IoUtil;
import org.agrona.SystemUtil;
import org.jspecify.annotations.Nullable;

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
    private static final int LARGE_BYTES = 16 << 10;
    private static final int WRITE_BACK_BYTES = 1 << 20;
    /** Chronicle touches the bytes just past a document. */
    private static final int SLACK_BYTES = 16;
    /** Elsewhere msync may leave the bytes in the drive's cache. */
    private static final boolean RANGE_SYNC_FLUSHES = SystemUtil.isLinux();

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
    private final ByteBuffer zeros = ByteBuffer.allocate(PAGE_BYTES);
    private final int number;
    private final int preambleLength;
    private volatile long position;
    private long reserved;
    private long synced;
    private boolean grown = true;
    private @Nullable MappedByteBuffer view;
    private long viewPosition;

    // Shared with the thread that calls writeBack, under this object's lock.
    private long writtenBack;
    private boolean sealed;
    private @Nullable IOException writeBackFailure;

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
            reserve(position, 0);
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

    /** Appends the bytes of {@code source} up to its limit as one document. */
    void write(ByteBuffer source) throws IOException {
        int length = source.limit();
        long end = position + Document.PREFIX_LENGTH + length;
        try (DocumentContext document = appender.writingDocument()) {
            try {
                fill(document.wire().bytes(), source, end);
            } catch (IOException | RuntimeException e) {
                document.rollbackOnClose();
                throw e;
            }
        }
        position = end;
    }

    /** A large document is cheaper to hand to the kernel whole than to fault into the mapping page by page. */
    private void fill(Bytes<?> mapped, ByteBuffer source, long end) throws IOException {
        int length = source.limit();
        if (mapped.writePosition() != end - length) {
            throw new IllegalStateException("Chronicle did not start the document at byte " + position);
        }
        if (length < LARGE_BYTES) {
            reserve(end, AHEAD_BYTES);
            mapped.write(source.array(), source.arrayOffset(), length);
            return;
        }
        while (source.hasRemaining()) {
            channel.write(source, end - source.remaining());
        }
        reserved = Math.max(reserved, end);
        grown = true;
        reserve(end, 0);
        mapped.writeSkip(length);
    }

    /**
     * Writes zeros where the mapping is about to be written. A full disk is then an error here, not a SIGBUS there, and
     * most small syncs find their blocks allocated. It goes by pages, as the kernel writes back whole what it cached as
     * one piece.
     */
    private void reserve(long end, int aheadBytes) throws IOException {
        if (reserved >= end + SLACK_BYTES) {
            return;
        }
        grown = true;
        while (reserved < end + SLACK_BYTES + aheadBytes) {
            zeros.clear().limit(PAGE_BYTES - (int) (reserved % PAGE_BYTES));
            reserved += channel.write(zeros, reserved);
        }
    }

    /** For another thread. The kernel reports a failure only once, so it is kept for the sync that counts. */
    synchronized boolean writeBack() {
        long end = position;
        if (sealed || writeBackFailure != null || end - writtenBack < WRITE_BACK_BYTES) {
            return false;
        }
        writtenBack = end;
        try {
            disk.sync(channel);
        } catch (IOException e) {
            writeBackFailure = e;
        }
        return true;
    }

    private void requireWrittenBack() throws IOException {
        if (writeBackFailure != null) {
            throw writeBackFailure;
        }
    }

    /**
     * Syncs the whole file, whichever of Chronicle's chunks were written. While it has not grown, the new documents'
     * range is enough, which spares a second write for Chronicle's header. No reader of ours depends on that header.
     */
    synchronized void sync() throws IOException {
        requireWrittenBack();
        if (grown || !RANGE_SYNC_FLUSHES) {
            disk.sync(channel);
        } else {
            if (view == null || position > viewPosition + view.capacity()) {
                BufferUtil.free(view);
                viewPosition = synced;
                view = channel.map(MapMode.READ_WRITE, synced, channel.size() - synced);
            }
            disk.sync(view, (int) (synced - viewPosition), (int) (position - synced));
        }
        grown = false;
        synced = position;
        writtenBack = synced;
    }

    /** Ends the file where its documents do, durably, and returns that place. */
    synchronized Mark seal(long records, int lastCrc) throws IOException {
        sealed = true;
        requireWrittenBack();
        queue.close();
        ByteBuffer end = ByteBuffer.allocate(Document.PREFIX_LENGTH).order(LITTLE_ENDIAN);
        channel.write(end.putInt(0, Document.END_OF_FILE), position);
        channel.truncate(position + Document.PREFIX_LENGTH);
        disk.sync(channel);
        ByteBuffer preamble = ByteBuffer.allocate(preambleLength);
        channel.read(preamble, 0);
        CRC32C crc = new CRC32C();
        crc.update(preamble.flip());
        return new Mark(number, position, records, lastCrc, Mark.FINAL | Mark.SEALED, (int) crc.getValue());
    }

    @Override
    public void close() throws IOException {
        try (channel) {
            BufferUtil.free(view);
            view = null;
            queue.close();
            IoUtil.delete(workshop.toFile(), true);
        }
    }
}
