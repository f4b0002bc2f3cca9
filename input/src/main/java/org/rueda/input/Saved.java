package org.rueda.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * A user's file, whatever it holds.
 *
 * @param content the file itself, or a copy of what a pipe gave
 * @param head its first four bytes, a character each
 */
record Saved(Path name, Path content, String head) {
    private static final int HEAD_BYTES = 4;

    static Saved open(Path file, long maxBytes) {
        if (Files.isDirectory(file)) {
            throw new InputException(file, "this is a folder; name a file in it");
        }
        try {
            Path content = Files.isRegularFile(file) ? file : spool(file, maxBytes);
            if (Files.size(content) > maxBytes) {
                throw new InputException(
                        file, "the file is over the limit of " + (maxBytes >> 20) + " MiB; give a smaller one");
            }
            try (InputStream bytes = Files.newInputStream(content)) {
                return new Saved(file, content, new String(bytes.readNBytes(HEAD_BYTES), ISO_8859_1));
            }
        } catch (IOException e) {
            throw new InputException(InputException.describe(e));
        }
    }

    boolean isZip() {
        return head.equals("PK\3\4");
    }

    /** A pipe can be read only once, so it is copied, up to just past the limit. */
    private static Path spool(Path pipe, long maxBytes) throws IOException {
        try (InputStream in = Files.newInputStream(pipe)) {
            Path copy = Files.createTempFile("rueda-input", null);
            copy.toFile().deleteOnExit();
            try (OutputStream out = Files.newOutputStream(copy)) {
                byte[] block = new byte[1 << 16];
                long copied = 0;
                for (int read = in.read(block); read >= 0 && copied <= maxBytes; read = in.read(block)) {
                    out.write(block, 0, read);
                    copied += read;
                }
            }
            return copy;
        }
    }
}
