package org.rueda.journal.store;

import java.io.IOException;
import java.io.OutputStream;

/** A buffered stream that takes no lock. A snapshot writes millions of small fields while the market waits. */
final class OneThreadBuffer extends OutputStream {
    private final OutputStream out;
    private final byte[] bytes = new byte[1 << 16];
    private int length;

    OneThreadBuffer(OutputStream out) {
        this.out = out;
    }

    @Override
    public void write(int value) throws IOException {
        if (length == bytes.length) {
            flush();
        }
        bytes[length++] = (byte) value;
    }

    @Override
    public void write(byte[] source, int offset, int count) throws IOException {
        if (count > bytes.length - length) {
            flush();
            out.write(source, offset, count);
        } else {
            System.arraycopy(source, offset, bytes, length, count);
            length += count;
        }
    }

    @Override
    public void flush() throws IOException {
        out.write(bytes, 0, length);
        length = 0;
    }

    @Override
    public void close() throws IOException {
        try (out) {
            flush();
        }
    }
}
