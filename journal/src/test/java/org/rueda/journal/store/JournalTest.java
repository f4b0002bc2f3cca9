package org.rueda.journal.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.rueda.journal.store.Histories.append;
import static org.rueda.journal.store.Histories.joined;
import static org.rueda.journal.store.Histories.records;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.agrona.concurrent.UnsafeBuffer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class JournalTest {
    @TempDir
    Path directory;

    @ParameterizedTest
    @ValueSource(ints = {1, 7, 4096, 20_000})
    void recordsAndDigestDoNotDependOnBatching(int batchSize) {
        List<byte[]> records = records(1, 13_000, 200);
        Histories.write(directory, Histories.rollingAt(400_000), records, batchSize);

        assertThat(joined(Histories.read(directory))).isEqualTo(joined(records));
        try (JournalWriter writer = Histories.writer(directory, new Disk())) {
            assertThat(writer.records()).isEqualTo(13_000);
            assertThat(writer.digest()).isEqualTo(Histories.digest(records));
        }
    }

    @Test
    void aBatchLargerThanAChunkComesBackInOnePoll() {
        List<byte[]> records = records(2, 800, 65_525);
        Histories.write(directory, new Disk(), records, records.size());

        try (JournalReader reader = JournalReader.open(directory)) {
            assertThat(reader.poll((number, buffer, offset) -> {})).isEqualTo(800);
            assertThat(reader.digest()).isEqualTo(Histories.digest(records));
        }
    }

    @Test
    void reopeningReplaysAndContinues() {
        List<byte[]> records = records(3, 9000, 40);
        int written = 0;
        for (int end : new int[] {1, 4095, 4096, 4096, 4097, 9000}) {
            List<byte[]> recovered = new ArrayList<>();
            try (JournalWriter writer = JournalWriter.open(
                    directory, Durability.OS, (number, buffer, at) -> recovered.add(Histories.copy(buffer, at)))) {
                assertThat(joined(recovered)).isEqualTo(joined(records.subList(0, written)));
                append(writer, records.subList(written, end));
                assertThat(writer.digest()).isEqualTo(Histories.digest(records.subList(0, end)));
            }
            written = end;
        }
        assertThat(Histories.read(directory)).hasSize(9000);
    }

    @Test
    void seeksForwardsAndBackwardsWithTheDigestOfThatPoint() {
        List<byte[]> records = records(4, 20_000, 40);
        Histories.write(directory, Histories.rollingAt(50_000), records, 90);

        try (JournalReader reader = JournalReader.open(directory)) {
            for (int number : new int[] {19_000, 1, 4096, 4097, 4098, 2, 16_385, 8193, 20_000, 91}) {
                reader.seek(number);
                assertThat(reader.digest()).isEqualTo(Histories.digest(records.subList(0, number - 1)));
                assertThat(reader.next()).isTrue();
                assertThat(reader.records()).isEqualTo(number);
                assertThat(Histories.copy(reader.buffer(), reader.offset())).isEqualTo(records.get(number - 1));
            }
            reader.seek(Long.MAX_VALUE);
            assertThat(reader.records()).isEqualTo(20_000);
            assertThat(reader.digest()).isEqualTo(Histories.digest(records));
        }
    }

    @ParameterizedTest
    @EnumSource
    void aReaderFollowsALiveWriterAcrossRollsInWholeBatches(Durability durability) {
        List<byte[]> records = records(5, 30_000, 300);
        Disk disk = Histories.rollingAt(700_000);
        try (JournalWriter writer = JournalWriter.open(directory, durability, disk, 0, (n, buffer, at) -> {})) {
            append(writer, records.subList(0, 100));
            CompletableFuture<Void> writing = CompletableFuture.runAsync(() -> {
                for (int i = 100; i < records.size(); i += 100) {
                    append(writer, records.subList(i, i + 100));
                    writer.sync();
                }
            });
            try (JournalReader reader = JournalReader.openHashing(directory)) {
                while (reader.records() < records.size() && !writing.isCompletedExceptionally()) {
                    assertThat(reader.poll((n, buffer, at) -> {})).isIn(0, 100);
                }
                writing.join();
                assertThat(reader.digest()).isEqualTo(writer.digest());
            }
        }
    }

    @Test
    void aDirectoryWithNothingAppendedIsNoJournal() {
        Histories.writer(directory, new Disk()).close();

        assertThatThrownBy(() -> JournalReader.open(directory))
                .isExactlyInstanceOf(JournalException.class)
                .hasMessageContaining("no journal");
    }

    @Test
    void aSecondWriterIsKeptOutUntilTheFirstCloses() {
        try (JournalWriter first = Histories.writer(directory, new Disk())) {
            assertThatThrownBy(() -> Histories.writer(directory.resolve("."), new Disk()))
                    .hasMessageContaining("locked");
            append(first, records(6, 3, 10));
        }
        try (JournalWriter second = Histories.writer(directory, new Disk())) {
            assertThat(second.records()).isEqualTo(3);
        }
    }

    @Test
    void aTinyJournalHasTinyFiles() throws IOException {
        Histories.write(directory, new Disk(), records(7, 3, 10), 1);

        assertThat(Files.size(Segments.file(directory, 1))).isLessThan(2048);
    }

    @Test
    void appendingAndSyncingAllocateNothing() {
        UnsafeBuffer batch = new UnsafeBuffer(joined(records(9, 4, 60)));
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        try (JournalWriter writer = Histories.writer(directory, new Disk())) {
            long allocated = 0;
            for (int round = 0; round < 2; round++) {
                long before = threads.getCurrentThreadAllocatedBytes();
                for (int i = 0; i < 20_000; i++) {
                    writer.append(batch, 0, batch.capacity());
                    if (i % 100 == 0) {
                        writer.sync();
                    }
                }
                allocated = threads.getCurrentThreadAllocatedBytes() - before;
            }
            // Mapping the next 16 MiB takes a few objects; one for each append would be 16 bytes or more.
            assertThat(allocated / 20_000).isZero();
        }
    }
}
