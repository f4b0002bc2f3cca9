package org.rueda.journal.store;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.file.StandardOpenOption.READ;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.OptionalLong;
import java.util.zip.CRC32C;
import org.agrona.CloseHelper;
import org.agrona.concurrent.UnsafeBuffer;
import org.jspecify.annotations.Nullable;
import org.rueda.journal.Buffers;
import org.rueda.journal.Frame;

/**
 * Reads and checks one segment's documents. It uses plain reads rather than Chronicle's tailer, which trusts what it
 * maps: on a damaged file that one waits, skips or takes the process down.
 */
final class SegmentReader implements AutoCloseable {
    private static final int MAX_PREAMBLE_LENGTH = 8 << 10;
    private static final String CUT_SHORT = "the file is cut short";

    private final Path file;
    private final FileChannel channel;
    private final CRC32C crc = new CRC32C();
    private final UnsafeBuffer window = Buffers.allocate(MAX_PREAMBLE_LENGTH);
    private ByteBuffer bytes = ByteBuffer.wrap(window.byteArray());
    private Mark previous = Mark.START;
    private long start;
    private long windowPosition;
    private int windowLength;
    private int document;

    private SegmentReader(Path file) throws IOException {
        if (!Files.isRegularFile(file)) {
            throw JournalDamagedException.of(file, "is missing");
        }
        this.file = file;
        channel = FileChannel.open(file, READ);
    }

    static SegmentReader open(Path directory, int number) throws IOException {
        SegmentReader segment = unchecked(directory, number);
        try {
            segment.readOpening(number);
            return segment;
        } catch (IOException | RuntimeException e) {
            segment.close();
            throw e;
        }
    }

    /** Opens a segment whose head may be broken, to {@link #find} documents in it. */
    static SegmentReader unchecked(Path directory, int number) throws IOException {
        return new SegmentReader(Segments.file(directory, number));
    }

    private void readOpening(int number) throws IOException {
        int opening = skipPreamble();
        Mark mark = Mark.decode(array(), opening + Document.PREFIX_LENGTH, file);
        if (mark == null || mark.segment() != number - 1) {
            String cause = mark == null ? "fails its checksum" : "belongs to another segment";
            throw JournalDamagedException.of(file, "at byte " + opening + ": the opening " + cause);
        }
        previous = mark;
        start = (long) opening + Document.PREFIX_LENGTH + Mark.LENGTH;
    }

    private int skipPreamble() throws IOException {
        load(0, MAX_PREAMBLE_LENGTH);
        int position = 0;
        while (position + Document.PREFIX_LENGTH + Mark.LENGTH <= windowLength) {
            int prefix = window.getInt(position, LITTLE_ENDIAN);
            if (prefix == Mark.LENGTH) {
                return position;
            }
            int length = prefix ^ Document.METADATA;
            if (length <= 0 || length > MAX_PREAMBLE_LENGTH) {
                break;
            }
            position += Document.PREFIX_LENGTH + Document.padded(length);
        }
        throw JournalDamagedException.of(file, "at byte " + position + ": the head of the file is broken or cut short");
    }

    Path file() {
        return file;
    }

    /** Where the segment before this one ends. */
    Mark previous() {
        return previous;
    }

    /** The position of the first document. */
    long start() {
        return start;
    }

    long size() throws IOException {
        return channel.size();
    }

    /** Brings the document at {@code position} into the window. Returns what is wrong with it, or null. */
    @Nullable
    String read(long position, long recordsBefore, int lastCrc) throws IOException {
        if (!load(position, Document.PREFIX_LENGTH)) {
            return CUT_SHORT;
        }
        int length = window.getInt((int) (position - windowPosition), LITTLE_ENDIAN);
        if (length < Document.LINK || length > Document.MAX_LENGTH) {
            return length == 0 ? "a batch is missing" : "a batch has an impossible length";
        }
        if (!load(position, Document.PREFIX_LENGTH + length)) {
            return CUT_SHORT;
        }
        document = (int) (position - windowPosition) + Document.PREFIX_LENGTH;
        crc.reset();
        crc.update(array(), document + Document.PREVIOUS_CRC, length - Document.PREVIOUS_CRC);
        if ((int) crc.getValue() != documentCrc()) {
            return "a batch fails its checksum";
        }
        if (!follows(document, recordsBefore, lastCrc)) {
            return "a batch does not follow the one before it";
        }
        return isWellFormed(length, recordsBefore) ? null : "a batch's records do not fill it as it says";
    }

    /** Searches the whole file for the sound document that follows a place. Returns its position, or -1. */
    long find(long recordsBefore, int lastCrc) throws IOException {
        for (long position = 0; load(position, Document.PREFIX_LENGTH + Document.LINK); position += Integer.BYTES) {
            int candidate = (int) (position - windowPosition) + Document.PREFIX_LENGTH;
            if (follows(candidate, recordsBefore, lastCrc) && read(position, recordsBefore, lastCrc) == null) {
                return position;
            }
        }
        return -1;
    }

    /** What the first sound document near the head of the file says, for when the opening is lost. */
    OptionalLong recordsBeforeFirstBatch() throws IOException {
        int head = Document.PREFIX_LENGTH + Document.LINK;
        for (long position = 0; position < MAX_PREAMBLE_LENGTH && load(position, head); position += Integer.BYTES) {
            int candidate = (int) (position - windowPosition) + Document.PREFIX_LENGTH;
            long before = window.getLong(candidate + Document.FIRST_RECORD, LITTLE_ENDIAN) - 1;
            if (read(position, before, window.getInt(candidate + Document.PREVIOUS_CRC, LITTLE_ENDIAN)) == null) {
                return OptionalLong.of(before);
            }
        }
        return OptionalLong.empty();
    }

    private boolean follows(int candidate, long recordsBefore, int lastCrc) {
        return window.getLong(candidate + Document.FIRST_RECORD, LITTLE_ENDIAN) == recordsBefore + 1
                && window.getInt(candidate + Document.PREVIOUS_CRC, LITTLE_ENDIAN) == lastCrc;
    }

    private boolean isWellFormed(int length, long recordsBefore) {
        int recordsLength = window.getInt(document + Document.RECORDS_LENGTH, LITTLE_ENDIAN);
        int first = Document.recordsOffset(recordsBefore);
        if (recordsLength <= 0 || Document.padded(first + recordsLength) != length) {
            return false;
        }
        int offset = document + first;
        int end = offset + recordsLength;
        int count = 0;
        while (offset + Frame.BODY_OFFSET <= end && Frame.length(window, offset) >= Frame.BODY_OFFSET) {
            offset += Frame.length(window, offset);
            count++;
        }
        return offset == end
                && count == count()
                && recordsBefore % Digest.BLOCK_RECORDS + count <= Digest.BLOCK_RECORDS;
    }

    /** Checks the bytes around the documents of a segment that was closed in good order. */
    void checkSeal(Mark end) throws IOException {
        int preambleLength = (int) start - Document.PREFIX_LENGTH - Mark.LENGTH;
        forget();
        load(0, preambleLength);
        crc.reset();
        crc.update(array(), 0, preambleLength);
        if ((int) crc.getValue() != end.preambleCrc()) {
            throw JournalDamagedException.of(file, "before byte " + start + ": Chronicle's header fails its checksum");
        }
        forget();
        if (!load(end.position(), Document.PREFIX_LENGTH) || window.getInt(0, LITTLE_ENDIAN) != Document.END_OF_FILE) {
            throw JournalDamagedException.of(file, "at byte " + end.position() + ": the end is changed or cut short");
        }
    }

    UnsafeBuffer window() {
        return window;
    }

    byte[] array() {
        return window.byteArray();
    }

    /** The offset in the window of the document last read. */
    int document() {
        return document;
    }

    /** Its length in the file, with Chronicle's prefix. */
    int storedLength() {
        return Document.PREFIX_LENGTH + window.getInt(document - Document.PREFIX_LENGTH, LITTLE_ENDIAN);
    }

    int documentCrc() {
        return window.getInt(document + Document.CRC, LITTLE_ENDIAN);
    }

    int count() {
        return window.getShort(document + Document.COUNT, LITTLE_ENDIAN);
    }

    boolean continues() {
        return window.getShort(document + Document.CONTINUES, LITTLE_ENDIAN) != 0;
    }

    /** Drops what was read ahead, which a live writer may have written over since. */
    void forget() {
        windowLength = 0;
    }

    void sync() throws IOException {
        channel.force(false);
    }

    /** Reads further ahead the longer it has read without a break, so that a poll at the tail stays cheap. */
    private boolean load(long position, int length) throws IOException {
        if (position >= windowPosition && position + length <= windowPosition + windowLength) {
            return true;
        }
        int wanted = Math.max(length, Math.min(2 * windowLength + 1024, 4 * Document.MAX_LENGTH));
        if (wanted > bytes.capacity()) {
            bytes = ByteBuffer.allocate(wanted);
            window.wrap(bytes.array());
        }
        bytes.clear().limit(wanted);
        int read = 0;
        while (read >= 0 && bytes.position() < length) {
            read = channel.read(bytes, position + bytes.position());
        }
        windowPosition = position;
        windowLength = bytes.position();
        return windowLength >= length;
    }

    @Override
    public void close() {
        CloseHelper.quietClose(channel);
    }
}
