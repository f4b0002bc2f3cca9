package org.rueda.engine;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;

/** A folder of {@code compatibility/}: the inputs that a release was given, and a zip of what it wrote. */
public record ReleaseFixture(Path folder) {
    public static final String WRITTEN = "written.zip";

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

    /** Fills a directory with the inputs, which make it a market folder, and with all that the release wrote. */
    public Path unpack(Path directory) {
        try (ZipInputStream zip = new ZipInputStream(Files.newInputStream(folder.resolve(WRITTEN)))) {
            copyInputs(directory);
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                Path file = directory.resolve(entry.getName());
                Files.createDirectories(file.getParent());
                Files.copy(zip, file);
            }
            return directory;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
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
