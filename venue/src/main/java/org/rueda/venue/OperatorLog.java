package org.rueda.venue;

import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;

/** Passes lines to another thread, and drops them rather than wait: a stalled terminal must not stall the market. */
public final class OperatorLog implements Consumer<String>, AutoCloseable {
    private static final int MAX_WAITING = 4096;

    private final Consumer<String> sink;
    private final AtomicLong dropped = new AtomicLong();
    private final ThreadPoolExecutor thread;

    public OperatorLog(Consumer<String> sink) {
        this.sink = sink;
        thread = new ThreadPoolExecutor(
                1,
                1,
                0,
                TimeUnit.SECONDS,
                new ArrayBlockingQueue<>(MAX_WAITING),
                task -> {
                    Thread writer = new Thread(task, "rueda-log");
                    writer.setDaemon(true);
                    return writer;
                },
                (task, executor) -> dropped.incrementAndGet());
    }

    @Override
    public void accept(String line) {
        thread.execute(() -> {
            long lost = dropped.getAndSet(0);
            if (lost > 0) {
                sink.accept(lost + " lines came too fast to be logged");
            }
            sink.accept(line);
        });
    }

    @Override
    public void close() {
        thread.shutdown();
        try {
            thread.awaitTermination(1, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
