package org.rueda.journal.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.rueda.journal.store.Histories.append;
import static org.rueda.journal.store.Histories.joined;
import static org.rueda.journal.store.Histories.records;

import java.io.IOException;
import java.nio.MappedByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class CopiesTest {
    private final List<byte[]> records = records(1, 9000, 40);
    private Path live;
    private Path backup;
    private Path restored;

    @BeforeEach
    void name(@TempDir Path root) {
        live = root.resolve("live");
        backup = root.resolve("backup");
        restored = root.resolve("restored");
    }

    @Test
    void aRunningJournalIsBackedUpStepByStepWithoutItsKey() throws IOException {
        try (JournalWriter writer = Histories.writer(live, new Disk())) {
            Files.writeString(live.resolve("draw.key"), "secret");
            append(writer, records.subList(0, 5000));
            writer.sync();
            new Snapshots(live, "test").write(5000, 0, out -> out.writeInt(7));
            assertThat(Backup.make(live, backup)).isEqualTo(new Backup(5000, 5000, writer.digest()));
            append(writer, records.subList(5000, 9000));
            writer.sync();
            assertThat(Backup.make(live, backup)).isEqualTo(new Backup(9000, 4000, writer.digest()));
        }
        assertThat(joined(Histories.read(backup))).isEqualTo(joined(records));
        assertThat(backup.resolve("draw.key")).doesNotExist();
        assertThat(new Snapshots(backup, "test").latest(in -> in.readInt())).isEqualTo(new Snapshots.Loaded<>(7, 5000));
    }

    @Test
    void neitherABackupNorARestoreTouchesAnotherHistory() {
        Histories.write(live, new Disk(), records, 100);
        Histories.write(backup, new Disk(), records(2, 100, 40), 100);

        assertThatThrownBy(() -> Backup.make(live, backup)).hasMessageContaining("does not extend");
        assertThatThrownBy(() -> Restore.from(List.of(live), backup)).hasMessageContaining("already holds");
        assertThat(Histories.read(backup)).hasSize(100);
    }

    @Test
    void aRestoreStopsAtAHoleAndCountsWhatIsLost() throws IOException {
        Histories.write(live, new Disk(), records, 100);
        byte[] evidence = damage(Segments.file(live, 1), 100_000);

        Restore restore = Restore.from(List.of(live), restored);

        assertThat(restore.records()).isBetween(3000L, 3400L);
        assertThat(restore.lost()).isEqualTo(9000 - restore.records());
        assertThat(restore.digest()).isEqualTo(Histories.digest(records.subList(0, (int) restore.records())));
        assertThat(restore.sources().get(0).flaw()).contains("fails its checksum");
        assertThat(Segments.file(live, 1)).hasBinaryContent(evidence);
    }

    @Test
    @EnabledOnOs(OS.LINUX) // Only there is a range synced.
    void aBatchWhoseSyncFailedStaysOutEvenIfTheOpeningThatDisownsItIsLost() throws IOException {
        Disk failing = new Disk() {
            @Override
            public void sync(MappedByteBuffer file, int offset, int length) throws IOException {
                throw new IOException("Input/output error");
            }
        };
        try (JournalWriter writer = Histories.writer(live, failing)) {
            Histories.append(writer, records.subList(0, 10));
            writer.sync();
            Histories.append(writer, records(2, 5, 40));
            assertThatThrownBy(writer::sync).isInstanceOf(JournalException.class);
        }
        Histories.write(live, new Disk(), records.subList(10, 9000), 100);
        Backup.make(live, backup);

        damage(Segments.file(live, 2), 2);
        assertThat(Restore.from(List.of(live), restored).digest()).isEqualTo(Histories.digest(records));
        Files.delete(Segments.file(live, 2));
        assertThat(Restore.from(List.of(live, backup), restored.resolveSibling("again"))
                        .digest())
                .isEqualTo(Histories.digest(records));
    }

    @Test
    void anOldBackupFillsTheHolesAndTheDamagedJournalGivesTheRest() throws IOException {
        Histories.write(live, Histories.rollingAt(60_000), records.subList(0, 5000), 100);
        Backup.make(live, backup);
        Histories.write(live, Histories.rollingAt(60_000), records.subList(5000, 9000), 100);
        Files.delete(Segments.file(live, 1));
        Files.delete(live.resolve(MarkFile.NAME));
        damage(Segments.file(live, 2), 30_000);
        damage(Segments.file(live, 4), 2);
        damage(Segments.file(backup, 1), 145_000);

        Restore restore = Restore.from(List.of(live, backup), restored);

        assertThat(restore.lost()).isZero();
        assertThat(joined(Histories.read(restored))).isEqualTo(joined(records));
    }

    @Test
    void aSnapshotThatIsDamagedOrOfAnotherHistoryIsSetAside() throws IOException {
        Histories.write(live, new Disk(), records, 100);
        Snapshots snapshots = new Snapshots(live, "test");
        String[] digests = {
            Histories.digest(records.subList(0, 100)), Histories.digest(records.subList(0, 200)), "00".repeat(32)
        };
        for (int i = 0; i < 3; i++) {
            int state = i;
            snapshots.publish(snapshots.draft(0, out -> out.writeInt(state)), 100L * (i + 1), digests[i], true);
        }
        damage(snapshots.files().get(1), Snapshot.HEADER_LENGTH + 1);

        assertThat(snapshots.nearest(any -> true, in -> in.readInt())).isEqualTo(new Snapshots.Loaded<>(0, 100));
        assertThat(snapshots.files()).hasSize(3);
        assertThat(snapshots.latest(in -> in.readInt())).isEqualTo(new Snapshots.Loaded<>(0, 100));
        assertThat(snapshots.files()).hasSize(1);
        assertThat(live.resolve("snapshots/000000000000200.test.bad")).exists();
    }

    @Test
    void onlyTheLastTwoPassingSnapshotsAreKept() {
        Histories.write(live, new Disk(), records, 100);
        Snapshots snapshots = new Snapshots(live, "test");
        for (long at = 100; at <= 400; at += 100) {
            snapshots.write(at, 0, out -> out.writeInt(1));
        }
        assertThat(snapshots.list()).extracting(Snapshot::records).containsExactly(300L, 400L);
    }

    private static byte[] damage(Path file, int at) throws IOException {
        byte[] bytes = Files.readAllBytes(file);
        bytes[at] ^= 0x10;
        Files.write(file, bytes);
        return bytes;
    }
}
