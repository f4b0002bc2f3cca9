package org.rueda.benchmarks.engine;

import java.util.Arrays;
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

/** {@link BareBooks} on a flow of one series, read from the same array as the peers read it. */
public final class BookTrial implements Trial {
    private static final int BATCH = 128;
    private static final int ID_BYTES = 10;

    private final Flow flow;
    private final byte[] ids;
    private final Text id = new Text();

    public BookTrial(Setup setup) {
        flow = Flow.of(setup);
        int orders = 0;
        for (int i = 0; i < flow.size(); i++) {
            orders = Math.max(orders, flow.order(i));
        }
        ids = new byte[(orders + 3) * ID_BYTES];
        for (int order = 1; order <= orders; order++) {
            Text.of(Integer.toString(order)).writeTo(ids, order * ID_BYTES);
        }
    }

    @Override
    public Sample round() {
        Engine engine = BenchMarket.openEngine(BenchMarket.of(flow, Map.of("limits.enabled", "false")));
        Position[] positions = new Position[flow.accounts()];
        Arrays.setAll(positions, account -> BenchMarket.position(engine, account));
        BareBooks books = new BareBooks(engine);
        run(books, positions, 0, flow.firstTimed());
        Stopwatch stopwatch = Stopwatch.start();
        run(books, positions, flow.firstTimed(), flow.size());
        return stopwatch.rate(flow.timed(), flow.requireTraded(books.tradedLots()));
    }

    private void run(BareBooks books, Position[] positions, int from, int to) {
        for (int start = from; start < to; start += BATCH) {
            runBatch(books, positions, start, Math.min(start + BATCH, to));
            books.log().clear();
        }
    }

    private void runBatch(BareBooks books, Position[] positions, int from, int to) {
        for (int i = from; i < to; i++) {
            long priceMicros = flow.priceTicks(i) * BenchMarket.TICK_MICROS;
            switch (flow.action(i)) {
                case MOVE -> books.move(flow.order(i), priceMicros);
                case CANCEL -> books.cancel(flow.order(i));
                case LIMIT, IMMEDIATE ->
                    books.enter(
                            id.pointAt(ids, flow.order(i) * ID_BYTES),
                            positions[flow.account(i)],
                            flow.buys(i) ? Side.BUY : Side.SELL,
                            flow.action(i) == Flow.Action.LIMIT ? TimeInForce.GTC : TimeInForce.IOC,
                            priceMicros,
                            flow.lots(i));
            }
        }
    }
}
