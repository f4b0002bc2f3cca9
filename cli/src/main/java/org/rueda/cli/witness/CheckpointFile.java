package org.rueda.cli.witness;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ObjLongConsumer;
import org.jspecify.annotations.Nullable;
import org.rueda.input.InputException;
import org.rueda.journal.checkpoint.Checkpoint;

/** Checkpoints as someone has kept them, one on each line. */
public final class CheckpointFile implements AutoCloseable {
    private static final int MAX_LINE = 1024;

    private final Path file;
    private final FileChannel channel;

    private CheckpointFile(Path file, FileChannel channel) {
        this.file = file;
        this.channel = channel;
    }

    /**
     * Reads them all. Throws an {@link InputException} at a line that is no checkpoint, or is not signed by its key.
     */
    public static List<Checkpoint> read(Path file) throws IOException {
        List<Checkpoint> all = new ArrayList<>();
        try (InputStream in = Files.newInputStream(file)) {
            read(file, in, (checkpoint, line) -> {
                if (!checkpoint.isSigned()) {
                    throw new InputException(
                            file, line, "it does not bear its key's signature, and so proves nothing against anyone");
                }
                all.add(checkpoint);
            });
        }
        if (all.isEmpty()) {
            throw new InputException(file, "has no checkpoint");
        }
        return all;
    }

    /** Opens a file to add to, new or not, and keeps other witnesses out of it. */
    static CheckpointFile open(Path file) throws IOException {
        FileChannel channel =
                FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.READ, StandardOpenOption.WRITE);
        try {
            if (channel.tryLock() != null) {
                return new CheckpointFile(file, channel);
            }
        } catch (OverlappingFileLockException held) {
            // By this process.
        }
        channel.close();
        throw new InputException(file, "another witness is writing to it");
    }

    Path path() {
        return file;
    }

    /** Signatures are not checked again. It reads through its own channel, since closing another would unlock it. */
    void forEach(Consumer<Checkpoint> action) throws IOException {
        read(file, Channels.newInputStream(channel.position(0)), (checkpoint, line) -> action.accept(checkpoint));
    }

    /** Returns once they are on the disk. If that fails, the file is left as it was. */
    void add(List<Checkpoint> checkpoints) throws IOException {
        long end = channel.size();
        StringBuilder text = new StringBuilder(end == 0 ? Checkpoint.HEADER + "\n" : endsLine(end) ? "" : "\n");
        checkpoints.forEach(checkpoint -> text.append(checkpoint.line()).append('\n'));
        ByteBuffer bytes = ByteBuffer.wrap(text.toString().getBytes(US_ASCII));
        try {
            while (bytes.hasRemaining()) {
                channel.write(bytes, end + bytes.position());
            }
            channel.force(true);
        } catch (IOException e) {
            channel.truncate(end);
            throw e;
        }
    }

    private boolean endsLine(long end) throws IOException {
        ByteBuffer last = ByteBuffer.allocate(1);
        return channel.read(last, end - 1) == 1 && last.get(0) == '\n';
    }

    private static void read(Path file, InputStream source, ObjLongConsumer<Checkpoint> action) throws IOException {
        InputStream in = new BufferedInputStream(source);
        long number = 1;
        for (String line = nextLine(in); line != null; line = nextLine(in), number++) {
            String text = line.replace("\uFEFF", "").strip();
            if (!text.isEmpty() && !text.equals(Checkpoint.HEADER)) {
                action.accept(parse(file, number, text), number);
            }
        }
    }

    private static Checkpoint parse(Path file, long number, String text) {
        try {
            return Checkpoint.parse(text);
        } catch (IllegalArgumentException e) {
            throw new InputException(file, number, "this is no checkpoint as it was signed: " + e.getMessage());
        }
    }

    /** A line that is far too long is cut short, and so refused. */
    private static @Nullable String nextLine(InputStream in) throws IOException {
        ByteArrayOutputStream line = new ByteArrayOutputStream();
        int next = in.read();
        for (; next >= 0 && next != '\n' && line.size() < MAX_LINE; next = in.read()) {
            line.write(next);
        }
        return next < 0 && line.size() == 0 ? null : line.toString(UTF_8);
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }
}
