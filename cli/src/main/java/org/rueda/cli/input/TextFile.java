package org.rueda.cli.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.Reader;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;

/** A user's file whose encoding is known, and that can be read as many times as need be. */
public final class TextFile {
    private static final int HEAD_BYTES = 4;

    private final Path name;
    private final Path content;
    private final Charset charset;
    private final int markBytes;

    private TextFile(Path name, Path content, Charset charset, int markBytes) {
        this.name = name;
        this.content = content;
        this.charset = charset;
        this.markBytes = markBytes;
    }

    /** Takes UTF-8 and UTF-16, with a byte-order mark or without, and Windows-1252. */
    public static TextFile open(Path file, long maxBytes, Consumer<String> notes) {
        if (Files.isDirectory(file)) {
            throw new InputException(file, "this is a folder, and a file is needed");
        }
        try {
            Path content = Files.isRegularFile(file) ? file : spool(file, maxBytes);
            if (Files.size(content) > maxBytes) {
                throw new InputException(file, "the file is over the limit of " + (maxBytes >> 20) + " MiB");
            }
            return detect(file, content, notes);
        } catch (IOException e) {
            throw new InputException(InputException.describe(e));
        }
    }

    public String readAll() {
        try (Reader reader = reader()) {
            StringWriter text = new StringWriter();
            reader.transferTo(text);
            return text.toString();
        } catch (IOException e) {
            throw failure(e);
        }
    }

    Path name() {
        return name;
    }

    Reader reader() throws IOException {
        InputStream bytes = Files.newInputStream(content);
        bytes.skipNBytes(markBytes);
        return new InputStreamReader(bytes, charset.newDecoder());
    }

    RuntimeException failure(IOException e) {
        return e instanceof CharacterCodingException
                ? new InputException(name, "the file is not valid " + charset + "; save it again as UTF-8")
                : new UncheckedIOException(e);
    }

    private static TextFile detect(Path file, Path content, Consumer<String> notes) throws IOException {
        String head;
        try (InputStream bytes = Files.newInputStream(content)) {
            head = new String(bytes.readNBytes(HEAD_BYTES), ISO_8859_1);
        }
        if (head.equals("PK\3\4") || head.equals("\u00D0\u00CF\21\u00E0") || head.startsWith("\37\u008B")) {
            throw new InputException(file, "this is a workbook or an archive, not text; save it as CSV");
        }
        if (head.equals("\u00FF\u00FE\0\0") || head.startsWith("\0\0")) {
            throw new InputException(file, "this is not text in UTF-8, UTF-16 or Windows-1252; save it as UTF-8");
        }
        if (head.startsWith("\u00FF\u00FE") || head.startsWith("\u00FE\u00FF")) {
            return new TextFile(file, content, head.charAt(0) == 0xFF ? UTF_16LE : UTF_16BE, 2);
        }
        if (head.matches("(?s).\0.\0|\0.\0.")) {
            return new TextFile(file, content, head.charAt(0) == 0 ? UTF_16BE : UTF_16LE, 0);
        }
        Charset charset = EncodingScan.of(file, content);
        if (!charset.equals(UTF_8)) {
            notes.accept(file + " is not UTF-8, so it is read as Windows-1252");
        }
        return new TextFile(file, content, charset, head.startsWith("\u00EF\u00BB\u00BF") ? 3 : 0);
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
