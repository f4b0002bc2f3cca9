package org.rueda.journal.checkpoint;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.regex.Pattern;
import org.rueda.journal.store.Disk;
import org.rueda.journal.store.JournalException;

/** Keys in PEM. A file of private keys has the newest last, after those that it is to take over from. */
public final class KeyFile {
    private static final int MAX_BYTES = 1 << 16;
    private static final String PRIVATE = "PRIVATE KEY";
    private static final String PUBLIC = "PUBLIC KEY";

    private KeyFile() {}

    /** Throws a {@link JournalException} unless the file has at least one key, and each is of Ed25519. */
    public static List<SigningKey> read(Path file) {
        try {
            List<SigningKey> keys =
                    bodies(file, PRIVATE).stream().map(SigningKey::of).toList();
            if (keys.isEmpty()) {
                throw new JournalException(
                        file + " has no unencrypted private key in PEM; `rueda signing-key FILE` writes one");
            }
            return keys;
        } catch (IllegalArgumentException e) {
            throw new JournalException(file + " has a private key that is not of Ed25519, or is damaged");
        }
    }

    /** Adds a new key, to a file that need not exist. Only the file's owner may read it then. */
    public static void addKey(Path file) throws IOException {
        StringBuilder text = new StringBuilder();
        if (Files.exists(file)) {
            read(file).forEach(key -> text.append(pem(PRIVATE, key.privateKey())));
        }
        text.append(pem(PRIVATE, SigningKey.generate().privateKey()));
        Path draft = file.toAbsolutePath().resolveSibling(file.getFileName() + ".new");
        Files.deleteIfExists(draft);
        if (file.getFileSystem().supportedFileAttributeViews().contains("posix")) {
            Files.createFile(draft, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
        }
        Files.writeString(draft, text, StandardOpenOption.CREATE, StandardOpenOption.WRITE, StandardOpenOption.SYNC);
        Disk.publish(draft, file.toAbsolutePath());
    }

    /** Throws a {@link JournalException} unless the file has exactly one, as {@link #publicPem} writes it. */
    public static String readPublic(Path file) {
        List<String> keys = bodies(file, PUBLIC);
        if (keys.size() != 1 || !SigningKey.isPublicKey(keys.get(0))) {
            throw new JournalException(file + " must have one public key of Ed25519, in PEM");
        }
        return keys.get(0);
    }

    public static String publicPem(String publicKey) {
        return pem(PUBLIC, publicKey);
    }

    private static String pem(String label, String body) {
        return "-----BEGIN " + label + "-----\n" + body + "\n-----END " + label + "-----\n";
    }

    private static List<String> bodies(Path file, String label) {
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes(MAX_BYTES + 1);
            if (bytes.length > MAX_BYTES) {
                throw new JournalException(file + " is too large for a file of keys");
            }
            return Pattern.compile("-----BEGIN " + label + "-----([^-]*)-----END " + label + "-----")
                    .matcher(new String(bytes, US_ASCII))
                    .results()
                    .map(block -> block.group(1).replaceAll("\\s", ""))
                    .toList();
        } catch (IOException e) {
            throw new JournalException("read the key in", file, e);
        }
    }
}
