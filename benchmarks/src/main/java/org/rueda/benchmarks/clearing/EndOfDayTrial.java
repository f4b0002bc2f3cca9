package org.rueda.benchmarks.clearing;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.rueda.benchmarks.harness.Sample;
import org.rueda.benchmarks.harness.Setup;
import org.rueda.benchmarks.harness.Trial;

/**
 * Seconds for the end of a day in which every account has ten of forty series: closes, least margin, calls for
 * collateral, the journal's sync, and a snapshot when one is due. Each round ends one more day.
 */
public final class EndOfDayTrial implements Trial, AutoCloseable {
    private static final int SERIES_EACH = 10;

    private final Exchange exchange;

    /** A position has from 1 to 20 lots, times {@code scale}. */
    public EndOfDayTrial(Setup setup) throws IOException {
        int accounts = setup.number("accounts", 100_000);
        exchange = new Exchange(setup.emptyDirectory("journal"), accounts);
        List<String> symbols = new ArrayList<>(exchange.list(Exchange.FIRST_DAY.plusMonths(2)));
        symbols.addAll(exchange.list(Exchange.FIRST_DAY.plusMonths(4)));
        Random random = new Random(1);
        for (int pair = 0; pair < accounts; pair += 2) {
            Collections.shuffle(symbols, random);
            for (String symbol : symbols.subList(0, SERIES_EACH)) {
                int buyer = random.nextInt(2);
                int lots = (1 + random.nextInt(20)) * setup.number("scale", 1);
                exchange.trade(pair + buyer, pair + 1 - buyer, symbol, lots, 5 + random.nextInt(5));
            }
        }
    }

    @Override
    public Sample round() {
        exchange.approachEndOfDay();
        long before = exchange.charges();
        long start = System.nanoTime();
        exchange.endDay();
        double seconds = (double) (System.nanoTime() - start) / 1e9;
        long charged = exchange.charges() - before;
        return new Sample(seconds, charged).with("accounts charged", (double) charged);
    }

    @Override
    public void close() {
        exchange.close();
    }
}
