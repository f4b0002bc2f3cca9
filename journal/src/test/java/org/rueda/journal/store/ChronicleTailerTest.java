package org.rueda.journal.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rueda.journal.store.Histories.records;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import net.openhft.chronicle.queue.ChronicleQueue;
import net.openhft.chronicle.queue.ExcerptTailer;
import net.openhft.chronicle.queue.RollCycles;
import net.openhft.chronicle.wire.DocumentContext;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What docs/journal.md says of reading a journal with Chronicle's own tailer. */
class ChronicleTailerTest {
    @TempDir
    Path folder;

    @Test
    void itReadsSegmentsThatWereClosedInGoodOrder() {
        Histories.write(folder, Histories.rollingAt(2000), records(8, 100, 50), 5);

        try (ChronicleQueue queue = queue(folder);
                ExcerptTailer tailer = queue.createTailer()) {
            assertThat(firstRecords(tailer)).hasSize(20).startsWith(1L, 6L).endsWith(96L);
        }
        assertThat(Histories.read(folder)).hasSize(100);
    }

    @Test
    void itStopsAtASegmentLeftByACrashUntilItIsMovedToTheNext() throws IOException {
        Path journal = folder.resolve("crashed");
        try (JournalWriter writer = Histories.writer(folder.resolve("live"), new Disk())) {
            Histories.append(writer, records(1, 5, 50));
            writer.sync();
            Histories.image(folder.resolve("live"), journal);
        }
        Histories.write(journal, new Disk(), records(2, 10, 50), 5);

        try (ChronicleQueue queue = queue(journal);
                ExcerptTailer tailer = queue.createTailer()) {
            assertThat(firstRecords(tailer)).containsExactly(1L);
            assertThat(tailer.moveToCycle(tailer.cycle() + 1)).isTrue();
            assertThat(firstRecords(tailer)).containsExactly(6L, 11L);
        }
    }

    @Test
    void itHandsOverWhatRecoveryLeftOutOfTheHistory() throws IOException {
        Path journal = folder.resolve("crashed");
        try (JournalWriter writer = Histories.writer(folder.resolve("live"), new Disk())) {
            Histories.append(writer, records(1, 5, 50));
            writer.sync();
            Histories.append(writer, records(2, 5, 50));
            Histories.image(folder.resolve("live"), journal);
        }
        try (FileChannel segment = FileChannel.open(Segments.file(journal, 1), StandardOpenOption.WRITE)) {
            long lastDocument = MarkFile.read(journal).position() + Document.PREFIX_LENGTH;
            segment.write(ByteBuffer.wrap(new byte[Integer.BYTES]), lastDocument);
        }
        Histories.write(journal, new Disk(), records(3, 1, 50), 1);

        assertThat(Histories.read(journal)).hasSize(6);
        try (ChronicleQueue queue = queue(journal);
                ExcerptTailer tailer = queue.createTailer()) {
            assertThat(firstRecords(tailer)).containsExactly(1L, 6L);
            tailer.moveToCycle(tailer.cycle() + 1);
            assertThat(firstRecords(tailer)).containsExactly(6L);
        }
    }

    private static ChronicleQueue queue(Path journal) {
        return ChronicleQueue.singleBuilder(journal)
                .rollCycle(RollCycles.FAST_DAILY)
                .build();
    }

    /** The number of each document's first record, until the tailer finds no more. */
    private static List<Long> firstRecords(ExcerptTailer tailer) {
        List<Long> numbers = new ArrayList<>();
        for (boolean more = true; more; ) {
            try (DocumentContext document = tailer.readingDocument()) {
                more = document.isPresent();
                if (more && document.wire().bytes().readRemaining() != Mark.LENGTH) {
                    numbers.add(document.wire().bytes().readSkip(8).readLong());
                }
            }
        }
        return numbers;
    }
}
