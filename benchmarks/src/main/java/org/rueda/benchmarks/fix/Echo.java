package org.rueda.benchmarks.fix;

import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Sends one client its own bytes back, unread. It polls without rest while bytes keep coming. With a file, it first
 * writes and syncs them there, in blocks that are already allocated, which is the least that a sync can cost.
 */
final class Echo implements Acceptor {
    private static final int PAGE_BYTES = 4096;
    private static final int FILE_BYTES = 16 << 20;
    private static final long SPIN_NANOS = TimeUnit.MILLISECONDS.toNanos(20);

    private final ServerSocketChannel listener;
    private final InetSocketAddress address;
    private final @Nullable FileChannel file;
    private long position;

    Echo(@Nullable Path synced) throws IOException {
        file = synced == null ? null : FileChannel.open(synced, CREATE_NEW, WRITE);
        if (file != null) {
            while (file.position() < FILE_BYTES) {
                file.write(ByteBuffer.allocate(PAGE_BYTES));
            }
            file.force(true);
        }
        listener = ServerSocketChannel.open().bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
        address = (InetSocketAddress) listener.getLocalAddress();
        Thread thread = new Thread(this::serve, "echo");
        thread.setDaemon(true);
        thread.start();
    }

    private void serve() {
        ByteBuffer bytes = ByteBuffer.allocateDirect(16 << 10);
        try (SocketChannel client = listener.accept().setOption(StandardSocketOptions.TCP_NODELAY, true)) {
            long heardNanos = 0;
            for (int count = 0; count >= 0; count = client.read(bytes.clear())) {
                if (count > 0) {
                    keep(bytes.flip());
                    while (bytes.hasRemaining()) {
                        client.write(bytes);
                    }
                    heardNanos = System.nanoTime();
                }
                boolean rests = System.nanoTime() - heardNanos > SPIN_NANOS;
                if (rests != client.isBlocking()) {
                    client.configureBlocking(rests);
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void keep(ByteBuffer bytes) throws IOException {
        if (file != null) {
            position = position + bytes.remaining() > FILE_BYTES ? 0 : position;
            position += file.write(bytes, position);
            file.force(false);
            bytes.rewind();
        }
    }

    @Override
    public InetSocketAddress address() {
        return address;
    }

    @Override
    public void close() throws IOException {
        try (file) {
            listener.close();
        }
    }
}
