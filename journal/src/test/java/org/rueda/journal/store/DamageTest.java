package org.rueda.journal.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.rueda.journal.store.Histories.append;
import static org.rueda.journal.store.Histories.joined;
import static org.rueda.journal.store.Histories.records;

import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.MappedByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.zip.CRC32C;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DamageTest {
    @TempDir
    Path directory;

    @TempDir
    Path scratch;

    private void writeThreeSegments() {
        for (int seed = 0; seed < 3; seed++) {
            Histories.write(directory, new Disk(), records(seed, 6, 30), 2);
        }
    }

    private void assertDamaged(String what) {
        assertThatThrownBy(() -> Histories.read(directory), what).isInstanceOf(JournalDamagedException.class);
    }

    @Test
    void everyChangedByteOfEveryFileIsFound() throws IOException {
        writeThreeSegments();
        for (Path path : Histories.files(directory)) {
            try (RandomAccessFile file = new RandomAccessFile(path.toFile(), "rw")) {
                for (int at = 0; at < file.length(); at++) {
                    flip(file, at);
                    assertDamaged(path + " at " + at);
                    flip(file, at);
                }
            }
        }
        assertThat(Histories.read(directory)).hasSize(18);
    }

    private static void flip(RandomAccessFile file, long at) throws IOException {
        file.seek(at);
        int value = file.read();
        file.seek(at);
        file.write(value ^ (1 << (at % 7)));
    }

    @Test
    void everyShorteningAndEveryMissingFileIsFound() throws IOException {
        writeThreeSegments();
        for (Path path : Histories.files(directory)) {
            byte[] whole = Files.readAllBytes(path);
            try (RandomAccessFile file = new RandomAccessFile(path.toFile(), "rw")) {
                for (int length = whole.length - 1; length >= 0; length--) {
                    file.setLength(length);
                    assertDamaged(path + " cut to " + length);
                }
            }
            Files.delete(path);
            assertThatThrownBy(() -> Histories.writer(directory, new Disk()))
                    .isInstanceOf(JournalDamagedException.class)
                    .hasMessageContaining(path + " is missing");
            Files.write(path, whole);
        }
    }

    @Test
    void aSegmentOfAnotherJournalIsFound() throws IOException {
        writeThreeSegments();
        Histories.write(scratch, new Disk(), records(9, 6, 30), 2);
        Files.copy(Segments.file(scratch, 1), Segments.file(directory, 1), StandardCopyOption.REPLACE_EXISTING);

        assertDamaged("a foreign first segment");
    }

    @Test
    void damageInASyncedBatchIsNotTakenForATornTail() throws IOException {
        try (JournalWriter writer = Histories.writer(scratch, new Disk())) {
            append(writer, records(1, 5, 30));
            writer.sync();
            Histories.image(scratch, directory);
        }
        try (RandomAccessFile file =
                new RandomAccessFile(Segments.file(directory, 1).toFile(), "rw")) {
            flip(file, MarkFile.read(directory).position() - 5);
        }
        assertThatThrownBy(() -> Histories.writer(directory, new Disk()))
                .isInstanceOf(JournalDamagedException.class)
                .hasMessageContaining("record 1: a batch fails its checksum");
    }

    @Test
    void whateverSectorsAPowerCutDropsTheSyncedBatchesStayAndWritingGoesOn() throws IOException {
        List<byte[]> records = records(2, 6000, 60);
        Mark synced;
        try (JournalWriter writer = Histories.writer(directory, new Disk())) {
            append(writer, records.subList(0, 1000));
            byte[] staleMark = Files.readAllBytes(directory.resolve(MarkFile.NAME));
            writer.sync();
            synced = MarkFile.read(directory);
            for (int i = 1000; i < 6000; i += 1000) {
                append(writer, records.subList(i, i + 1000));
            }
            for (int seed = 0; seed < 20; seed++) {
                Path image = Histories.image(directory, scratch.resolve("cut" + seed));
                if (seed % 2 == 0) {
                    Files.write(image.resolve(MarkFile.NAME), staleMark);
                }
            }
        }
        for (int seed = 0; seed < 20; seed++) {
            Path image = scratch.resolve("cut" + seed);
            try (RandomAccessFile file =
                    new RandomAccessFile(Segments.file(image, 1).toFile(), "rw")) {
                file.seek(synced.position() + new Random(seed).nextInt(220_000));
                file.write(new byte[512]);
            }
            byte[] evidence = Files.readAllBytes(Segments.file(image, 1));
            List<byte[]> expected = new ArrayList<>(Histories.read(image));
            assertThat(expected.size() % 1000).isZero();
            assertThat(joined(expected)).isEqualTo(joined(records.subList(0, Math.max(1000, expected.size()))));

            Histories.write(image, new Disk(), records(seed, 10, 60), 3);
            expected.addAll(records(seed, 10, 60));
            assertThat(joined(Histories.read(image))).isEqualTo(joined(expected));
            assertThat(Segments.file(image, 1)).hasBinaryContent(evidence);
        }
    }

    @Test
    void aFailedSyncHaltsAndWhatItCoveredIsNotBuiltOn() {
        AtomicBoolean failing = new AtomicBoolean();
        Disk disk = failingOnce(failing);
        try (JournalWriter writer = Histories.writer(directory, disk)) {
            append(writer, records(1, 5, 30));
            writer.sync();
            append(writer, records(2, 5, 30));
            failing.set(true);
            assertThatThrownBy(writer::sync).hasMessageContaining("Input/output error");
            assertThatThrownBy(writer::sync).hasMessageContaining("halted");
            assertThatThrownBy(() -> append(writer, records(3, 5, 30))).hasMessageContaining("halted");
        }
        Histories.write(directory, disk, records(4, 2, 30), 2);
        assertThat(Histories.read(directory)).hasSize(7);
    }

    @Test
    void aFailureThatOnlyTheWriteBackSawFailsTheNextSync() {
        AtomicBoolean failing = new AtomicBoolean();
        Disk disk = failingOnce(failing);
        try (JournalWriter writer = Histories.writer(directory, disk)) {
            append(writer, records(1, 5, 30));
            writer.sync();
            assertThat(writer.writeBack()).isFalse();
            append(writer, records(2, 3000, 1000));
            failing.set(true);
            assertThat(writer.writeBack()).isTrue();
            assertThat(failing).isFalse();
            assertThatThrownBy(writer::sync).hasMessageContaining("Input/output error");
        }
        assertThat(Histories.read(directory)).hasSize(5);
    }

    @Test
    void noticesTheDiskFilling() {
        AtomicBoolean full = new AtomicBoolean();
        Disk disk = new Disk() {
            @Override
            public long freeBytes(File volume) {
                return full.get() ? RESERVE_BYTES - 1 : RESERVE_BYTES;
            }
        };
        try (JournalWriter writer = Histories.writer(directory, disk)) {
            assertThat(writer.hasRoom()).isTrue();
            full.set(true);
            append(writer, records(1, 1000, 1000));
            assertThat(writer.hasRoom()).isFalse();
        }
    }

    @Test
    void aNewerFormatIsNotDamage() throws IOException {
        writeThreeSegments();
        ByteBuffer mark = ByteBuffer.wrap(Mark.START.encode()).order(ByteOrder.LITTLE_ENDIAN);
        CRC32C crc = new CRC32C();
        crc.update(mark.putInt(8, 2).array(), 0, 44);
        Files.write(
                directory.resolve(MarkFile.NAME),
                mark.putInt(44, (int) crc.getValue()).array());

        assertThatThrownBy(() -> Histories.read(directory))
                .isExactlyInstanceOf(JournalException.class)
                .hasMessageContaining("newer Rueda");
    }

    /** A disk whose next sync fails whenever the flag is raised. */
    private static Disk failingOnce(AtomicBoolean failing) {
        return new Disk() {
            @Override
            public void sync(FileChannel file) throws IOException {
                if (failing.getAndSet(false)) {
                    throw new IOException("Input/output error");
                }
                super.sync(file);
            }

            @Override
            public void sync(MappedByteBuffer file, int offset, int length) throws IOException {
                if (failing.getAndSet(false)) {
                    throw new IOException("Input/output error");
                }
                super.sync(file, offset, length);
            }
        };
    }
}
