package org.rueda.benchmarks.fix;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.SocketChannel;
import java.util.concurrent.TimeUnit;
import org.HdrHistogram.Histogram;

/**
 * The client for round trips, the same on every side. It sends on a fixed schedule whether or not answers have come,
 * and times each request from when it was due, not from when it left: so a stall counts against every request that it
 * held up.
 */
public final class LoadClient implements AutoCloseable {
    private static final long SECOND = TimeUnit.SECONDS.toNanos(1);
    private static final long PATIENCE_NANOS = 30 * SECOND;
    private static final int MOST_WARM_UP_RUNS = 60;

    /** Each request's nanoseconds to its first answer, and how many were answered in a second. */
    public record Run(Histogram nanos, double rate) {
        double micros(double percentile) {
            return (double) nanos.getValueAtPercentile(percentile) / 1000;
        }

        /** Whether at least two requests lie beyond the percentile. */
        boolean shows(double percentile) {
            return (double) nanos.getTotalCount() * (100 - percentile) >= 200;
        }
    }

    private final Acceptor acceptor;
    private final SocketChannel channel;
    private final OrderStream stream = new OrderStream(0);
    private final ByteBuffer sending = ByteBuffer.allocate(16 << 10);
    private final Answers answers = new Answers();

    /** The first ClOrdID that has had no answer. */
    private long awaitedId = 1_000_000_000;

    // The present run.
    private Histogram nanos = new Histogram(3);
    private int rate;
    private long firstId;
    private long nextId;
    private long endId;
    private long startNanos;
    private long heardNanos;

    public LoadClient(Acceptor acceptor) throws IOException {
        this.acceptor = acceptor;
        channel = SocketChannel.open(acceptor.address()).setOption(StandardSocketOptions.TCP_NODELAY, true);
        stream.logon(acceptor.password(), sending);
        channel.write(sending.flip());
        sending.clear();
        while (!answers.next()) {
            answers.read(channel);
        }
        channel.configureBlocking(false);
    }

    /** Sends so many requests, a multiple of the stream's cycle, at so many a second. */
    public Run run(int requestsPerSecond, long count) throws IOException {
        nanos = new Histogram(100 * PATIENCE_NANOS, 3);
        rate = requestsPerSecond;
        firstId = awaitedId;
        nextId = firstId;
        endId = firstId + count;
        startNanos = System.nanoTime() + SECOND / 1000;
        heardNanos = startNanos;
        while (awaitedId < endId) {
            send();
            receive();
        }
        return new Run(nanos, (double) count * SECOND / (double) (heardNanos - startNanos));
    }

    private void send() throws IOException {
        long nowNanos = System.nanoTime();
        if (nowNanos - heardNanos > PATIENCE_NANOS) {
            throw new IOException("request " + awaitedId + " got no answer");
        }
        if (sending.position() > 0 && nowNanos - dueNanos(nextId - 1) >= 0) {
            while (nextId < endId && nowNanos - dueNanos(nextId) >= 0 && sending.remaining() >= OrderStream.MAX_BYTES) {
                stream.request(nextId++, System.currentTimeMillis(), sending);
            }
            channel.write(sending.flip());
            sending.compact();
        } else if (sending.position() == 0 && nextId < endId) {
            // The next request is made ready before it is due, so that making it is not timed.
            stream.request(nextId++, System.currentTimeMillis(), sending);
        }
    }

    private long dueNanos(long id) {
        return startNanos + (id - firstId) * SECOND / rate;
    }

    @SuppressWarnings("ThreadPriorityCheck")
    private void receive() throws IOException {
        if (!answers.read(channel)) {
            // The kernel often wakes the acceptor on this very core.
            Thread.yield();
            return;
        }
        heardNanos = System.nanoTime();
        while (answers.next()) {
            if (answers.id() == awaitedId) {
                nanos.recordValue(heardNanos - dueNanos(awaitedId++));
            }
        }
    }

    /** Runs at this rate until both JVMs' compilers rest: on few cores, one that is busy holds everything up. */
    public void warmUp(int requestsPerSecond) throws IOException {
        for (int runs = 0, quietRuns = 0; quietRuns < 3 && runs < MOST_WARM_UP_RUNS; runs++) {
            long beforeMillis = compilationMillis();
            run(requestsPerSecond, requestsPerSecond / 4);
            quietRuns = compilationMillis() - beforeMillis < 10 ? quietRuns + 1 : 0;
        }
    }

    private long compilationMillis() throws IOException {
        return ManagementFactory.getCompilationMXBean().getTotalCompilationTime() + acceptor.compilationMillis();
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }
}
