package org.rueda.benchmarks.fix;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.EOFException;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.SocketChannel;
import java.util.concurrent.TimeUnit;
import org.HdrHistogram.Histogram;
import org.rueda.cli.server.ScratchMarket;
import org.rueda.fix.codec.Framing;
import org.rueda.fix.codec.Tags;

/**
 * The one client of every side. It sends on a fixed schedule whether or not answers have come, and times each request
 * from when it was due, not from when it left: so a stall counts against every request that it held up.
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

    private final Venue venue;
    private final SocketChannel channel;
    private final OrderStream stream = new OrderStream(ScratchMarket.OPERATOR);
    private final ByteBuffer sending = ByteBuffer.allocate(16 << 10);
    private final byte[] bytes = new byte[64 << 10];
    private final ByteBuffer received = ByteBuffer.wrap(bytes);
    private int start;
    private int end;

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

    public LoadClient(Venue venue) throws IOException {
        this.venue = venue;
        channel = SocketChannel.open(venue.address()).setOption(StandardSocketOptions.TCP_NODELAY, true);
        stream.logon(venue.password(), sending);
        channel.write(sending.flip());
        sending.clear();
        while (start == 0) {
            receive();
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
                stream.request(nextId++, sending);
            }
            channel.write(sending.flip());
            sending.compact();
        } else if (sending.position() == 0 && nextId < endId) {
            // The next request is made ready before it is due, so that making it is not timed.
            stream.request(nextId++, sending);
        }
    }

    private long dueNanos(long id) {
        return startNanos + (id - firstId) * SECOND / rate;
    }

    @SuppressWarnings("ThreadPriorityCheck")
    private void receive() throws IOException {
        System.arraycopy(bytes, start, bytes, 0, end - start);
        end -= start;
        start = 0;
        int count = channel.read(received.clear().position(end));
        if (count < 0) {
            throw new EOFException("the venue closed the connection");
        } else if (count == 0) {
            // The kernel often wakes the venue on this very core.
            Thread.yield();
            return;
        }
        heardNanos = System.nanoTime();
        end += count;
        for (int length = nextLength(); length > 0; length = nextLength()) {
            if (idOf(start, start + length) == awaitedId) {
                nanos.recordValue(heardNanos - dueNanos(awaitedId++));
            }
            start += length;
        }
    }

    private int nextLength() throws IOException {
        int length = start == end ? Framing.PARTIAL : Framing.scan(bytes, start, end, bytes.length);
        if (length < 0) {
            throw new IOException("the venue sent a garbled message");
        }
        return length;
    }

    /** A message's ClOrdID. Throws at a refusal, since refusing is less work than was asked. */
    private long idOf(int from, int to) throws IOException {
        long id = 0;
        for (int at = from; at < to; at++) {
            int tag = 0;
            while (bytes[at] != '=') {
                tag = tag * 10 + bytes[at++] - '0';
            }
            byte first = bytes[++at];
            if ((tag == Tags.MSG_TYPE && "359j".indexOf(first) >= 0) || (tag == Tags.EXEC_TYPE && first == '8')) {
                throw new IOException("the venue answered " + new String(bytes, from, to - from, ISO_8859_1));
            }
            for (; bytes[at] != Framing.SOH; at++) {
                id = tag == Tags.CL_ORD_ID ? id * 10 + bytes[at] - '0' : id;
            }
        }
        return id;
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
        return ManagementFactory.getCompilationMXBean().getTotalCompilationTime() + venue.compilationMillis();
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }
}
