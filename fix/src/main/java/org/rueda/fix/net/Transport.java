package org.rueda.fix.net;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SocketChannel;
import org.agrona.CloseHelper;

/** A client's socket. No call waits. */
public class Transport {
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
        if (from.hasRemaining()) {
            channel.write(from);
        }
        return !from.hasRemaining();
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
