package org.rueda.journal.store;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.locks.LockSupport;
import java.util.zip.CRC32C;

/**
 * The file that tells damage from a torn tail: whatever lies before its mark was synced, so it must be there and sound.
 * It is written after each sync, and is not itself synced then: a power cut may set it back, but never ahead.
 */
final class MarkFile implements AutoCloseable {
    static final String NAME = "durable.mark";
    private static final int READ_ATTEMPTS = 20;

    private final FileChannel channel;
    private final ByteBuffer encoded = ByteBuffer.allocate(Mark.LENGTH).order(LITTLE_ENDIAN);
    private final CRC32C crc = new CRC32C();

    private MarkFile(FileChannel channel) {
        this.channel = channel;
    }

    /** Opens the file, or creates it, and durably sets it to {@code mark}. */
    static MarkFile open(Path directory, Mark mark) throws IOException {
        Path file = directory.resolve(NAME);
        Path target = Files.exists(file) ? file : directory.resolve(NAME + ".draft");
        MarkFile opened = new MarkFile(FileChannel.open(target, CREATE, WRITE));
        try {
            opened.set(mark);
            if (!target.equals(file)) {
                Disk.publish(target, file);
            }
            return opened;
        } catch (IOException e) {
            opened.close();
            throw e;
        }
    }

    static Mark read(Path directory) {
        Path file = directory.resolve(NAME);
        if (!Files.isRegularFile(file)) {
            throw JournalDamagedException.of(file, "is missing");
        }
        // A read that overlaps the writer's update may see half of each.
        for (int attempt = 0; attempt < READ_ATTEMPTS; attempt++) {
            try (InputStream in = Files.newInputStream(file)) {
                byte[] bytes = in.readNBytes(Mark.LENGTH);
                Mark mark = bytes.length == Mark.LENGTH ? Mark.decode(bytes, 0, file) : null;
                if (mark != null) {
                    return mark;
                }
            } catch (IOException e) {
                throw new JournalException("read", file, e);
            }
            LockSupport.parkNanos(attempt * 100_000L);
        }
        throw JournalDamagedException.of(file, "fails its checksum");
    }

    void set(Mark mark) throws IOException {
        encoded.clear().put(mark.encode());
        write();
        channel.force(false);
    }

    void advance(long position, long records, int lastCrc) throws IOException {
        Mark.advance(encoded, position, records, lastCrc, crc);
        write();
    }

    private void write() throws IOException {
        encoded.clear();
        while (encoded.hasRemaining()) {
            channel.write(encoded, encoded.position());
        }
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }
}
