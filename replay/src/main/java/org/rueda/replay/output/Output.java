package org.rueda.replay.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import org.jspecify.annotations.Nullable;

/**
 * Where results go: text in UTF-8, or a workbook's bytes. It remembers why a write failed, which a {@link PrintWriter}
 * hides, since a report cut short must not exit with 0.
 */
public final class Output extends PrintWriter {
    private static final int BUFFER_CHARACTERS = 1 << 16;

    private final Watched bytes;

    public Output(OutputStream stream) {
        this(new Watched(stream));
    }

    private Output(Watched bytes) {
        super(new BufferedWriter(new OutputStreamWriter(bytes, UTF_8), BUFFER_CHARACTERS), true);
        this.bytes = bytes;
    }

    /** Null if all was written, or if the reader wanted no more, as {@code head} does. */
    public @Nullable String failure() {
        return "Broken pipe".equals(bytes.failure) ? null : bytes.failure;
    }

    OutputStream bytes() {
        return bytes;
    }

    private static final class Watched extends OutputStream {
        private final OutputStream stream;
        private @Nullable String failure;

        Watched(OutputStream stream) {
            this.stream = stream;
        }

        @Override
        public void write(int b) throws IOException {
            write(new byte[] {(byte) b}, 0, 1);
        }

        @Override
        public void write(byte[] source, int offset, int length) throws IOException {
            try {
                stream.write(source, offset, length);
            } catch (IOException e) {
                failure = String.valueOf(e.getMessage());
                throw e;
            }
        }

        @Override
        public void close() throws IOException {
            stream.close();
        }
    }
}
