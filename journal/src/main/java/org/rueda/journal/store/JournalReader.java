package org.rueda.journal.store;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.agrona.DirectBuffer;
import org.jspecify.annotations.Nullable;
import org.rueda.journal.Frame;
import org.rueda.journal.RecordHandler;

/**
 * Reads a journal's records in order, beside a live writer or not, and changes nothing. It delivers only whole, durable
 * transactions, and throws {@link JournalDamagedException} where it meets damage. For one thread at a time.
 */
public final class JournalReader implements AutoCloseable {
    private static final int REMEMBERED_BLOCKS = 8192;
    private static final long NEAR_RECORDS = 1 << 20;

    private final NavigableMap<Long, Mark> blockStarts = new TreeMap<>();
    private final Path directory;
    private final DocumentCursor cursor;
    private @Nullable Digest digest;
    private DirectBuffer buffer;
    private long records;
    private int offset;
    private int nextOffset;
    private boolean batchContinues;

    private JournalReader(Path directory) {
        this.directory = directory;
        try {
            cursor = new DocumentCursor(directory);
        } catch (IOException e) {
            throw unreadable(e);
        }
        buffer = cursor.segment().window();
    }

    /** Whether anything was ever appended in {@code directory}, even if it is damaged now. */
    public static boolean exists(Path directory) {
        return Segments.last(directory) > 0
                || (Files.exists(directory.resolve(MarkFile.NAME))
                        && MarkFile.read(directory).segment() > 0);
    }

    /** Opens a reader that checks every checksum, and takes the stored links of the digest on trust. */
    public static JournalReader open(Path directory) {
        if (!exists(directory)) {
            throw new JournalException(
                    "there is no journal in " + directory + ". `rueda run` and `rueda serve` write one");
        }
        return new JournalReader(directory);
    }

    /** Opens a reader that also hashes every record, and holds each stored link against that. */
    public static JournalReader openHashing(Path directory) {
        JournalReader reader = open(directory);
        reader.digest = new Digest();
        return reader;
    }

    /** Steps to the next record, or returns false if there is none yet. */
    public boolean next() {
        if (records == cursor.records() && !nextDocument()) {
            return false;
        }
        offset = nextOffset;
        int length = Frame.length(buffer, offset);
        nextOffset += length;
        records++;
        if (digest != null) {
            digest.add(cursor.segment().array(), offset, length, 1);
        }
        return true;
    }

    /** Holds the record stepped to, until the next step. */
    public DirectBuffer buffer() {
        return buffer;
    }

    public int offset() {
        return offset;
    }

    /** The number of the record last delivered, which is how many lie behind. */
    public long records() {
        return records;
    }

    /** Whether the record last delivered was the last of a batch, and so of a transaction. */
    public boolean endsBatch() {
        return records == cursor.records() && !batchContinues;
    }

    /** Delivers the rest of a batch, and returns how many records that was: 0 at the end. */
    public int poll(RecordHandler handler) {
        int count = 0;
        while ((count == 0 || !endsBatch()) && next()) {
            handler.onRecord(records, buffer, offset);
            count++;
        }
        return count;
    }

    /** Delivers all the records that there are. */
    public void drain(RecordHandler handler) {
        while (next()) {
            handler.onRecord(records, buffer, offset);
        }
    }

    /**
     * Makes record {@code number} the next one delivered, or goes to the end if the journal is shorter. It reads at
     * most a segment, and only a block where this reader has lately been. A hashing reader reads all that lies before.
     */
    public void seek(long number) {
        long before = Math.max(0, number - 1);
        if (before < records || (digest == null && blockOf(before) > cursor.records())) {
            jumpTowards(digest == null ? blockOf(before) : 0);
        }
        skipTo(before);
    }

    private void skipTo(long before) {
        boolean more = true;
        while (more && records < before) {
            if (digest == null && cursor.records() < before) {
                records = cursor.records();
            }
            more = next();
        }
    }

    /** How many records come before the block that holds record {@code number}. */
    private static long blockOf(long number) {
        return Math.max(0, number - 1) / Digest.BLOCK_RECORDS * Digest.BLOCK_RECORDS;
    }

    private void jumpTowards(long block) {
        Map.Entry<Long, Mark> near = blockStarts.floorEntry(block);
        try {
            if (near != null && block - near.getKey() < NEAR_RECORDS) {
                cursor.moveTo(near.getValue());
            } else {
                cursor.moveToSegmentOf(block + 1);
            }
        } catch (IOException e) {
            throw unreadable(e);
        }
        records = cursor.records();
        digest = digest == null ? null : new Digest();
        batchContinues = false;
    }

    /** The digest of the records delivered or passed over so far, in hexadecimal. */
    public String digest() {
        return runningDigest().hex();
    }

    Digest runningDigest() {
        if (digest != null) {
            return digest;
        }
        Digest resumed = new Digest();
        if (records == 0) {
            return resumed;
        }
        try (JournalReader block = new JournalReader(directory)) {
            block.blockStarts.putAll(blockStarts.subMap(blockOf(records), records));
            block.jumpTowards(blockOf(records));
            block.skipTo(blockOf(records));
            if (!block.next()) {
                throw cursor.damaged("the journal changed while it was read");
            }
            SegmentReader segment = block.cursor.segment();
            resumed.resume(blockOf(records), segment.array(), segment.document() + Document.LINK);
            resumed.add(segment.array(), block.offset, block.nextOffset - block.offset, 1);
            block.digest = resumed;
            block.skipTo(records);
            return resumed;
        }
    }

    /** For a writer that takes over at the end: makes all that was read durable, and returns where it ends. */
    Mark syncToEnd() throws IOException {
        cursor.segment().sync();
        Disk.syncEntry(cursor.segment().file());
        Mark end = cursor.place();
        Mark mark = MarkFile.read(directory);
        return mark.segment() == end.segment() && mark.is(Mark.FINAL) ? mark : end;
    }

    private boolean nextDocument() {
        try {
            if (!cursor.advance()) {
                if (batchContinues) {
                    throw cursor.damaged("the journal ends in the middle of a batch");
                }
                return false;
            }
        } catch (IOException e) {
            throw unreadable(e);
        }
        SegmentReader segment = cursor.segment();
        buffer = segment.window();
        nextOffset = segment.document() + Document.recordsOffset(records);
        batchContinues = segment.continues();
        if (Digest.startsBlock(records)) {
            Mark start = cursor.placeBefore(buffer.getInt(segment.document() + Document.PREVIOUS_CRC, LITTLE_ENDIAN));
            if (digest != null && !digest.hasLink(segment.array(), segment.document() + Document.LINK)) {
                String cause = "the digest stored here is not that of the records before it";
                throw JournalDamagedException.at(segment.file(), start.position(), records + 1, cause);
            }
            blockStarts.put(records, start);
            if (blockStarts.size() > REMEMBERED_BLOCKS) {
                blockStarts.pollFirstEntry();
            }
        }
        return true;
    }

    private JournalException unreadable(IOException cause) {
        return new JournalException("read the journal in", directory, cause);
    }

    @Override
    public void close() {
        cursor.close();
    }
}
