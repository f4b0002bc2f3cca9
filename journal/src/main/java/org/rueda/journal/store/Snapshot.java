package org.rueda.journal.store;

import static java.nio.file.StandardOpenOption.READ;

import java.io.BufferedInputStream;
import java.io.DataInput;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.zip.CRC32C;
import java.util.zip.CheckedInputStream;
import org.jspecify.annotations.Nullable;

/**
 * A snapshot file, as its header describes it. Unlike a segment it is big-endian, as {@link DataInput} is.
 *
 * @param records how many records the state is the fold of
 * @param timeNanos the market's time at that point
 * @param digest of those records
 * @param lasting whether it is kept once there are newer ones
 */
public record Snapshot(Path file, long records, long timeNanos, String digest, boolean lasting, int stateCrc) {
    static final int HEADER_LENGTH = 72;

    private static final int VERSION = 1;
    /** "RUEDASNP" */
    private static final long MAGIC = 0x5255_4544_4153_4E50L;

    /** Builds a state from the bytes that were saved of it. */
    @FunctionalInterface
    public interface Loader<S> {
        S load(DataInput in) throws IOException;
    }

    /** Returns null if the header is damaged or of a newer format. */
    static @Nullable Snapshot readHeader(Path file) throws IOException {
        ByteBuffer header = ByteBuffer.allocate(HEADER_LENGTH);
        try (FileChannel channel = FileChannel.open(file, READ)) {
            channel.read(header);
        }
        if (header.hasRemaining()
                || header.getLong(0) != MAGIC
                || header.getInt(8) != VERSION
                || header.getInt(68) != headerCrc(header)) {
            return null;
        }
        byte[] digest = new byte[Digest.LENGTH];
        header.get(32, digest);
        return new Snapshot(
                file,
                header.getLong(16),
                header.getLong(24),
                HexFormat.of().formatHex(digest),
                header.getInt(12) != 0,
                header.getInt(64));
    }

    ByteBuffer header() {
        ByteBuffer header = ByteBuffer.allocate(HEADER_LENGTH);
        header.putLong(MAGIC).putInt(VERSION).putInt(lasting ? 1 : 0);
        header.putLong(records).putLong(timeNanos);
        header.put(HexFormat.of().parseHex(digest)).putInt(stateCrc);
        return header.putInt(headerCrc(header)).flip();
    }

    private static int headerCrc(ByteBuffer header) {
        CRC32C crc = new CRC32C();
        crc.update(header.slice(0, HEADER_LENGTH - Integer.BYTES));
        return (int) crc.getValue();
    }

    /** Loads the state, or returns null if it fails its checksum or this release can't make sense of it. */
    public <S> @Nullable S load(Loader<S> loader) {
        try {
            // A pass of its own, so that no loader sizes anything by a damaged count.
            try (CheckedInputStream state = new CheckedInputStream(state(), new CRC32C())) {
                state.transferTo(OutputStream.nullOutputStream());
                if ((int) state.getChecksum().getValue() != stateCrc) {
                    return null;
                }
            }
            try (DataInputStream state = new DataInputStream(new BufferedInputStream(state(), 1 << 16))) {
                S loaded = loader.load(state);
                return state.read() < 0 ? loaded : null;
            }
        } catch (IOException | RuntimeException e) {
            return null;
        }
    }

    private InputStream state() throws IOException {
        InputStream in = Files.newInputStream(file);
        try {
            in.skipNBytes(HEADER_LENGTH);
            return in;
        } catch (IOException e) {
            in.close();
            throw e;
        }
    }
}
