package org.rueda.cluster;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.MessageHandler;
import org.agrona.concurrent.UnsafeBuffer;
import org.agrona.concurrent.ringbuffer.OneToOneRingBuffer;
import org.agrona.concurrent.ringbuffer.RingBuffer;
import org.agrona.concurrent.ringbuffer.RingBufferDescriptor;
import org.rueda.journal.Frame;
import org.rueda.journal.RecordHandler;
import org.rueda.journal.store.JournalException;
import org.rueda.journal.store.JournalReader;

/**
 * Brings a replica's records to the venue's thread. The replica never waits for it: what does not fit in the ring is
 * read back from the journal.
 */
final class RecordFeed {
    private static final int RING_BYTES = 1 << 24;
    private static final int BATCH = 1;

    private final Path directory;
    private final RingBuffer ring = new OneToOneRingBuffer(
            new UnsafeBuffer(ByteBuffer.allocateDirect(RING_BYTES + RingBufferDescriptor.TRAILER_LENGTH)));
    private final MessageHandler onBatch = (type, buffer, offset, length) -> deliver(buffer, offset, length);

    private RecordHandler handler = (number, buffer, offset) -> {};
    private long delivered;
    private long limit;

    RecordFeed(Path directory) {
        this.directory = directory;
    }

    /** For the replica's thread, once the batch is in the journal. */
    void add(long firstRecord, DirectBuffer records, int length) {
        int at = Long.BYTES + length <= ring.maxMsgLength() ? ring.tryClaim(BATCH, Long.BYTES + length) : -1;
        if (at >= 0) {
            ring.buffer().putLong(at, firstRecord);
            ring.buffer().putBytes(at + Long.BYTES, records, 0, length);
            ring.commit(at);
        }
    }

    /** Starts again, for a handler that has so many records. */
    void rewind(long knownRecords) {
        delivered = knownRecords;
    }

    /** Hands over the next records, up to {@code last}, and returns how many. */
    int poll(long last, RecordHandler to) {
        long before = delivered;
        handler = to;
        limit = last;
        while (delivered < last && ring.size() > 0) {
            ring.read(onBatch, 1);
        }
        readJournal(last);
        return (int) Math.min(delivered - before, Integer.MAX_VALUE);
    }

    private void deliver(DirectBuffer buffer, int offset, int length) {
        long number = buffer.getLong(offset);
        readJournal(Math.min(number - 1, limit));
        for (int at = offset + Long.BYTES; at < offset + length; at += Frame.length(buffer, at), number++) {
            if (number > delivered && number <= limit) {
                handler.onRecord(++delivered, buffer, at);
            }
        }
    }

    private void readJournal(long last) {
        if (delivered >= last) {
            return;
        }
        try (JournalReader reader = JournalReader.open(directory)) {
            reader.seek(delivered + 1);
            while (delivered < last) {
                if (!reader.next()) {
                    throw new JournalException("record " + last + " is no longer in the journal in " + directory);
                }
                handler.onRecord(++delivered, reader.buffer(), reader.offset());
            }
        }
    }
}
