package org.rueda.journal.store;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.agrona.ExpandableArrayBuffer;
import org.jspecify.annotations.Nullable;

/**
 * A new journal built from copies of one history, any of which may be damaged. Every document names the checksum of
 * the one before, so where one copy has a hole another fills it, and the first is taken up again beyond. The sources
 * are only read.
 */
public record Restore(long records, String digest, List<Source> sources) {
    private static final long UNKNOWN = Long.MAX_VALUE;

    /**
     * What one copy gave.
     *
     * @param vouched how many records its mark or openings say that it once held
     * @param flaw what is wrong with it, if anything
     */
    public record Source(
            Path directory,
            long taken,
            long vouched,
            @Nullable String flaw) {}

    /** How many records are known to have existed past the restored ones. */
    public long lost() {
        return Math.max(0, sources.stream().mapToLong(Source::vouched).max().orElse(0) - records);
    }

    public static Restore from(List<Path> copies, Path target) {
        if (Segments.last(target) > 0 || Files.exists(target.resolve(MarkFile.NAME))) {
            throw new JournalException(
                    target + " already holds a journal, which a restore never touches. Name a new directory");
        }
        List<@Nullable String> flaws = new ArrayList<>();
        copies.forEach(copy -> flaws.add(flaw(copy)));
        long[] taken = new long[copies.size()];
        try (JournalWriter writer = JournalWriter.open(target, Durability.OS, (number, buffer, offset) -> {})) {
            while (extend(copies, true, writer, taken) || extend(copies, false, writer, taken)) {
                // Each turn has added records.
            }
            List<Source> sources = new ArrayList<>();
            for (int i = 0; i < taken.length; i++) {
                Snapshots.copy(copies.get(i), target, writer.records());
                sources.add(new Source(copies.get(i), taken[i], vouched(copies.get(i)), flaws.get(i)));
            }
            return new Restore(writer.records(), writer.digest(), List.copyOf(sources));
        } catch (IOException e) {
            throw new JournalException("restore into", target, e);
        }
    }

    private static @Nullable String flaw(Path copy) {
        try (JournalReader reader = JournalReader.openHashing(copy)) {
            reader.seek(Long.MAX_VALUE);
            return null;
        } catch (JournalDamagedException e) {
            return e.flaw();
        }
    }

    /**
     * Adds what the first copy that has more can give. A segment whose end is not known is the last resort: it may end
     * in a batch whose sync failed, which the history then went on without.
     */
    private static boolean extend(List<Path> copies, boolean knownEnds, JournalWriter writer, long[] taken)
            throws IOException {
        long before = writer.records();
        for (int i = 0; i < taken.length && writer.records() == before; i++) {
            salvage(copies.get(i), knownEnds, writer);
            taken[i] += writer.records() - before;
        }
        return writer.records() > before;
    }

    private static void salvage(Path copy, boolean knownEnds, JournalWriter writer) throws IOException {
        int last = Segments.last(copy);
        for (int number = 1; number <= last; number++) {
            long limit = recordsThrough(copy, number);
            if (Files.isRegularFile(Segments.file(copy, number))
                    && limit > writer.records()
                    && knownEnds == (limit != UNKNOWN)) {
                try (SegmentReader segment = SegmentReader.unchecked(copy, number)) {
                    salvage(segment, limit, writer);
                }
            }
        }
    }

    /** How many records there are up to a segment's end. If the next one's opening is lost, its first batch tells. */
    private static long recordsThrough(Path copy, int number) throws IOException {
        Mark end = end(copy, number);
        if (end != null && end.is(Mark.FINAL)) {
            return end.records();
        }
        if (!Files.isRegularFile(Segments.file(copy, number + 1))) {
            return UNKNOWN;
        }
        try (SegmentReader next = SegmentReader.unchecked(copy, number + 1)) {
            return next.recordsBeforeFirstBatch().orElse(UNKNOWN);
        }
    }

    private static void salvage(SegmentReader segment, long limit, JournalWriter writer) throws IOException {
        long records = writer.records();
        int lastCrc = writer.lastCrc();
        long position = segment.find(records, lastCrc);
        ExpandableArrayBuffer batch = new ExpandableArrayBuffer();
        int length = 0;
        while (position >= 0 && records < limit && segment.read(position, records, lastCrc) == null) {
            int recordsLength = segment.window().getInt(segment.document() + Document.RECORDS_LENGTH, LITTLE_ENDIAN);
            batch.putBytes(
                    length, segment.array(), segment.document() + Document.recordsOffset(records), recordsLength);
            length += recordsLength;
            position += segment.storedLength();
            records += segment.count();
            lastCrc = segment.documentCrc();
            if (!segment.continues()) {
                writer.append(batch, 0, length);
                length = 0;
            }
        }
    }

    private static long vouched(Path copy) throws IOException {
        Mark mark = mark(copy);
        long records = mark == null ? 0 : mark.records();
        for (int number = Segments.last(copy) - 1; number > 0; number--) {
            Mark end = end(copy, number);
            records = Math.max(records, end == null ? 0 : end.records());
        }
        return records;
    }

    /** How far a segment is known to go, if what says so survives. */
    private static @Nullable Mark end(Path copy, int number) throws IOException {
        try (SegmentReader next = SegmentReader.open(copy, number + 1)) {
            return next.previous();
        } catch (JournalDamagedException e) {
            Mark mark = mark(copy);
            return mark != null && mark.segment() == number ? mark : null;
        }
    }

    private static @Nullable Mark mark(Path copy) {
        try {
            return MarkFile.read(copy);
        } catch (JournalDamagedException e) {
            return null;
        }
    }
}
