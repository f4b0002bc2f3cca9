package org.rueda.fix.net;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SocketChannel;
import java.util.concurrent.Executor;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.SSLEngineResult;
import javax.net.ssl.SSLException;

/** TLS over a socket. A handshake's arithmetic runs on another thread, so that it delays nobody's orders. */
final class TlsTransport extends Transport {
    private final SSLEngine engine;
    private final Executor handshakes;
    private final Runnable wake;
    private final ByteBuffer nothing = ByteBuffer.allocate(0);

    // All three are kept ready to be read from.
    private final ByteBuffer sealedIn;
    private final ByteBuffer plainIn;
    private final ByteBuffer sealedOut;

    private volatile boolean computing;
    private boolean needsBytes = true;
    private boolean established;

    TlsTransport(SocketChannel channel, SSLEngine engine, Executor handshakes, Runnable wake) {
        super(channel);
        this.engine = engine;
        this.handshakes = handshakes;
        this.wake = wake;
        sealedIn =
                ByteBuffer.allocate(engine.getSession().getPacketBufferSize()).flip();
        sealedOut =
                ByteBuffer.allocate(engine.getSession().getPacketBufferSize()).flip();
        plainIn = ByteBuffer.allocate(engine.getSession().getApplicationBufferSize())
                .flip();
    }

    @Override
    public int read(ByteBuffer into) throws IOException {
        // A bounded number of steps, since a peer can send any number of records that hold no data.
        for (int step = 0; step < 16 && !plainIn.hasRemaining() && !computing; step++) {
            if (!advanceHandshake()) {
                break;
            }
            if (needsBytes) {
                int count = channel.read(sealedIn.compact());
                sealedIn.flip();
                if (count <= 0) {
                    return count;
                }
            }
            SSLEngineResult result = note(engine.unwrap(sealedIn, plainIn.clear()));
            plainIn.flip();
            switch (result.getStatus()) {
                case CLOSED -> {
                    return -1;
                }
                case BUFFER_OVERFLOW -> throw new SSLException("a TLS record is too long");
                case BUFFER_UNDERFLOW -> needsBytes = true;
                case OK -> needsBytes = false;
            }
        }
        int count = Math.min(plainIn.remaining(), into.remaining());
        into.put(plainIn.array(), plainIn.position(), count);
        plainIn.position(plainIn.position() + count);
        return count;
    }

    /** Returns whether the engine now waits for the peer. */
    private boolean advanceHandshake() throws IOException {
        while (super.write(sealedOut) && engine.getHandshakeStatus() == SSLEngineResult.HandshakeStatus.NEED_WRAP) {
            seal(nothing);
        }
        SSLEngineResult.HandshakeStatus status = engine.getHandshakeStatus();
        if (status != SSLEngineResult.HandshakeStatus.NEED_TASK) {
            return status != SSLEngineResult.HandshakeStatus.NEED_WRAP;
        }
        if (established) {
            throw new SSLException("renegotiation is not allowed");
        }
        computing = true;
        handshakes.execute(() -> {
            for (Runnable task = engine.getDelegatedTask(); task != null; task = engine.getDelegatedTask()) {
                task.run();
            }
            computing = false;
            wake.run();
        });
        return false;
    }

    @Override
    public boolean write(ByteBuffer from) throws IOException {
        while (super.write(sealedOut)) {
            if (!from.hasRemaining()) {
                return true;
            }
            seal(from);
        }
        return false;
    }

    private void seal(ByteBuffer from) throws SSLException {
        SSLEngineResult result = note(engine.wrap(from, sealedOut.clear()));
        sealedOut.flip();
        if (result.bytesProduced() == 0) {
            throw new SSLException("the TLS session cannot send: " + result.getStatus());
        }
    }

    private SSLEngineResult note(SSLEngineResult result) {
        established |= result.getHandshakeStatus() == SSLEngineResult.HandshakeStatus.FINISHED;
        return result;
    }

    @Override
    public boolean holdsInput() {
        return !computing && (plainIn.hasRemaining() || (!needsBytes && !sealedOut.hasRemaining()));
    }

    @Override
    public boolean busy() {
        return computing;
    }

    @Override
    public void endOutput() throws IOException {
        if (established) {
            engine.closeOutbound();
            engine.wrap(nothing, sealedOut.clear());
            super.write(sealedOut.flip());
        }
        super.endOutput();
    }
}
