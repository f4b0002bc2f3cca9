package org.rueda.benchmarks.fix;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.agrona.CloseHelper;

/**
 * The client for throughput, the same on every side. One thread keeps a fixed number of requests unanswered on each of
 * its connections, and sleeps while it waits.
 */
public final class FloodClient implements AutoCloseable {
    private static final long PATIENCE_MILLIS = 30_000;
    private static final long FIRST_ID = 1_000_000_000;

    /** One connection. */
    private static final class Line {
        final SocketChannel channel;
        final Requests stream;
        final Answers answers = new Answers();
        final ByteBuffer sending = ByteBuffer.allocate(64 << 10);
        long nextId = FIRST_ID;
        long awaitedId = nextId;
        long endId;

        Line(SocketChannel channel, Requests stream) {
            this.channel = channel;
            this.stream = stream;
        }
    }

    private final Selector selector = Selector.open();
    private final List<Line> lines = new ArrayList<>();
    private final int window;

    /** @param window how many requests may be unanswered, over all the connections */
    public FloodClient(InetSocketAddress address, String password, int connections, int window) throws IOException {
        this(
                address,
                password,
                IntStream.range(0, connections)
                        .<Requests>mapToObj(OrderStream::new)
                        .toList(),
                window);
    }

    FloodClient(InetSocketAddress address, String password, List<Requests> streams, int window) throws IOException {
        this.window = window / streams.size();
        for (Requests stream : streams) {
            SocketChannel channel = SocketChannel.open(address).setOption(StandardSocketOptions.TCP_NODELAY, true);
            Line line = new Line(channel, stream);
            lines.add(line);
            stream.writer().logOn(channel, password);
            channel.configureBlocking(false).register(selector, SelectionKey.OP_READ, line);
        }
    }

    /** Sends so many requests, a multiple of ten for each connection, and returns how many a second were answered. */
    public double run(long requests) throws IOException {
        lines.forEach(line -> line.endId = line.nextId + requests / lines.size());
        long startNanos = System.nanoTime();
        for (Line line : lines) {
            send(line);
        }
        while (lines.stream().anyMatch(line -> line.awaitedId < line.endId)) {
            if (selector.select(PATIENCE_MILLIS) == 0) {
                throw new IOException("no answer came for " + PATIENCE_MILLIS / 1000 + " seconds");
            }
            for (SelectionKey key : selector.selectedKeys()) {
                receive((Line) key.attachment());
                send((Line) key.attachment());
            }
            selector.selectedKeys().clear();
        }
        return (double) requests * 1e9 / (double) (System.nanoTime() - startNanos);
    }

    /** How many requests have had their answers. */
    public long answered() {
        return lines.stream().mapToLong(line -> line.awaitedId - FIRST_ID).sum();
    }

    public long fills() {
        return lines.stream().mapToLong(line -> line.answers.fills()).sum();
    }

    private static void receive(Line line) throws IOException {
        line.answers.read(line.channel);
        while (line.answers.next()) {
            line.awaitedId += line.answers.id() == line.awaitedId ? 1 : 0;
        }
    }

    private void send(Line line) throws IOException {
        long utcMillis = System.currentTimeMillis();
        long end = Math.min(line.endId, line.awaitedId + window);
        boolean isTaken = true;
        while (isTaken && (line.nextId < end || line.sending.position() > 0)) {
            while (line.nextId < end && line.sending.remaining() >= line.stream.maxBytes()) {
                line.stream.request(line.nextId++, utcMillis, line.sending);
            }
            line.channel.write(line.sending.flip());
            isTaken = line.sending.compact().position() == 0;
        }
        line.channel.keyFor(selector).interestOps(SelectionKey.OP_READ | (isTaken ? 0 : SelectionKey.OP_WRITE));
    }

    @Override
    public void close() {
        lines.forEach(line -> CloseHelper.quietClose(line.channel));
        CloseHelper.quietClose(selector);
    }
}
