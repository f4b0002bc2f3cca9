package org.rueda.engine.simulation;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.agrona.IoUtil;

/** A journal's directory at one instant, which can be put back once the exchange has let go of it. */
final class Image {
    private static final byte[] ZEROS = new byte[8192];

    private final Path directory;
    private final Map<Path, byte[]> files = new TreeMap<>();

    Image(Path directory) throws IOException {
        this.directory = directory;
        try (Stream<Path> all = Files.walk(directory)) {
            // Closing a channel to the lock would drop it.
            for (Path file : all.filter(file -> Files.isRegularFile(file) && !file.endsWith("writer.lock"))
                    .toList()) {
                try (FileChannel channel = FileChannel.open(file)) {
                    files.put(file, file.toString().contains(".cq4") ? written(channel) : Files.readAllBytes(file));
                }
            }
        }
    }

    /** The segments, oldest first. */
    static List<Path> segments(Path directory) throws IOException {
        try (Stream<Path> all = Files.list(directory)) {
            return all.filter(file -> file.toString().endsWith(".cq4")).sorted().toList();
        }
    }

    /** A segment's bytes, without most of the megabytes of zeros that Chronicle maps ahead. */
    static byte[] written(FileChannel segment) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        ByteBuffer block = ByteBuffer.allocate(ZEROS.length);
        while (segment.read(block.clear(), bytes.size()) > 0) {
            bytes.write(block.array(), 0, block.position());
            if (Arrays.equals(block.array(), ZEROS)) {
                break;
            }
        }
        return bytes.toByteArray();
    }

    byte[] get(Path file) {
        return files.get(file);
    }

    void put(Path file, byte[] bytes) {
        files.put(file, bytes);
    }

    void putBack() throws IOException {
        IoUtil.delete(directory.toFile(), false);
        Files.createDirectories(directory);
        for (Map.Entry<Path, byte[]> file : files.entrySet()) {
            Files.createDirectories(file.getKey().getParent());
            Files.write(file.getKey(), file.getValue());
        }
    }
}
