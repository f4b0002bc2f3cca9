package org.rueda.benchmarks.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.EOFException;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.SocketChannel;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.agrona.CloseHelper;
import org.rueda.cli.server.ScratchMarket;

/**
 * Consoles as the server sees them: WebSockets that watch what the Market and Clearing pages do. What they are sent is
 * only counted, since the browsers' work is not the exchange's and would take its cores.
 */
final class Screens implements AutoCloseable {
    private static final long READ_NANOS = TimeUnit.MILLISECONDS.toNanos(250);
    private static final String MARKET = """
            {"watch":["/api/status","/api/market","/api/series?symbol=%1$s","/api/minimum?symbol=%1$s",\
            "/api/orders?account=%2$s&limit=%3$d"]}""";
    private static final String CLEARING = """
            {"watch":["/api/status","/api/quotas","/api/account?account=%2$s"]}""";

    private final List<SocketChannel> channels = new ArrayList<>();
    private final ByteBuffer received = ByteBuffer.allocateDirect(1 << 20);
    private final Thread reader = new Thread(this::keepReading);
    private volatile boolean isClosed;
    private long bytes;

    Screens(Visitor visitor, int count) throws IOException {
        for (int i = 0; i < count; i++) {
            // Each has its own limit, so that no two share an answer about orders, as with twenty accounts.
            String watch = (i % 4 == 3 ? CLEARING : MARKET)
                    .formatted(ScratchMarket.SYMBOL, ScratchMarket.BROKERS.get(i % 2), 200 - i);
            channels.add(open(visitor, watch.getBytes(UTF_8)));
        }
        reader.start();
    }

    private static SocketChannel open(Visitor visitor, byte[] message) throws IOException {
        SocketChannel channel = SocketChannel.open(new InetSocketAddress(visitor.url.getHost(), visitor.url.getPort()));
        channel.write(UTF_8.encode(String.join(
                "\r\n",
                "GET /api/live HTTP/1.1",
                "Host: " + visitor.url.getAuthority(),
                "Connection: Upgrade",
                "Upgrade: websocket",
                "Sec-WebSocket-Version: 13",
                "Sec-WebSocket-Key: " + Base64.getEncoder().encodeToString(new byte[16]),
                "X-Auth-Token: " + visitor.token,
                "\r\n")));
        ByteBuffer answer = ByteBuffer.allocate(4096);
        channel.read(answer);
        if (!UTF_8.decode(answer.flip()).toString().startsWith("HTTP/1.1 101")) {
            throw new IOException("the server refused a WebSocket");
        }
        // RFC 6455 §5.2: a final text frame, whose mask of zeros leaves the text as it is.
        ByteBuffer frame = ByteBuffer.allocate(8 + message.length).put((byte) 0x81);
        if (message.length < 126) {
            frame.put((byte) (0x80 | message.length));
        } else {
            frame.put((byte) (0x80 | 126)).putShort((short) message.length);
        }
        channel.write(frame.putInt(0).put(message).flip());
        channel.configureBlocking(false);
        return channel;
    }

    /** All that they have been sent. Throws if the server has closed one. */
    synchronized long bytes() throws IOException {
        for (SocketChannel channel : channels) {
            int count = channel.read(received.clear());
            if (count < 0) {
                throw new EOFException("the server closed a WebSocket");
            }
            bytes += count;
        }
        return bytes;
    }

    private void keepReading() {
        try {
            while (!isClosed) {
                bytes();
                LockSupport.parkNanos(READ_NANOS);
            }
        } catch (IOException e) {
            isClosed = true; // The next call of bytes() meets it too.
        }
    }

    @Override
    public synchronized void close() {
        isClosed = true;
        CloseHelper.quietCloseAll(channels);
    }
}
