package org.rueda.benchmarks.engine;

import java.util.Map;
import org.rueda.benchmarks.flow.Flow;
import org.rueda.benchmarks.harness.Sample;
import org.rueda.benchmarks.harness.Setup;
import org.rueda.benchmarks.harness.Stopwatch;
import org.rueda.benchmarks.harness.Trial;
import org.rueda.engine.clearing.position.Position;
import org.rueda.engine.core.Engine;
import org.rueda.engine.log.Text;
import org.rueda.engine.trading.entry.BareBooks;
import org.rueda.journal.record.Side;
import org.rueda.journal.record.TimeInForce;

/** Cancels a run of orders in a queue of a million, starting {@code place} percent of the way to its back. */
public final class CancelTrial implements Trial {
    private static final int QUEUE = 1_000_000;
    private static final int CANCELS = 100_000;

    private final Flow market;
    private final long first;

    public CancelTrial(Setup setup) {
        market = Flow.of(new Setup(Map.of("commands", "1", "resting", "2"), setup.scratch()));
        first = 1 + (long) (QUEUE - CANCELS) * setup.number("place", 0) / 100;
    }

    @Override
    public Sample round() {
        Engine engine = BenchMarket.openEngine(BenchMarket.of(market, Map.of()));
        Position position = BenchMarket.position(engine, 0);
        BareBooks books = new BareBooks(engine);
        for (int i = 1; i <= QUEUE; i++) {
            books.enter(Text.of(Integer.toString(i)), position, Side.BUY, TimeInForce.GTC, 5_000_000, 1);
            books.log().clear();
        }
        Stopwatch stopwatch = Stopwatch.start();
        for (long number = first; number < first + CANCELS; number++) {
            books.cancel(number);
            books.log().clear();
        }
        return stopwatch.rate(CANCELS, position.workingBuy());
    }
}
