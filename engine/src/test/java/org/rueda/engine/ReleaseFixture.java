package org.rueda.engine;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;

/** A folder of {@code compatibility/}: the inputs that a release was given, and a zip of what it wrote. */
public record ReleaseFixture(Path folder) {
    public static final String WRITTEN = "written.zip";

    private static final int MAX_ZEROS = 1 << 16;
    private static final Path ROOT = Path.of(System.getProperty("rueda.root", "."), "compatibility");

    public static ReleaseFixture of(String release, String name) {
        return new ReleaseFixture(ROOT.resolve(release).resolve(name));
    }

    public static List<ReleaseFixture> all() throws IOException {
        try (Stream<Path> zips = Files.find(ROOT, 3, (file, attributes) -> file.endsWith(WRITTEN))) {
            return zips.map(Path::getParent).sorted().map(ReleaseFixture::new).toList();
        }
    }

    public String release() {
        return folder.getParent().getFileName().toString();
    }

    /** Adds a file to a zip. A log is mostly a tail of zeros, so that is left out, and a comment gives the length. */
    public static void pack(Path file, String name, ZipOutputStream zip) throws IOException {
        byte[] bytes = Files.readAllBytes(file);
        int end = bytes.length;
        while (end > 0 && bytes[end - 1] == 0) {
            end--;
        }
        ZipEntry entry = new ZipEntry(name);
        if (bytes.length - end > MAX_ZEROS) {
            entry.setComment(String.valueOf(bytes.length));
        } else {
            end = bytes.length;
        }
        zip.putNextEntry(entry);
        zip.write(bytes, 0, end);
    }

    /** Fills a directory with the inputs, which make it a market folder, and with all that the release wrote. */
    public Path unpack(Path directory) throws IOException {
        copyInputs(directory);
        try (ZipFile zip = new ZipFile(folder.resolve(WRITTEN).toFile())) {
            for (ZipEntry entry : zip.stream().toList()) {
                Path file = directory.resolve(entry.getName());
                Files.createDirectories(file.getParent());
                Files.copy(zip.getInputStream(entry), file);
                if (entry.getComment() != null) {
                    try (RandomAccessFile padded = new RandomAccessFile(file.toFile(), "rw")) {
                        padded.setLength(Long.parseLong(entry.getComment()));
                    }
                }
            }
        }
        return directory;
    }

    public void copyInputs(Path directory) throws IOException {
        Files.createDirectories(directory);
        try (Stream<Path> files = Files.list(folder)) {
            for (Path file : files.filter(file -> !file.endsWith(WRITTEN)).toList()) {
                Files.copy(file, directory.resolve(file.getFileName()));
            }
        }
    }

    @Override
    public String toString() {
        return release() + "/" + folder.getFileName();
    }
}
