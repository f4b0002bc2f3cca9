package org.rueda.journal.store;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.READ;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.MappedByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;

/** What a writer asks of the disk. Tests override it to fill the disk, fail a sync or roll early. */
public class Disk {
    /** Commands are refused below this much free space. It leaves room for those in flight and an end of day. */
    public static final long RESERVE_BYTES = 256L << 20;

    /** A segment that has reached this size takes no further batch. */
    public long segmentBytes() {
        return 256L << 20;
    }

    public long freeBytes(File directory) {
        return directory.getUsableSpace();
    }

    /** Makes a file's bytes and length durable, those written through a mapping too. */
    public void sync(FileChannel file) throws IOException {
        file.force(false);
    }

    /** Makes a range of a mapped file durable. */
    public void sync(MappedByteBuffer file, int offset, int length) throws IOException {
        try {
            file.force(offset, length);
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
    }

    /** Gives a file, already synced, its lasting name. A crash leaves either all of it there or nothing. */
    public static void publish(Path draft, Path file) throws IOException {
        Files.move(draft, file, ATOMIC_MOVE);
        syncEntry(file);
    }

    /** Creates a directory and its missing parents, so that a power cut does not undo it. */
    public static void createDirectory(Path directory) throws IOException {
        Path parent = directory.toAbsolutePath().getParent();
        if (parent != null && !Files.isDirectory(directory)) {
            createDirectory(parent);
            Files.createDirectories(directory);
            syncEntry(directory);
        }
    }

    static void syncEntry(Path file) throws IOException {
        try (FileChannel parent = FileChannel.open(file.toAbsolutePath().resolveSibling("."), READ)) {
            parent.force(true);
        }
    }
}
