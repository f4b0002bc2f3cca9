package org.rueda.journal.store;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;
import org.rueda.journal.Frame;

/** Records of random bytes, and plain ways to store them and get them back. */
final class Histories {
    private Histories() {}

    static List<byte[]> records(long seed, int count, int maxBody) {
        Random random = new Random(seed);
        List<byte[]> records = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            byte[] record = new byte[Frame.BODY_OFFSET + random.nextInt(maxBody + 1)];
            random.nextBytes(record);
            Frame.length(new UnsafeBuffer(record), 0, record.length);
            records.add(record);
        }
        return records;
    }

    static byte[] joined(List<byte[]> records) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        records.forEach(bytes::writeBytes);
        return bytes.toByteArray();
    }

    static void append(JournalWriter writer, List<byte[]> batch) {
        byte[] bytes = joined(batch);
        writer.append(new UnsafeBuffer(bytes), 0, bytes.length);
    }

    static JournalWriter writer(Path directory, Disk disk) {
        return JournalWriter.open(directory, Durability.SYNC, disk, 0, (number, buffer, offset) -> {});
    }

    static Disk rollingAt(long bytes) {
        return new Disk() {
            @Override
            public long segmentBytes() {
                return bytes;
            }
        };
    }

    static void write(Path directory, Disk disk, List<byte[]> records, int batchSize) {
        try (JournalWriter writer = writer(directory, disk)) {
            for (int i = 0; i < records.size(); i += batchSize) {
                append(writer, records.subList(i, Math.min(records.size(), i + batchSize)));
            }
        }
    }

    static List<byte[]> read(Path directory) {
        List<byte[]> records = new ArrayList<>();
        try (JournalReader reader = JournalReader.openHashing(directory)) {
            reader.drain((number, buffer, offset) -> records.add(copy(buffer, offset)));
        }
        return records;
    }

    static byte[] copy(DirectBuffer buffer, int offset) {
        byte[] record = new byte[Frame.length(buffer, offset)];
        buffer.getBytes(offset, record);
        return record;
    }

    /** The digest as the manual defines it. */
    static String digest(List<byte[]> records) {
        byte[] link = new byte[32];
        for (int i = 0; i < records.size(); i += 4096) {
            MessageDigest sha = Digest.sha256();
            sha.update(link);
            link = sha.digest(joined(records.subList(i, Math.min(records.size(), i + 4096))));
        }
        return HexFormat.of().formatHex(link);
    }

    /** The files that hold the journal. */
    static List<Path> files(Path directory) throws IOException {
        try (Stream<Path> files = Files.list(directory)) {
            return files.filter(file -> file.toString().matches(".*\\.(cq4|mark)"))
                    .sorted()
                    .toList();
        }
    }

    /** What a kill would leave of a journal that is being written. */
    static Path image(Path directory, Path image) throws IOException {
        Files.createDirectories(image);
        for (Path file : files(directory)) {
            try (var in = Files.newInputStream(file)) {
                Files.write(image.resolve(file.getFileName()), in.readNBytes(2 << 20));
            }
        }
        return image;
    }
}
