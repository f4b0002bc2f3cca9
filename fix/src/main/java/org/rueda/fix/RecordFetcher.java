package org.rueda.fix;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.agrona.ExpandableArrayBuffer;
import org.agrona.concurrent.UnsafeBuffer;
import org.rueda.engine.core.Engine;
import org.rueda.engine.market.Series;
import org.rueda.journal.Frame;
import org.rueda.journal.record.AssignedDecoder;
import org.rueda.journal.record.EntryRefusedDecoder;
import org.rueda.journal.store.JournalException;
import org.rueda.journal.store.JournalReader;
import org.rueda.replay.Moment;
import org.rueda.replay.Replay;

/** Reads records from the journal on a thread of its own, so that nobody's orders wait for a disk. */
final class RecordFetcher implements AutoCloseable {
    /** Going back costs a reader far more than going on, so a few are kept for clients at different places. */
    private static final int MAX_READERS = 4;

    private final Path directory;
    private final List<JournalReader> readers = new ArrayList<>();
    private final ExecutorService thread = Executors.newSingleThreadExecutor(task -> {
        Thread fetcher = new Thread(task, "rueda-resend");
        fetcher.setDaemon(true);
        return fetcher;
    });

    RecordFetcher(Path directory) {
        this.directory = directory;
    }

    /**
     * Copies of the records with those numbers, which the reports are written from. {@code whenDone} runs once they are
     * there, or have failed to come.
     */
    CompletableFuture<Map<Long, byte[]>> fetch(SortedSet<Long> numbers, List<Report> reports, Runnable whenDone) {
        CompletableFuture<Map<Long, byte[]>> records = CompletableFuture.supplyAsync(
                () -> {
                    reports.forEach(this::completeAssignment);
                    reports.forEach(this::gatherRefusals);
                    return read(numbers);
                },
                thread);
        thread.execute(whenDone);
        return records;
    }

    /** The series that the market had when a command came. */
    CompletableFuture<List<Series>> seriesBefore(long command, Runnable whenDone) {
        CompletableFuture<List<Series>> series = CompletableFuture.supplyAsync(
                () -> Replay.stateAt(directory, new Moment(command - 1, Long.MAX_VALUE))
                        .market()
                        .allSeries(),
                thread);
        thread.execute(whenDone);
        return series;
    }

    /** Works out the open interest at a draw that an earlier release journaled without it. */
    private void completeAssignment(Report report) {
        if (report.secondFigure == Report.UNKNOWN_OPEN_INTEREST) {
            byte[] record =
                    requireNonNull(read(new TreeSet<>(Set.of(report.record))).get(report.record));
            int series = Frame.read(new AssignedDecoder(), new UnsafeBuffer(record), 0)
                    .series();
            Engine before = Replay.stateAt(directory, new Moment(report.commandRecord - 1, Long.MAX_VALUE));
            long lots = before.positions().openInterest(before.market().series(series));
            report.secondFigure = (int) Math.min(Integer.MAX_VALUE, lots);
        }
    }

    /** A mass quote's refused entries are among the events up to the one that it was acknowledged at. */
    private void gatherRefusals(Report report) {
        if (report.refusals == null) {
            return;
        }
        ExpandableArrayBuffer refusals = new ExpandableArrayBuffer();
        int length = 0;
        JournalReader reader = readerBefore(report.commandRecord + 1);
        for (long number = report.commandRecord + 1; number <= report.record; number++) {
            stepTo(reader, number);
            if (Frame.templateId(reader.buffer(), reader.offset()) == EntryRefusedDecoder.TEMPLATE_ID) {
                refusals.putBytes(
                        length, reader.buffer(), reader.offset(), Frame.length(reader.buffer(), reader.offset()));
                length += Frame.length(refusals, length);
            }
        }
        report.refusals = refusals;
    }

    private void stepTo(JournalReader reader, long number) {
        reader.seek(number);
        if (!reader.next() || reader.records() != number) {
            throw new JournalException("record " + number + " is no longer in the journal in " + directory);
        }
    }

    private Map<Long, byte[]> read(SortedSet<Long> numbers) {
        Map<Long, byte[]> records = new HashMap<>();
        if (numbers.isEmpty()) {
            return records;
        }
        JournalReader reader = readerBefore(numbers.first());
        for (long number : numbers) {
            stepTo(reader, number);
            byte[] bytes = new byte[Frame.length(reader.buffer(), reader.offset())];
            reader.buffer().getBytes(reader.offset(), bytes);
            records.put(number, bytes);
        }
        return records;
    }

    private JournalReader readerBefore(long number) {
        JournalReader reader = readers.stream()
                .filter(each -> each.records() < number)
                .max(Comparator.comparingLong(JournalReader::records))
                .orElseGet(() -> readers.size() < MAX_READERS ? JournalReader.open(directory) : readers.get(0));
        readers.remove(reader);
        readers.add(reader);
        return reader;
    }

    @Override
    public void close() {
        thread.execute(() -> readers.forEach(JournalReader::close));
        thread.shutdown();
    }
}
