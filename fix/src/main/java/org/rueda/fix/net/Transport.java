package org.rueda.fix.net;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SocketChannel;
import org.agrona.CloseHelper;

/** A client's socket. No call waits. */
public class Transport {
    /** The JDK copies all that it is given, however little the socket takes. */
    private static final int MAX_WRITE = 128 * 1024;

    final SocketChannel channel;

    public Transport(SocketChannel channel) {
        this.channel = channel;
    }

    /** Returns how many bytes arrived, or -1 at the end of the stream. */
    public int read(ByteBuffer into) throws IOException {
        return channel.read(into);
    }

    /** Sends what the socket takes, and returns whether that was everything. */
    public boolean write(ByteBuffer from) throws IOException {
        int end = from.limit();
        boolean isTaken = true;
        while (isTaken && from.position() < end) {
            channel.write(from.limit(Math.min(end, from.position() + MAX_WRITE)));
            isTaken = !from.hasRemaining();
        }
        return !from.limit(end).hasRemaining();
    }

    /** Whether {@link #read} has work to do although the socket may be silent. */
    public boolean holdsInput() {
        return false;
    }

    /** Whether nothing can be read until work on another thread is done. */
    public boolean busy() {
        return false;
    }

    /** Tells the peer that nothing more will come. */
    public void endOutput() throws IOException {
        channel.shutdownOutput();
    }

    public final void close() {
        CloseHelper.quietClose(channel);
    }
}
