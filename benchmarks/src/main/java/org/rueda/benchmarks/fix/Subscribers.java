package org.rueda.benchmarks.fix;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.rueda.cli.server.ScratchMarket;
import org.rueda.fix.codec.MsgType;
import org.rueda.fix.codec.Outbound;
import org.rueda.fix.codec.Tags;

/**
 * Connections that take the whole book and every trade of one series as incremental refreshes. One thread reads every
 * byte for them all. It looks only at the end of each read, as real subscribers have their own cores.
 */
final class Subscribers {
    private static final long PATIENCE_MILLIS = 30_000;
    private static final int TAIL_BYTES = 128;

    /** One connection. */
    private static final class Line {
        final SocketChannel channel;
        final FixWriter writer;
        String tail = "";

        Line(SocketChannel channel, FixWriter writer) {
            this.channel = channel;
            this.writer = writer;
        }
    }

    private final Selector selector = Selector.open();
    private final List<Line> lines = new ArrayList<>();
    private final ByteBuffer received = ByteBuffer.allocateDirect(256 << 10);
    private final ByteBuffer sending = ByteBuffer.allocate(1024);
    private long bytes;

    Subscribers(Acceptor acceptor, int count) throws IOException {
        for (int i = 0; i < count; i++) {
            Line line = new Line(SocketChannel.open(acceptor.address()), new FixWriter(RuedaAcceptor.guest(i)));
            line.writer.logOn(line.channel, acceptor.password());
            Outbound request = line.writer.begin(MsgType.MARKET_DATA_REQUEST).text(Tags.MD_REQ_ID, "feed");
            request.letter(Tags.SUBSCRIPTION_REQUEST_TYPE, '1').integer(Tags.MARKET_DEPTH, 0);
            request.integer(Tags.MD_UPDATE_TYPE, 1);
            "012".chars().forEach(type -> request.letter(Tags.MD_ENTRY_TYPE, (char) type));
            request.text(Tags.SYMBOL, ScratchMarket.SYMBOL);
            line.writer.frame(System.currentTimeMillis(), sending.clear());
            line.channel.write(sending.flip());
            line.channel.configureBlocking(false).register(selector, SelectionKey.OP_READ, line);
            lines.add(line);
        }
        readUntilAllHave("\u0001269=J\u0001");
    }

    /** Reads on a thread of its own, until each connection's latest bytes hold that text. */
    CompletableFuture<Void> follow(String last) {
        CompletableFuture<Void> done = new CompletableFuture<>();
        Thread reader = new Thread(() -> {
            try {
                readUntilAllHave(last);
                done.complete(null);
            } catch (IOException | RuntimeException e) {
                done.completeExceptionally(e);
            }
        });
        reader.setDaemon(true);
        reader.start();
        return done;
    }

    long bytes() {
        return bytes;
    }

    private void readUntilAllHave(String text) throws IOException {
        List<Line> waiting = new ArrayList<>(lines);
        while (!waiting.isEmpty()) {
            if (selector.select(PATIENCE_MILLIS) == 0) {
                throw new IOException("the feed stopped after " + waiting.get(0).tail);
            }
            for (SelectionKey key : selector.selectedKeys()) {
                Line line = (Line) key.attachment();
                if (read(line).contains(text)) {
                    waiting.remove(line);
                }
            }
            selector.selectedKeys().clear();
        }
    }

    private String read(Line line) throws IOException {
        int count = line.channel.read(received.clear());
        if (count < 0) {
            throw new EOFException("a subscriber was dropped after " + line.tail);
        }
        bytes += count;
        byte[] end = new byte[Math.min(count, TAIL_BYTES)];
        received.get(count - end.length, end);
        String joined = line.tail + new String(end, ISO_8859_1);
        line.tail = joined.substring(Math.max(0, joined.length() - TAIL_BYTES));
        return line.tail;
    }
}
