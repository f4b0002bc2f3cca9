package org.rueda.journal.store;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import org.agrona.CloseHelper;
import org.agrona.DirectBuffer;
import org.agrona.SystemUtil;
import org.jspecify.annotations.Nullable;
import org.rueda.journal.RecordHandler;

/**
 * Appends to a journal. One thread at a time may use it, but any may call {@link #hasRoom} and {@link #writeBack}.
 * After a failed write or sync it refuses everything, since what the disk holds is no longer known.
 */
public final class JournalWriter implements AutoCloseable {
    private static final long ROOM_CHECK_BYTES = 256 << 10;
    private static final long ROOM_CHECK_NANOS = 100_000_000;

    private final Path directory;
    private final File volume;
    private final Durability durability;
    private final Disk disk;
    private final DirectoryLock lock;
    private final DocumentEncoder encoder;
    private final Mark recovered;
    private @Nullable MarkFile markFile;
    private volatile @Nullable SegmentWriter segment;
    private long syncedRecords;
    private long bytesSinceRoomCheck;
    private volatile long roomCheckedNanos;
    private volatile boolean room;
    private boolean halted;
    private boolean closed;

    private JournalWriter(
            Path directory, Durability durability, Disk disk, DirectoryLock lock, Mark recovered, Digest digest) {
        this.directory = directory;
        this.durability = durability;
        this.disk = disk;
        this.lock = lock;
        this.recovered = recovered;
        volume = directory.toFile();
        encoder = new DocumentEncoder(recovered, digest);
        syncedRecords = recovered.records();
        checkRoom();
    }

    /** Locks the directory, creating it if need be, and hands every record that it holds to {@code recovery}. */
    public static JournalWriter open(Path directory, Durability durability, RecordHandler recovery) {
        return open(directory, durability, new Disk(), 0, recovery);
    }

    /** Opens a journal whose first {@code known} records the caller has from a snapshot, and is not handed again. */
    public static JournalWriter open(
            Path directory, Durability durability, Disk disk, long known, RecordHandler recovery) {
        // It can neither sync a directory nor rename a file that is mapped.
        if (SystemUtil.isWindows()) {
            throw new JournalException("a journal cannot be written on Windows. Run this command under WSL");
        }
        DirectoryLock lock = null;
        try {
            Disk.createDirectory(directory);
            lock = DirectoryLock.take(directory);
            if (known == 0 && !JournalReader.exists(directory)) {
                return new JournalWriter(directory, durability, disk, lock, Mark.START, new Digest());
            }
            try (JournalReader reader = JournalReader.open(directory)) {
                reader.seek(known + 1);
                if (reader.records() < known) {
                    throw JournalDamagedException.of(directory, "ends before record " + known);
                }
                reader.drain(recovery);
                Mark end = reader.syncToEnd();
                return new JournalWriter(directory, durability, disk, lock, end, reader.runningDigest());
            }
        } catch (IOException e) {
            CloseHelper.quietClose(lock);
            throw new JournalException("open a journal in", directory, e);
        } catch (RuntimeException | Error e) {
            CloseHelper.quietClose(lock);
            throw e;
        }
    }

    /** Appends a batch of whole transactions, of any size. A crash keeps all of it or none. */
    public void append(DirectBuffer batch, int offset, int length) {
        requireRunning();
        if (length == 0) {
            return;
        }
        halted = true;
        try {
            SegmentWriter target = segment;
            if (target == null || target.position() >= disk.segmentBytes()) {
                target = roll();
            }
            int end = offset + length;
            int next = offset;
            while (next < end) {
                next = encoder.encode(batch, next, end);
                target.write(encoder.document());
            }
        } catch (IOException e) {
            throw new JournalException("write to the journal in", directory, e);
        }
        halted = false;
        bytesSinceRoomCheck += length;
        if (bytesSinceRoomCheck >= ROOM_CHECK_BYTES) {
            bytesSinceRoomCheck = 0;
            checkRoom();
        }
    }

    /** Makes all that was appended durable, or throws. Does nothing under {@link Durability#OS}. */
    public void sync() {
        requireRunning();
        if (durability == Durability.OS || segment == null || markFile == null || syncedRecords == records()) {
            return;
        }
        halted = true;
        try {
            segment.sync();
            markFile.advance(segment.position(), records(), encoder.lastCrc());
        } catch (IOException e) {
            throw failedSync(e);
        }
        syncedRecords = records();
        halted = false;
    }

    /**
     * Has the disk start on a long run of appends while they go on, so that their {@link #sync} has less to wait for.
     * It promises nothing by itself. Returns false if too little was waiting.
     */
    public boolean writeBack() {
        SegmentWriter current = segment;
        return durability == Durability.SYNC && current != null && current.writeBack();
    }

    /** How many records the journal holds, synced or not. */
    public long records() {
        return encoder.records();
    }

    /** The digest of those records, in hexadecimal. */
    public String digest() {
        return encoder.digest();
    }

    int lastCrc() {
        return encoder.lastCrc();
    }

    /** False while the disk has less than {@link Disk#RESERVE_BYTES} free: new commands should then be refused. */
    public boolean hasRoom() {
        if (!room && System.nanoTime() - roomCheckedNanos >= ROOM_CHECK_NANOS) {
            checkRoom();
        }
        return room;
    }

    private void checkRoom() {
        room = disk.freeBytes(volume) >= Disk.RESERVE_BYTES;
        roomCheckedNanos = System.nanoTime();
    }

    private SegmentWriter roll() throws IOException {
        Mark end = segment == null ? recovered : seal(segment);
        if (markFile == null) {
            markFile = MarkFile.open(directory, end);
        }
        SegmentWriter next = new SegmentWriter(directory, end, disk);
        segment = next;
        int flags = durability == Durability.OS ? Mark.UNSYNCED : 0;
        markFile.set(new Mark(next.number(), next.position(), end.records(), end.lastCrc(), flags, 0));
        return next;
    }

    private Mark seal(SegmentWriter full) {
        segment = null;
        try (full) {
            return full.seal(records(), encoder.lastCrc());
        } catch (IOException e) {
            throw failedSync(e);
        }
    }

    /**
     * After a failed sync the kernel may go on showing bytes that it never wrote, and report the next sync as good. So
     * the mark is made final, and recovery builds on none of them. Under OS they were acknowledged, and must stay.
     */
    private JournalException failedSync(IOException cause) {
        try {
            if (markFile != null && durability == Durability.SYNC) {
                markFile.set(MarkFile.read(directory).with(Mark.FINAL));
            }
        } catch (IOException | JournalException e) {
            cause.addSuppressed(e);
        }
        return new JournalException("sync the journal in", directory, cause);
    }

    private void requireRunning() {
        if (halted || closed) {
            throw new JournalException(
                    "the journal in " + directory + (closed ? " is closed" : " has halted after a failed write"));
        }
    }

    /** Syncs, under either durability, and lets go of the directory. */
    @Override
    public void close() {
        if (closed) {
            return;
        }
        closed = true;
        // An interrupt would close the channels under the last sync.
        boolean interrupted = Thread.interrupted();
        try {
            if (!halted && segment != null && markFile != null) {
                markFile.set(seal(segment));
            }
        } catch (IOException e) {
            throw new JournalException("close the journal in", directory, e);
        } finally {
            CloseHelper.quietCloseAll(segment, markFile, lock);
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }
}
