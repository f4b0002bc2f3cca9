package org.rueda.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.GeneralSecurityException;
import java.security.SecureRandom;
import java.util.HexFormat;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;

/** What a cluster's nodes share, and nobody else has. Every key and proof between them is derived from it. */
public final class Secret {
    private static final int BYTES = 32;
    private static final int FINGERPRINT_BYTES = 6;
    private static final int MAX_FILE_BYTES = 1024;
    private static final String HMAC = "HmacSHA256";
    private static final SecureRandom RANDOM = new SecureRandom();

    /** For a cluster that has none. The formats stay the same, but anyone can derive the keys. */
    public static final Secret NONE = new Secret(new byte[BYTES]);

    private final byte[] bytes;

    private Secret(byte[] bytes) {
        this.bytes = bytes;
    }

    /** Writes a new secret to a new file, which only its owner can read. */
    public static Secret create(Path file) throws IOException {
        byte[] bytes = randomBytes();
        try {
            if (file.getFileSystem().supportedFileAttributeViews().contains("posix")) {
                Files.createFile(
                        file, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
            } else {
                Files.createFile(file);
            }
        } catch (FileAlreadyExistsException e) {
            throw new ClusterException(file + " exists already, and a secret is never overwritten", e);
        }
        Files.writeString(
                file, HexFormat.of().formatHex(bytes) + "\n", StandardOpenOption.WRITE, StandardOpenOption.SYNC);
        return new Secret(bytes);
    }

    /** Throws a {@link ClusterException} unless {@link #create} could have written the file. */
    public static Secret read(Path file) throws IOException {
        String text;
        try (InputStream in = Files.newInputStream(file)) {
            text = new String(in.readNBytes(MAX_FILE_BYTES), UTF_8).strip();
        }
        if (!text.matches("\\p{XDigit}{" + 2 * BYTES + "}") || text.matches("0+")) {
            throw new ClusterException(file + " is not a cluster's secret, which is " + 2 * BYTES
                    + " random hexadecimal digits. Make one with: rueda cluster secret FILE");
        }
        return new Secret(HexFormat.of().parseHex(text));
    }

    static byte[] randomBytes() {
        byte[] random = new byte[BYTES];
        RANDOM.nextBytes(random);
        return random;
    }

    boolean isNone() {
        return this == NONE;
    }

    /** Tells secrets apart, and may be shown. Empty for {@link #NONE}. */
    String fingerprint() {
        return isNone() ? "" : HexFormat.of().formatHex(derive("fingerprint"), 0, FINGERPRINT_BYTES);
    }

    /** 32 bytes that only a holder of the secret can work out. Those for one purpose say nothing of another's. */
    byte[] derive(String purpose, byte[]... nonces) {
        try {
            Mac mac = Mac.getInstance(HMAC);
            mac.init(new SecretKeySpec(bytes, HMAC));
            mac.update(("rueda cluster: " + purpose + "\n").getBytes(UTF_8));
            for (byte[] nonce : nonces) {
                mac.update(nonce);
            }
            return mac.doFinal();
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("this JDK lacks HMAC with SHA-256", e);
        }
    }
}
