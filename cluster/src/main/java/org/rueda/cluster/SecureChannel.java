package org.rueda.cluster;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.security.MessageDigest;

/**
 * A TCP connection between two holders of a secret. Each proves that it has it, and all that follows is encrypted under
 * keys of this connection alone, in numbered frames.
 */
final class SecureChannel {
    private static final int NONCE_BYTES = 32;
    private static final int FRAME_BYTES = 1 << 16;

    private final DataInputStream in;
    private final DataOutputStream out;

    private SecureChannel(DataInputStream wireIn, DataOutputStream wireOut, byte[] inKey, byte[] outKey) {
        in = new DataInputStream(new Decrypting(wireIn, new MessageCipher(inKey)));
        out = new DataOutputStream(new Encrypting(wireOut, new MessageCipher(outKey)));
    }

    static SecureChannel asClient(Secret secret, DataInputStream in, DataOutputStream out) throws IOException {
        byte[] own = Secret.randomBytes();
        out.write(own);
        out.flush();
        byte[][] nonces = {own, read(in)};
        out.write(secret.derive("client's proof", nonces));
        out.flush();
        requireProof(secret.derive("server's proof", nonces), in);
        return new SecureChannel(in, out, secret.derive("from server", nonces), secret.derive("from client", nonces));
    }

    static SecureChannel asServer(Secret secret, DataInputStream in, DataOutputStream out) throws IOException {
        byte[][] nonces = {read(in), Secret.randomBytes()};
        out.write(nonces[1]);
        out.flush();
        requireProof(secret.derive("client's proof", nonces), in);
        out.write(secret.derive("server's proof", nonces));
        out.flush();
        return new SecureChannel(in, out, secret.derive("from client", nonces), secret.derive("from server", nonces));
    }

    DataInputStream in() {
        return in;
    }

    DataOutputStream out() {
        return out;
    }

    private static byte[] read(DataInputStream in) throws IOException {
        byte[] bytes = new byte[NONCE_BYTES];
        in.readFully(bytes);
        return bytes;
    }

    private static void requireProof(byte[] expected, DataInputStream in) throws IOException {
        if (!MessageDigest.isEqual(expected, read(in))) {
            throw new IOException("the other end does not have the cluster's secret");
        }
    }

    private static final class Encrypting extends OutputStream {
        private final DataOutputStream wire;
        private final MessageCipher cipher;
        private final ByteBuffer plain = ByteBuffer.allocate(FRAME_BYTES).position(Long.BYTES);
        private final byte[] frame = new byte[FRAME_BYTES + MessageCipher.OVERHEAD_BYTES];
        private long frames;

        Encrypting(DataOutputStream wire, MessageCipher cipher) {
            this.wire = wire;
            this.cipher = cipher;
        }

        @Override
        public void write(int value) throws IOException {
            write(new byte[] {(byte) value}, 0, 1);
        }

        @Override
        public void write(byte[] bytes, int offset, int length) throws IOException {
            for (int done = 0; done < length; ) {
                int part = Math.min(length - done, plain.remaining());
                plain.put(bytes, offset + done, part);
                done += part;
                if (!plain.hasRemaining()) {
                    flush();
                }
            }
        }

        @Override
        public void flush() throws IOException {
            if (plain.position() > Long.BYTES) {
                int length = cipher.encrypt(plain.putLong(0, frames++).array(), plain.position(), frame, 0);
                wire.writeInt(length);
                wire.write(frame, 0, length);
                wire.flush();
                plain.position(Long.BYTES);
            }
        }
    }

    private static final class Decrypting extends InputStream {
        private final DataInputStream wire;
        private final MessageCipher cipher;
        private final ByteBuffer plain = ByteBuffer.allocate(FRAME_BYTES).limit(0);
        private final byte[] frame = new byte[FRAME_BYTES + MessageCipher.OVERHEAD_BYTES];
        private long frames;

        Decrypting(DataInputStream wire, MessageCipher cipher) {
            this.wire = wire;
            this.cipher = cipher;
        }

        @Override
        public int read() throws IOException {
            fill();
            return Byte.toUnsignedInt(plain.get());
        }

        @Override
        public int read(byte[] bytes, int offset, int length) throws IOException {
            if (length > 0) {
                fill();
            }
            int part = Math.min(length, plain.remaining());
            plain.get(bytes, offset, part);
            return part;
        }

        /** The messages say where they end, so the end of the connection is always an error. */
        private void fill() throws IOException {
            if (plain.hasRemaining()) {
                return;
            }
            int length = wire.readInt();
            if (length >= 0 && length <= frame.length) {
                wire.readFully(frame, 0, length);
                int plainLength = cipher.decrypt(frame, 0, length, plain.array());
                if (plainLength > Long.BYTES && plain.clear().limit(plainLength).getLong() == frames++) {
                    return;
                }
            }
            plain.limit(0);
            throw new IOException("a message was altered on its way");
        }
    }
}
