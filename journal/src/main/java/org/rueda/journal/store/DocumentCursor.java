package org.rueda.journal.store;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * Walks a journal's documents across its segments, and decides where the history ends. Whatever the mark or a later
 * segment vouches for must be sound. Past that, whole batches count, and the first flaw is a torn tail.
 */
final class DocumentCursor implements AutoCloseable {
    private static final long MAX_TAIL_SCAN_BYTES = 16 << 20;

    private final Path directory;
    private SegmentReader segment;
    private int number = 1;
    private long position;
    private long records;
    private int lastCrc;
    /** Documents before this position are known to belong to whole, durable batches. */
    private long limit;
    /** Where this segment ends, once the next one exists. */
    private @Nullable Mark ending;

    DocumentCursor(Path directory) throws IOException {
        this.directory = directory;
        segment = SegmentReader.open(directory, 1);
        position = segment.start();
        limit = position;
    }

    /** The segment, with the document last reached in its window. */
    SegmentReader segment() {
        return segment;
    }

    /** The place after that document. */
    Mark place() {
        return new Mark(number, position, records, lastCrc, Mark.FINAL, 0);
    }

    /** The place before it. */
    Mark placeBefore(int previousCrc) {
        return new Mark(number, position - segment.storedLength(), records - segment.count(), previousCrc, 0, 0);
    }

    long records() {
        return records;
    }

    /** Goes to a place that a cursor has been at. */
    void moveTo(Mark place) throws IOException {
        enter(place.segment());
        position = place.position();
        limit = position;
        records = place.records();
        lastCrc = place.lastCrc();
    }

    /** Goes to the start of the segment that holds {@code record}. Of those before it, only the ends are checked. */
    void moveToSegmentOf(long record) throws IOException {
        enter(1);
        records = 0;
        lastCrc = 0;
        for (Mark end = readEnding(); end != null && end.records() < record; end = readEnding()) {
            if (segment.size() < end.position()) {
                throw JournalDamagedException.of(segment.file(), "is cut short at byte " + segment.size());
            }
            position = end.position();
            records = end.records();
            lastCrc = end.lastCrc();
            requireAt(end);
            enter(number + 1);
        }
    }

    /** Reaches the next document, or returns false if there is none yet. */
    boolean advance() throws IOException {
        while (position >= limit) {
            if (ending != null) {
                requireAt(ending);
                enter(number + 1);
            } else if (!extendLimit()) {
                return false;
            }
        }
        String flaw = segment.read(position, records, lastCrc);
        if (flaw != null) {
            throw damaged(flaw);
        }
        position += segment.storedLength();
        records += segment.count();
        lastCrc = segment.documentCrc();
        return true;
    }

    private boolean extendLimit() throws IOException {
        segment.forget();
        // In this order: a writer makes a segment before it moves the mark there.
        Mark mark = readMark();
        ending = readEnding();
        if (ending != null) {
            limit = ending.position();
            return true;
        }
        if (mark.segment() > number) {
            throw JournalDamagedException.of(Segments.file(directory, number + 1), "is missing");
        }
        if (mark.segment() == number && mark.position() > position) {
            limit = mark.position();
            return true;
        }
        if (mark.segment() == number && (mark.position() == position || mark.is(Mark.FINAL))) {
            requireAt(mark);
        }
        return !(mark.segment() == number && mark.is(Mark.FINAL)) && scanTail(mark);
    }

    /** Finished segments vouch for themselves, so they can be read even when the mark is lost. */
    private Mark readMark() {
        return Files.exists(Segments.file(directory, number + 1)) ? Mark.START : MarkFile.read(directory);
    }

    /** Takes in the whole batches past the mark. They may have been acknowledged, as a power cut can set it back. */
    private boolean scanTail(Mark mark) throws IOException {
        long next = position;
        long count = records;
        int crc = lastCrc;
        while (limit - position < MAX_TAIL_SCAN_BYTES && segment.read(next, count, crc) == null) {
            next += segment.storedLength();
            count += segment.count();
            crc = segment.documentCrc();
            if (!segment.continues()) {
                limit = next;
            }
        }
        if (limit > position && !mark.is(Mark.UNSYNCED)) {
            segment.sync();
        }
        return limit > position;
    }

    private @Nullable Mark readEnding() throws IOException {
        if (!Files.exists(Segments.file(directory, number + 1))) {
            return null;
        }
        try (SegmentReader next = SegmentReader.open(directory, number + 1)) {
            return next.previous();
        }
    }

    private void requireAt(Mark end) throws IOException {
        if (end.position() != position || end.records() != records || end.lastCrc() != lastCrc) {
            throw damaged("the files do not agree on the history up to here, so one is from another journal");
        }
        if (end.is(Mark.SEALED)) {
            segment.checkSeal(end);
        }
    }

    private void enter(int next) throws IOException {
        SegmentReader opened = SegmentReader.open(directory, next);
        segment.close();
        segment = opened;
        number = next;
        position = opened.start();
        limit = position;
        ending = null;
    }

    JournalDamagedException damaged(String cause) {
        return JournalDamagedException.at(segment.file(), position, records + 1, cause);
    }

    @Override
    public void close() {
        segment.close();
    }
}
