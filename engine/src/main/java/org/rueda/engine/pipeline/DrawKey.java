package org.rueda.engine.pipeline;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.SecureRandom;
import java.util.Arrays;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.clearing.exercise.Draw;
import org.rueda.journal.store.Disk;

/**
 * The key that all of a journal's draw secrets come from. Whoever has it knows future draws, so it is a file apart, for
 * its owner's eyes only. If it is lost a new one is made, and the journal shows the new commitment.
 */
final class DrawKey {
    static final String FILE = "draw.key";

    private static final int BYTES = 32;

    private final String key;

    DrawKey(String key) {
        this.key = key;
    }

    /** The key that a seed stands for; or without one, that in the directory, or else a new one. */
    static DrawKey find(Path directory, @Nullable String seed) throws IOException {
        if (seed != null) {
            return of(seed);
        }
        Path file = directory.resolve(FILE);
        String stored = Files.exists(file) ? new String(Files.readAllBytes(file), UTF_8).strip() : "";
        return stored.length() == BYTES * 2 ? new DrawKey(stored) : of(null);
    }

    /** The key that a seed stands for, or a new one. */
    static DrawKey of(@Nullable String seed) {
        if (seed != null) {
            return new DrawKey(Draw.commitment("seed," + seed));
        }
        byte[] random = new byte[BYTES];
        new SecureRandom().nextBytes(random);
        return new DrawKey(HexFormat.of().formatHex(random));
    }

    /** Stores the key durably, which must come before any commitment to it is. */
    void store(Path directory) throws IOException {
        Path file = directory.resolve(FILE);
        byte[] text = (key + "\n").getBytes(UTF_8);
        if (Files.exists(file) && Arrays.equals(Files.readAllBytes(file), text)) {
            return;
        }
        Path draft = directory.resolve(FILE + ".new");
        Files.deleteIfExists(draft);
        if (directory.getFileSystem().supportedFileAttributeViews().contains("posix")) {
            Files.createFile(draft, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
        }
        Files.write(draft, text, StandardOpenOption.CREATE, StandardOpenOption.WRITE, StandardOpenOption.SYNC);
        Disk.publish(draft, file);
    }

    String text() {
        return key;
    }

    /** Hashed twice, so that a revealed secret can't be extended into a later one. */
    String secret(long number) {
        return Draw.commitment(Draw.commitment(key + "," + number));
    }
}
