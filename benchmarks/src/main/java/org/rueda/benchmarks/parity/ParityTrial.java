package org.rueda.benchmarks.parity;

import com.paritytrading.parity.match.OrderBook;
import com.paritytrading.parity.match.OrderBookListener;
import com.paritytrading.parity.match.Side;
import org.rueda.benchmarks.flow.Flow;
import org.rueda.benchmarks.harness.Sample;
import org.rueda.benchmarks.harness.Setup;
import org.rueda.benchmarks.harness.Stopwatch;
import org.rueda.benchmarks.harness.Trial;

/** Parity's order book, with a listener that only adds up the lots. It has limit orders and cancels, and no more. */
public final class ParityTrial implements Trial {
    private static final int BATCH = 128;

    private static final class Lots implements OrderBookListener {
        private long traded;

        @Override
        public void match(long resting, long incoming, Side side, long price, long executed, long remaining) {
            traded += executed;
        }

        @Override
        public void add(long order, Side side, long price, long size) {}

        @Override
        public void cancel(long order, long cancelled, long remaining) {}
    }

    private final Flow flow;

    public ParityTrial(Setup setup) {
        flow = Flow.of(setup);
    }

    @Override
    public Sample round() {
        Lots lots = new Lots();
        OrderBook book = new OrderBook(lots);
        run(book, 0, flow.firstTimed());
        Stopwatch stopwatch = Stopwatch.start();
        for (int from = flow.firstTimed(); from < flow.size(); from += BATCH) {
            run(book, from, Math.min(from + BATCH, flow.size()));
        }
        return stopwatch.rate(flow.timed(), flow.requireTraded(lots.traded));
    }

    private void run(OrderBook book, int from, int to) {
        for (int i = from; i < to; i++) {
            switch (flow.action(i)) {
                case LIMIT ->
                    book.enter(flow.order(i), flow.buys(i) ? Side.BUY : Side.SELL, flow.priceTicks(i), flow.lots(i));
                case CANCEL -> book.cancel(flow.order(i), 0);
                case IMMEDIATE, MOVE -> throw new IllegalArgumentException("Parity has no " + flow.action(i));
            }
        }
    }
}
