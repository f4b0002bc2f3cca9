package org.rueda.benchmarks.clearing;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.rueda.benchmarks.harness.Sample;
import org.rueda.benchmarks.harness.Setup;
import org.rueda.benchmarks.harness.Trial;
import org.rueda.engine.core.Engine;
import org.rueda.journal.store.JournalReader;

/**
 * Seconds to read, check, hash and apply a journal of so many trading days with no snapshot, and the heap that the
 * state then holds. Every 25 days twenty series are listed, and they expire 30 days later.
 */
public final class YearTrial implements Trial {
    private static final int ACCOUNTS = 1000;
    private static final int DAYS_BETWEEN_LISTINGS = 25;
    private static final int DAYS_TO_EXPIRY = 30;

    private final Path journal;

    public YearTrial(Setup setup) throws IOException {
        journal = trade(setup);
    }

    /** Writes the journal, of so many {@code days} of so many {@code trades}. */
    static Path trade(Setup setup) throws IOException {
        Path journal = setup.emptyDirectory("journal");
        Random random = new Random(1);
        try (Exchange exchange = new Exchange(journal, ACCOUNTS)) {
            List<String> symbols = List.of();
            for (int day = 0; day < setup.number("days", 250); day++) {
                if (day % DAYS_BETWEEN_LISTINGS == 0) {
                    symbols = exchange.list(exchange.today().plusDays(DAYS_TO_EXPIRY));
                }
                for (int left = setup.number("trades", 2000); left > 0; left--) {
                    int buyer = random.nextInt(ACCOUNTS);
                    int seller = (buyer + 1 + random.nextInt(ACCOUNTS - 1)) % ACCOUNTS;
                    String symbol = symbols.get(random.nextInt(symbols.size()));
                    exchange.trade(buyer, seller, symbol, 1 + random.nextInt(20), 5 + random.nextInt(5));
                }
                exchange.approachEndOfDay();
                exchange.endDay();
            }
        }
        return journal;
    }

    @Override
    public Sample round() {
        long heapBefore = liveBytes();
        long start = System.nanoTime();
        Engine engine = new Engine();
        long records;
        try (JournalReader reader = JournalReader.openHashing(journal)) {
            reader.drain((number, buffer, offset) -> engine.follow(buffer, offset));
            records = reader.records();
        }
        double nanos = (double) (System.nanoTime() - start);
        double megabytes = (double) (liveBytes() - heapBefore) / 1e6;
        return new Sample(nanos / 1e9, records)
                .with("records", (double) records)
                .with("ns a record", nanos / (double) records)
                .with("MB of state", megabytes)
                .with("open positions", engine.positions().all().size());
    }

    static long liveBytes() {
        System.gc();
        return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
    }
}
